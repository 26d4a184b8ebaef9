# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-vp77.o
vidchip-sim-vp77-y := cea608.o vp77-adc.o vp77-auto.o vp77-bus.o vp77-cc-draw.o vp77-cc.o \
		      vp77-core.o vp77-dcdc.o vp77-detect.o vp77-input.o vp77-picture.o \
		      vp77-regs.o vp77-show.o vp77-tcon.o vp77-timing.o
