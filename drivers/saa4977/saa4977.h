/* SPDX-License-Identifier: GPL-2.0 */
/* The state of the SAA4977 driver. */

#ifndef SAA4977_H
#define SAA4977_H

#include <linux/workqueue.h>

#include <vidchip/core/chip.h>
#include <vidchip/v4l2/subdev.h>

#include "saa4977-controls.h"
#include "saa4977-pace.h"
#include "saa4977-timing.h"

/* The ports of the firmware node. */
enum saa4977_port {
	SAA4977_PORT_IN,
	SAA4977_PORT_OUT,
};

/**
 * struct saa4977_firmware - what is known of the chip's microcontroller
 * @pace: the state of the delays between packets
 * @started_by: the time by which the chip must answer its first read after power-on, or 0 once
 *	that read has been made
 * @status: the last status byte
 * @movie_phase: the bytes A and B, as of the last saa4977_firmware_refresh()
 * @watch_armed: the next status byte will have WATCH set, unless the firmware restarts
 * @maybe_restarted: a restart may have gone unnoticed, so the next poll sends everything again
 * @needs_init: the chip has had no INIT since it was switched on
 * @fault: the error that was logged last, or 0 once the firmware accepts packets again
 */
struct saa4977_firmware {
	struct saa4977_pace pace;
	ktime_t started_by;
	u8 status;
	u8 movie_phase[2];
	bool watch_armed;
	bool maybe_restarted;
	bool needs_init;
	int fault;
};

/**
 * struct saa4977 - one chip
 * @chip: the core library's state, whose lock guards @firmware, @controls, @std, @pan and
 *	@outdated
 * @media: the chip's place in the media graph
 * @subdev: the V4L2 subdevice
 * @board: the description of the board, from the firmware node
 * @has_host: a V4L2 host starts and stops the picture
 * @firmware: the microcontroller
 * @controls: the controls. A control that the board lacks keeps the value that such a board needs
 * @std: the standard of the input
 * @pan: the lines of a field by which the zoomed part lies below the centre
 * @rate_fixed: the user has chosen between 50 and 60 Hz for the decoder upstream; guarded by
 *	&vidchip.update_lock
 * @outdated: the field rate has changed while a host streams, so the picture is blank
 * @poll: reads the status while the picture is on
 */
struct saa4977 {
	struct vidchip chip;
	struct vidchip_media media;
	struct vidchip_subdev subdev;
	struct saa4977_board board;
	bool has_host;
	struct saa4977_firmware firmware;
	struct vidchip_controls controls;
	v4l2_std_id std;
	s32 pan;
	bool rate_fixed;
	bool outdated;
	struct delayed_work poll;
};

static inline struct saa4977 *to_saa4977(struct vidchip *chip)
{
	return container_of(chip, struct saa4977, chip);
}

static inline struct saa4977 *saa4977_of_subdev(struct v4l2_subdev *sd)
{
	return to_saa4977(to_vidchip_subdev(sd)->chip);
}

static inline bool saa4977_is_60hz(v4l2_std_id std)
{
	return std & V4L2_STD_525_60;
}

static inline u32 saa4977_frame_lines(v4l2_std_id std)
{
	return saa4977_is_60hz(std) ? 480 : 576;
}

extern const char *const saa4977_concept_names[];
extern const struct vidchip_pacing saa4977_pacing;
extern const struct v4l2_subdev_video_ops saa4977_video_ops;
extern const struct v4l2_subdev_pad_ops saa4977_pad_ops;

int saa4977_read_board(struct vidchip *chip, struct saa4977_board *board);

int saa4977_stage_board(struct saa4977 *saa);
int saa4977_stage_settings(struct vidchip *chip);

/* These need the chip's lock. */
void saa4977_firmware_powered(struct vidchip *chip);
int saa4977_firmware_sync(struct vidchip *chip);
int saa4977_firmware_refresh(struct saa4977 *saa);
void saa4977_firmware_status(const struct saa4977 *saa, struct vidchip_status *status);
void saa4977_subdev_show_status(struct saa4977 *saa);
bool saa4977_status_has_subscribers(struct saa4977 *saa);
int saa4977_subdev_set_std(struct saa4977 *saa, v4l2_std_id std);

/* Adopts the standard of the upstream decoder, if there is one. Call it with neither lock held. */
int saa4977_stream_follow(struct v4l2_subdev *sd);

int saa4977_sync(struct vidchip *chip);
int saa4977_update(struct vidchip *chip);

int saa4977_firmware_identify(struct vidchip *chip);
int saa4977_subdev_init(struct saa4977 *saa);
int saa4977_stream_add(struct saa4977 *saa);

#if IS_ENABLED(CONFIG_GPIOLIB)
int saa4977_gpio_add(struct saa4977 *saa);
#else
static inline int saa4977_gpio_add(struct saa4977 *saa)
{
	return 0;
}
#endif

#endif
