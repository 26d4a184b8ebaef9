/* SPDX-License-Identifier: GPL-2.0 */
/* What the decoder's files and the monitor need of each other. */

#ifndef VIDCHIP_COMMON_DECODER_H
#define VIDCHIP_COMMON_DECODER_H

#include <media/v4l2-ioctl.h>

#include <vidchip/chip.h>
#include <vidchip/decoder.h>

/* V4L2 has no name for NTSC-M together with its Korean form, which differs only in sound. */
static inline const char *vidchip_decoder_standard_name(const struct vidchip_decoder *decoder)
{
	return v4l2_norm_to_name(decoder->standard->id & ~V4L2_STD_NTSC_M_KR);
}

/* decoder-regs.c; all but the first under the lock */
int vidchip_decoder_describe_controls(struct vidchip_decoder *decoder, struct device *dev);
int vidchip_decoder_read_status(struct vidchip_decoder *decoder, bool all);
u32 vidchip_decoder_input_status(const struct vidchip_decoder *decoder);
void vidchip_decoder_show_status(struct vidchip_decoder *decoder);
void vidchip_decoder_format(const struct vidchip_decoder *decoder, bool square,
			    struct v4l2_mbus_framefmt *format);

/* decoder-watch.c; the first under the lock, the others without */
int vidchip_decoder_restart(struct vidchip_decoder *decoder);
int devm_vidchip_decoder_watch_init(struct vidchip_decoder *decoder);
int vidchip_decoder_look(struct vidchip_decoder *decoder, v4l2_std_id *possible, u32 *status);

#endif
