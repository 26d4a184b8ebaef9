/* SPDX-License-Identifier: GPL-2.0 */
/* A peripheral of a SoC as its driver sees it: registers, an interrupt and DMA. */

#ifndef VSIM_SOC_H
#define VSIM_SOC_H

#include <linux/hrtimer.h>
#include <linux/ioport.h>
#include <linux/platform_device.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>

struct irq_domain;
struct vsim_soc;

/**
 * struct vsim_soc_ops - a peripheral's behaviour; called under its lock, in any context
 * @read: optional; without it, a register reads as it is stored
 * @write: stores a value, or does whatever else the register does with it
 * @irq_pending: the level of the interrupt line
 */
struct vsim_soc_ops {
	u32 (*read)(struct vsim_soc *soc, unsigned int reg);
	void (*write)(struct vsim_soc *soc, unsigned int reg, u32 value);
	bool (*irq_pending)(struct vsim_soc *soc);
};

/**
 * struct vsim_soc - a peripheral
 * @dev: the model's device. The real driver's device is its child
 * @ops: the peripheral's behaviour
 * @regs: the registers. Those beyond read as 0
 * @lock: protects @regs and whatever @ops touch; taken inside vsim_lock
 * @range: their addresses
 * @list: in the list of all peripherals
 * @irqs: the interrupt controller
 * @irq_timer: gets into interrupt context
 */
struct vsim_soc {
	struct device *dev;
	const struct vsim_soc_ops *ops;
	u32 regs[SZ_1K / sizeof(u32)];
	spinlock_t lock; /* see above */
	struct resource range;
	struct list_head list;
	struct irq_domain *irqs;
	struct hrtimer irq_timer;
};

#define VSIM_REG(soc, reg) ((soc)->regs[(reg) / sizeof(u32)])

void vsim_soc_init(struct vsim_soc *soc, struct device *dev, const struct vsim_soc_ops *ops);

/* The last step of a probe: creates the device for the real driver. */
int devm_vsim_soc_add(struct vsim_soc *soc);

/* To be called under the lock when something other than a write may have raised the interrupt. */
void vsim_soc_update_irq(struct vsim_soc *soc);

/* The memory behind a DMA address, or NULL if any of it is not RAM. */
void *vsim_soc_memory(u32 address, size_t bytes);

extern struct platform_driver vsim_isi_driver;
extern struct platform_driver vsim_ltdc_driver;
extern struct platform_driver vsim_mxsfb_driver;
extern struct platform_driver vsim_tilcdc_driver;

#endif
