# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-capture.o
vidchip-sim-capture-y := capture-core.o capture-dma.o capture-ioctl.o capture-mc.o \
			 capture-rcar.o capture-sleep.o
