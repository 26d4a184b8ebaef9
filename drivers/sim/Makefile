# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VIDCHIP_SIM) += board/ chips/ pixel/

# Only User-Mode Linux lets a module stand in for memory-mapped registers.
ifdef CONFIG_INDIRECT_IOMEM
obj-$(CONFIG_VIDCHIP_SIM) += hosts/
endif
