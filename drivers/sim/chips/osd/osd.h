/* SPDX-License-Identifier: GPL-2.0 */
/* The OSD, the colour table and the background that the ZURAC and VP77 models have in common. */

#ifndef VSIM_OSD_H
#define VSIM_OSD_H

#include "osd-jig.h"

#define OSD_MAX_GLYPHS		127
#define OSD_MAX_GLYPH_LINES	20
#define OSD_MAX_RAM_ROWS	20
#define OSD_ROW_WORDS		32
#define OSD_CLUT_ENTRIES	16
#define OSD_WINDOWS		4

enum osd_kind {
	OSD_ZURAC,
	OSD_VP77,
};

enum osd_window_reg {
	OSD_WIN_VS,
	OSD_WIN_VE,
	OSD_WIN_HS,
	OSD_WIN_HE,
	OSD_WIN_SH,
	OSD_WINDOW_REGS
};

struct osd_cell {
	u8 code;
	u8 attribute;
};

/* What a mismatch on the external OSD's port does: it moves the boxes and inverts colour pins. */
struct osd_port_error {
	unsigned int right;
	unsigned int down;
	u8 inverted;
};

/**
 * struct osd - all that the block remembers, besides the chip's own registers
 * @jig: a test's attachments
 * @kind: whose it is
 * @port_error: for the chip to fill in before it draws
 * @font: the font RAM; only the low 12 bits of a line count
 * @line_at: the line of the whole font that its port writes next
 * @has_lsb: the low part of that line has come
 * @cells: the display RAM
 * @cell_at: the word that its port writes
 * @windows: the registers behind the VP77's window port
 * @clut: the colour table, low byte first
 * @clut_at: the byte that its port writes next
 * @reset_at: when the blink counter started
 * @wipe: the bits whose change starts a wipe
 * @wipe_at: when they last changed
 */
struct osd {
	struct osd_jig jig;
	enum osd_kind kind;
	struct osd_port_error port_error;
	u16 font[OSD_MAX_GLYPHS * OSD_MAX_GLYPH_LINES];
	unsigned int line_at;
	bool has_lsb;
	struct osd_cell cells[OSD_MAX_RAM_ROWS * OSD_ROW_WORDS];
	unsigned int cell_at;
	u8 windows[OSD_WINDOWS][OSD_WINDOW_REGS];
	u8 clut[2 * OSD_CLUT_ENTRIES];
	unsigned int clut_at;
	ktime_t reset_at;
	u8 wipe;
	ktime_t wipe_at;
};

void vsim_osd_reset(struct vsim_chip *chip, struct osd *osd, enum osd_kind kind);

/* Follows a write to any register. @regs is the bank as the bus has left it. */
void vsim_osd_write(struct vsim_chip *chip, struct osd *osd, const u8 *regs, u8 address);

void vsim_osd_show_rams(struct seq_file *s, const struct osd *osd);
void vsim_osd_show_pointers(struct seq_file *s, const struct osd *osd);

/*
 * Covers the video in @frame with the background around @picture, and with both OSDs.
 * @regs is the bank in force. Returns 0 or -ENOMEM.
 */
int vsim_osd_draw(const struct vsim_chip *chip, const struct osd *osd, const u8 *regs,
		  struct vsim_box picture, struct vsim_rate frame_rate, struct vsim_frame *frame);

#endif
