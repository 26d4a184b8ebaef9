# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-osd.o
vidchip-sim-osd-y := osd-draw.o osd-jig.o osd-ports.o
