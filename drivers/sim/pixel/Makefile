# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-pixel.o
vidchip-sim-pixel-y := adjust.o colour.o dither.o enhance.o field.o filter.o fir.o frame.o \
		       motion.o overlay.o scale.o tone.o usage.o
