# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_COMMON) += core/
obj-$(CONFIG_VIDCHIP_V4L2) += v4l2/
obj-$(CONFIG_VIDCHIP_DRM) += drm/
obj-$(CONFIG_VIDCHIP_DECODER) += decoder/
obj-$(CONFIG_VIDCHIP_PANEL) += panel/
obj-$(CONFIG_VIDCHIP_SCALER) += scaler/
