/* SPDX-License-Identifier: GPL-2.0 */
/* From a page and a style to the OSD's controls. */

#ifndef SCREEN_H
#define SCREEN_H

#include "device.h"
#include "options.h"
#include "page.h"

/* The chip's own limits, whatever the panel. */
struct room screen_limits(const struct device *device);

/* These two end the program, with the screen as it was, if the chip cannot do what is asked. */
struct room screen_room(const struct device *device, const struct style *style);
void screen_show(struct device *device, const struct style *style, const struct page *page);

void screen_clear(struct device *device);

#endif
