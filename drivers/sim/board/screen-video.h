/* SPDX-License-Identifier: GPL-2.0 */
/* The capture node of a screen. */

#ifndef VSIM_SCREEN_VIDEO_H
#define VSIM_SCREEN_VIDEO_H

#include "screen.h"

int devm_vsim_screen_video_add(struct device *dev, const char *name,
			       const struct vsim_screen_ops *ops, void *priv);

#endif
