// SPDX-License-Identifier: GPL-2.0
/* An interrupt controller with one input, wired to a part's interrupt pin. */

#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>
#include <linux/workqueue.h>

#include "board.h"
#include "pins.h"

enum vsim_irq_flag {
	VSIM_IRQ_HIGH,
	VSIM_IRQ_EDGE_SEEN,
	VSIM_IRQ_UNMASKED,
};

struct vsim_irq {
	struct irq_domain *domain;
	struct work_struct work;
	unsigned long flags;
	unsigned int type;
};

static void vsim_irq_deliver(struct work_struct *work)
{
	struct vsim_irq *irq = container_of(work, struct vsim_irq, work);
	bool high = test_bit(VSIM_IRQ_HIGH, &irq->flags);

	if (!test_bit(VSIM_IRQ_UNMASKED, &irq->flags))
		return;

	if (test_and_clear_bit(VSIM_IRQ_EDGE_SEEN, &irq->flags) ||
	    irq->type == (high ? IRQ_TYPE_LEVEL_HIGH : IRQ_TYPE_LEVEL_LOW))
		generic_handle_domain_irq_safe(irq->domain, 0);
}

void vsim_pins_irq_edge(struct vsim_pins *pins, bool high)
{
	struct vsim_irq *irq;

	if (!pins->irqs)
		return;

	irq = pins->irqs->host_data;
	assign_bit(VSIM_IRQ_HIGH, &irq->flags, high);
	if (irq->type & (high ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		set_bit(VSIM_IRQ_EDGE_SEEN, &irq->flags);
	schedule_work(&irq->work);
}
EXPORT_SYMBOL_GPL(vsim_pins_irq_edge);

static void vsim_irq_mask(struct irq_data *data)
{
	struct vsim_irq *irq = data->domain->host_data;

	clear_bit(VSIM_IRQ_UNMASKED, &irq->flags);
}

static void vsim_irq_unmask(struct irq_data *data)
{
	struct vsim_irq *irq = data->domain->host_data;

	set_bit(VSIM_IRQ_UNMASKED, &irq->flags);
	schedule_work(&irq->work);
}

static int vsim_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct vsim_irq *irq = data->domain->host_data;

	irq->type = type;

	return 0;
}

static const struct irq_chip vsim_irq_chip = {
	.name = "vidchip-sim",
	.irq_mask = vsim_irq_mask,
	.irq_unmask = vsim_irq_unmask,
	.irq_set_type = vsim_irq_set_type,
};

static int vsim_irq_map(struct irq_domain *domain, unsigned int virq, irq_hw_number_t hwirq)
{
	irq_set_chip_and_handler(virq, &vsim_irq_chip, handle_level_irq);

	return 0;
}

/* The interrupt core would answer any other line with a WARNING. */
static int vsim_irq_translate(struct irq_domain *domain, struct device_node *node, const u32 *cells,
			      unsigned int count, irq_hw_number_t *line, unsigned int *type)
{
	if (count != 2 || cells[0])
		return -EINVAL;

	return irq_domain_xlate_twocell(domain, node, cells, count, line, type);
}

static const struct irq_domain_ops vsim_irq_ops = {
	.map = vsim_irq_map,
	.xlate = vsim_irq_translate,
};

static void vsim_irq_remove(void *data)
{
	struct vsim_irq *irq = data;

	disable_work_sync(&irq->work);
	irq_dispose_mapping(irq_find_mapping(irq->domain, 0));
	irq_domain_remove(irq->domain);
}

int devm_vsim_irq_add(struct device *dev, struct vsim_pins *pins)
{
	struct vsim_irq *irq;

	if (!of_property_read_bool(dev->of_node, "interrupt-controller"))
		return 0;

	irq = devm_kzalloc(dev, sizeof(*irq), GFP_KERNEL);
	if (!irq)
		return -ENOMEM;

	INIT_WORK(&irq->work, vsim_irq_deliver);
	assign_bit(VSIM_IRQ_HIGH, &irq->flags,
		   of_property_read_bool(dev->of_node, "vidchip,interrupt-pull-up"));

	irq->domain = irq_domain_create_linear(dev_fwnode(dev), 1, &vsim_irq_ops, irq);
	if (!irq->domain)
		return -ENOMEM;

	pins->irqs = irq->domain;

	return devm_add_action_or_reset(dev, vsim_irq_remove, irq);
}
