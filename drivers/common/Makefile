# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_COMMON) += vidchip-common.o

# Any chip
vidchip-common-y := chip.o pll.o power.o property.o raster.o regs.o
vidchip-common-$(CONFIG_PWM) += pwm.o
# DRM and V4L2
vidchip-common-y += bridge.o connector.o input.o media.o subdev.o
vidchip-common-y += vbi.o vbi-queue.o
# Scalers and panels
vidchip-common-y += panel.o picture.o pulses.o scaler.o
# The OSD
vidchip-common-y += osd.o osd-controls.o scaler-osd.o
# Mode detection and auto-adjustment
vidchip-common-y += detect.o detect-balance.o detect-controls.o detect-engines.o detect-modes.o
vidchip-common-y += detect-search.o timings.o
# The TV decoder, and the choice of source for a panel behind it
vidchip-common-y += decoder.o decoder-regs.o decoder-watch.o tv.o
vidchip-common-y += monitor.o monitor-panel.o monitor-port.o monitor-upstream.o
