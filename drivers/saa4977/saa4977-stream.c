// SPDX-License-Identifier: GPL-2.0
/* Starts and stops the SAA4977's picture, and follows the chip and the decoder while it runs. */

#include <linux/cleanup.h>
#include <linux/property.h>

#include <vidchip/media.h>

#include "saa4977.h"
#include "saa4977-regs.h"

/* The chip has no interrupt. The second period holds while someone waits for a status event. */
#define SAA4977_POLL_MS		1000
#define SAA4977_FAST_POLL_MS	100

/* A decoder that detects the standard by itself is set to many at once, and must be asked. */
static int saa4977_follow_decoder(struct saa4977 *saa)
{
	v4l2_std_id std;

	if (!saa->decoder)
		return 0;

	if (v4l2_subdev_call(saa->decoder, video, g_std, &std))
		std = V4L2_STD_ALL;

	if (!vidchip_std_has_one_rate(std) &&
	    (v4l2_subdev_call(saa->decoder, video, querystd, &std) ||
	     !vidchip_std_has_one_rate(std)))
		return 0;

	guard(mutex)(&saa->chip.lock);

	return saa4977_subdev_set_std(saa, std);
}

int saa4977_stream_follow(struct saa4977 *saa)
{
	guard(mutex)(&saa->stream_lock);

	return saa4977_follow_decoder(saa);
}

static int saa4977_run_decoder(struct saa4977 *saa, bool on)
{
	int ret;

	if (!saa->decoder || saa->decoder_streaming == on)
		return 0;

	ret = v4l2_subdev_call(saa->decoder, video, s_stream, on);
	if (ret && ret != -ENOIOCTLCMD) {
		dev_err_ratelimited(saa->chip.dev, "cannot %s %s: %pe\n", on ? "start" : "stop",
				    saa->decoder->name, ERR_PTR(ret));
		if (on)
			return ret;
	}
	saa->decoder_streaming = on;

	return 0;
}

static bool saa4977_needs_other_rate(struct v4l2_subdev *decoder, v4l2_std_id signal)
{
	v4l2_std_id std;

	return vidchip_std_has_one_rate(signal) &&
	       !v4l2_subdev_call(decoder, video, g_std, &std) &&
	       !(std & (saa4977_is_60hz(signal) ? V4L2_STD_525_60 : V4L2_STD_625_50));
}

/*
 * Does for the decoder what a host's application would after a source change. A
 * decoder keeps its frame size while it streams, and may refuse even a query.
 * The caller starts it again.
 */
static void saa4977_retune_decoder(struct saa4977 *saa)
{
	struct v4l2_subdev *decoder = saa->decoder;
	v4l2_std_id signal = V4L2_STD_ALL;
	int ret;

	if (saa->has_host || saa->rate_fixed)
		return;

	ret = v4l2_subdev_call(decoder, video, querystd, &signal);
	if (ret ? ret != -EBUSY : !saa4977_needs_other_rate(decoder, signal))
		return;

	saa4977_run_decoder(saa, false);

	/* One that follows the signal does so now. Setting a standard would end that. */
	signal = V4L2_STD_ALL;
	ret = v4l2_subdev_call(decoder, video, querystd, &signal);
	if (!ret && saa4977_needs_other_rate(decoder, signal))
		ret = v4l2_subdev_call(decoder, video, s_std, signal);
	if (ret)
		dev_err_ratelimited(saa->chip.dev, "cannot set %s to its signal: %pe\n",
				    decoder->name, ERR_PTR(ret));
}

/* The queue is frozen during a suspend, when the chip is off though the picture is on. */
static void saa4977_poll_in(struct saa4977 *saa, unsigned int ms)
{
	mod_delayed_work(system_freezable_wq, &saa->poll, msecs_to_jiffies(ms));
}

/*
 * Whatever fails here is logged where it fails, and tried again in the next
 * round. A decoder need not announce a standard that a user has set, and under
 * a host its events go elsewhere, so it is polled too.
 */
static void saa4977_poll(struct work_struct *work)
{
	struct saa4977 *saa = container_of(work, struct saa4977, poll.work);

	guard(mutex)(&saa->stream_lock);

	if (!saa->streaming)
		return;

	saa4977_run_decoder(saa, true);
	saa4977_follow_decoder(saa);

	guard(mutex)(&saa->chip.lock);

	if (!saa4977_firmware_refresh(saa)) {
		saa4977_subdev_show_status(saa, saa->firmware.status);
		if (!saa->firmware.fault || saa->firmware.status & SAA4977_STATUS_READY)
			saa4977_firmware_sync(&saa->chip);
	}

	saa4977_poll_in(saa, saa4977_subdev_status_watched(saa) ? SAA4977_FAST_POLL_MS :
			     SAA4977_POLL_MS);
}

static void saa4977_stop(struct saa4977 *saa)
{
	if (!saa->streaming)
		return;

	saa4977_run_decoder(saa, false);
	saa->streaming = false;

	scoped_guard(mutex, &saa->chip.lock) {
		vidchip_set_running(&saa->chip, false);
		saa4977_subdev_show_status(saa, 0);
	}

	vidchip_power_put(&saa->chip);
}

static int saa4977_first_sync(struct vidchip *chip)
{
	vidchip_set_running(chip, true);

	return saa4977_firmware_sync(chip);
}

static int saa4977_start(struct saa4977 *saa)
{
	int ret;

	if (saa->streaming)
		return 0;

	ret = vidchip_power_get(&saa->chip);
	if (ret)
		return ret;

	saa->streaming = true;

	ret = saa4977_run_decoder(saa, true) ?: saa4977_follow_decoder(saa) ?:
	      vidchip_retry(&saa->chip, saa4977_first_sync);
	if (ret)
		saa4977_stop(saa);
	else
		saa4977_poll_in(saa, SAA4977_FAST_POLL_MS);

	return ret;
}

static int saa4977_s_stream(struct v4l2_subdev *sd, int enable)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);

	guard(mutex)(&saa->stream_lock);

	if (enable)
		return saa4977_start(saa);

	saa4977_stop(saa);

	return 0;
}

static int saa4977_g_std(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);
	int ret = saa4977_stream_follow(saa);

	guard(mutex)(&saa->chip.lock);
	*std = saa->std;

	return ret;
}

/* The chip cannot detect the field rate. Offered both, it keeps the one that it has. */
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
	int ret;

	std &= V4L2_STD_ALL;
	if (!std)
		return -EINVAL;

	guard(mutex)(&saa->stream_lock);

	/* The host has sized its buffers by now. */
	if (saa->has_host && saa->streaming)
		return -EBUSY;

	if (!saa->decoder || !v4l2_subdev_has_op(saa->decoder, video, s_std))
		return saa4977_s_own_std(saa, std);

	saa4977_run_decoder(saa, false);
	ret = v4l2_subdev_call(saa->decoder, video, s_std, std);
	if (!ret) {
		saa->rate_fixed = vidchip_std_has_one_rate(std);
		saa4977_retune_decoder(saa);
	}
	saa4977_run_decoder(saa, saa->streaming);

	return ret ?: saa4977_s_own_std(saa, std) ?: saa4977_follow_decoder(saa);
}

static int saa4977_querystd(struct v4l2_subdev *sd, v4l2_std_id *std)
{
	struct saa4977 *saa = saa4977_of_subdev(sd);

	guard(mutex)(&saa->stream_lock);

	return saa->decoder ? v4l2_subdev_call(saa->decoder, video, querystd, std) : -ENOIOCTLCMD;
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

static void saa4977_decoder_changed(struct vidchip *chip, struct v4l2_subdev *decoder)
{
	struct saa4977 *saa = to_saa4977(chip);

	guard(mutex)(&saa->stream_lock);

	if (!decoder) {
		saa4977_run_decoder(saa, false);
		saa->decoder = NULL;
		saa->rate_fixed = false;
		return;
	}

	saa->decoder = decoder;
	saa4977_retune_decoder(saa);
	saa4977_run_decoder(saa, saa->streaming);
	saa4977_follow_decoder(saa);
}

/* Runs once the subdevice has gone, so nothing can start the picture again. */
static void saa4977_stream_remove(void *data)
{
	struct saa4977 *saa = data;

	saa4977_s_stream(&saa->subdev.sd, false);
	cancel_delayed_work_sync(&saa->poll);
}

int saa4977_stream_add(struct saa4977 *saa)
{
	struct vidchip *chip = &saa->chip;
	struct fwnode_handle *in __free(fwnode_handle) =
		vidchip_device_endpoint(chip, SAA4977_PORT_IN);
	struct fwnode_handle *out __free(fwnode_handle) =
		vidchip_device_endpoint(chip, SAA4977_PORT_OUT);
	struct vidchip_media_links links = {
		.host = out,
		.upstream = in,
		.upstream_changed = saa4977_decoder_changed,
	};

	saa->has_host = out;
	mutex_init(&saa->stream_lock);
	INIT_DELAYED_WORK(&saa->poll, saa4977_poll);

	return devm_add_action_or_reset(chip->dev, saa4977_stream_remove, saa) ?:
	       (saa->has_host ? 0 : saa4977_s_stream(&saa->subdev.sd, true)) ?:
	       devm_vidchip_media_add(chip, &links);
}
