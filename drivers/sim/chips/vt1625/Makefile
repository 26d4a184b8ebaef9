# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-vt1625.o
vidchip-sim-vt1625-y := vt1625-bt656.o vt1625-bus.o vt1625-core.o vt1625-dac.o vt1625-filter.o \
			vt1625-input.o vt1625-picture.o vt1625-pins.o vt1625-power.o \
			vt1625-sense.o vt1625-show.o vt1625-timing.o vt1625-vbi.o
