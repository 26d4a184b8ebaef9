/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the VT1625 driver. */

#ifndef VT1625_H
#define VT1625_H

#include <linux/vidchip.h>

#include <vidchip/core/chip.h>
#include <vidchip/drm/bridge.h>
#include <vidchip/v4l2/subdev.h>
#include <vidchip/v4l2/vbi.h>

#include "vt1625-timing.h"

#define VT1625_NUM_DACS		6
#define VT1625_ALL_DACS		GENMASK(5, 0)
#define VT1625S_DACS		GENMASK(3, 0)

/* The bit of DAC @n, from 0 for A, in a set of DACs. */
#define VT1625_DAC(n)		BIT(VT1625_NUM_DACS - 1 - (n))

/* The data lines from 12 up double as other pins. */
#define VT1625_BT656_LINE	12
#define VT1625_BLANK_LINE	13
#define VT1625_CHO_LINE		14
#define VT1625_GPO0_LINE	15
#define VT1625_FIELD_LINE	18
#define VT1625_INT_LINE		19

/* The datasheet gives no time. Working drivers let a DAC settle this long before sensing it. */
#define VT1625_SENSE_US		10000

/* Unconfirmed: AUTO_SENSE has its result within a frame, which lasts 40 ms at most. */
#define VT1625_AUTO_SENSE_US	40000

/* Sensing beside the firmware's picture changes so many fields. */
#define VT1625_SENSE_FIELDS	4

/* The ports of the firmware node. Each endpoint after the input is a connector. */
enum vt1625_port {
	VT1625_PORT_INPUT,
	VT1625_PORT_COMPOSITE,
	VT1625_PORT_SVIDEO,
	VT1625_PORT_COMPONENT,
	VT1625_PORT_SCART,
	VT1625_PORT_VGA,
};

/* The connector types that can carry EDTV and HDTV. */
#define VT1625_WIDEBAND_PORTS (BIT(VT1625_PORT_COMPONENT) | BIT(VT1625_PORT_SCART))

/**
 * struct vt1625_output - one connector
 * @port: the type of the connector
 * @dacs: the DACs that carry its picture
 * @cvbs_dac: the DAC of a SCART socket's composite pin, or none
 * @forced: the connector always counts as connected
 * @sync_on_all: each wire of its picture carries sync
 */
struct vt1625_output {
	enum vt1625_port port;
	u8 dacs;
	u8 cvbs_dac;
	bool forced;
	bool sync_on_all;
};

/**
 * struct vt1625_format - a row of the datasheet's Table 4
 * @code: its media bus code, or that of its content where the layout has none
 * @width: the number of data lines
 * @ycbcr: the format is YCbCr, not RGB
 * @subsampled: the format is YCbCr 4:2:2
 * @multiplexed: a pixel takes two transfers
 * @idf: the value of IDF
 */
struct vt1625_format {
	u32 code;
	u8 width;
	bool ycbcr;
	bool subsampled;
	bool multiplexed;
	u8 idf;
};

enum vt1625_sync_output {
	VT1625_SYNC_OUTPUT_NONE,
	VT1625_SYNC_OUTPUT_COMPOSITE,
	VT1625_SYNC_OUTPUT_SEPARATE,
};

/**
 * struct vt1625_wiring - how the chip is wired on the board
 * @has_host: the input port leads to a display host
 * @input_described: the firmware node has an endpoint for the input
 * @outputs_described: the firmware node has a connector. Otherwise @outputs is inferred, and
 *	changes with both of the chip's locks held
 * @format: the format of the input bus
 * @embedded_sync: the input carries BT.656 timing codes
 * @sample_falling: a pixel's first transfer is sampled on the falling edge
 * @hsync: the active level of the input's HSYNC, or -1 to follow the mode
 * @vsync: the active level of the input's VSYNC, or -1 to follow the mode
 * @data_enable: the active level of the host's DE at the BLANKN pin, or -1 if that is not wired
 * @drives_hsync: the chip drives HSYNC to the host
 * @drives_vsync: the chip drives VSYNC to the host
 * @field_type: the value of FLD_TYPE
 * @clock_delay: the delay of the input clock, in gates
 * @clock_output_inverted: the value of P-OUTP
 * @sync_output: the kind of sync on the CHO and BCO pins
 * @sync_output_high: CHO and BCO are active high
 * @field_output: the field pin is in use
 * @bt656_output: the upper data lines put SDTV out as BT.656
 * @sense_data: the DACs' code while their loads are sensed
 * @outputs: the connectors
 * @num_outputs: the number of @outputs
 * @ports: a bit for each &enum vt1625_port that has a connector
 * @hdtv_ports: those of @ports on which a mode alone can select EDTV or HDTV
 * @dacs: the DACs that the connectors use
 * @sdtv_standards: the standards that the connectors allow, as V4L2_STD_* bits
 */
struct vt1625_wiring {
	bool has_host;
	bool input_described;
	bool outputs_described;
	const struct vt1625_format *format;
	bool embedded_sync;
	bool sample_falling;
	s32 hsync;
	s32 vsync;
	s32 data_enable;
	bool drives_hsync;
	bool drives_vsync;
	u8 field_type;
	s32 clock_delay;
	bool clock_output_inverted;
	enum vt1625_sync_output sync_output;
	bool sync_output_high;
	bool field_output;
	bool bt656_output;
	u32 sense_data;
	struct vt1625_output outputs[VT1625_NUM_DACS];
	unsigned int num_outputs;
	u32 ports;
	u32 hdtv_ports;
	u8 dacs;
	u32 sdtv_standards;
};

/**
 * struct vt1625_setup - all that a mode set decides
 * @standard: the output standard, or NULL for VGA
 * @timing: the result of the timing solver
 * @ports: the connector types that can carry the mode
 * @generated: the encoder draws the picture itself, as clock master, and ignores the input
 * @interlaced: the input is interlaced
 * @wide: the mode's picture is 16:9
 * @hsync_high: the input's HSYNC is active high
 * @vsync_high: the input's VSYNC is active high
 * @deflicker: the value of DFK_FY
 */
struct vt1625_setup {
	const struct vt1625_standard *standard;
	struct vt1625_timing timing;
	u32 ports;
	bool generated;
	bool interlaced;
	bool wide;
	bool hsync_high;
	bool vsync_high;
	u8 deflicker;
};

/* The strongest of the three filters, which is what working drivers use. */
#define VT1625_FLICKER_REDUCTION 75

/* `TV mode` has names for SDTV only. */
enum vt1625_scan_choice {
	VT1625_SCAN_AUTOMATIC,
	VT1625_SCAN_SDTV,
	VT1625_SCAN_EDTV,
	VT1625_SCAN_720P,
	VT1625_SCAN_1080I,
};

/* A word from the VBI operations. It overrides the controls in each field with a bit in @fields. */
struct vt1625_vbi_word {
	u8 fields;
	u16 word;
};

/**
 * struct vt1625_vbi - the data received through the VBI operations
 * @node: the device node through which user space sends the data; it has its own lock
 * @wss: the WSS word, for 625-line standards
 * @cgms: the CGMS word, for 525-line standards
 * @caption_fields: a bit for each field that carries captions
 * @caption_due: for each field, a time before which its last caption pair cannot have been sent
 * @caption_out: for each field, the time by which its last caption pair has certainly been sent
 */
struct vt1625_vbi {
	struct vidchip_vbi node;
	struct vt1625_vbi_word wss;
	struct vt1625_vbi_word cgms;
	u8 caption_fields;
	ktime_t caption_due[2];
	ktime_t caption_out[2];
};

enum vt1625_pattern {
	VT1625_PATTERN_NONE,
	VT1625_PATTERN_BARS,
	VT1625_PATTERN_BLACK,
	VT1625_PATTERN_BLUE,
	VT1625_PATTERN_SCALED_BARS,
};

/**
 * struct vt1625_wish - what the user asks of a chip without a host
 * @standards: the chosen standards, or 0 if the timings choose
 * @timings: the input's timings, or all zeros
 * @pattern: the test pattern
 */
struct vt1625_wish {
	v4l2_std_id standards;
	struct v4l2_dv_timings timings;
	enum vt1625_pattern pattern;
};

/**
 * struct vt1625_standalone - the state of a chip without a host, guarded by &vidchip.update_lock
 * @wish: what the user asks for
 * @firmware_dacs: for each VT1625_SEL_*, the DACs that the firmware had powered with that signal
 * @firmware_50hz: the firmware had set a standard of 625 lines
 * @closed: the driver is being unbound
 * @firmware_sense: the firmware's values of the fields that sensing changes. &vidchip.lock guards
 *	this and @sense_changed
 * @sense_changed: the chip may lack @firmware_sense
 */
struct vt1625_standalone {
	struct vt1625_wish wish;
	u8 firmware_dacs[4];
	bool firmware_50hz;
	bool closed;
	u8 firmware_sense[VT1625_SENSE_FIELDS];
	bool sense_changed;
};

/* Each names the reading that the driver does not prefer. */
enum vt1625_guess {
	VT1625_NO_LOAD_SEEN,
	VT1625_INTERLACE_FIELD_LINES,
};

/**
 * struct vt1625 - one chip
 * @chip: the core library's state, whose lock guards the members from @setup on
 * @media: the chip's place in the media graph
 * @subdev: the V4L2 subdevice
 * @controls: the subdevice's controls
 * @bridge: the DRM bridge
 * @alone: what stands in for @bridge without a host
 * @wiring: how the chip is wired on the board
 * @limits: the limits of the board, for the timing solver
 * @dacs: the DACs that the part has, or 0 until they have been counted
 * @irq: the hot-plug interrupt, or 0
 * @poll: polls the loads in place of the interrupt while there is no picture
 * @reported_port: the subconnector last reported to DRM
 * @cmdline: what the kernel's command line asks for, guarded by the bridge's lock
 * @cmdline_taken: @cmdline has been copied from the present connector
 * @setup: the last mode set
 * @vbi: captions and signalling
 * @host_clock: the host has prepared the pixel clock, which keeps the chip running
 * @clocks_stable: the PLL and the pads are on, and have settled
 * @new_mode: a mode has been set, and its soft reset is still to come
 * @dacs_settled: the time from which the load of every DAC that is on can be sensed
 * @loads: the DACs that had a load when last sensed
 * @sensing: the loads are being sensed, which needs the clocks and the DACs
 * @hpd_enabled: the host has enabled hot-plug detection, which keeps the chip powered
 * @irq_enabled: the hot-plug interrupt is enabled
 * @loads_due: the time from which AUTO_SENSE has a result for the DACs that are on now
 */
struct vt1625 {
	struct vidchip chip;
	struct vidchip_media media;
	struct vidchip_subdev subdev;
	struct vidchip_controls controls;
	struct vidchip_bridge bridge;
	struct vt1625_standalone alone;
	struct vt1625_wiring wiring;
	struct vt1625_limits limits;
	u8 dacs;
	int irq;
	struct delayed_work poll;
	enum vt1625_port reported_port;
	struct drm_cmdline_mode cmdline;
	bool cmdline_taken;
	struct vt1625_setup setup;
	struct vt1625_vbi vbi;
	bool host_clock;
	bool clocks_stable;
	bool new_mode;
	ktime_t dacs_settled;
	u8 loads;
	bool sensing;
	bool hpd_enabled;
	bool irq_enabled;
	ktime_t loads_due;
};

static inline struct vt1625 *to_vt1625(struct vidchip *chip)
{
	return container_of(chip, struct vt1625, chip);
}

static inline bool vt1625_has_picture(const struct vt1625 *vt)
{
	return vt->chip.reached == VIDCHIP_PICTURE_ON;
}

static inline bool vt1625_is_vga(const struct vt1625 *vt)
{
	return vt->wiring.ports & BIT(VT1625_PORT_VGA);
}

static inline v4l2_std_id vt1625_tvnorms(const struct vt1625 *vt)
{
	return vt->wiring.sdtv_standards & ~V4L2_STD_SECAM;
}

static inline bool vt1625_mode_is(const struct drm_display_mode *mode, int width, int height)
{
	return mode->hdisplay == width && mode->vdisplay == height;
}

/* vt1625-standalone.c */
int vt1625_standalone_add(struct vt1625 *vt);
void vt1625_standalone_shutdown(struct vt1625 *vt);
int vt1625_standalone_update(struct vt1625 *vt);
int vt1625_ask_for_pattern(struct vt1625 *vt, enum vt1625_pattern pattern);
void vt1625_standalone_status(struct vt1625 *vt, struct vidchip_status *status);

/* vt1625-firmware.c */
int vt1625_read_firmware(struct vt1625 *vt);
void vt1625_modify(struct vidchip_regs *regs, u64 field, u32 value, int *err);
int vt1625_undo_sensing(struct vt1625 *vt);
int vt1625_sense_beside_firmware(struct vt1625 *vt);
void vt1625_firmware_status(struct vt1625 *vt, struct vidchip_status *status);

/* vt1625-outputs.c */
void vt1625_guess_outputs(struct vt1625 *vt);

/* vt1625-fwnode.c */
const struct vt1625_format *vt1625_idf_format(u32 idf);
int vt1625_read_wiring(struct vidchip *chip, struct vt1625_wiring *wiring,
		       struct vt1625_limits *limits, struct vidchip_host *host);

/* vt1625-connector.c */
int vt1625_connector_create(struct drm_bridge *bridge, struct drm_encoder *encoder);
bool vt1625_is_own_connector(const struct drm_connector *connector);
bool vt1625_has_property(const struct drm_connector *connector,
			 const struct drm_property *property);
enum vt1625_scan_choice vt1625_connector_scan(const struct drm_connector_state *state);
bool vt1625_connector_tv_mode(const struct drm_connector_state *state,
			      enum drm_connector_tv_mode *tv_mode);

/* vt1625-cmdline.c */
enum drm_connector_tv_mode vt1625_cmdline_tv_mode(const struct vt1625 *vt,
						  const struct drm_cmdline_mode *cmdline);
void vt1625_cmdline_limit(const struct vt1625 *vt, struct drm_cmdline_mode *cmdline);
int vt1625_cmdline_add_modes(struct vt1625 *vt, struct drm_connector *connector);

/* vt1625-modes.c */
int vt1625_fit_mode(struct vt1625 *vt, const struct drm_connector *connector,
		    const struct vt1625_standard *standard, struct drm_display_mode *mode,
		    bool preferred, struct vidchip_reason *reason);
int vt1625_add_modes(struct vt1625 *vt, struct drm_connector *connector, bool fifty);

/* vt1625-plan.c */
enum drm_mode_subconnector vt1625_subconnector(enum vt1625_port port);
u32 vt1625_allowed_tv_modes(u32 standards);
enum drm_connector_tv_mode vt1625_default_tv_mode(u32 standards, bool fifty);
const struct vt1625_standard *vt1625_default_standard(u32 standards, bool fifty);
bool vt1625_is_480i(bool interlaced, int height);
bool vt1625_mode_is_50hz(const struct drm_display_mode *mode);
bool vt1625_offers_hdtv(const struct vt1625 *vt, const struct drm_connector_state *state);
const struct vt1625_standard *vt1625_sdtv(const struct vt1625 *vt,
					  const struct drm_connector_state *state, bool fifty,
					  bool is_480i);
const struct vt1625_standard *vt1625_standard(const struct vt1625 *vt,
					      const struct drm_display_mode *mode,
					      const struct drm_connector_state *state);
int vt1625_plan(struct vt1625 *vt, const struct drm_display_mode *mode,
		const struct drm_connector_state *state, struct vt1625_setup *setup,
		struct vidchip_reason *reason);
int vt1625_plan_signal(const struct vt1625 *vt, const struct vidchip_signal *signal,
		       v4l2_std_id standards, bool generated, struct vt1625_setup *setup,
		       struct vidchip_reason *reason);

/* vt1625-stage.c; all but vt1625_take_setup() are called with the lock held */
u8 vt1625_port_selection(enum vt1625_port port);
void vt1625_stage_dacs(struct vt1625 *vt, int *err);
int vt1625_stage_wiring(struct vt1625 *vt);
int vt1625_take_setup(struct vidchip *chip, const struct vt1625_setup *setup, bool new_mode);

/* vt1625-sync.c; all but vt1625_update() are called with the lock held */
int vt1625_update(struct vidchip *chip);
void vt1625_restart(struct vidchip *chip);
u32 vt1625_active_ports(const struct vt1625 *vt);
int vt1625_sync(struct vidchip *chip);

/* vt1625-detect.c; the first four are called with the lock held */
int vt1625_count_dacs(struct vidchip *chip);
int vt1625_sense(struct vidchip *chip);
void vt1625_enable_irq(struct vt1625 *vt, int *err);
int vt1625_changed(struct vidchip *chip);
bool vt1625_is_connected(const struct vt1625 *vt, const struct vt1625_output *output);
u32 vt1625_connected_ports(const struct vt1625 *vt, u32 ports);
u8 vt1625_dacs_to_sense(const struct vt1625 *vt);
void vt1625_disable_irq(struct vt1625 *vt);
void vt1625_poll_later(struct vt1625 *vt);
enum drm_connector_status vt1625_detect(struct drm_bridge *base, struct drm_connector *own,
					bool force);
int vt1625_set_hpd(struct vt1625 *vt, bool on);
int vt1625_irq_add(struct vt1625 *vt);
int devm_vt1625_poll_stop(struct vt1625 *vt);

/* vt1625-subdev.c; called with the lock held */
int vt1625_stage_controls(struct vidchip *chip);
const struct vt1625_standard *vt1625_output_standard(const struct vt1625 *vt);

/* vt1625-vbi.c; vt1625_stage_vbi() is called with the lock held */
extern const struct v4l2_subdev_vbi_ops vt1625_vbi_ops;
void vt1625_stage_vbi(struct vt1625 *vt, enum vidchip_aspect_ratio aspect,
		      enum vidchip_copy_control copy, int *err);
int vt1625_vbi_add(struct vt1625 *vt);

int vt1625_bridge_add(struct vt1625 *vt);
extern const struct v4l2_subdev_ops vt1625_subdev_ops;
int vt1625_g_std(struct v4l2_subdev *sd, v4l2_std_id *id);
int vt1625_subdev_add(struct vt1625 *vt, const struct v4l2_subdev_ops *ops);

#if IS_ENABLED(CONFIG_GPIOLIB)
int vt1625_gpio_add(struct vt1625 *vt);
#else
static inline int vt1625_gpio_add(struct vt1625 *vt)
{
	return 0;
}
#endif

#endif
