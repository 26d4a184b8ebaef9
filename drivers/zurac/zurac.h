/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the ZURAC driver. */

#ifndef ZURAC_H
#define ZURAC_H

#include <vidchip/bridge.h>
#include <vidchip/chip.h>
#include <vidchip/panel.h>
#include <vidchip/subdev.h>

#include "zurac-timing.h"

struct drm_panel;

/* The ports of the firmware node. */
enum zurac_port {
	ZURAC_PORT_A,
	ZURAC_PORT_B,
	ZURAC_PORT_PANEL,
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
 * struct zurac_wiring - what the board fixes
 * @has_host: something is wired to an input port
 * @input: what arrives there
 * @b_first: of two ports, B has the left-hand pixel of each pair
 * @staggered: of two ports, the second runs half a clock behind
 * @de_only: there is data enable and no sync
 * @de_delay: clocks by which data enable is moved, -2 to 2
 * @sample_falling: the input is sampled on the falling edge
 * @hsync: the input's active level
 * @vsync: the input's active level
 * @double_pixel: the panel takes two pixels to a clock
 * @panel_bits: data lines wired for each colour
 * @panel_sample: %ZURAC_HIGH when the panel samples on the rising edge
 * @clock_delay: the delay of the panel clock, in the chip's steps
 * @pbclk: the panel is clocked from PBCLK
 */
struct zurac_wiring {
	bool has_host;
	enum zurac_input_bus input;
	bool b_first;
	bool staggered;
	bool de_only;
	s32 de_delay;
	bool sample_falling;
	enum zurac_choice hsync;
	enum zurac_choice vsync;
	bool double_pixel;
	u32 panel_bits;
	enum zurac_choice panel_sample;
	u32 clock_delay;
	bool pbclk;
};

/**
 * struct zurac - one chip
 * @chip: the common part, whose lock guards @panel_info, @timing and the tables
 * @subdev: the V4L2 side
 * @bridge: the DRM side
 * @wiring: the board
 * @limits: the board, for the solver
 * @pclkin: the external panel clock, or NULL
 * @panel: the panel, while a host is attached
 * @panel_info: its description; all zeros until a connector has asked for its modes
 * @timing: the timing last set
 * @tables: the gamma RAMs and the colour table
 */
struct zurac {
	struct vidchip chip;
	struct vidchip_subdev subdev;
	struct vidchip_bridge bridge;
	struct zurac_wiring wiring;
	struct zurac_limits limits;
	struct clk *pclkin;
	struct drm_panel *panel;
	struct vidchip_panel_info panel_info;
	struct zurac_timing timing;
	struct vidchip_scaler_tables tables;
};

static inline struct zurac *to_zurac(struct vidchip *chip)
{
	return container_of(chip, struct zurac, chip);
}

int zurac_read_wiring(struct device *dev, struct zurac_wiring *wiring);

int zurac_panel_find(struct vidchip *chip, struct drm_device *drm);
bool zurac_panel_describe(struct zurac *zurac, struct drm_connector *connector,
			  struct drm_display_mode *native);

int zurac_stage_wiring(struct zurac *zurac);
int zurac_stage_panel(struct zurac *zurac, const struct vidchip_panel_info *panel);
int zurac_stage_timing(struct zurac *zurac, const struct zurac_timing *timing, bool hsync_high);

int zurac_bridge_add(struct zurac *zurac);
int zurac_subdev_add(struct zurac *zurac);
int zurac_pwm_add(struct zurac *zurac);

#endif
