# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_KUNIT_TEST) += vidchip-sim-zurac-test.o
vidchip-sim-zurac-test-y := sim-zurac-picture.o sim-zurac-regs.o sim-zurac-timing.o

obj-$(CONFIG_VIDCHIP_KUNIT_TEST) += vidchip-sim-pixel-test.o
vidchip-sim-pixel-test-y := sim-pixel-colour.o sim-pixel-geometry.o
