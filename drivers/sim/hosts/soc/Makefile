# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-soc.o
vidchip-sim-soc-y := display.o isi.o ltdc.o mxsfb.o soc.o tilcdc.o
