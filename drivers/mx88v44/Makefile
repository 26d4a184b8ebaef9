# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_MX88V44) += mx88v44.o
mx88v44-y := mx88v44-bridge.o mx88v44-bus.o mx88v44-core.o mx88v44-decoder.o mx88v44-fwnode.o
mx88v44-y += mx88v44-osd.o mx88v44-regs.o mx88v44-stage.o mx88v44-subdev.o mx88v44-sync.o
mx88v44-y += mx88v44-timing.o
