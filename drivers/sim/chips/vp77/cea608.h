/* SPDX-License-Identifier: GPL-2.0 */
/* A decoder for one caption or text service of CEA-608: from pairs of bytes to a screen. */

#ifndef VSIM_CEA608_H
#define VSIM_CEA608_H

#include <linux/bits.h>
#include <linux/types.h>

#define CEA608_ROWS		15
#define CEA608_COLUMNS		32
#define CEA608_DATA		GENMASK(6, 0)

/* The first byte of a pair, without its parity. */
#define CEA608_XDS_END		0x0f
#define CEA608_FIRST_CONTROL	0x10
#define CEA608_FIRST_CHARACTER	0x20

/* A cell holds 0, a basic character, or a special one from here on. */
#define CEA608_SPECIAL		0x80
#define CEA608_CLEAR_SPACE	(CEA608_SPECIAL + 9)
#define CEA608_CODES		(CEA608_SPECIAL + 16)

/* Bits 2, 1 and 0 are red, green and blue. */
enum cea608_colour {
	CEA608_BLACK,
	CEA608_BLUE,
	CEA608_GREEN,
	CEA608_CYAN,
	CEA608_RED,
	CEA608_MAGENTA,
	CEA608_YELLOW,
	CEA608_WHITE,
};

/* How many halves of the video show through a background. */
enum cea608_opacity {
	CEA608_OPAQUE,
	CEA608_TRANSLUCENT,
	CEA608_TRANSPARENT,
};

enum cea608_style {
	CEA608_NO_STYLE,
	CEA608_POP_ON,
	CEA608_PAINT_ON,
	CEA608_ROLL_UP,
	CEA608_TEXT,
};

struct cea608_cell {
	u8 code;
	u8 colour;
	u8 background;
	u8 opacity;
	bool italic;
	bool underline;
	bool flash;
};

/**
 * struct cea608 - the decoder
 * @channel: the data channel of its service, 0 or 1
 * @text: its service is text, not captions
 * @addressed: the latest control code was for @channel, and no XDS has come since
 * @in_text: @channel now carries text
 * @last_control: the previous pair, if that was a control code and was obeyed
 * @style: where characters go
 * @row: of the cursor; in roll-up, the base row
 * @column: of the cursor; %CEA608_COLUMNS once the last one is written
 * @depth: rows in the roll-up window
 * @pen: the attributes of the next character
 * @rolls: counts the times that the screen has rolled
 * @shown: which of @memories is displayed
 * @memories: the displayed and the non-displayed one
 */
struct cea608 {
	unsigned int channel;
	bool text;
	bool addressed;
	bool in_text;
	u16 last_control;
	enum cea608_style style;
	unsigned int row;
	unsigned int column;
	unsigned int depth;
	struct cea608_cell pen;
	unsigned int rolls;
	unsigned int shown;
	struct cea608_cell memories[2][CEA608_ROWS][CEA608_COLUMNS];
};

void cea608_start(struct cea608 *cc, unsigned int channel, bool text);

/* One frame's pair of the service's field, with parity and with its first byte in bits 7 to 0. */
void cea608_feed(struct cea608 *cc, u16 pair);

void cea608_erase(struct cea608 *cc);
void cea608_backspace(struct cea608 *cc);
void cea608_roll(struct cea608 *cc);

/* The lowest row that cea608_roll() moves. */
static inline unsigned int cea608_base_row(const struct cea608 *cc)
{
	return cc->style == CEA608_ROLL_UP ? cc->row : CEA608_ROWS - 1;
}

#endif
