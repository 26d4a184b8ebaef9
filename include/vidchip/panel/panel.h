/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel behind a chip, with a choice of sources. The panel is on while the chosen source
 * is in use: always for the chip's own inputs, and for the digital port while a display
 * host or a decoder drives that.
 */

#ifndef VIDCHIP_PANEL_H
#define VIDCHIP_PANEL_H

#include <linux/notifier.h>

#include <vidchip/drm/bridge.h>
#include <vidchip/panel/crop.h>
#include <vidchip/panel/osd.h>
#include <vidchip/panel/panel-info.h>
#include <vidchip/panel/picture.h>

enum vidchip_source {
	VIDCHIP_SOURCE_DECODER,
	VIDCHIP_SOURCE_DIGITAL,
	VIDCHIP_SOURCE_RGB,
};

/* Time for the rest of the current field of 625-line video, and for the whole next field. */
#define VIDCHIP_WHOLE_FIELD_US 41000

/**
 * struct vidchip_panel_desc - the description of one chip's panel output
 * @port: the port of the firmware node that leads to the panel
 * @first_field_us: how long the backlight waits once the chip drives the panel
 * @check: asks the chip's solver whether it can show @signal on @panel; no I/O
 * @fit: asks the solver how many of @panel's columns and rows the whole of a host's @signal
 *	covers in the display mode Auto; no I/O. It is NULL if the driver lists its own modes
 * @crop: for %VIDCHIP_CROP_PAD_OPS; asks which part of the present source's frame the panel would
 *	show for @crop; no I/O. @rect arrives as the whole frame. Returns -EOPNOTSUPP if the source
 *	cannot be cropped. Any other error goes to user space
 */
struct vidchip_panel_desc {
	u32 port;
	unsigned int first_field_us;
	int (*check)(struct vidchip *chip, const struct vidchip_panel_info *panel,
		     const struct vidchip_signal *signal, enum vidchip_display_mode mode,
		     struct vidchip_reason *reason);
	int (*fit)(struct vidchip *chip, const struct vidchip_panel_info *panel,
		   const struct vidchip_signal *signal, struct v4l2_area *size);
	int (*crop)(struct vidchip *chip, const struct vidchip_crop *crop, struct v4l2_rect *rect);
};

/**
 * struct vidchip_port - the digital input
 * @wired: the firmware describes the port
 * @driven: the firmware also describes the device at the other end, whose driver reports its
 *	state
 * @bt656: sync is embedded in the data
 * @sample_falling: data is sampled on the falling edge
 * @hsync_high: a separate HSYNC is active high
 * @vsync_high: a separate VSYNC is active high
 * @input: the port's media entity, or NULL
 * @signal: the signal that arrives at the port; guarded by &vidchip.lock
 */
struct vidchip_port {
	bool wired;
	bool driven;
	bool bt656;
	bool sample_falling;
	bool hsync_high;
	bool vsync_high;
	struct vidchip_input *input;
	struct vidchip_signal signal;
};

/**
 * struct vidchip_desktop - the mode that a display host should prefer
 * @raster: a window in a raster of BT.601
 * @width_mm: the width of the picture on the panel, or 0
 * @height_mm: the height of the picture on the panel, or 0
 */
struct vidchip_desktop {
	struct vidchip_raster raster;
	u32 width_mm;
	u32 height_mm;
};

/**
 * struct vidchip_panel - a chip's panel output, embedded in the driver's structure
 * @desc: the description of the output
 * @subdev: the subdevice of the picture
 * @controls: the controls of @subdev, which start with %VIDCHIP_PICTURE_CONTROLS
 * @osd: the on-screen display
 * @decoder: the subdevice of the chip's own decoder, or NULL
 * @decoder_always_on: @decoder also runs while the panel shows the digital port
 * @takes_tv: the board has wired an input for TV signals
 * @takes_rgb: the board has wired an input for a computer's RGB
 * @can_turn: the chip can reverse both scans of the panel
 * @port: the digital input
 * @bridge: the DRM side of @port. If its desc is set, it is added along with the panel
 * @sleep: tells the panel device that the system is about to suspend, or has resumed
 * @drm: the panel, while its driver is bound. This and the next three are guarded by
 *	&vidchip.update_lock
 * @available: @drm may be switched on, because it is not being unbound
 * @suspended: the system is suspending or asleep
 * @resuming: the system waits for the present update, so that leaves the tables to the worker
 * @info: the properties of @drm; all zeros until a panel has been bound. This and the next two
 *	are changed only with both of the chip's locks held
 * @desktop: the mode that suits the panel best
 * @source: the chosen &enum vidchip_source, or %VIDCHIP_NO_INPUT
 * @input: the signal of that source. This and the rest are guarded by &vidchip.lock
 * @mode: the display mode that was asked for
 * @crop: the part of a TV picture that was asked for
 * @shown: the signal that the chip must be set up for: @input, unless that cannot be shown
 * @shown_mode: the display mode that the chip must be set up for: @mode, unless that cannot be
 *	shown
 * @refusal: why the picture is not shown as asked, or an empty string
 */
struct vidchip_panel {
	const struct vidchip_panel_desc *desc;
	struct vidchip_subdev subdev;
	struct vidchip_controls controls;
	struct vidchip_osd osd;
	struct vidchip_subdev *decoder;
	bool decoder_always_on;
	bool takes_tv;
	bool takes_rgb;
	bool can_turn;
	struct vidchip_port port;
	struct vidchip_bridge bridge;
	struct notifier_block sleep;
	struct drm_panel *drm;
	bool available;
	bool suspended;
	bool resuming;
	struct vidchip_panel_info info;
	struct vidchip_desktop desktop;
	int source;
	struct vidchip_signal input;
	enum vidchip_display_mode mode;
	struct vidchip_crop crop;
	struct vidchip_signal shown;
	enum vidchip_display_mode shown_mode;
	struct vidchip_reason refusal;
};

static inline struct vidchip_panel *to_vidchip_panel(struct vidchip_subdev *subdev)
{
	return container_of(subdev, struct vidchip_panel, subdev);
}

/*
 * These two are for a chip with a decoder and a BT.601 or BT.656 port.
 * vidchip_panel_read_port() reads the firmware's port number @port, and sets up the bridge if a
 * device drives that port. vidchip_panel_add_sources() adds the port and the decoder as inputs
 * of the prepared subdevice. The port starts out selected if the board has it.
 */
int vidchip_panel_read_port(struct vidchip_panel *panel, struct vidchip *chip, u32 port,
			    const struct vidchip_bridge_desc *bridge);
int vidchip_panel_add_sources(struct vidchip_panel *panel, struct vidchip_subdev *decoder);

/*
 * Starts the panel on the input whose port the firmware names in default-input, if it names one.
 * @sources has the source behind each of the chip's first @count ports, or %VIDCHIP_NO_INPUT.
 * Call it once the inputs are added, and before &vidchip_panel.source is acted on.
 */
int vidchip_panel_read_default_input(struct vidchip_panel *panel, const int *sources,
				     unsigned int count);

/*
 * Registers the subdevices and the panel device, which waits for the panel. @upstream is the
 * endpoint towards a possible upstream subdevice, and @host the endpoint towards a V4L2 host.
 * Either may be NULL.
 */
int devm_vidchip_panel_add(struct vidchip_panel *panel, struct fwnode_handle *upstream,
			   struct fwnode_handle *host);

/* For &vidchip_subdev_desc.select. */
int vidchip_panel_select(struct vidchip_subdev *subdev, int source);

/* Returns whether the panel should be on. This and the next are for &vidchip_desc.update. */
bool vidchip_panel_is_wanted(const struct vidchip_panel *panel);

/* Switches the panel on or off in the safe order, and the subdevice upstream along with it. */
int vidchip_panel_update(struct vidchip_panel *panel);

/* Resets the chip, and switches the panel off from before that until the next update. */
int vidchip_panel_reset(struct vidchip_panel *panel);

/*
 * Takes the signal of the chosen source, and works out &vidchip_panel.shown and
 * &vidchip_panel.shown_mode. Returns false while there is no panel to set the chip up for.
 * This and the rest are called with &vidchip.lock held.
 */
bool vidchip_panel_set_input(struct vidchip_panel *panel, const struct vidchip_signal *input,
			     enum vidchip_display_mode mode);

/* Sets the pads' formats from the input signal and the panel, with these bus formats. */
void vidchip_panel_set_formats(struct vidchip_panel *panel, u32 input_code, u32 panel_code);

/* The bit for all the OSD's controls in the result of vidchip_panel_load_controls(). */
#define VIDCHIP_OSD_CONTROLS BIT_ULL(VIDCHIP_MAX_CONTROLS - 1)

/*
 * Calls vidchip_controls_load() for the picture's controls and the OSD's. New values may need a
 * table load, so they first give way to a mode set or a backlight.
 */
u64 vidchip_panel_load_controls(struct vidchip_panel *panel, bool new);

void vidchip_panel_backlight_status(const struct vidchip_panel *panel,
				    struct vidchip_status *status);
/* Adds the source and the backlight. Returns whether the panel is on. */
bool vidchip_panel_status(const struct vidchip_panel *panel, struct vidchip_status *status);

static inline bool vidchip_panel_shows(const struct vidchip_panel *panel,
				       enum vidchip_source source)
{
	return panel->subdev.chip->reached && panel->source == source;
}

/* Returns whether the chip's own decoder must run while the panel is on. */
static inline bool vidchip_panel_needs_decoder(const struct vidchip_panel *panel)
{
	return panel->source == VIDCHIP_SOURCE_DECODER ||
	       (panel->source == VIDCHIP_SOURCE_DIGITAL && panel->decoder_always_on);
}

/* Returns whether the chip is set up for a TV signal, with or without a picture. */
static inline bool vidchip_panel_shows_tv(const struct vidchip_panel *panel)
{
	return panel->info.ranges.hactive.typ && panel->source != VIDCHIP_SOURCE_RGB &&
	       !panel->input.from_host &&
	       !memcmp(&panel->shown.raster, &panel->input.raster, sizeof(panel->input.raster));
}

/* Returns whether the chip must reverse both scans, as the panel is mounted upside down. */
static inline bool vidchip_panel_is_turned(const struct vidchip_panel *panel)
{
	return panel->can_turn && panel->info.orientation == DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP;
}

/* Returns whether the user must set the port's standard, through &vidchip_port_video_ops. */
static inline bool vidchip_port_has_no_driver(const struct vidchip_port *port)
{
	return port->wired && !port->driven;
}

extern const struct v4l2_subdev_video_ops vidchip_port_video_ops;

/* The bridge of a BT.601 or BT.656 port: its state, its solver and its functions. */
struct vidchip_port_state {
	struct drm_bridge_state base;
	struct vidchip_signal signal;
};

int vidchip_port_solve(struct vidchip_bridge *bridge, struct drm_bridge_state *state,
		       struct drm_display_mode *mode, const struct drm_connector_state *conn_state,
		       struct vidchip_reason *reason);
int vidchip_port_attach(struct drm_bridge *base, struct drm_encoder *encoder,
			enum drm_bridge_attach_flags flags);
int vidchip_port_get_modes(struct drm_bridge *base, struct drm_connector *connector);
void vidchip_port_pre_enable(struct drm_bridge *base, struct drm_atomic_commit *commit);

#endif
