// SPDX-License-Identifier: GPL-2.0
/* Register access: staged writes, and fields that span registers. */

#include <linux/i2c.h>

#include "core.h"

/* A new message costs an address and a register number, so a burst bridges a gap this short. */
#define VIDCHIP_MAX_GAP 2

static const struct regmap_range vidchip_all_registers = regmap_reg_range(0, VIDCHIP_NUM_REGS - 1);

const struct regmap_access_table vidchip_no_registers = {
	.no_ranges = &vidchip_all_registers,
	.n_no_ranges = 1,
};
EXPORT_SYMBOL_GPL(vidchip_no_registers);

static struct device *vidchip_regs_dev(struct vidchip_regs *regs)
{
	return regmap_get_device(regs->map);
}

static u64 vidchip_next_run(u64 field)
{
	return field >> 16;
}

void vidchip_regs_init(struct vidchip_regs *regs, struct vidchip *chip, struct regmap *map,
		       const struct regmap_config *config)
{
	list_add_tail(&regs->list, &chip->banks);
	regs->chip = chip;
	regs->map = map;
	regs->config = config;
	regs->single_writes = config->use_single_write;
	INIT_LIST_HEAD(&regs->tables);
	regcache_cache_only(map, true);

	/*
	 * A register without a listed reset value starts at 0, and a flat cache needs that
	 * value written to it. Errors are ignored, since only the read-only registers fail.
	 */
	for (unsigned int reg = 0; reg <= config->max_register; reg++)
		regmap_write(map, reg, 0);
	for (unsigned int i = 0; i < config->num_reg_defaults; i++)
		regmap_write(map, config->reg_defaults[i].reg, config->reg_defaults[i].def);
}
EXPORT_SYMBOL_GPL(vidchip_regs_init);

int devm_vidchip_regs_init(struct vidchip_regs *regs, struct vidchip *chip,
			   struct i2c_client *client, const struct regmap_config *config)
{
	struct regmap *map = devm_regmap_init_i2c(client, config);

	if (IS_ERR(map))
		return dev_err_probe(&client->dev, PTR_ERR(map),
				     "the adapter offers neither I2C nor SMBus byte transfers\n");

	vidchip_regs_init(regs, chip, map, config);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_regs_init);

/* The regmap is cache-only between calls, so that vidchip_write() does no I/O. */
static int vidchip_write_through(struct vidchip_regs *regs, unsigned int reg, const u8 *data,
				 size_t len)
{
	int ret;

	regcache_cache_only(regs->map, false);
	ret = regmap_bulk_write(regs->map, reg, data, len);
	regcache_cache_only(regs->map, true);

	return ret;
}

/*
 * Some adapters also return -ENXIO for a data byte whose acknowledge was lost. So a port gets its
 * byte again only once the chip answers a read. If an outage begins instead, the byte is in doubt
 * on a board that has the reset pin to settle that.
 */
static int vidchip_wait_for_answer(struct vidchip *chip)
{
	int ret = 0;

	if (chip->regs.reset_check_reg)
		vidchip_read(&chip->regs, VIDCHIP_BYTE(chip->desc->id_reg), &ret);

	chip->link.maybe_taken = ret && chip->reset;

	return ret;
}

int vidchip_transmit(struct vidchip_regs *regs, enum vidchip_transfer kind, unsigned int reg,
		     const u8 *data, size_t len)
{
	unsigned int attempts = VIDCHIP_MAX_FAILURES;
	int ret = 0;

	if (regs->indirect)
		return vidchip_write_through(regs, reg, data, len);

	/* A successful transfer that the pacing makes would restart the count of failures. */
	do {
		bool in_doubt = ret == -ENXIO && kind == VIDCHIP_TRANSFER_PORT;

		ret = in_doubt ? vidchip_wait_for_answer(regs->chip) : 0;
		if (!ret)
			ret = vidchip_transfer_begin(regs->chip, kind);
		if (!ret && regs->pacing)
			ret = regs->pacing->before(regs, reg, data, len);
		if (ret)
			return ret;

		ret = vidchip_write_through(regs, reg, data, len);
		if (regs->pacing)
			regs->pacing->after(regs, reg, data, len, ret);
	} while (vidchip_transfer_again(regs->chip, kind, &ret) && --attempts);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_transmit);

int vidchip_send(struct vidchip_regs *regs, unsigned int reg, const u8 *data, size_t len)
{
	return vidchip_transmit(regs, VIDCHIP_TRANSFER_WRITE, reg, data, len);
}
EXPORT_SYMBOL_GPL(vidchip_send);

/* Sends registers from the cache. After a failure, any of them may have been written. */
static int vidchip_send_cached(struct vidchip_regs *regs, unsigned int first, unsigned int count)
{
	int ret = 0;

	bitmap_clear(regs->known, first, count);
	bitmap_set(regs->unchecked, first, count);

	for (unsigned int reg = first; reg < first + count; reg++)
		regs->hw_value[reg] = vidchip_cached(regs, VIDCHIP_BYTE(reg), &ret);

	ret = ret ?: vidchip_send(regs, first, &regs->hw_value[first], count);
	if (!ret)
		bitmap_set(regs->known, first, count);

	return ret;
}

bool vidchip_is_stale(struct vidchip_regs *regs, unsigned int reg)
{
	unsigned int value;

	return test_bit(reg, regs->used) &&
	       (!test_bit(reg, regs->known) || regmap_read(regs->map, reg, &value) ||
		value != regs->hw_value[reg]);
}
EXPORT_SYMBOL_GPL(vidchip_is_stale);

static bool vidchip_is_volatile(struct vidchip_regs *regs, unsigned int reg)
{
	return regmap_check_range_table(regs->map, reg, regs->config->volatile_table);
}

void vidchip_write(struct vidchip_regs *regs, u64 field, u32 value, int *err)
{
	unsigned int width = 0;

	if (*err)
		return;

	for (u64 run = field; run; run = vidchip_next_run(run))
		width += VIDCHIP_RUN_WIDTH(run);

	if ((u64)value >> width) {
		dev_err(vidchip_regs_dev(regs), "%u does not fit the %u bits at register %02xh\n",
			value, width, VIDCHIP_RUN_REG(field));
		*err = -ERANGE;
		return;
	}

	for (; field && !*err; field = vidchip_next_run(field)) {
		*err = regmap_update_bits(regs->map, VIDCHIP_RUN_REG(field),
					  VIDCHIP_RUN_MASK(field),
					  value << VIDCHIP_RUN_SHIFT(field));
		if (!*err)
			__set_bit(VIDCHIP_RUN_REG(field), regs->used);
		value >>= VIDCHIP_RUN_WIDTH(field);
	}
}
EXPORT_SYMBOL_GPL(vidchip_write);

void vidchip_flush_field(struct vidchip_regs *regs, u64 field, int *err)
{
	for (; field && !*err; field = vidchip_next_run(field))
		if (vidchip_is_stale(regs, VIDCHIP_RUN_REG(field)))
			*err = vidchip_send_cached(regs, VIDCHIP_RUN_REG(field), 1);
}
EXPORT_SYMBOL_GPL(vidchip_flush_field);

void vidchip_write_now(struct vidchip_regs *regs, u64 field, u32 value, int *err)
{
	if (!*err && vidchip_is_volatile(regs, VIDCHIP_RUN_REG(field))) {
		u8 byte = (value << VIDCHIP_RUN_SHIFT(field)) & VIDCHIP_RUN_MASK(field);

		*err = vidchip_transmit(regs, VIDCHIP_TRANSFER_PORT, VIDCHIP_RUN_REG(field), &byte,
					1);
		return;
	}

	vidchip_write(regs, field, value, err);
	vidchip_flush_field(regs, field, err);
}
EXPORT_SYMBOL_GPL(vidchip_write_now);

void vidchip_restore_field(struct vidchip_regs *regs, u64 field, u32 value, int *err)
{
	int ret = 0;

	vidchip_write(regs, field, value, &ret);
	*err = *err ?: ret;
}
EXPORT_SYMBOL_GPL(vidchip_restore_field);

/*
 * Returns the length of the burst that starts at the stale register @first. A burst never
 * rewrites an unchanged reset-detection register, as that would hide a brown-out.
 */
static unsigned int vidchip_burst_length(struct vidchip_regs *regs, unsigned int first)
{
	size_t max_len = regmap_get_raw_write_max(regs->map) ?: VIDCHIP_NUM_REGS;
	unsigned int max_gap = regs->pacing ? VIDCHIP_NUM_REGS : VIDCHIP_MAX_GAP + regs->extra_gap;
	unsigned int last = first;

	if (regs->single_writes || !regmap_can_raw_write(regs->map))
		return 1;

	for (unsigned int reg = first + 1; reg <= regs->config->max_register; reg++) {
		if (!test_bit(reg, regs->used) || reg - last > max_gap + 1 ||
		    reg - first >= max_len)
			break;
		if (vidchip_is_stale(regs, reg))
			last = reg;
		else if (reg == regs->reset_check_reg)
			break;
	}

	return last - first + 1;
}

void vidchip_flush_from(struct vidchip_regs *regs, unsigned int first, int *err)
{
	for (unsigned int reg = first; reg <= regs->config->max_register && !*err; reg++)
		if (vidchip_is_stale(regs, reg))
			*err = vidchip_send_cached(regs, reg, vidchip_burst_length(regs, reg));
}
EXPORT_SYMBOL_GPL(vidchip_flush_from);

static int vidchip_read_cache(struct vidchip_regs *regs, unsigned int reg, unsigned int *value)
{
	return regmap_read(regs->map, reg, value);
}

static int vidchip_read_chip(struct vidchip_regs *regs, unsigned int reg, unsigned int *value)
{
	int ret;

	if (regs->indirect)
		return regmap_read_bypassed(regs->map, reg, value);

	ret = vidchip_transfer_begin(regs->chip, VIDCHIP_TRANSFER_READ);
	if (ret)
		return ret;

	do {
		ret = regmap_read_bypassed(regs->map, reg, value);
	} while (vidchip_transfer_again(regs->chip, VIDCHIP_TRANSFER_READ, &ret));

	return ret;
}

static u32 vidchip_gather(struct vidchip_regs *regs, u64 field, int *err,
			  int (*read)(struct vidchip_regs *regs, unsigned int reg,
				      unsigned int *value))
{
	unsigned int width = 0;
	u32 value = 0;

	for (; field && !*err; field = vidchip_next_run(field)) {
		unsigned int byte = 0;

		*err = read(regs, VIDCHIP_RUN_REG(field), &byte);
		value |= (byte & VIDCHIP_RUN_MASK(field)) >> VIDCHIP_RUN_SHIFT(field) << width;
		width += VIDCHIP_RUN_WIDTH(field);
	}

	return *err ? 0 : value;
}

u32 vidchip_cached(struct vidchip_regs *regs, u64 field, int *err)
{
	return vidchip_gather(regs, field, err, vidchip_read_cache);
}
EXPORT_SYMBOL_GPL(vidchip_cached);

u32 vidchip_read(struct vidchip_regs *regs, u64 field, int *err)
{
	return vidchip_gather(regs, field, err, vidchip_read_chip);
}
EXPORT_SYMBOL_GPL(vidchip_read);

void vidchip_regs_forget(struct vidchip_regs *regs)
{
	struct vidchip_table *table;

	bitmap_zero(regs->known, VIDCHIP_NUM_REGS);
	list_for_each_entry(table, &regs->tables, list)
		vidchip_table_forget(table);
}
EXPORT_SYMBOL_GPL(vidchip_regs_forget);

void vidchip_regs_forget_field(struct vidchip_regs *regs, u64 field)
{
	for (; field; field = vidchip_next_run(field))
		__clear_bit(VIDCHIP_RUN_REG(field), regs->known);
}
EXPORT_SYMBOL_GPL(vidchip_regs_forget_field);

void vidchip_regs_use_defaults(struct vidchip_regs *regs)
{
	for (unsigned int i = 0; i < regs->config->num_reg_defaults; i++)
		__set_bit(regs->config->reg_defaults[i].reg, regs->used);
}
EXPORT_SYMBOL_GPL(vidchip_regs_use_defaults);

void vidchip_regs_reset(struct vidchip_regs *regs)
{
	const struct regmap_config *config = regs->config;
	struct vidchip_table *table;

	bitmap_complement(regs->known, regs->undefined, VIDCHIP_NUM_REGS);
	memset(regs->hw_value, 0, sizeof(regs->hw_value));
	for (unsigned int i = 0; i < config->num_reg_defaults; i++)
		regs->hw_value[config->reg_defaults[i].reg] = config->reg_defaults[i].def;

	list_for_each_entry(table, &regs->tables, list) {
		vidchip_table_forget(table);
		table->pointer_unknown = false;
	}
}
EXPORT_SYMBOL_GPL(vidchip_regs_reset);
