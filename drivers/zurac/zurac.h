/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the ZURAC driver. */

#ifndef ZURAC_H
#define ZURAC_H

#include <vidchip/panel/panel.h>
#include <vidchip/scaler/detect.h>

#include "zurac-timing.h"

/* Unconfirmed: the datasheet gives no lock time. */
#define ZURAC_PLL_LOCK_US 2000

/* The ports of the firmware node. */
enum zurac_port {
	ZURAC_PORT_A,
	ZURAC_PORT_B,
	ZURAC_PORT_PANEL,
	ZURAC_PORT_OVERLAY,
	ZURAC_NUM_PORTS,
};

enum zurac_input_bus {
	ZURAC_INPUT_RGB_A,
	ZURAC_INPUT_RGB_B,
	ZURAC_INPUT_RGB_AB,
	ZURAC_INPUT_YUV16,
	ZURAC_INPUT_YUV8,
};

/* A level or an edge that the board may leave to the mode or to the panel. */
enum zurac_choice {
	ZURAC_UNSET = -1,
	ZURAC_LOW,
	ZURAC_HIGH,
};

/**
 * struct zurac_overlay_port - the bus of an external OSD
 * @wired: the firmware describes this port
 * @hsync_high: OHS is active high
 * @vsync_high: OVS is active high
 * @data_high: R, G, B and I are active high
 * @sample_falling: the inputs are sampled on the falling edge of OVCLK
 */
struct zurac_overlay_port {
	bool wired;
	bool hsync_high;
	bool vsync_high;
	bool data_high;
	bool sample_falling;
};

/**
 * struct zurac_input - an input, on one port or on both
 * @wired: the board has this input
 * @port: the port whose endpoint describes it
 * @driven: that endpoint leads to a device, and not to a connector or nowhere
 * @may_have_host: the device may be a display host
 * @may_stand_alone: the endpoint leads to anything else, or to a device that may be a decoder
 * @syncs: a bit for each &enum vidchip_sync that can reach the mode detector
 * @bus: the type of the bus
 * @format: its media bus format
 * @limits: the limits of the chip and the board with this bus, for the timing solver
 * @b_first: with two input ports, port B carries the left-hand pixel of each pair
 * @staggered: with two input ports, the second runs half a clock behind the first
 * @de_only: the input has a data enable signal and no sync signals
 * @de_delay: clocks by which data enable is moved, -2 to 2
 * @sample_falling: the input is sampled on the falling edge
 * @hsync: the active level of the input's horizontal sync
 * @vsync: the active level of the input's vertical sync
 * @iaclk: 16-bit YUV has its pixel clock on IACLK, in place of LLC on IBCLK
 * @cref_low: CREF is active low
 * @twos_complement: YUV is signed
 * @even_high: the field flag is high in even fields
 * @coast_low: COAST is active low
 * @rghs_low: RGHS is active low
 */
struct zurac_input {
	bool wired;
	enum zurac_port port;
	bool driven;
	bool may_have_host;
	bool may_stand_alone;
	unsigned long syncs;
	enum zurac_input_bus bus;
	u32 format;
	struct zurac_limits limits;
	bool b_first;
	bool staggered;
	bool de_only;
	s32 de_delay;
	bool sample_falling;
	enum zurac_choice hsync;
	enum zurac_choice vsync;
	bool iaclk;
	bool cref_low;
	bool twos_complement;
	bool even_high;
	bool coast_low;
	bool rghs_low;
};

/**
 * struct zurac_wiring - how the chip is wired on the board
 * @rgb: the RGB input. It has the defaults on a board with no input at all
 * @yuv: the YUV input
 * @starts_on_yuv: @yuv is the only input, or the one that default-input names
 * @double_pixel: the panel takes two pixels per clock
 * @panel_bits: data lines wired for each colour
 * @panel_sample: %ZURAC_HIGH when the panel samples on the rising edge
 * @clock_delay: the delay of the panel clock, in the chip's steps
 * @pbclk: the panel is clocked from PBCLK
 * @overlay: the overlay port
 */
struct zurac_wiring {
	struct zurac_input rgb;
	struct zurac_input yuv;
	bool starts_on_yuv;
	bool double_pixel;
	u32 panel_bits;
	enum zurac_choice panel_sample;
	u32 clock_delay;
	bool pbclk;
	struct zurac_overlay_port overlay;
};

/* The picture's controls, after those that the scaler library defines. */
enum zurac_control {
	ZURAC_CTRL_FILTER = VIDCHIP_NUM_SCALER_CTRLS,
	ZURAC_CTRL_DITHER_PATTERN,
	ZURAC_CTRL_DITHER_FEEDBACK,
	ZURAC_CTRL_DIM,
	ZURAC_CTRL_DIM_LEFT,
	ZURAC_CTRL_DIM_TOP,
	ZURAC_CTRL_DIM_WIDTH,
	ZURAC_CTRL_DIM_HEIGHT,
	ZURAC_CTRL_DIM_LEVEL,
	ZURAC_CTRL_DISPLAY_MODE,
	ZURAC_CTRL_STATUS,
};

/* How a staged timing differs from the one on the chip. */
enum zurac_change {
	ZURAC_UNCHANGED,
	ZURAC_MOVED,
	ZURAC_RETIMED,
};

/* Each names the reading that the driver does not prefer. */
enum zurac_guess {
	ZURAC_BUS_NEEDS_PANEL_CLOCK,
	ZURAC_TWO_PORT_CLOCKS,
	ZURAC_INTERLACE_FRAME_LINES,
	ZURAC_DETECTOR_UNUSABLE,
	ZURAC_GAMMA_HIGH_BYTE_FIRST,
};

/**
 * struct zurac - one chip
 * @chip: the core library's state, whose lock guards the members from @hosted on
 * @media: the chip's place in the media graph
 * @panel: the panel, with the subdevice and the bridge
 * @wiring: how the chip is wired on the board
 * @rgb_entity: the RGB input's media entity, on a board with two inputs
 * @pclkin: the external panel clock, or NULL
 * @pclkin_on: @pclkin is enabled; guarded by &vidchip.update_lock
 * @hosted: a display host has attached
 * @chosen: on a board with two inputs, the &enum vidchip_source whose link is enabled, or
 *	%VIDCHIP_NO_INPUT. It changes only with both locks held
 * @input: the input that is staged
 * @host_timing: the timing of the display host's last mode; all zeros before the first
 * @host_hsync: the active level of HSYNC in that mode
 * @timing: the timing last set
 * @tables: the gamma RAMs and the colour table
 * @clut_blanked: the colour table has an unknown pointer, and has been filled with black
 * @cannot_reset: an attempt to reset the chip, for the sake of its table pointers, had no effect
 * @change: how @timing differs from the timing that the chip holds
 * @increment_tested: the driver has tested whether the chip auto-increments the register address
 * @detect: the mode detector, for stand-alone operation with an RGB input
 */
struct zurac {
	struct vidchip chip;
	struct vidchip_media media;
	struct vidchip_panel panel;
	struct zurac_wiring wiring;
	struct vidchip_input *rgb_entity;
	struct clk *pclkin;
	bool pclkin_on;
	bool hosted;
	int chosen;
	const struct zurac_input *input;
	struct zurac_timing host_timing;
	enum zurac_choice host_hsync;
	struct zurac_timing timing;
	struct vidchip_scaler_tables tables;
	bool clut_blanked;
	bool cannot_reset;
	enum zurac_change change;
	bool increment_tested;
	struct vidchip_detect detect;
};

static inline struct zurac *to_zurac(struct vidchip *chip)
{
	return container_of(chip, struct zurac, chip);
}

static inline bool zurac_has_two_inputs(const struct zurac *zurac)
{
	return zurac->wiring.rgb.wired && zurac->wiring.yuv.may_stand_alone;
}

/* Returns the input that the bridge serves, if the board has a bridge. */
static inline const struct zurac_input *zurac_host_input(const struct zurac *zurac)
{
	return zurac->wiring.yuv.may_have_host ? &zurac->wiring.yuv : &zurac->wiring.rgb;
}

/*
 * The caller of this and the next three holds the lock. Once a display host has attached, the chip
 * remains its bridge.
 */
static inline bool zurac_follows(const struct zurac *zurac, const struct zurac_input *input)
{
	return input->may_stand_alone && !(input->may_have_host && zurac->hosted);
}

static inline bool zurac_stands_alone(const struct zurac *zurac)
{
	return zurac_follows(zurac, zurac->input);
}

static inline bool zurac_is_rgb(const struct zurac *zurac)
{
	return zurac->input == &zurac->wiring.rgb;
}

static inline bool zurac_detects(const struct zurac *zurac)
{
	return zurac_is_rgb(zurac) && zurac_stands_alone(zurac);
}

static inline u32 zurac_panel_format(const struct vidchip_panel_info *panel)
{
	return panel->bits > 6 ? MEDIA_BUS_FMT_RGB888_1X24 : MEDIA_BUS_FMT_RGB666_1X18;
}

extern const struct vidchip_panel_desc zurac_panel_desc;
extern const struct vidchip_osd_desc zurac_osd_desc;

int zurac_read_wiring(struct vidchip *chip, struct zurac_wiring *wiring);

void zurac_powered(struct vidchip *chip);
int zurac_silence(struct vidchip *chip);
int zurac_sync(struct vidchip *chip);
int zurac_changed(struct vidchip *chip);
int zurac_update(struct vidchip *chip);
void zurac_restart(struct vidchip *chip);
void zurac_stage_gamma(struct zurac *zurac);
void zurac_stage_switches(struct zurac *zurac, int *err);
void zurac_flush_gamma(struct zurac *zurac, int *err);
void zurac_flush_clut(struct zurac *zurac, int *err);
void zurac_recover_tables(struct zurac *zurac);
void zurac_flush_registers(struct zurac *zurac, int *err);
void zurac_osd_flush(struct vidchip_osd *osd, int *err);

void zurac_panel_wire(const struct zurac *zurac, struct vidchip_panel_info *info);
void zurac_stage_osd(struct zurac *zurac, int *err);
int zurac_stage_wiring(struct zurac *zurac);
int zurac_stage_bus(struct zurac *zurac);
int zurac_stage_panel(struct zurac *zurac, const struct vidchip_panel_info *panel);
int zurac_stage_hsync(struct zurac *zurac, enum zurac_choice level);
int zurac_stage_timing(struct zurac *zurac, const struct zurac_timing *timing);

/* This and the next are called with the lock held. */
int zurac_take_host_timing(struct zurac *zurac);
int zurac_take_input(struct zurac *zurac);

int zurac_add_inputs(struct zurac *zurac);
int zurac_select(struct vidchip_subdev *subdev, int source);
void zurac_set_source(struct zurac *zurac);
int zurac_update_with_sources(struct zurac *zurac);

/* These are for stand-alone operation, and are called with the lock held. */
int zurac_rgb_run(struct zurac *zurac);
void zurac_tv_describe(const struct zurac *zurac, struct zurac_signal *signal);
int zurac_tv_crop(struct vidchip *chip, const struct vidchip_crop *crop, struct v4l2_rect *rect);

int zurac_rgb_init(struct zurac *zurac);
int zurac_bridge_init(struct zurac *zurac);
int zurac_subdev_init(struct zurac *zurac);
int zurac_pwm_add(struct zurac *zurac);

#endif
