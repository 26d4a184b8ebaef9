/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Register access has two steps. vidchip_write() stages a value: it puts it into the regmap's
 * cache, which holds what the driver wants whether or not the chip has power. vidchip_flush()
 * sends each register that the chip is not known to hold already. The first set-up, a change,
 * the retry after a failed transfer and the restore after power loss are therefore all the same
 * call.
 *
 * regcache_sync() cannot do this: regmap has no dirty bit for each register, and it updates its
 * cache before a write that may fail.
 *
 * The caller serialises all calls. Those that take @err do nothing when it is
 * already set, and set it when they fail.
 */

#ifndef VIDCHIP_REGS_H
#define VIDCHIP_REGS_H

#include <linux/bitmap.h>
#include <linux/list.h>
#include <linux/regmap.h>

#include <vidchip/core/transfer.h>

struct i2c_client;
struct vidchip;
struct vidchip_regs;

#define VIDCHIP_NUM_REGS 256

/* Initialises a &struct regmap_access_table from an array of ranges. */
#define VIDCHIP_RANGES(...) { .yes_ranges = __VA_ARGS__, .n_yes_ranges = ARRAY_SIZE(__VA_ARGS__) }

extern const struct regmap_access_table vidchip_no_registers;

/*
 * A field is a u64 that describes up to four runs of adjacent bits, so it can span registers.
 * Each run takes 16 bits: the register in the low byte and the mask in the high byte. The run
 * that holds the value's least significant bits comes first.
 */
#define VIDCHIP_BITS(reg, msb, lsb)	((reg) | GENMASK_ULL(msb, lsb) << 8)
#define VIDCHIP_BIT(reg, bit)		((reg) | BIT_ULL(bit) << 8)
#define VIDCHIP_BYTE(reg)		VIDCHIP_BITS(reg, 7, 0)
/* @low is a single run; @high may be a join itself. */
#define VIDCHIP_JOIN(low, high)		((low) | (high) << 16)
/* A field of @bits bits, with its low byte at @reg and the rest in the next register. */
#define VIDCHIP_WORD(reg, bits) \
	(VIDCHIP_BYTE(0) + VIDCHIP_JOIN(0, VIDCHIP_BITS(1, (bits) - 9, 0)) + (reg) * 0x10001ULL)

#define VIDCHIP_RUN_REG(field)		((unsigned int)(field) & 0xff)
#define VIDCHIP_RUN_MASK(field)		((unsigned int)(field) >> 8 & 0xff)
#define VIDCHIP_RUN_SHIFT(field)	__ffs(VIDCHIP_RUN_MASK(field))
#define VIDCHIP_RUN_WIDTH(field)	hweight8(VIDCHIP_RUN_MASK(field))

/**
 * struct vidchip_pacing - for a chip that needs a pause between two messages
 * @before: waits until the next message may be sent. If it fails, the message is not sent
 * @after: is called after each message that was sent, whatever the result
 *
 * A pause costs more than any number of bytes, so with pacing a flush sends as few messages as
 * it can.
 */
struct vidchip_pacing {
	int (*before)(struct vidchip_regs *regs, unsigned int reg, const u8 *data, size_t len);
	void (*after)(struct vidchip_regs *regs, unsigned int reg, const u8 *data, size_t len,
		      int result);
};

/**
 * struct vidchip_regs - the registers at one I2C address, or behind one pair of ports
 * @list: entry in &vidchip.banks
 * @chip: the chip that has these registers
 * @map: the regmap, which is cache-only between calls
 * @config: the chip's register description
 * @pacing: optional; the driver sets it before the first transfer
 * @reset_check_reg: &vidchip_desc.reset_check_reg, or 0
 * @single_writes: a flush sends no bursts. A driver clears it once it has seen that
 *	the chip increments its address
 * @indirect: @map is the driver's own, and makes its transfers through another bank
 * @extra_gap: further unchanged registers that a burst may carry to save a transfer
 * @used: registers that the driver has given a value
 * @known: registers for which @hw_value is valid
 * @undefined: registers whose reset value is not known
 * @unchecked: registers written since the reset-detection register last read correctly
 * @hw_value: the value of each register in the chip
 * @tables: the table RAMs that are written through these registers
 */
struct vidchip_regs {
	struct list_head list;
	struct vidchip *chip;
	struct regmap *map;
	const struct regmap_config *config;
	const struct vidchip_pacing *pacing;
	u8 reset_check_reg;
	bool single_writes;
	bool indirect;
	u8 extra_gap;
	DECLARE_BITMAP(used, VIDCHIP_NUM_REGS);
	DECLARE_BITMAP(known, VIDCHIP_NUM_REGS);
	DECLARE_BITMAP(undefined, VIDCHIP_NUM_REGS);
	DECLARE_BITMAP(unchecked, VIDCHIP_NUM_REGS);
	u8 hw_value[VIDCHIP_NUM_REGS];
	struct list_head tables;
};

/**
 * struct vidchip_table - a RAM behind a data port, whose address pointer advances with each
 *	write and wraps around
 * @list: entry in &vidchip_regs.tables
 * @port: the data port's register
 * @size: the size of the RAM in bytes
 * @seekable: the driver can set the pointer, and does so after any failed transfer
 * @may_follow: the picture can do without the table, so it is loaded as &vidchip.tables allows
 * @wanted: the content that the driver wants
 * @hw_value: the content in the chip, if @known
 * @known: @hw_value is valid
 * @position: the offset at which loading continues. The bytes before it are loaded
 * @pointer_unknown: the chip's pointer may not be at @position, so nothing is loaded until
 *	the driver has set it, or the chip has been reset
 * @unchecked: bytes have been sent since the reset-detection register last read correctly
 */
struct vidchip_table {
	struct list_head list;
	unsigned int port;
	size_t size;
	bool seekable;
	bool may_follow;
	u8 *wanted;
	u8 *hw_value;
	bool known;
	size_t position;
	bool pointer_unknown;
	bool unchecked;
};

/*
 * Adds a bank to @chip, before that is powered. VIDIOC_DBG_G_REGISTER finds bank n at n * 256.
 * @config has 8-bit registers and a flat cache, and sets use_single_write and
 * use_single_read unless the chip increments its address.
 */
int devm_vidchip_regs_init(struct vidchip_regs *regs, struct vidchip *chip,
			   struct i2c_client *client, const struct regmap_config *config);
/* Like devm_vidchip_regs_init(), for a regmap that the driver has created from @config. */
void vidchip_regs_init(struct vidchip_regs *regs, struct vidchip *chip, struct regmap *map,
		       const struct regmap_config *config);
int devm_vidchip_table_init(struct vidchip_regs *regs, struct vidchip_table *table,
			    unsigned int port, size_t size);

void vidchip_write(struct vidchip_regs *regs, u64 field, u32 value, int *err);
/* Leaves out the registers below @first. */
void vidchip_flush_from(struct vidchip_regs *regs, unsigned int first, int *err);

static inline void vidchip_flush(struct vidchip_regs *regs, int *err)
{
	vidchip_flush_from(regs, 0, err);
}

void vidchip_flush_table(struct vidchip_regs *regs, struct vidchip_table *table, int *err);

static inline bool vidchip_table_is_stale(const struct vidchip_table *table)
{
	return !table->known || table->position ||
	       memcmp(table->wanted, table->hw_value, table->size);
}

/* Returns whether the next flush would send @reg. */
bool vidchip_is_stale(struct vidchip_regs *regs, unsigned int reg);

/* Sends the registers of one field, in the order of its runs, ahead of all others. */
void vidchip_flush_field(struct vidchip_regs *regs, u64 field, int *err);

/* Sets a field and sends its registers ahead of all others. A volatile field is a data port. */
void vidchip_write_now(struct vidchip_regs *regs, u64 field, u32 value, int *err);

/* Restores a field that was changed temporarily. It runs even if *@err is set. */
void vidchip_restore_field(struct vidchip_regs *regs, u64 field, u32 value, int *err);

/*
 * Sends bytes to volatile registers from @reg on, in one message if the adapter can. It must be
 * harmless for the chip to take that message twice.
 */
int vidchip_send(struct vidchip_regs *regs, unsigned int reg, const u8 *data, size_t len);

/* Like vidchip_send(), for any @kind of transfer. */
int vidchip_transmit(struct vidchip_regs *regs, enum vidchip_transfer kind, unsigned int reg,
		     const u8 *data, size_t len);

/* Returns the staged value of a field, without a transfer. */
u32 vidchip_cached(struct vidchip_regs *regs, u64 field, int *err);

/* Reads a field from the chip. */
u32 vidchip_read(struct vidchip_regs *regs, u64 field, int *err);

/* Marks registers whose reset value is undocumented, so that they are sent after each reset. */
static inline void vidchip_regs_mark_undefined(struct vidchip_regs *regs, u8 first, u8 last)
{
	bitmap_set(regs->undefined, first, last - first + 1);
	bitmap_clear(regs->known, first, last - first + 1);
}

/* Marks every register in reg_defaults as in use, so that a flush restores its reset value. */
void vidchip_regs_use_defaults(struct vidchip_regs *regs);

/* Records that the chip has been reset, and so holds its reset values. */
void vidchip_regs_reset(struct vidchip_regs *regs);

/* Record that the content of all registers, or of a field's registers, is unknown. */
void vidchip_regs_forget(struct vidchip_regs *regs);
void vidchip_regs_forget_field(struct vidchip_regs *regs, u64 field);

#endif
