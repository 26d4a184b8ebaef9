/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations that are private to the V4L2 library. */

#ifndef VIDCHIP_COMMON_V4L2_H
#define VIDCHIP_COMMON_V4L2_H

#include <vidchip/v4l2/subdev.h>

/* subdev.c */
void vidchip_subdev_cleanup(struct vidchip_subdev *subdev);

/* status.c */
int devm_vidchip_status_add_files(struct vidchip_media *media);

/* input.c */
int vidchip_inputs_register(struct vidchip_subdev *subdev);
void vidchip_inputs_unregister(struct vidchip_subdev *subdev);
int vidchip_inputs_link_setup(struct media_entity *entity, const struct media_pad *local,
			      const struct media_pad *remote, u32 flags);
int vidchip_inputs_link_validate(struct media_link *link);

/* upstream.c */
void vidchip_upstream_init(struct vidchip_upstream *upstream, struct vidchip *chip);
void vidchip_upstream_bind(struct vidchip_upstream *upstream, struct v4l2_subdev *sd);
void vidchip_upstream_unbind(struct vidchip_upstream *upstream);
void vidchip_upstream_notify(struct vidchip_upstream *upstream, struct v4l2_subdev *sd);

/* workarounds.c */
int vidchip_node_open(struct v4l2_subdev *sd, struct v4l2_subdev_fh *fh);
int vidchip_node_add_own(struct vidchip_subdev *subdev);
void vidchip_node_remove(struct vidchip_subdev *subdev);

static inline bool vidchip_subdev_is_ours(const struct v4l2_subdev *sd)
{
	return sd->internal_ops && sd->internal_ops->open == vidchip_node_open;
}

#endif
