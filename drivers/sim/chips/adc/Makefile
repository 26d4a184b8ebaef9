# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-adc.o
vidchip-sim-adc-y := rgb-adc-subdev.o rgb-adc.o
