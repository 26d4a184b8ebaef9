# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += vidchip-sim-front.o
vidchip-sim-front-y := engine.o hmd-measure.o hmd-pulses.o sampler.o
