# SPDX-License-Identifier: GPL-2.0

subdir-ccflags-y += -I$(src)/include
# In a kernel's tree, the UAPI header is among the kernel's own.
ifdef KBUILD_EXTMOD
subdir-ccflags-y += -I$(src)/include/uapi
endif

obj-$(CONFIG_VIDCHIP_COMMON) += drivers/common/
obj-$(CONFIG_VIDCHIP_SAA4977) += drivers/saa4977/
obj-$(CONFIG_VIDCHIP_ZURAC) += drivers/zurac/
obj-$(CONFIG_VIDCHIP_VT1625) += drivers/vt1625/
obj-$(CONFIG_VIDCHIP_VP77) += drivers/vp77/
obj-$(CONFIG_VIDCHIP_MX88V44) += drivers/mx88v44/
obj-$(CONFIG_VIDCHIP_SIM) += drivers/sim/
obj-$(CONFIG_VIDCHIP_KUNIT_TEST) += tests/kunit/
