// SPDX-License-Identifier: GPL-2.0
/* The SAA4977's controls: their ranges, the boards that have them, and which overrides which. */

#include <vidchip/v4l2/subdev.h>

#include "saa4977-controls.h"

/* Table 59's side panels, which have Y 4Dh, U Ah and V 7h in the 9-bit display mode. */
#define SAA4977_SIDE_PANEL_BLUE	0x00074c

/* Blanking this many lines at both ends still leaves a part of a 60 Hz field visible. */
#define SAA4977_MAX_BLANKED	119

static const char *const saa4977_phase_names[] = {
	[VIDCHIP_MOVIE_PHASE_ABAB] = "ABAB",
	[VIDCHIP_MOVIE_PHASE_BCBC] = "BCBC",
};

static const char *const saa4977_zoom_names[] = {
	[VIDCHIP_VERTICAL_ZOOM_OFF] = "Off",
	[VIDCHIP_VERTICAL_ZOOM_1_1] = "1.1",
	[VIDCHIP_VERTICAL_ZOOM_1_25] = "1.25",
	[VIDCHIP_VERTICAL_ZOOM_1_33] = "1.33",
	[VIDCHIP_VERTICAL_ZOOM_1_5] = "1.5",
};

static const char *const saa4977_compression_names[] = {
	[VIDCHIP_COMPRESSION_OFF] = "Off",
	[VIDCHIP_COMPRESSION_14_9] = "14:9",
	[VIDCHIP_COMPRESSION_16_9] = "16:9",
};

static const char *const saa4977_split_names[] = {
	[VIDCHIP_SPLIT_SCREEN_OFF] = "Off",
	[VIDCHIP_SPLIT_SCREEN_HORIZONTAL] = "Horizontal",
	[VIDCHIP_SPLIT_SCREEN_VERTICAL] = "Vertical",
};

static const char *const saa4977_pip_names[] = {
	[VIDCHIP_MULTI_PIP_OFF] = "Off",
	[VIDCHIP_MULTI_PIP_3X3] = "3x3",
	[VIDCHIP_MULTI_PIP_4X3] = "4x3",
	[VIDCHIP_MULTI_PIP_4X4] = "4x4",
};

static const char *const saa4977_rate_names[] = {
	[VIDCHIP_PIP_FIELD_RATE_AUTO] = "As the Standard",
	[VIDCHIP_PIP_FIELD_RATE_50HZ] = "50 Hz",
	[VIDCHIP_PIP_FIELD_RATE_60HZ] = "60 Hz",
};

/* From here on, the index of an item is its code in the register. */
static const char *const saa4977_noise_names[] = {
	[VIDCHIP_NOISE_REDUCTION_OFF] = "Off",
	[VIDCHIP_NOISE_REDUCTION_LOW] = "Low",
	[VIDCHIP_NOISE_REDUCTION_MIDDLE] = "Middle",
	[VIDCHIP_NOISE_REDUCTION_HIGH] = "High",
};

static const char *const saa4977_clamp_names[] = {
	[VIDCHIP_CHROMA_CLAMP_AUTO] = "Auto",
	[VIDCHIP_CHROMA_CLAMP_FIXED] = "Fixed",
	[VIDCHIP_CHROMA_CLAMP_HOLD] = "Hold",
};

static const char *const saa4977_chroma_corings[] = { "Off", "0.5 LSB", "1 LSB", "2 LSB" };
static const s64 saa4977_majority_widths[] = { 1, 3, 5, 7 };
static const s64 saa4977_peaking_limits[] = { 255, 340, 425, 511 };
static const s64 saa4977_peaking_corings[] = { 0, 4, 8, 16 };

#define SAA4977_FOUR_NUMBERS(_id, _name, _items, _def) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_INTEGER_MENU, .qmenu_int = _items, \
	.max = 3, .def = _def, \
}

#define SAA4977_FLAG(_id, _name) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_BOOLEAN, \
	.flags = V4L2_CTRL_FLAG_READ_ONLY, .max = 1, .step = 1, \
}

#define SAA4977_READING(_id, _name) { \
	.id = _id, .name = _name, .type = V4L2_CTRL_TYPE_INTEGER, \
	.flags = V4L2_CTRL_FLAG_READ_ONLY, .max = U8_MAX, .step = 1, \
}

/* The defaults are those of Table 59. */
const struct v4l2_ctrl_config saa4977_controls[] = {
	[SAA4977_CTRL_GENERATOR] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_GENERATOR, "Generator Mode", false),
	[SAA4977_CTRL_STILL] = VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_STILL, "Still Picture", false),
	[SAA4977_CTRL_BLANK_FIELDS] = {
		.id = V4L2_CID_VIDCHIP_BLANK_FIELDS,
		.name = "Blank Fields",
		.type = V4L2_CTRL_TYPE_BITMASK,
		.max = 0xf,
	},
	[SAA4977_CTRL_BLANK_TOP] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_BLANK_TOP, "Blank Top", -SAA4977_FIRST_LINE,
		       SAA4977_MAX_BLANKED, 0),
	[SAA4977_CTRL_BLANK_BOTTOM] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_BLANK_BOTTOM, "Blank Bottom", -7, SAA4977_MAX_BLANKED, 0),
	[SAA4977_CTRL_COMPRESSION] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_COMPRESSION, "Compression", saa4977_compression_names,
		     ARRAY_SIZE(saa4977_compression_names), VIDCHIP_COMPRESSION_OFF),
	[SAA4977_CTRL_SIDE_PANELS] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_SIDE_PANELS, "Side Panels", true),
	[SAA4977_CTRL_SIDE_PANEL_COLOUR] =
	VIDCHIP_STANDARD(V4L2_CID_BG_COLOR, 0, 0xffffff, SAA4977_SIDE_PANEL_BLUE),
	[SAA4977_CTRL_SHARPNESS] =
	VIDCHIP_STANDARD(V4L2_CID_SHARPNESS, 0, SAA4977_MAX_SHARPNESS, 4),
	[SAA4977_CTRL_PEAKING_LIMIT] =
	SAA4977_FOUR_NUMBERS(V4L2_CID_VIDCHIP_PEAKING_LIMIT, "Peaking Limit",
			     saa4977_peaking_limits, 2),
	[SAA4977_CTRL_PEAKING_CORING] =
	SAA4977_FOUR_NUMBERS(V4L2_CID_VIDCHIP_PEAKING_CORING, "Peaking Coring",
			     saa4977_peaking_corings, 2),
	[SAA4977_CTRL_DCTI_GAIN] = VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DCTI_GAIN, "DCTI Gain", 0, 7, 2),
	[SAA4977_CTRL_DCTI_THRESHOLD] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DCTI_THRESHOLD, "DCTI Threshold", 0, 15, 0),
	[SAA4977_CTRL_DCTI_LIMIT] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_DCTI_LIMIT, "DCTI Limit", 0, 3, 2),
	[SAA4977_CTRL_DCTI_DDX_HIGH] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DCTI_DDX_HIGH, "DCTI DDX High", true),
	[SAA4977_CTRL_DCTI_SEPARATE] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DCTI_SEPARATE, "DCTI Separate", false),
	[SAA4977_CTRL_DCTI_PROTECTION] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DCTI_PROTECTION, "DCTI Protection", false),
	[SAA4977_CTRL_DCTI_FILTER] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DCTI_FILTER, "DCTI Filter", true),
	[SAA4977_CTRL_DCTI_SUPERHILL] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_DCTI_SUPERHILL, "DCTI Superhill", true),

	[SAA4977_CTRL_CONTRAST] = VIDCHIP_STANDARD(V4L2_CID_CONTRAST, 0, U8_MAX, VIDCHIP_UNITY),
	[SAA4977_CTRL_SATURATION] = VIDCHIP_STANDARD(V4L2_CID_SATURATION, 0, U8_MAX, VIDCHIP_UNITY),
	[SAA4977_CTRL_PREFILTER] = VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_PREFILTER, "Prefilter", true),
	[SAA4977_CTRL_LUMA_DELAY] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_INPUT_LUMA_DELAY, "Luma Delay", -2, 2, -2),
	[SAA4977_CTRL_CHROMA_CORING] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_CHROMA_CORING, "Chroma Coring", saa4977_chroma_corings,
		     ARRAY_SIZE(saa4977_chroma_corings), 0),
	[SAA4977_CTRL_CHROMA_MAJORITY] =
	SAA4977_FOUR_NUMBERS(V4L2_CID_VIDCHIP_CHROMA_MAJORITY, "Chroma Majority Filter",
			     saa4977_majority_widths, 1),
	[SAA4977_CTRL_CLAMP] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_CHROMA_CLAMP, "Chroma Clamp", saa4977_clamp_names,
		     ARRAY_SIZE(saa4977_clamp_names), VIDCHIP_CHROMA_CLAMP_AUTO),
	[SAA4977_CTRL_CLAMP_SMOOTHING] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_CLAMP_SMOOTHING, "Clamp Smoothing", 0, 3, 0),
	[SAA4977_CTRL_CLAMP_U] = VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_CLAMP_U, "Clamp U", -4, 3, 0),
	[SAA4977_CTRL_CLAMP_V] = VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_CLAMP_V, "Clamp V", -4, 3, 0),

	[SAA4977_CTRL_LFR] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_LINE_FLICKER_REDUCTION, "Line Flicker Reduction", true),
	[SAA4977_CTRL_MOVIE] = VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_MOVIE, "Movie Mode", false),
	[SAA4977_CTRL_MOVIE_PHASE] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_MOVIE_PHASE, "Movie Phase", saa4977_phase_names,
		     ARRAY_SIZE(saa4977_phase_names), VIDCHIP_MOVIE_PHASE_ABAB),
	[SAA4977_CTRL_SATELLITE] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_SATELLITE, "Satellite Mode", false),
	[SAA4977_CTRL_ZOOM] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_VERTICAL_ZOOM, "Vertical Zoom", saa4977_zoom_names,
		     ARRAY_SIZE(saa4977_zoom_names), VIDCHIP_VERTICAL_ZOOM_OFF),
	[SAA4977_CTRL_NOISE_REDUCTION] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_FIELD_NOISE_REDUCTION, "Noise Reduction", saa4977_noise_names,
		     ARRAY_SIZE(saa4977_noise_names), VIDCHIP_NOISE_REDUCTION_LOW),
	[SAA4977_CTRL_SPLIT_SCREEN] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_SPLIT_SCREEN, "Split Screen", saa4977_split_names,
		     ARRAY_SIZE(saa4977_split_names), VIDCHIP_SPLIT_SCREEN_OFF),
	[SAA4977_CTRL_SPLIT_START] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_SPLIT_START, "Split Start", 0, U8_MAX, 0),
	[SAA4977_CTRL_SPLIT_STOP] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_SPLIT_STOP, "Split Stop", 0, U8_MAX, 0),
	[SAA4977_CTRL_PIP] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_MULTI_PIP, "Multi-PIP", saa4977_pip_names,
		     ARRAY_SIZE(saa4977_pip_names), VIDCHIP_MULTI_PIP_OFF),
	[SAA4977_CTRL_PIP_POSITION] =
	VIDCHIP_SLIDER(V4L2_CID_VIDCHIP_PIP_POSITION, "PIP Position", 0, 15, 0),
	[SAA4977_CTRL_PIP_FIELD_RATE] =
	VIDCHIP_MENU(V4L2_CID_VIDCHIP_PIP_FIELD_RATE, "PIP Field Rate", saa4977_rate_names,
		     ARRAY_SIZE(saa4977_rate_names), VIDCHIP_PIP_FIELD_RATE_AUTO),

	[SAA4977_CTRL_NATURAL_MOTION] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_NATURAL_MOTION, "Natural Motion", true),
	[SAA4977_CTRL_AUTO_MOVIE] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_AUTO_MOVIE, "Automatic Movie Detection", true),
	[SAA4977_CTRL_CLEAR_MOVIE] =
	VIDCHIP_SWITCH(V4L2_CID_VIDCHIP_CLEAR_MOVIE, "Clear Movie Flag", false),

	[SAA4977_CTRL_MOVIE_DETECTED] =
	SAA4977_FLAG(V4L2_CID_VIDCHIP_MOVIE_DETECTED, "Movie Detected"),
	[SAA4977_CTRL_DETECTED_PHASE] = {
		.id = V4L2_CID_VIDCHIP_DETECTED_PHASE,
		.name = "Detected Movie Phase",
		.type = V4L2_CTRL_TYPE_MENU,
		.flags = V4L2_CTRL_FLAG_READ_ONLY,
		.qmenu = saa4977_phase_names,
		.max = VIDCHIP_MOVIE_PHASE_BCBC,
	},
	[SAA4977_CTRL_NON_INTERLACED] =
	SAA4977_FLAG(V4L2_CID_VIDCHIP_NON_INTERLACED, "Non-Interlaced Source"),
	[SAA4977_CTRL_MOVIE_PHASE_A] =
	SAA4977_READING(V4L2_CID_VIDCHIP_MOVIE_PHASE_A, "Movie Phase A"),
	[SAA4977_CTRL_MOVIE_PHASE_B] =
	SAA4977_READING(V4L2_CID_VIDCHIP_MOVIE_PHASE_B, "Movie Phase B"),
};

bool saa4977_has_control(const struct saa4977_board *board, enum saa4977_control control)
{
	if (control == SAA4977_CTRL_NON_INTERLACED)
		return true;

	if (control >= SAA4977_CTRL_MOVIE_PHASE_A)
		return board->reads_mpd;

	/* V1B detects a movie only with Melzonic. */
	if (control >= SAA4977_FIRST_MELZONIC_CTRL)
		return board->concept == SAA4977_MELZONIC;

	if (control >= SAA4977_FIRST_TWO_FIELD_CTRL)
		return board->concept != SAA4977_SINGLE_FIELD;

	/* Section 4.1.3: a digital decoder's samples bypass the analog input and its filters. */
	return control < SAA4977_FIRST_ANALOG_CTRL || !board->digital;
}

/* As in Table 59: the modes of a missing processor are off. */
s32 saa4977_absent_value(enum saa4977_control control)
{
	return control < SAA4977_FIRST_TWO_FIELD_CTRL ? saa4977_controls[control].def : 0;
}

s32 saa4977_last_pip_position(enum vidchip_multi_pip grid)
{
	switch (grid) {
	case VIDCHIP_MULTI_PIP_3X3:
		return 3 * 3 - 1;
	case VIDCHIP_MULTI_PIP_4X3:
		return 4 * 3 - 1;
	default:
		return 4 * 4 - 1;
	}
}

static u64 saa4977_when(bool condition, enum saa4977_control control)
{
	return condition ? BIT_ULL(control) : 0;
}

/* Returns the overridden modes, by the priorities of Table 58 and section 4.1.2's combinations. */
static u64 saa4977_overridden_modes(const s32 *value, bool non_interlaced)
{
	bool pip = value[SAA4977_CTRL_PIP];
	bool zoom = !pip && value[SAA4977_CTRL_ZOOM];
	bool generator = !pip && !zoom && value[SAA4977_CTRL_GENERATOR];
	bool no_satellite = pip || zoom || generator || non_interlaced;
	bool no_motion = pip || (!zoom && (no_satellite || value[SAA4977_CTRL_SATELLITE]));
	bool natural = !no_motion && value[SAA4977_CTRL_NATURAL_MOTION];
	bool automatic = natural && value[SAA4977_CTRL_AUTO_MOVIE];
	bool no_movie = no_motion || automatic || (zoom && !natural);
	bool movie = !no_movie && value[SAA4977_CTRL_MOVIE];

	return saa4977_when(pip, SAA4977_CTRL_ZOOM) |
	       saa4977_when(pip || zoom, SAA4977_CTRL_GENERATOR) |
	       saa4977_when(no_satellite, SAA4977_CTRL_SATELLITE) |
	       saa4977_when(no_motion, SAA4977_CTRL_NATURAL_MOTION) |
	       saa4977_when(!natural, SAA4977_CTRL_AUTO_MOVIE) |
	       saa4977_when(!automatic, SAA4977_CTRL_CLEAR_MOVIE) |
	       saa4977_when(no_movie, SAA4977_CTRL_MOVIE) |
	       saa4977_when(!movie, SAA4977_CTRL_MOVIE_PHASE) |
	       saa4977_when(no_motion || natural || movie || zoom, SAA4977_CTRL_LFR);
}

/* Returns the controls that are parameters of a feature that is switched off. */
static u64 saa4977_idle_parameters(const s32 *value)
{
	bool pip = value[SAA4977_CTRL_PIP];
	bool compressed = value[SAA4977_CTRL_COMPRESSION];
	bool noise_reduced = value[SAA4977_CTRL_NOISE_REDUCTION];
	bool split = !pip && noise_reduced && value[SAA4977_CTRL_SPLIT_SCREEN];
	s32 clamp = value[SAA4977_CTRL_CLAMP];

	/* Section 4.1.3: the split screen and multi-PIP need the same box. */
	return saa4977_when(pip || !noise_reduced, SAA4977_CTRL_SPLIT_SCREEN) |
	       saa4977_when(!split, SAA4977_CTRL_SPLIT_START) |
	       saa4977_when(!split, SAA4977_CTRL_SPLIT_STOP) |
	       saa4977_when(!pip, SAA4977_CTRL_PIP_POSITION) |
	       saa4977_when(!pip, SAA4977_CTRL_PIP_FIELD_RATE) |
	       saa4977_when(!compressed, SAA4977_CTRL_SIDE_PANELS) |
	       saa4977_when(!compressed || !value[SAA4977_CTRL_SIDE_PANELS],
			    SAA4977_CTRL_SIDE_PANEL_COLOUR) |
	       saa4977_when(clamp != VIDCHIP_CHROMA_CLAMP_AUTO, SAA4977_CTRL_CLAMP_SMOOTHING) |
	       saa4977_when(clamp != VIDCHIP_CHROMA_CLAMP_FIXED, SAA4977_CTRL_CLAMP_U) |
	       saa4977_when(clamp != VIDCHIP_CHROMA_CLAMP_FIXED, SAA4977_CTRL_CLAMP_V);
}

u64 saa4977_inactive_controls(const s32 *value, bool non_interlaced)
{
	return saa4977_overridden_modes(value, non_interlaced) |
	       saa4977_idle_parameters(value);
}
