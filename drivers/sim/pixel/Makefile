# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-pixel.o
vidchip-sim-pixel-y := colour.o dither.o frame.o module.o scale.o tone.o
vidchip-sim-pixel-y += enhance.o field.o motion.o
vidchip-sim-pixel-y += adjust.o
vidchip-sim-pixel-y += overlay.o
