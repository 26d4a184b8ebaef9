# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-tw9900.o
vidchip-sim-tw9900-y := tw9900.o
