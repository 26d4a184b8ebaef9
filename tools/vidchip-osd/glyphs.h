/* SPDX-License-Identifier: GPL-2.0 */
/* The chip's font RAM, as a cache of glyphs. */

#ifndef GLYPHS_H
#define GLYPHS_H

#include "device.h"
#include "page.h"

/* Sets the font and the text of the cells. The program ends if the glyphs are too many. */
void glyphs_assign(struct device *device, const struct page *page);

unsigned int glyphs_loaded(const struct device *device);

#endif
