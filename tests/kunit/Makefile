# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_KUNIT_TEST) += vidchip-sim-zurac-test.o
vidchip-sim-zurac-test-y := sim-zurac-regs.o sim-zurac-timing.o
