# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-zurac.o
vidchip-sim-zurac-y := zurac-auto.o zurac-bus.o zurac-core.o zurac-detect.o zurac-input.o \
		       zurac-picture.o zurac-regs.o zurac-rules.o zurac-show.o zurac-timing.o
