# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_COMMON) += vidchip-common.o
vidchip-common-y := bridge.o chip.o connector.o pll.o power.o raster.o regs.o
vidchip-common-y += input.o media.o subdev.o
vidchip-common-y += property.o
vidchip-common-y += panel.o picture.o scaler.o
vidchip-common-$(CONFIG_PWM) += pwm.o
vidchip-common-y += decoder.o decoder-regs.o decoder-watch.o tv.o
vidchip-common-y += monitor.o monitor-panel.o monitor-port.o pulses.o
