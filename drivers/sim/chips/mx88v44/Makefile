# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-mx88v44.o
vidchip-sim-mx88v44-y := mx88v44-bus.o mx88v44-core.o mx88v44-input.o mx88v44-osd.o \
			 mx88v44-picture.o mx88v44-regs.o mx88v44-show.o mx88v44-tcon.o
