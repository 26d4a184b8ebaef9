/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations that are private to the decoder library. */

#ifndef VIDCHIP_COMMON_DECODER_H
#define VIDCHIP_COMMON_DECODER_H

#include <linux/vidchip.h>

#include <media/v4l2-ioctl.h>

#include <vidchip/core/chip.h>
#include <vidchip/decoder/decoder.h>

/**
 * enum vidchip_decoder_need - how much of the search a caller waits for
 * @VIDCHIP_NEED_LINES: a picture, which gives the number of lines
 * @VIDCHIP_NEED_STANDARD: the standard, of which the known one may still be on trial
 * @VIDCHIP_NEED_STATUS: the end of the search
 * @VIDCHIP_NEED_PROOF: the end of the search, and of any trial that was put off
 */
enum vidchip_decoder_need {
	VIDCHIP_NEED_LINES,
	VIDCHIP_NEED_STANDARD,
	VIDCHIP_NEED_STATUS,
	VIDCHIP_NEED_PROOF,
};

static inline struct vidchip_decoder *to_vidchip_decoder(struct v4l2_subdev *sd)
{
	return container_of(to_vidchip_subdev(sd), struct vidchip_decoder, subdev);
}

static inline const char *vidchip_decoder_standard_name(const struct vidchip_decoder *decoder)
{
	return v4l2_norm_to_name(decoder->standard->id);
}

/* A decoder whose only user is a finished query counts as idle. */
static inline bool vidchip_decoder_is_idle(const struct vidchip_decoder *decoder)
{
	return decoder->users == decoder->query_ref;
}

/* Returns whether the stream is a host's, and not that of a chip that follows this decoder. */
static inline bool vidchip_decoder_is_captured(const struct vidchip_decoder *decoder)
{
	return decoder->streaming && !READ_ONCE(decoder->subdev.followed);
}

/* Returns the decoder's standards, less the twins that the connector of its input rules out. */
static inline v4l2_std_id vidchip_decoder_detectable(const struct vidchip_decoder *decoder)
{
	v4l2_std_id expected =
		decoder->input == VIDCHIP_NO_INPUT ? 0 : decoder->expected[decoder->input];

	return decoder->desc->standards & ~vidchip_tv_unwanted_twins(expected);
}

static inline int vidchip_decoder_apply(struct vidchip_decoder *decoder)
{
	return vidchip_apply(decoder->subdev.chip);
}

/* decoder-controls.c */
int devm_vidchip_decoder_add_controls(struct vidchip_decoder *decoder);

/* decoder-format.c */
void vidchip_decoder_set_formats(struct vidchip_decoder *decoder);

/* decoder.c; needs &vidchip.lock */
int vidchip_decoder_set(struct vidchip_decoder *decoder, int input,
			const struct vidchip_tv_standard *standard, bool square);

/* decoder-regs.c; all but the first need &vidchip.lock */
void vidchip_decoder_init_regs(struct vidchip_decoder *decoder);
void vidchip_decoder_request_reset(struct vidchip_decoder *decoder);
u32 vidchip_decoder_read_status(struct vidchip_decoder *decoder, bool all, int *err);
u32 vidchip_decoder_input_status(const struct vidchip_decoder *decoder);
void vidchip_decoder_show_status(struct vidchip_decoder *decoder);
bool vidchip_decoder_has_picture(const struct vidchip_decoder *decoder);
enum vidchip_blue_screen vidchip_decoder_blue_mode(const struct vidchip_decoder *decoder);

/* decoder-poll.c; all but the first need &vidchip.lock */
int devm_vidchip_decoder_poll_init(struct vidchip_decoder *decoder);
void vidchip_decoder_await_step(struct vidchip_decoder *decoder);
void vidchip_decoder_await_lock(struct vidchip_decoder *decoder);
void vidchip_decoder_poll_if_due(struct vidchip_decoder *decoder);

/* decoder-query.c; call the first three with &vidchip.lock, and the others without it */
int vidchip_decoder_settle(struct vidchip_decoder *decoder, enum vidchip_decoder_need need);
bool vidchip_decoder_keep_on(struct vidchip_decoder *decoder);
bool vidchip_decoder_query_is_over(const struct vidchip_decoder *decoder);
int vidchip_decoder_query(struct vidchip_decoder *decoder, enum vidchip_decoder_need need,
			  v4l2_std_id *possible, u32 *status);
void vidchip_decoder_refresh(struct vidchip_decoder *decoder, enum vidchip_decoder_need need);

/* decoder-watch.c; all need &vidchip.lock */
int vidchip_decoder_restart(struct vidchip_decoder *decoder);
int vidchip_decoder_search_again(struct vidchip_decoder *decoder);
void vidchip_decoder_prove(struct vidchip_decoder *decoder);
bool vidchip_decoder_search_differs(const struct vidchip_decoder *decoder);
bool vidchip_decoder_take_sample(struct vidchip_decoder *decoder, bool step, bool held);

#endif
