/* SPDX-License-Identifier: GPL-2.0 */
/* A bank of 256 byte-wide registers, with a datasheet's rules of access. */

#ifndef VSIM_REGFILE_H
#define VSIM_REGFILE_H

#include <linux/bitops.h>

#include "chip.h"

#define VSIM_BANK_SIZE 256
#define VSIM_UNDRIVEN_BUS 0xff

/* A field of a register at @address, low byte first, for vsim_field(). */
#define VSIM_FIELD(address, high, low) ((address) << 8 | (high) << 4 | (low))
#define VSIM_FLAG(address, bit) ((address) << 8 | (bit) * 0x11)
#define VSIM_BYTE(address) VSIM_FIELD(address, 7, 0)
#define VSIM_FIELD_ADDRESS(field) ((field) >> 8)

enum vsim_access {
	VSIM_RO = BIT(0),
	VSIM_WO = BIT(1),
	VSIM_RW = VSIM_RO | VSIM_WO,
};

/**
 * struct vsim_reg - one register, or a run of bytes that share a name
 * @name: the datasheet's
 * @address: of its low byte
 * @bytes: its length. Those beyond the fourth have no bits to write, and reset to 0
 * @access: who may do what
 * @mask: the bits that may be written; the others must keep their value
 * @reset: its value after reset
 */
struct vsim_reg {
	const char *name;
	u8 address;
	u8 bytes;
	enum vsim_access access;
	u32 mask;
	u32 reset;
};

/* Bit N of @values is set when the datasheet does not allow N in @field, of up to 4 bits. */
struct vsim_reserved {
	const char *name;
	u16 field;
	u16 values;
};

/**
 * struct vsim_regfile - the layout of a bank
 * @name: for the violation log
 * @regs: its registers; ends with an empty entry
 * @reserved: optional; ends with an empty entry
 * @base: optional; a layout that this one adds to and overrides
 */
struct vsim_regfile {
	const char *name;
	const struct vsim_reg *regs;
	const struct vsim_reserved *reserved;
	const struct vsim_regfile *base;
};

static inline unsigned int vsim_field_mask(u16 field)
{
	return (2 << (field >> 4 & 15)) - (1 << (field & 15));
}

static inline unsigned int vsim_field(const u8 *bank, u16 field)
{
	unsigned int address = VSIM_FIELD_ADDRESS(field), mask = vsim_field_mask(field);

	return ((bank[address] | (mask > U8_MAX ? bank[address + 1] << 8 : 0)) & mask) >>
	       (field & 15);
}

void vsim_regfile_reset(const struct vsim_regfile *file, u8 *bank);

/* Both log a breach. A write returns whether it reached a register. */
bool vsim_regfile_write(struct vsim_chip *chip, const struct vsim_regfile *file, u8 *bank,
			u8 address, u8 value);
u8 vsim_regfile_read(struct vsim_chip *chip, const struct vsim_regfile *file, const u8 *bank,
		     u8 address);

/* For a chip whose address does not increment: logs a message of several data @bytes. */
void vsim_regfile_check_single(struct vsim_chip *chip, const struct vsim_regfile *file, u8 address,
			       size_t bytes);

void vsim_regfile_show(struct seq_file *s, const struct vsim_regfile *file, const u8 *bank);

/* Prints a table's RAM as a key=value line, in hex. */
void vsim_ram_show(struct seq_file *s, const char *name, const void *ram, size_t bytes);

#endif
