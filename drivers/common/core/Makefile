# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_COMMON) += vidchip-common.o
vidchip-common-y := chip.o guess.o pll.o power.o priority.o property.o raster.o regs.o reload.o
vidchip-common-y += reset-check.o resources.o table.o transfer.o update.o worker.o
vidchip-common-$(CONFIG_GPIOLIB) += gpio.o
vidchip-common-$(CONFIG_PWM) += pwm.o
