# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_ZURAC) += zurac.o
zurac-y := zurac-bridge.o zurac-core.o zurac-fwnode.o zurac-panel.o zurac-pwm.o zurac-regs.o
zurac-y += zurac-scale.o zurac-stage.o zurac-subdev.o zurac-timing.o
zurac-y += zurac-monitor.o zurac-osd.o zurac-rgb.o zurac-tv.o
