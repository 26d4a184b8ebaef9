# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-saa4977.o
vidchip-sim-saa4977-y := saa4977-bus.o saa4977-core.o saa4977-display.o saa4977-fields.o \
			 saa4977-input.o saa4977-memory.o saa4977-mode.o saa4977-movie.o \
			 saa4977-rules.o saa4977-show.o
