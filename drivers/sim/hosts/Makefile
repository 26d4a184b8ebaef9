# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += capture/

# Only User-Mode Linux lets a module stand in for memory-mapped registers.
ifdef CONFIG_INDIRECT_IOMEM
obj-$(CONFIG_VIDCHIP_SIM) += soc/
endif
