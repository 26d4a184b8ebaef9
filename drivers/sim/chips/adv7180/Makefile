# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-adv7180.o
vidchip-sim-adv7180-y := adv7180.o
