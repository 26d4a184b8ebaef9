# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SCALER) += vidchip-scaler.o
vidchip-scaler-y := detect.o detect-adc.o detect-balance.o detect-controls.o detect-engines.o
vidchip-scaler-y += detect-kept.o detect-modes.o detect-search.o detect-trial.o detect-twins.o
vidchip-scaler-y += heights.o scaler.o scaler-osd.o timings.o timings-list.o
