/* SPDX-License-Identifier: GPL-2.0 */
/* The TV decoder core that VP77 and MX88V44 share, as a subdevice that follows its signal. */

#ifndef VIDCHIP_DECODER_H
#define VIDCHIP_DECODER_H

#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include <vidchip/decoder/tv.h>
#include <vidchip/v4l2/subdev.h>

struct vidchip_regs;

enum vidchip_connector_kind {
	VIDCHIP_COMPOSITE,
	VIDCHIP_SVIDEO,
	VIDCHIP_COMPONENT,
};

/* An input's index is both its port in the firmware graph and its number for s_routing. */
struct vidchip_decoder_input {
	const char *name;
	enum vidchip_connector_kind kind;
};

/**
 * struct vidchip_decoder_desc - the description of one chip's decoder core
 * @inputs: the analog inputs
 * @num_inputs: the number of @inputs
 * @standards: the standards that the core decodes
 * @yc_src: the field that selects S-Video
 * @other_yc_src: optional; a second field that may select S-Video instead, if the datasheet is
 *	ambiguous
 * @secam_ybw: optional; the field that widens SECAM's luma notch
 * @output_control: the register with the blue screen and the Y/C delay
 * @status_mask: the VIDCHIP_TV_* status bits that the core has
 * @poll_ms: the period at which polls of a steady signal take at most 1.25% of a 100 kHz bus
 * @macrovision_pal_height: the luma AGC's target for 625 lines with Macrovision
 * @has_bus: the decoded picture can leave the chip, as BT.656
 */
struct vidchip_decoder_desc {
	const struct vidchip_decoder_input *inputs;
	unsigned int num_inputs;
	v4l2_std_id standards;
	u64 yc_src;
	u64 other_yc_src;
	u64 secam_ybw;
	u8 output_control;
	u32 status_mask;
	unsigned int poll_ms;
	u8 macrovision_pal_height;
	bool has_bus;
};

/* The state whose change raises a source-change event. */
struct vidchip_decoder_source {
	bool sync;
	v4l2_std_id possible;
	const struct vidchip_tv_standard *standard;
};

/**
 * struct vidchip_decoder_svideo - the choice between two fields that may select S-Video
 * @other: &vidchip_decoder_desc.other_yc_src is in use. Unless @proven is set, it is used for
 *	only one search
 * @proven: the decoder has found colour with the field in use
 * @colour_bits: &vidchip_tv_search.colour_bits from the last search with the datasheet's field
 */
struct vidchip_decoder_svideo {
	bool other;
	bool proven;
	u32 colour_bits;
};

/**
 * struct vidchip_decoder_poll - the polls of the status, of which only some are steps of the search
 * @sample: the status at the last poll
 * @repeats: the number of polls in a row that have repeated @sample
 * @count: the number of polls so far
 * @last: the time of the last poll
 * @changed: the time at which @sample was first read
 * @started: the time at which the core last left its soft reset
 * @stirred: the time of the reset or the change that last made the polls prompt
 * @due: the time of the next poll
 * @step_due: the earliest time for the next step of the search
 * @flags_due: the time from which a poll reads all status registers
 * @timer: queues @work at @due. A jiffy can be a sixth of a lock, which is too coarse
 * @work: polls the status
 */
struct vidchip_decoder_poll {
	u32 sample;
	unsigned int repeats;
	unsigned int count;
	ktime_t last;
	ktime_t changed;
	ktime_t started;
	ktime_t stirred;
	ktime_t due;
	ktime_t step_due;
	ktime_t flags_due;
	struct hrtimer timer;
	struct work_struct work;
};

/**
 * struct vidchip_decoder - a decoder core, embedded in the driver's structure and guarded by
 *	&vidchip.lock
 * @subdev: the decoder's subdevice
 * @controls: the controls that both chips have. The driver adds its own to @subdev
 * @desc: the description of the core
 * @regs: the core's registers
 * @clock_hz: the rate of the core's clock
 * @input: the selected input, or %VIDCHIP_NO_INPUT
 * @expected: for each input, the sdtv-standards of its connector, or 0
 * @seen: for each input, the standard in which the search last found colour, or NULL if that
 *	signal has been seen to end
 * @standard: the standard that G_STD reports
 * @follows: @standard follows the signal
 * @answer: the result of the last QUERYSTD, or 0 once an S_STD or a stream has followed it
 * @answer_until: an S_STD of @answer before this time, in jiffies, only confirms the detection
 * @square: the decoder samples square pixels
 * @field: the field order that the last set_fmt asked for
 * @reported: the standard for which the format was last reported, or NULL
 * @host_sets_std: the host would not notice a number of lines that it has not set itself
 * @lines_fixed: the number of lines does not follow the signal, because of @host_sets_std or
 *	because the host's node is open
 * @streaming: a host is capturing the picture
 * @lines_logged: the log says that the signal's number of lines does not suit this capture
 * @unavailable: the driver has given the ADC to another input, so no stream may start
 * @for_panel: vidchip_decoder_run() is among the @users
 * @users: the number of users. The decoder is powered and polled while there are any
 * @queries: the number of users that want the search to run even if @follows is false
 * @query_ref: a finished signal query is still among the @users, so that the next can reuse its
 *	result
 * @query_ref_until: the time at which that reference is dropped, in jiffies
 * @search: the search, which holds the status and the standard that the registers are set to
 * @steps: the number of steps of the search so far
 * @svideo: which field selects S-Video
 * @source: the state at the last source-change event
 * @quiet_until: no event is sent before this time, in jiffies
 * @poll: the polls of the status
 */
struct vidchip_decoder {
	struct vidchip_subdev subdev;
	struct vidchip_controls controls;
	const struct vidchip_decoder_desc *desc;
	struct vidchip_regs *regs;
	u32 clock_hz;
	int input;
	v4l2_std_id expected[VIDCHIP_MAX_INPUTS];
	const struct vidchip_tv_standard *seen[VIDCHIP_MAX_INPUTS];
	const struct vidchip_tv_standard *standard;
	bool follows;
	v4l2_std_id answer;
	u64 answer_until;
	bool square;
	enum v4l2_field field;
	const struct vidchip_tv_standard *reported;
	bool host_sets_std;
	bool lines_fixed;
	bool streaming;
	bool lines_logged;
	bool unavailable;
	bool for_panel;
	unsigned int users;
	unsigned int queries;
	bool query_ref;
	unsigned long query_ref_until;
	struct vidchip_tv_search search;
	unsigned int steps;
	struct vidchip_decoder_svideo svideo;
	struct vidchip_decoder_source source;
	u64 quiet_until;
	struct vidchip_decoder_poll poll;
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

/* The decoder is powered and polled between these two. Call them without &vidchip.lock. */
int vidchip_decoder_get(struct vidchip_decoder *decoder);
void vidchip_decoder_put(struct vidchip_decoder *decoder);

/* Takes or drops the panel's reference, within vidchip_update(). A repeated call does nothing. */
int vidchip_decoder_run(struct vidchip_decoder *decoder, bool on);

/* Stages the core's registers from the state and the controls. Needs &vidchip.lock. */
void vidchip_decoder_stage(struct vidchip_decoder *decoder, int *err);

/* Updates the pads' formats and the read-only controls from the state. Needs &vidchip.lock. */
void vidchip_decoder_publish(struct vidchip_decoder *decoder);

/* Flags the controls that do nothing now; all of them without @has_adc. Needs &vidchip.lock. */
void vidchip_decoder_flag_controls(struct vidchip_decoder *decoder, bool has_adc);

/* Sends the core's registers, within a soft reset if one is due. Needs &vidchip.lock. */
void vidchip_decoder_flush(struct vidchip_decoder *decoder, int *err);

/* Returns the signal that the decoder sends to the rest of the chip. Needs &vidchip.lock. */
struct vidchip_signal vidchip_decoder_signal(const struct vidchip_decoder *decoder);

static inline bool vidchip_decoder_input_is(const struct vidchip_decoder *decoder,
					    enum vidchip_connector_kind kind)
{
	return decoder->input != VIDCHIP_NO_INPUT &&
	       decoder->desc->inputs[decoder->input].kind == kind;
}

/* For a driver that overrides the library's choice of comb filter or colour killer. */
#define VIDCHIP_DECODER_ADAPTIVE_MODE	VIDCHIP_BITS(0x03, 2, 0)
#define   VIDCHIP_DECODER_COMB_NOTCH	3
#define VIDCHIP_DECODER_CKILL		VIDCHIP_BIT(0x83, 0)

#endif
