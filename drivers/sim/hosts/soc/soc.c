// SPDX-License-Identifier: GPL-2.0
/*
 * What the models of SoC peripherals share. A model's node is a bus and an
 * interrupt controller whose one child is the real peripheral's node, so the
 * real driver is bound only while its model is.
 */

#include <linux/cleanup.h>
#include <linux/io.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/logic_iomem.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/of_platform.h>
#include <linux/slab.h>

#include <vidchip-compat.h>

#include "soc.h"

/* Addresses that User-Mode Linux does not give to its own PCI and platform buses. */
#define VSIM_WINDOW_START	0x30000000
#define VSIM_WINDOW_SIZE	SZ_1M

/* Line 0 is the one that is raised. The LTDC also wants a line for errors. */
#define VSIM_IRQ_LINES		2

static struct resource *vsim_window;
static LIST_HEAD(vsim_socs);
static DEFINE_MUTEX(vsim_socs_lock);

void *vsim_soc_memory(u32 address, size_t bytes)
{
	if (!address || !bytes || !pfn_valid(PHYS_PFN(address)) ||
	    !pfn_valid(PHYS_PFN((u64)address + bytes - 1)))
		return NULL;

	return phys_to_virt(address);
}

void vsim_soc_update_irq(struct vsim_soc *soc)
{
	lockdep_assert_held(&soc->lock);

	if (soc->ops->irq_pending(soc))
		hrtimer_start(&soc->irq_timer, 0, HRTIMER_MODE_REL);
}

static enum hrtimer_restart vsim_soc_deliver_irq(struct hrtimer *timer)
{
	struct vsim_soc *soc = container_of(timer, struct vsim_soc, irq_timer);
	bool pending;

	scoped_guard(spinlock_irqsave, &soc->lock)
		pending = soc->ops->irq_pending(soc);

	if (pending)
		generic_handle_domain_irq(soc->irqs, 0);

	return HRTIMER_NORESTART;
}

static unsigned long vsim_soc_read(void *priv, unsigned int reg, int size)
{
	struct vsim_soc *soc = priv;
	unsigned long flags;
	u32 value;

	if (reg >= sizeof(soc->regs))
		return 0;

	spin_lock_irqsave(&soc->lock, flags);
	value = soc->ops->read ? soc->ops->read(soc, reg) : VSIM_REG(soc, reg);
	spin_unlock_irqrestore(&soc->lock, flags);

	return value;
}

static void vsim_soc_write(void *priv, unsigned int reg, int size, unsigned long value)
{
	struct vsim_soc *soc = priv;
	unsigned long flags;

	if (reg + size > sizeof(soc->regs))
		return;

	spin_lock_irqsave(&soc->lock, flags);
	soc->ops->write(soc, reg, lower_32_bits(value));
	if (size == sizeof(u64))
		soc->ops->write(soc, reg + sizeof(u32), upper_32_bits(value));
	vsim_soc_update_irq(soc);
	spin_unlock_irqrestore(&soc->lock, flags);
}

static const struct logic_iomem_ops vsim_soc_iomem_ops = {
	.read = vsim_soc_read,
	.write = vsim_soc_write,
};

static long vsim_window_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			    void **priv)
{
	struct vsim_soc *soc;

	guard(mutex)(&vsim_socs_lock);

	list_for_each_entry(soc, &vsim_socs, list) {
		if (soc->range.start == VSIM_WINDOW_START + offset) {
			*ops = &vsim_soc_iomem_ops;
			*priv = soc;
			return 0;
		}
	}

	return -ENODEV;
}

static const struct logic_iomem_region_ops vsim_window_ops = {
	.map = vsim_window_map,
};

static int vsim_soc_map_irq(struct irq_domain *domain, unsigned int virq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(virq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops vsim_soc_irq_ops = {
	.map = vsim_soc_map_irq,
	.xlate = irq_domain_xlate_onecell,
};

void vsim_soc_init(struct vsim_soc *soc, struct device *dev, const struct vsim_soc_ops *ops)
{
	soc->dev = dev;
	soc->ops = ops;
	spin_lock_init(&soc->lock);
	hrtimer_setup(&soc->irq_timer, vsim_soc_deliver_irq, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

static void vsim_soc_remove(void *data)
{
	struct vsim_soc *soc = data;

	scoped_guard(mutex, &vsim_socs_lock)
		list_del(&soc->list);

	/* With every interrupt masked, nothing starts the timer again. */
	scoped_guard(spinlock_irqsave, &soc->lock)
		memset(soc->regs, 0, sizeof(soc->regs));
	hrtimer_cancel(&soc->irq_timer);

	for (unsigned int line = 0; line < VSIM_IRQ_LINES; line++)
		irq_dispose_mapping(irq_find_mapping(soc->irqs, line));
	irq_domain_remove(soc->irqs);
}

int devm_vsim_soc_add(struct vsim_soc *soc)
{
	struct device *dev = soc->dev;
	struct device_node *child __free(device_node) = of_get_next_child(dev->of_node, NULL);
	int ret;

	if (!child || of_address_to_resource(child, 0, &soc->range) ||
	    !resource_contains(vsim_window, &soc->range))
		return dev_err_probe(dev, -EINVAL, "needs a child whose reg is within %pR\n",
				     vsim_window);

	soc->irqs = irq_domain_create_linear(dev_fwnode(dev), VSIM_IRQ_LINES, &vsim_soc_irq_ops,
					     NULL);
	if (!soc->irqs)
		return -ENOMEM;

	scoped_guard(mutex, &vsim_socs_lock)
		list_add(&soc->list, &vsim_socs);

	ret = devm_add_action_or_reset(dev, vsim_soc_remove, soc);
	if (ret)
		return ret;

	return devm_of_platform_populate(dev);
}

/*
 * logic_iomem cannot forget a region, and keeps looking at its resource. So the
 * resource outlives the module, with a range that matches no address.
 */
static void vsim_window_close(void)
{
	release_resource(vsim_window);
	*vsim_window = (struct resource){ .start = 1, .end = 0 };
}

static struct platform_driver *const vsim_soc_drivers[] = {
	&vsim_isi_driver,
	&vsim_ltdc_driver,
	&vsim_mxsfb_driver,
	&vsim_tilcdc_driver,
};

static int __init vsim_soc_module_init(void)
{
	int ret;

	vsim_window = kmalloc(sizeof(*vsim_window), GFP_KERNEL);
	if (!vsim_window)
		return -ENOMEM;

	*vsim_window = DEFINE_RES_MEM_NAMED(VSIM_WINDOW_START, VSIM_WINDOW_SIZE, KBUILD_MODNAME);

	ret = logic_iomem_add_region(vsim_window, &vsim_window_ops);
	if (ret) {
		kfree(vsim_window);
		return ret;
	}

	ret = platform_register_drivers(vsim_soc_drivers, ARRAY_SIZE(vsim_soc_drivers));
	if (ret)
		vsim_window_close();

	return ret;
}
module_init(vsim_soc_module_init);

static void __exit vsim_soc_module_exit(void)
{
	platform_unregister_drivers(vsim_soc_drivers, ARRAY_SIZE(vsim_soc_drivers));
	vsim_window_close();
}
module_exit(vsim_soc_module_exit);

MODULE_DESCRIPTION("Register models of display and capture controllers");
MODULE_LICENSE("GPL");
