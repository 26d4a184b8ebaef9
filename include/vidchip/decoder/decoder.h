/* SPDX-License-Identifier: GPL-2.0 */
/* The TV decoder core that VP77 and MX88V44 share, as a subdevice that follows its signal. */

#ifndef VIDCHIP_DECODER_H
#define VIDCHIP_DECODER_H

#include <linux/workqueue.h>

#include <vidchip/v4l2/subdev.h>
#include <vidchip/decoder/tv.h>

struct vidchip_regs;

enum vidchip_connector_kind {
	VIDCHIP_COMPOSITE,
	VIDCHIP_SVIDEO,
	VIDCHIP_COMPONENT,
};

/* Its index is its port in the firmware graph, and its number for s_routing. */
struct vidchip_decoder_input {
	const char *name;
	enum vidchip_connector_kind kind;
};

/**
 * struct vidchip_decoder_desc - how one chip's core differs
 * @inputs: its analog inputs
 * @num_inputs: how many
 * @standards: those that it decodes
 * @yc_src: the field that selects S-Video
 * @other_yc_src: optional; the one that may do so instead, if the datasheet is in doubt
 * @output_control: the register with the blue screen and the Y/C delay
 * @status_mask: the VIDCHIP_TV_* bits that it has
 * @macrovision_pal_height: the luma AGC's target for 625 lines with Macrovision
 * @has_bus: its picture can leave the chip, as BT.656
 */
struct vidchip_decoder_desc {
	const struct vidchip_decoder_input *inputs;
	unsigned int num_inputs;
	v4l2_std_id standards;
	u64 yc_src;
	u64 other_yc_src;
	u8 output_control;
	u32 status_mask;
	u8 macrovision_pal_height;
	bool has_bus;
};

/* What a source-change event is about. */
struct vidchip_decoder_source {
	bool sync;
	v4l2_std_id possible;
	const struct vidchip_tv_standard *standard;
};

/**
 * struct vidchip_decoder_svideo - the choice between two fields that may select S-Video
 * @other: &vidchip_decoder_desc.other_yc_src is in use. Unless it is @proven, that lasts for
 *	one search
 * @proven: the field in use has given colour
 * @clues: &vidchip_tv_search.clues of the last search with the datasheet's field
 */
struct vidchip_decoder_svideo {
	bool other;
	bool proven;
	u32 clues;
};

/**
 * struct vidchip_decoder - a member of the driver's structure, under &vidchip.lock
 * @subdev: its subdevice
 * @controls: the controls that both chips have. The driver adds its own to @subdev
 * @desc: its kind
 * @regs: its registers
 * @clock_hz: its clock
 * @input: the selected input, or %VIDCHIP_NO_INPUT
 * @standard: the standard that G_STD reports
 * @follows: @standard follows the signal
 * @square: it samples square pixels
 * @field: what the last format that was set has asked for
 * @told: the standard under which the format was last reported, or NULL
 * @host_sets_std: its host would not notice a number of lines that it has not set itself
 * @held: the number of lines does not follow the signal, for that reason or because the
 *	host's node is open
 * @streaming: a host takes its picture
 * @unavailable: the driver has given the ADC to another input, so no stream may start
 * @for_panel: vidchip_decoder_run() is among the @users
 * @users: it is powered and watched while there are any
 * @queries: users that want the search to run even if @follows is false
 * @lingers: a look that has ended is still among the @users
 * @linger_until: the time at which it leaves them, in jiffies
 * @search: has the status, and the standard that the registers are set to
 * @steps: how often the status has been read
 * @svideo: which field selects S-Video
 * @source: as last announced
 * @quiet_until: no event is sent before this time, in jiffies
 * @due: the time of the next step, likewise
 * @work: reads the status
 */
struct vidchip_decoder {
	struct vidchip_subdev subdev;
	struct vidchip_controls controls;
	const struct vidchip_decoder_desc *desc;
	struct vidchip_regs *regs;
	u32 clock_hz;
	int input;
	const struct vidchip_tv_standard *standard;
	bool follows;
	bool square;
	enum v4l2_field field;
	const struct vidchip_tv_standard *told;
	bool host_sets_std;
	bool held;
	bool streaming;
	bool unavailable;
	bool for_panel;
	unsigned int users;
	unsigned int queries;
	bool lingers;
	unsigned long linger_until;
	struct vidchip_tv_search search;
	unsigned int steps;
	struct vidchip_decoder_svideo svideo;
	struct vidchip_decoder_source source;
	u64 quiet_until;
	unsigned long due;
	struct delayed_work work;
};

/* For the driver's &struct v4l2_subdev_ops. */
extern const struct v4l2_subdev_core_ops vidchip_decoder_core_ops;
extern const struct v4l2_subdev_video_ops vidchip_decoder_video_ops;
extern const struct v4l2_subdev_pad_ops vidchip_decoder_pad_ops;

/*
 * Prepares the subdevice, as vidchip_subdev_init() does. The driver sets &vidchip_decoder.desc,
 * &vidchip_decoder.regs and &vidchip_decoder.clock_hz first. The decoder reports each change
 * of its state through vidchip_apply().
 */
int devm_vidchip_decoder_init(struct vidchip_decoder *decoder, struct vidchip_media *media,
			      const struct v4l2_subdev_ops *ops,
			      const struct v4l2_ctrl_ops *ctrl_ops);

/* It is powered and watched between these two. Without the lock. */
int vidchip_decoder_get(struct vidchip_decoder *decoder);
void vidchip_decoder_put(struct vidchip_decoder *decoder);

/* The same for the panel, within vidchip_update(). A call that changes nothing is free. */
int vidchip_decoder_run(struct vidchip_decoder *decoder, bool on);

/* Stages the core's registers from the state and the controls. Under the lock. */
void vidchip_decoder_stage(struct vidchip_decoder *decoder, int *err);

/* Makes the formats and the controls' flags show the state. Under the lock. */
void vidchip_decoder_publish(struct vidchip_decoder *decoder);

/* Sends the core's registers, within a soft reset if one is due. Under the lock. */
void vidchip_decoder_flush(struct vidchip_decoder *decoder, int *err);

/* What the decoder sends to the rest of the chip. Under the lock. */
struct vidchip_signal vidchip_decoder_signal(const struct vidchip_decoder *decoder);

static inline bool vidchip_decoder_input_is(const struct vidchip_decoder *decoder,
					    enum vidchip_connector_kind kind)
{
	return decoder->input != VIDCHIP_NO_INPUT &&
	       decoder->desc->inputs[decoder->input].kind == kind;
}

/* For a driver that knows better than the core's choice. */
#define VIDCHIP_DECODER_ADAPTIVE_MODE	VIDCHIP_BITS(0x03, 2, 0)
enum vidchip_decoder_comb {
	VIDCHIP_DECODER_COMB_2D,
	VIDCHIP_DECODER_COMB_VERTICAL,
	VIDCHIP_DECODER_COMB_PAL_5_TAP,
	VIDCHIP_DECODER_COMB_NOTCH,
	VIDCHIP_DECODER_COMB_2_TAP,
	VIDCHIP_DECODER_COMB_3_TAP,
	VIDCHIP_DECODER_COMB_PAL_HYBRID,
};

#define VIDCHIP_DECODER_CKILL		VIDCHIP_BIT(0x83, 0)

#endif
