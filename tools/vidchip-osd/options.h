/* SPDX-License-Identifier: GPL-2.0 */
/* The command line. */

#ifndef OPTIONS_H
#define OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#define NO_COLOUR (-1)

enum anchor {
	ANCHOR_START,
	ANCHOR_MIDDLE,
	ANCHOR_END,
	ANCHOR_PIXEL,
};

/* Where the text is, and how large, along one side of the panel. */
struct axis {
	enum anchor anchor;
	int pixel;
	int scale;
};

/* Colours are 0xRRGGBB. @border is an enum vidchip_osd_border. */
struct style {
	struct axis x;
	struct axis y;
	int foreground;
	int background;
	int transparency_percent;
	bool opaque_text;
	bool blink;
	int border;
	int border_colour;
};

/* @words are those that follow the command. */
struct options {
	const char *command;
	char **words;
	size_t num_words;
	const char *device;
	const char *font;
	const char *encoding;
	long max;
	struct style style;
};

/* Both end the program if they cannot make sense of it. */
void options_parse(struct options *options, int argc, char **argv);
long parse_number(const char *what, const char *text, const char *unit, long min, long max);

#endif
