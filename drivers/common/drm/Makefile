# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_DRM) += vidchip-drm.o
vidchip-drm-y := bridge.o bridge-binding.o connector.o host.o mode-list.o modes.o
vidchip-drm-$(CONFIG_COMMON_CLK) += bridge-clock.o
