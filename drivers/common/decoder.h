/* SPDX-License-Identifier: GPL-2.0 */
/* What the decoder's files and the monitor need of each other. */

#ifndef VIDCHIP_COMMON_DECODER_H
#define VIDCHIP_COMMON_DECODER_H

#include <media/v4l2-ioctl.h>

#include <vidchip/chip.h>
#include <vidchip/decoder.h>

static inline struct vidchip_decoder *to_vidchip_decoder(struct v4l2_subdev *sd)
{
	return container_of(to_vidchip_subdev(sd), struct vidchip_decoder, subdev);
}

static inline const char *vidchip_decoder_standard_name(const struct vidchip_decoder *decoder)
{
	return v4l2_norm_to_name(decoder->standard->id);
}

/* decoder-format.c */
extern const struct v4l2_subdev_pad_ops vidchip_decoder_pad_ops;
void vidchip_decoder_set_formats(struct vidchip_decoder *decoder);

/* decoder.c; under the lock */
int vidchip_decoder_set(struct vidchip_decoder *decoder, int input,
			const struct vidchip_tv_standard *standard, bool square);

/* decoder-regs.c; all but the first under the lock */
int vidchip_decoder_describe_controls(struct vidchip_decoder *decoder, struct device *dev);
int vidchip_decoder_read_status(struct vidchip_decoder *decoder, bool all);
u32 vidchip_decoder_input_status(const struct vidchip_decoder *decoder);
void vidchip_decoder_show_status(struct vidchip_decoder *decoder);

/* decoder-watch.c; the first two under the lock, the others without */
int vidchip_decoder_stage(struct vidchip_decoder *decoder);
int vidchip_decoder_restart(struct vidchip_decoder *decoder);
int devm_vidchip_decoder_watch_init(struct vidchip_decoder *decoder);
int vidchip_decoder_look(struct vidchip_decoder *decoder, v4l2_std_id *possible, u32 *status);

#endif
