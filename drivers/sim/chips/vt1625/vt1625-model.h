/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the VT1625 model share. */

#ifndef VSIM_VT1625_MODEL_H
#define VSIM_VT1625_MODEL_H

#include "../../board/explanation.h"
#include "vt1625-regs.h"
#include "vt1625-vbi.h"
#include "vt1625.h"

#define VT_NUM_DACS	6
#define VT_NUM_GPOS	3

enum vt_variant {
	VT_SIX_DACS,
	VT_FOUR_DACS,
};

enum vt_sensing {
	VT_SENSING_OFF,
	VT_SENSING_MANUAL,
	VT_SENSING_AUTO,
};

/**
 * struct vt_state - all that the chip remembers
 * @regs: the registers
 * @pointer: the register that the next byte on the bus belongs to
 * @pll_since: when the PLL was last powered up
 * @pads_since: the same for the I/O pads
 * @dac_since: the same for each DAC
 * @first_dac_since: when a DAC last came on while all were off
 * @disturbing: SENSE_EN has taken the DACs away from a picture
 * @disturbed_senses: how often that has begun. The three counts last over a reset
 * @soft_resets: how often the soft reset has been asserted
 * @gpo_dropouts: how often an enabled general-purpose output has ceased to be driven
 * @gpos_driven: a bit for each of those outputs that is driven
 * @outputs_need_pads: they and the interrupt pin float while the pads are off
 * @int_high: the level of the interrupt pin
 * @int_pulled_up: the board holds that pin high while the chip does not drive it
 * @vbi: captions and WSS
 */
struct vt_state {
	u8 regs[VT_NUM_REGS];
	u8 pointer;
	ktime_t pll_since;
	ktime_t pads_since;
	ktime_t dac_since[VT_NUM_DACS];
	ktime_t first_dac_since;
	bool disturbing;
	unsigned int disturbed_senses;
	unsigned int soft_resets;
	unsigned int gpo_dropouts;
	u8 gpos_driven;
	bool outputs_need_pads;
	bool int_high;
	bool int_pulled_up;
	struct vt_vbi vbi;
};

/**
 * struct vt_timing - what follows from the registers and the input
 * @has_input: a signal comes in through the pads
 * @input: that signal
 * @vco: the PLL's oscillator
 * @pixel_clock: the PLL's output for the host and the scaler
 * @tv_clock: the encoder's clock
 * @vga: the input bypasses the scaler and the encoder
 * @hd: the encoder sends HDTV
 * @has_raster: the DACs have something to send
 * @idle: they have nothing, because no raster has been set up
 * @raster: its timing
 * @clocks_per_pixel: TV clocks to a pixel of the raster
 * @repeat: pixels of the raster to one of the scaler
 * @counts_per_pixel: of the registers that place sync, burst and video
 * @why: why the chip cannot follow its input, or has no raster
 * @other_reading: @why is that the registers suit the other reading of the datasheet
 */
struct vt_timing {
	bool has_input;
	struct vsim_signal input;
	struct vsim_rate vco;
	struct vsim_rate pixel_clock;
	struct vsim_rate tv_clock;
	bool vga;
	bool hd;
	bool has_raster;
	bool idle;
	struct vsim_signal raster;
	unsigned int clocks_per_pixel;
	unsigned int repeat;
	unsigned int counts_per_pixel;
	struct vsim_explanation why;
	bool other_reading;
};

/* Where the scaled input lies in the raster, from the leading edges of sync. */
struct vt_place {
	unsigned int left;
	unsigned int top;
	unsigned int width;
	unsigned int height;
};

static inline struct vt_state *vt_state(struct vsim_chip *chip)
{
	return (struct vt_state *)chip->state;
}

/* DAC A is the top one of six bits, in registers 0Eh and 0Fh. */
static inline u8 vt_dac_bit(unsigned int dac)
{
	return BIT(VT_NUM_DACS - 1 - dac);
}

/* vt1625-bus.c */
void vt_bus_reset(struct vsim_chip *chip);
bool vt_bus_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len);
bool vt_bus_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len);

/* vt1625-core.c */
u32 vt_get(struct vsim_chip *chip, u64 field);
bool vt_alive(const struct vsim_chip *chip);
bool vt_running(struct vsim_chip *chip);
u8 vt_dacs_fitted(struct vsim_chip *chip);
u8 vt_dacs_on(struct vsim_chip *chip);
void vt_update(struct vsim_chip *chip);

/* vt1625-power.c */
void vt_power_reset(struct vsim_chip *chip);
void vt_power_written(struct vsim_chip *chip, u8 old);
void vt_power_check_waits(struct vsim_chip *chip);

/* vt1625-sense.c */
enum vt_sensing vt_sensing(struct vsim_chip *chip);
int vt_sense_uv(struct vsim_chip *chip, bool loaded);
void vt_sense_requested(struct vsim_chip *chip);
void vt_sense_update(struct vsim_chip *chip);
void vt_sense_count_disturbance(struct vsim_chip *chip, const struct vt_timing *t);

/* vt1625-pins.c */
void vt_pins_update(struct vsim_chip *chip);

/* vt1625-timing.c */
struct vsim_rate vt_crystal(struct vsim_chip *chip);
struct vsim_rate vt_host_clock(struct vsim_source *source);
void vt_timing_find(struct vsim_chip *chip, struct vt_timing *t);
bool vt_has_picture(struct vsim_chip *chip, const struct vt_timing *t);
void vt_place_find(struct vsim_chip *chip, const struct vt_timing *t, struct vt_place *place);

/* vt1625-input.c */
bool vt_input_check(struct vsim_chip *chip, struct vt_timing *t);
bool vt_input_check_drivers(struct vsim_chip *chip, struct vt_timing *t);
bool vt_input_is_ycbcr(struct vsim_chip *chip);
unsigned int vt_input_first_line(struct vsim_chip *chip, const struct vt_timing *t);
int vt_input_draw(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame);

/* vt1625-dac.c */
enum vt_dac_sel vt_dac_selection(struct vsim_chip *chip, unsigned int dac);
enum vsim_wire vt_dac_wire(struct vsim_chip *chip, unsigned int dac);
int vt_level_uv(unsigned int counts);
int vt_component_gain(struct vsim_chip *chip, enum vt_dac_sel sel, unsigned int component,
		      int value);
u64 vt_subcarrier_millihz(struct vsim_chip *chip, const struct vt_timing *t);
void vt_dac_check_subcarrier(struct vsim_chip *chip, const struct vt_timing *t);
bool vt_dac_describe(struct vsim_chip *chip, const struct vt_timing *t, unsigned int dac,
		     struct vsim_analog *analog);
bool vt_dac_signal(struct vsim_chip *chip, unsigned int dac, struct vsim_signal *signal);

/* vt1625-filter.c */
int vt_filter_input(struct vsim_chip *chip, struct vsim_frame *frame);
int vt_filter_flicker(struct vsim_chip *chip, struct vsim_frame *frame);
int vt_filter_output(struct vsim_chip *chip, const struct vt_timing *t, enum vt_dac_sel sel,
		     struct vsim_frame *frame);

/* vt1625-picture.c */
int vt_draw_raster(struct vsim_chip *chip, const struct vt_timing *t, struct vsim_frame *frame);
unsigned int vt_dac_bundled(struct vsim_source *source, unsigned int dac, unsigned int other);
int vt_dac_frame(struct vsim_chip *chip, unsigned int dac, struct vsim_frame *frame);

/* vt1625-bt656.c */
bool vt_bt656_runs(struct vsim_chip *chip, const struct vt_timing *t);
bool vt_bt656_signal(struct vsim_chip *chip, struct vsim_signal *signal);
int vt_bt656_frame(struct vsim_chip *chip, struct vsim_frame *frame);

/* vt1625-show.c */
void vt_show_regs(struct vsim_chip *chip, struct seq_file *s);
void vt_show_output(struct vsim_chip *chip, struct seq_file *s);
void vt_debugfs_init(struct vsim_chip *chip, struct dentry *dir);

#endif
