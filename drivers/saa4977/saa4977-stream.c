// SPDX-License-Identifier: GPL-2.0
/* Starts and stops the SAA4977's picture, and follows the chip and the decoder while it runs. */

#include <linux/cleanup.h>
#include <linux/property.h>

#include <vidchip/v4l2/endpoint.h>

#include "saa4977.h"
#include "saa4977-regs.h"

/* The chip has no interrupt. The fast period applies while a status event has subscribers. */
#define SAA4977_POLL_MS		300
#define SAA4977_FAST_POLL_MS	100

/* The worker repeats a transfer that fails here. */
static void saa4977_set_outdated(struct saa4977 *saa, bool outdated)
{
	if (outdated == saa->outdated)
		return;

	saa->outdated = outdated;
	vidchip_apply(&saa->chip);
	if (!outdated)
		return;

	dev_warn_ratelimited(saa->chip.dev,
			     "the capture is blank: it runs with %u lines, but its input has %u\n",
			     saa4977_is_60hz(saa->std) ? 525 : 625,
			     saa4977_is_60hz(saa->std) ? 625 : 525);
	vidchip_subdev_source_changed(&saa->subdev);
}

/* Adopts the standard of the upstream decoder, if there is one. */
static int saa4977_follow_decoder(struct saa4977 *saa)
{
	v4l2_std_id std = vidchip_upstream_std(&saa->media.upstream);
	bool outdated;

	if (!std)
		return 0;

	guard(mutex)(&saa->chip.lock);

	/*
	 * A streaming host has already sized its buffers, so it keeps its number of lines. A gap in
	 * the wrong signal does not end the blanking.
	 */
	outdated = saa->has_host && saa->chip.wanted &&
		   (saa4977_is_60hz(std) != saa4977_is_60hz(saa->std) ||
		    saa->media.upstream.wrong_lines ||
		    (saa->outdated && !saa->media.upstream.present));
	saa4977_set_outdated(saa, outdated);

	return outdated ? 0 : saa4977_subdev_set_std(saa, std);
}

int saa4977_stream_follow(struct v4l2_subdev *sd)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);

	guard(mutex)(&saa->chip.update_lock);

	return saa4977_follow_decoder(saa);
}

/* The workqueue is frozen during system suspend, when the chip is off but its picture is on. */
static void saa4977_poll_in(struct saa4977 *saa, unsigned int ms)
{
	mod_delayed_work(system_freezable_wq, &saa->poll, msecs_to_jiffies(ms));
}

/* Errors are logged where they occur, and the next poll tries again. */
static void saa4977_poll(struct work_struct *work)
{
	struct saa4977 *saa = container_of(work, struct saa4977, poll.work);

	guard(mutex)(&saa->chip.lock);

	if (!vidchip_is_running(&saa->chip))
		return;

	if (vidchip_is_out_of_reach(&saa->chip)) {
		saa4977_subdev_show_status(saa);
	} else if (!saa4977_firmware_refresh(saa)) {
		saa4977_subdev_show_status(saa);
		if (!saa->firmware.fault || saa->firmware.status & SAA4977_STATUS_READY)
			vidchip_sync(&saa->chip);
	}

	saa4977_poll_in(saa, saa4977_status_has_subscribers(saa) ? SAA4977_FAST_POLL_MS :
			     SAA4977_POLL_MS);
}

/* The poll is this chip's check for a brown-out, so it runs for a GPIO line too. */
int saa4977_sync(struct vidchip *chip)
{
	int ret = saa4977_firmware_sync(chip);

	if (vidchip_is_running(chip))
		queue_delayed_work(system_freezable_wq, &to_saa4977(chip)->poll,
				   msecs_to_jiffies(SAA4977_FAST_POLL_MS));

	return ret;
}

/* The chip has no output enable, so it stops only when its power goes. */
static int saa4977_stop(struct saa4977 *saa)
{
	vidchip_upstream_stop(&saa->media.upstream);
	vidchip_reach(&saa->chip, VIDCHIP_PICTURE_OFF);

	guard(mutex)(&saa->chip.lock);
	saa4977_set_outdated(saa, false);
	saa4977_subdev_show_status(saa);

	return 0;
}

/* With a V4L2 host, the application sets the decoder's standard. */
static int saa4977_start(struct saa4977 *saa)
{
	bool sets_std = !saa->has_host && !saa->rate_fixed;
	int ret;

	ret = vidchip_upstream_start(&saa->media.upstream, sets_std ? VIDCHIP_UPSTREAM_FOLLOW_STD :
								      VIDCHIP_UPSTREAM_POLL_STD);
	if (ret)
		return ret;

	ret = saa4977_follow_decoder(saa);
	if (ret || saa->chip.reached)
		return ret;

	return vidchip_reach(&saa->chip, VIDCHIP_PICTURE_ON);
}

/* The decoder must not drive the inputs of a chip that has no power. */
static int saa4977_power_and_start(struct saa4977 *saa)
{
	int ret = vidchip_hold(&saa->chip);

	if (ret)
		return ret;

	ret = saa4977_start(saa);
	if (!saa->chip.reached)
		vidchip_upstream_stop(&saa->media.upstream);

	vidchip_release(&saa->chip);

	return ret;
}

int saa4977_update(struct vidchip *chip)
{
	struct saa4977 *saa = to_saa4977(chip);

	if (!vidchip_upstream_is_bound(&saa->media.upstream))
		saa->rate_fixed = false;

	if (chip->wanted)
		return saa4977_power_and_start(saa);
	if (chip->reached || saa->media.upstream.on)
		return saa4977_stop(saa);

	return saa4977_follow_decoder(saa);
}

static int saa4977_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	int ret;

	guard(mutex)(&chip->update_lock);

	if (!enable && !chip->wanted)
		return 0;

	scoped_guard(mutex, &chip->lock)
		vidchip_allow_try(chip);

	chip->wanted = enable ? VIDCHIP_PICTURE_ON : VIDCHIP_PICTURE_OFF;
	ret = vidchip_update(chip);
	if (ret) {
		chip->wanted = VIDCHIP_PICTURE_OFF;
		vidchip_update(chip);
	}

	return ret;
}

static int saa4977_g_std(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);
	int ret = saa4977_stream_follow(sd);

	guard(mutex)(&saa->chip.lock);
	*std = saa->std;

	return ret;
}

/* The chip cannot detect the field rate. If @std allows both rates, the current one is kept. */
static int saa4977_s_own_std(struct saa4977 *saa, v4l2_std_id std)
{
	guard(mutex)(&saa->chip.lock);

	if (saa->chip.gone)
		return -ENODEV;

	if (!vidchip_std_has_one_rate(std))
		std &= saa4977_is_60hz(saa->std) ? V4L2_STD_525_60 : V4L2_STD_625_50;

	return saa4977_subdev_set_std(saa, std);
}

static int saa4977_s_std(struct v4l2_subdev *sd, v4l2_std_id std)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);
	struct vidchip_upstream *decoder = &saa->media.upstream;
	int ret;

	std &= V4L2_STD_ALL;
	if (!std)
		return -EINVAL;

	guard(mutex)(&saa->chip.update_lock);

	/* The host has sized its buffers by now. */
	if (saa->has_host && saa->chip.wanted)
		return -EBUSY;

	if (!decoder->sd || !v4l2_subdev_has_op(decoder->sd, video, s_std))
		return saa4977_s_own_std(saa, std);

	vidchip_upstream_stop(decoder);
	ret = v4l2_subdev_call(decoder->sd, video, s_std, std);
	if (!ret) {
		saa->rate_fixed = vidchip_std_has_one_rate(std);
		ret = saa4977_s_own_std(saa, std);
	}

	/* Restart the decoder, whether or not the change has succeeded. */
	return vidchip_update(&saa->chip) ?: ret;
}

static int saa4977_querystd(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);

	guard(mutex)(&saa->chip.update_lock);

	return vidchip_upstream_querystd(&saa->media.upstream, std);
}

static int saa4977_g_tvnorms(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	*std = V4L2_STD_ALL;

	return 0;
}

const struct v4l2_subdev_video_ops saa4977_video_ops = {
	.g_std = saa4977_g_std,
	.s_std = saa4977_s_std,
	.querystd = saa4977_querystd,
	.g_tvnorms = saa4977_g_tvnorms,
	.s_stream = saa4977_s_stream,
};

/* Runs once the subdevice has gone, so nothing can start the picture again. */
static void saa4977_stream_remove(void *data)
{
	struct saa4977 *saa = data;

	saa4977_s_stream(&saa->subdev.sd, false);
	disable_delayed_work_sync(&saa->poll);
}

int saa4977_stream_add(struct saa4977 *saa)
{
	struct vidchip *chip = &saa->chip;
	struct fwnode_handle *in __free(fwnode_handle) =
		vidchip_device_endpoint(chip, SAA4977_PORT_IN);
	struct fwnode_handle *out __free(fwnode_handle) =
		vidchip_device_endpoint(chip, SAA4977_PORT_OUT);
	const struct vidchip_media_links links = { .host = out, .upstream = in };
	int ret;

	saa->has_host = out;
	INIT_DELAYED_WORK(&saa->poll, saa4977_poll);

	ret = devm_add_action_or_reset(chip->dev, saa4977_stream_remove, saa);
	if (ret)
		return ret;

	/* If this start fails, the worker repeats it. */
	if (!saa->has_host) {
		guard(mutex)(&chip->update_lock);

		chip->wanted = VIDCHIP_PICTURE_ON;
		vidchip_update(chip);
	}

	return devm_vidchip_media_add(&saa->media, &links);
}
