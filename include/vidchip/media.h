/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip's place in the media graph. Where the firmware graph leads from the
 * chip to a V4L2 host, that host binds the subdevices. Elsewhere the chip has a
 * V4L2 and a media device of its own, and so it has under a host without a media
 * device. Either way it may bind a subdevice that feeds it.
 */

#ifndef VIDCHIP_MEDIA_H
#define VIDCHIP_MEDIA_H

#include <linux/types.h>

struct fwnode_handle;
struct media_pad;
struct v4l2_subdev;
struct vidchip;

/**
 * struct vidchip_media_links - what the board has wired to a chip
 * @host: the chip's endpoint towards a V4L2 host, or NULL
 * @upstream: its endpoint towards a subdevice that feeds it, or NULL
 * @upstream_sink: the pad which that one feeds; by default the first subdevice's
 * @upstream_changed: optional. Called without &vidchip.lock, and never twice at
 *	once: with the subdevice when it has been bound, and again after each of
 *	its source-change events; with NULL before it goes. The subdevice may be
 *	used until then. Under a V4L2 host, the events go to that host instead
 *
 * The caller keeps its references to the endpoints.
 */
struct vidchip_media_links {
	struct fwnode_handle *host;
	struct fwnode_handle *upstream;
	struct media_pad *upstream_sink;
	void (*upstream_changed)(struct vidchip *chip, struct v4l2_subdev *upstream);
};

/* The endpoint of @port, or NULL. The caller puts it. */
struct fwnode_handle *vidchip_endpoint(struct vidchip *chip, u32 port);

/*
 * The endpoint of @port, if it leads to an enabled device and not to a mere
 * connector; else NULL. The caller puts it.
 */
struct fwnode_handle *vidchip_device_endpoint(struct vidchip *chip, u32 port);

/*
 * Registers the subdevices that vidchip_subdev_init() has prepared. A host binds
 * the first of them, which brings the others along. @links may be NULL.
 */
int devm_vidchip_media_add(struct vidchip *chip, const struct vidchip_media_links *links);

#endif
