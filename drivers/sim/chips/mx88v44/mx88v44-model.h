/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the MX88V44 model share. */

#ifndef VSIM_MX88V44_MODEL_H
#define VSIM_MX88V44_MODEL_H

#include <linux/time64.h>

#include "../../pixel/tone.h"
#include "../osd/osd-jig.h"
#include "../vdec/vdec.h"
#include "mx88v44-regs.h"
#include "mx88v44.h"

#define MX_GLYPHS	64
#define MX_GLYPH_LINES	32
#define MX_OSD_CELLS	64
#define MX_OSD_SPACE_CODE 0x3e
#define MX_MAX_COLUMNS	1024
#define MX_MAX_ROWS	512

/**
 * struct mx_timing - what follows from the registers, the clocks and the inputs
 * @on: the panel's pins are driven
 * @locked: their sync comes from the input
 * @why: the first thing that stands in the way of either
 * @pll: the clock from the TCON's PLL
 * @tv_pll: that from the decoder's, under the reading that the TCON needs it
 * @raster: the input's, or the one that stands in for it
 * @hsync_ps: when the chip takes a line to start, from the leading edge of its sync
 * @vsync_lines: the same for a field
 * @byte_phase: by how many bytes the chip mistakes the place of Cb, modulo 4
 * @tcon_clock: what the horizontal counter counts
 * @output: the panel's signal
 * @columns_ps: when each column is sampled, from the start of the picture in a line
 * @rows: which line of the snapshot's field each row shows
 */
struct mx_timing {
	bool on;
	bool locked;
	struct vsim_explanation why;
	struct vsim_rate pll;
	struct vsim_rate tv_pll;
	struct vsim_signal raster;
	int hsync_ps;
	int vsync_lines;
	unsigned int byte_phase;
	struct vsim_rate tcon_clock;
	struct vsim_signal output;
	s32 columns_ps[MX_MAX_COLUMNS];
	s16 rows[MX_MAX_ROWS];
};

/**
 * struct mx_state - all that the chip remembers
 * @jig: a test's hold on the OSD's time. It comes first, since no reset clears it
 * @hvalid_zero_blanks: an hvalid_dur of 0 passes nothing from the CCIR input; likewise kept
 * @dec_jig: a test's settings for the decoder, which no reset clears either
 * @regs: the registers as the bus has left them
 * @tcon: the second level of the TCON's, at the same addresses
 * @browned_out: 01h has not been written since a brown-out
 * @pointer: the address of the next byte
 * @waiting_since: from when a field's start would bring @tcon up to date
 * @dec: the decoder
 * @gamma: the one table
 * @gamma_at: the entry that its port takes next
 * @osd: the OSD's control registers
 * @font: its downloadable glyphs
 * @codes: its code buffer
 * @attributes: its attribute buffer
 * @reset_at: when its blink counter started
 * @now: what follows from all this
 */
struct mx_state {
	struct osd_jig jig;
	bool hvalid_zero_blanks;
	struct vdec_jig dec_jig;
	u8 regs[VSIM_BANK_SIZE];
	u8 tcon[VSIM_BANK_SIZE];
	bool browned_out;
	u8 pointer;
	ktime_t waiting_since;
	struct vdec dec;
	u8 gamma[VSIM_LEVELS];
	u8 gamma_at;
	u8 osd[VSIM_BANK_SIZE];
	u8 font[MX_GLYPHS][MX_GLYPH_LINES][2];
	u8 codes[MX_OSD_CELLS];
	u8 attributes[MX_OSD_CELLS];
	ktime_t reset_at;
	struct mx_timing now;
};

static inline struct mx_state *mx_state(struct vsim_chip *chip)
{
	return (struct mx_state *)chip->state;
}

static inline unsigned int mx_get(struct vsim_chip *chip, u16 field)
{
	return vsim_field(mx_state(chip)->regs, field);
}

/* A field of the TCON, as it is in force. */
static inline unsigned int mx_tc(struct vsim_chip *chip, u16 field)
{
	return vsim_field(mx_state(chip)->tcon, field);
}

static inline bool mx_alive(const struct vsim_chip *chip)
{
	return vsim_pin(&chip->pins, VSIM_MX88V44_VDD) &&
	       vsim_pin(&chip->pins, VSIM_MX88V44_DVDD) &&
	       vsim_pin(&chip->pins, VSIM_MX88V44_RESETX);
}

static inline bool mx_is_pal(struct vsim_chip *chip)
{
	return mx_get(chip, MX_NTPAL_CONTROL) ? mx_get(chip, MX_NTPAL_SEL) :
						vsim_pin(&chip->pins, VSIM_MX88V44_NTPALSEL);
}

static inline u64 mx_period_ps(struct vsim_rate rate)
{
	return vsim_rate_ratio(vsim_hz(PSEC_PER_NSEC), rate, NSEC_PER_SEC);
}

/* mx88v44-regs.c */
extern const struct vsim_regfile mx_regfile;
extern const struct vsim_regfile mx_osd_regfile;
extern const struct vdec_variant mx_vdec_variant;

/* mx88v44-bus.c */
void mx_bus_reset(struct vsim_chip *chip);
bool mx_bus_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len);
bool mx_bus_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len);

/* mx88v44-core.c */
bool mx_tcon_is_stale(struct vsim_chip *chip);
void mx_advance(struct vsim_chip *chip);

/* mx88v44-input.c */
bool mx_adc_powered(struct vsim_chip *chip);
void mx_check_plls(struct vsim_chip *chip);
void mx_timing_find(struct vsim_chip *chip);

/* mx88v44-tcon.c */
void mx_tcon_find(struct vsim_chip *chip);

/* mx88v44-osd.c */
int mx_osd_draw(struct vsim_chip *chip, struct vsim_frame *frame);

/* mx88v44-picture.c */
int mx_picture_draw(struct vsim_chip *chip, struct vsim_frame *frame);

/* mx88v44-show.c */
void mx_show_regs(struct vsim_chip *chip, struct seq_file *s);
void mx_show_output(struct vsim_chip *chip, struct seq_file *s);
void mx_debugfs_init(struct vsim_chip *chip, struct dentry *dir);

#endif
