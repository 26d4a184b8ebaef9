# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_DECODER) += vidchip-decoder.o
vidchip-decoder-y := decoder.o decoder-format.o decoder-regs.o decoder-watch.o tv.o tv-search.o
vidchip-decoder-y += decoder-controls.o decoder-poll.o decoder-query.o
