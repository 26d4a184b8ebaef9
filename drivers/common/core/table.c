// SPDX-License-Identifier: GPL-2.0
/* Table RAMs, which are loaded through a data port a byte at a time. */

#include <linux/device.h>

#include "core.h"

/* A check this often adds 2% to a load, and ends it soon if the chip no longer gets the bytes. */
#define VIDCHIP_TABLE_CHECK_BYTES 64

int devm_vidchip_table_init(struct vidchip_regs *regs, struct vidchip_table *table,
			    unsigned int port, size_t size)
{
	table->wanted = devm_kcalloc(regs->chip->dev, 2, size, GFP_KERNEL);
	if (!table->wanted)
		return -ENOMEM;

	table->hw_value = table->wanted + size;
	table->port = port;
	table->size = size;
	list_add_tail(&table->list, &regs->tables);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_table_init);

/*
 * The chip may have been reset, or may have missed writes. If that was in the middle of a load,
 * there is no telling where the pointer has ended up.
 */
void vidchip_table_forget(struct vidchip_table *table)
{
	table->pointer_unknown |= table->position || table->unchecked;
	table->known = false;
	table->position = 0;
	table->unchecked = false;
}

static int vidchip_table_send_byte(struct vidchip_regs *regs, struct vidchip_table *table)
{
	enum vidchip_transfer kind = table->seekable ? VIDCHIP_TRANSFER_ONCE :
						       VIDCHIP_TRANSFER_PORT;
	struct vidchip_link *link = &regs->chip->link;
	size_t at = table->position;
	int ret;

	/* Other writes are tried on a bus with bad reads, but this one could lose the pointer. */
	if (link->fault)
		return link->fault;

	ret = vidchip_transmit(regs, kind, table->port, &table->wanted[at], 1);
	if (ret) {
		/* At the start of the RAM, nothing else shows that a load has begun. */
		table->pointer_unknown = link->maybe_taken;
		table->unchecked |= link->maybe_taken;
		table->known &= at || !link->maybe_taken;
		return ret;
	}

	table->hw_value[at] = table->wanted[at];
	table->position = (at + 1) % table->size;
	table->known |= !table->position;
	table->unchecked = true;
	link->progress++;

	return 0;
}

static void vidchip_table_advance(struct vidchip_regs *regs, struct vidchip_table *table, int *err)
{
	*err = vidchip_table_send_byte(regs, table);
	if (!(table->position % VIDCHIP_TABLE_CHECK_BYTES))
		vidchip_verify(regs->chip, 1, err);
}

/*
 * Brings a pointer that cannot be set back to the start. A chip with shared supplies and no reset
 * pin keeps its pointers through a suspend, and until the next probe.
 */
void vidchip_table_finish(struct vidchip_regs *regs, struct vidchip_table *table)
{
	int ret = 0;

	while (!ret && !table->seekable && !table->pointer_unknown && table->position)
		vidchip_table_advance(regs, table, &ret);
}

/* A load that was cut short is finished first. A second pass follows if its start is outdated. */
void vidchip_flush_table(struct vidchip_regs *regs, struct vidchip_table *table, int *err)
{
	while (!*err && !table->pointer_unknown && vidchip_table_is_stale(table) &&
	       (!table->may_follow || vidchip_may_load_tables(regs->chip)))
		vidchip_table_advance(regs, table, err);
}
EXPORT_SYMBOL_GPL(vidchip_flush_table);
