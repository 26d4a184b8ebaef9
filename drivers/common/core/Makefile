# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_COMMON) += vidchip-common.o
vidchip-common-y := chip.o pll.o power.o property.o raster.o regs.o resources.o supervise.o
vidchip-common-y += update.o
vidchip-common-$(CONFIG_GPIOLIB) += gpio.o
vidchip-common-$(CONFIG_PWM) += pwm.o
