# SPDX-License-Identifier: GPL-2.0

# The blocks that several chips hold
obj-$(CONFIG_VIDCHIP_SIM) += front/ osd/ vdec/

# The chips
obj-$(CONFIG_VIDCHIP_SIM) += mx88v44/ saa4977/ vp77/ vt1625/ zurac/

# An ADC in front of a ZURAC
obj-$(CONFIG_VIDCHIP_SIM) += adc/

# Decoders that mainline has drivers for
obj-$(CONFIG_VIDCHIP_SIM) += adv7180/ tw9900/
