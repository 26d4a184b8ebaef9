# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_V4L2) += vidchip-v4l2.o
vidchip-v4l2-y := controls.o dv-timings.o endpoint.o input.o media.o status.o subdev.o
vidchip-v4l2-y += upstream.o vbi.o vbi-queue.o workarounds.o
vidchip-v4l2-$(CONFIG_VIDEO_ADV_DEBUG) += debug.o
