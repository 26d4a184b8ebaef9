// SPDX-License-Identifier: GPL-2.0
/* A decoder for one caption or text service of CEA-608, without the extended characters. */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "cea608.h"

#define SOLID_BLOCK	0x7f
#define CHANNEL_BIT	BIT(3)
#define GROUP_BITS	GENMASK(2, 0)
#define FIRST_PREAMBLE	0x40
#define ITALICS		7

/* The low bits of a control code's first byte. */
enum {
	GROUP_BACKGROUND = 0,
	GROUP_MID_ROW = 1,
	GROUP_MISC_FIELD_1 = 4,
	GROUP_MISC_FIELD_2 = 5,
	GROUP_TAB = 7,
};

/* Second bytes, under the standard's names. */
enum { RCL = 0x20, BS, AOF, AON, DER, RU2, RU3, RU4, FON, RDC, TR, RTD, EDM, CR, ENM, EOC };
enum { TO1 = 0x21, TO2, TO3, BT = 0x2d, FA, FAU, FIRST_SPECIAL };

static const u8 colours[] = {
	CEA608_WHITE, CEA608_GREEN, CEA608_BLUE, CEA608_CYAN,
	CEA608_RED, CEA608_YELLOW, CEA608_MAGENTA, CEA608_BLACK,
};

static void start_row(struct cea608 *cc, unsigned int row)
{
	cc->row = row;
	cc->column = 0;
	cc->pen = (struct cea608_cell){ .colour = CEA608_WHITE };
}

void cea608_start(struct cea608 *cc, unsigned int channel, bool text)
{
	memset(cc, 0, sizeof(*cc));
	cc->channel = channel;
	cc->text = text;
	cc->style = text ? CEA608_TEXT : CEA608_NO_STYLE;
	start_row(cc, text ? 0 : CEA608_ROWS - 1);
}

static void erase_rows(struct cea608 *cc, unsigned int memory, unsigned int first, unsigned int end)
{
	for (unsigned int row = first; row < end; row++)
		memset(cc->memories[memory][row], 0, sizeof(cc->memories[memory][row]));
}

void cea608_erase(struct cea608 *cc)
{
	erase_rows(cc, cc->shown, 0, CEA608_ROWS);
}

static struct cea608_cell *cursor_row(struct cea608 *cc)
{
	return cc->memories[cc->shown ^ (cc->style == CEA608_POP_ON)][cc->row];
}

/* At the end of a row, each character replaces the last. */
static void put(struct cea608 *cc, u8 code)
{
	if (cc->style == CEA608_NO_STYLE)
		return;

	cc->column = min(cc->column + 1, CEA608_COLUMNS);
	cc->pen.code = code;
	cursor_row(cc)[cc->column - 1] = cc->pen;
}

void cea608_backspace(struct cea608 *cc)
{
	if (cc->column)
		cursor_row(cc)[--cc->column].code = 0;
}

void cea608_roll(struct cea608 *cc)
{
	unsigned int base = cea608_base_row(cc);
	unsigned int top = cc->style == CEA608_ROLL_UP ? base + 1 - cc->depth : 0;

	for (unsigned int row = top; row < base; row++)
		memcpy(cc->memories[cc->shown][row], cc->memories[cc->shown][row + 1],
		       sizeof(cc->memories[0][0]));
	erase_rows(cc, cc->shown, base, base + 1);
	start_row(cc, cc->row);
	cc->rolls++;
}

/* Gives the roll-up window another base row or depth. What it then covers moves with it. */
static void move_window(struct cea608 *cc, unsigned int base, unsigned int depth)
{
	unsigned int kept = min(depth, cc->depth);

	base = max(base, depth - 1);
	memmove(cc->memories[cc->shown] + base + 1 - kept,
		cc->memories[cc->shown] + cc->row + 1 - kept, kept * sizeof(cc->memories[0][0]));
	erase_rows(cc, cc->shown, 0, base + 1 - kept);
	erase_rows(cc, cc->shown, base + 1, CEA608_ROWS);
	cc->row = base;
	cc->depth = depth;
}

static void start_roll_up(struct cea608 *cc, unsigned int depth)
{
	if (cc->style != CEA608_ROLL_UP) {
		memset(cc->memories, 0, sizeof(cc->memories));
		cc->style = CEA608_ROLL_UP;
		start_row(cc, CEA608_ROWS - 1);
	}

	move_window(cc, cc->row, depth);
}

static void carriage_return(struct cea608 *cc)
{
	if (cc->style == CEA608_TEXT && cc->row < CEA608_ROWS - 1)
		start_row(cc, cc->row + 1);
	else if (cc->style == CEA608_TEXT || cc->style == CEA608_ROLL_UP)
		cea608_roll(cc);
}

/* Bits 3 to 1 of a preamble or a mid-row code are a colour or italics, and bit 0 underlines. */
static void set_pen(struct cea608 *cc, u8 code)
{
	unsigned int choice = code >> 1 & 7;

	if (choice != ITALICS)
		cc->pen.colour = colours[choice];
	cc->pen.italic = choice == ITALICS;
	cc->pen.underline = code & 1;
	cc->pen.flash = false;
}

static void preamble(struct cea608 *cc, unsigned int group, u8 code)
{
	static const u8 rows[][2] = {
		{ 11, 0 }, { 1, 2 }, { 3, 4 }, { 12, 13 }, { 14, 15 }, { 5, 6 }, { 7, 8 },
		{ 9, 10 },
	};
	unsigned int row = rows[group][code >> 5 & 1];

	if (!row)
		return;

	if (cc->style == CEA608_ROLL_UP)
		move_window(cc, row - 1, cc->depth);
	else if (cc->style != CEA608_TEXT)
		cc->row = row - 1;

	start_row(cc, cc->row);
	if (code & BIT(4)) {
		cc->column = 4 * (code >> 1 & 7);
		cc->pen.underline = code & 1;
	} else {
		set_pen(cc, code);
	}
}

static void miscellaneous(struct cea608 *cc, u8 code)
{
	switch (code) {
	case RCL:
		cc->style = CEA608_POP_ON;
		break;
	case RDC:
		cc->style = CEA608_PAINT_ON;
		break;
	case RU2 ... RU4:
		start_roll_up(cc, code - RU2 + 2);
		break;
	case EOC:
		cc->style = CEA608_POP_ON;
		cc->shown ^= 1;
		break;
	case TR:
		cea608_erase(cc);
		start_row(cc, 0);
		break;
	case BS:
		cea608_backspace(cc);
		break;
	case DER:
		for (unsigned int column = cc->column; column < CEA608_COLUMNS; column++)
			cursor_row(cc)[column].code = 0;
		break;
	case FON:
		cc->pen.flash = true;
		put(cc, ' ');
		break;
	case CR:
		carriage_return(cc);
		break;
	case EDM:
		cea608_erase(cc);
		break;
	case ENM:
		erase_rows(cc, !cc->shown, 0, CEA608_ROWS);
		break;
	}
}

/* These codes replace the space that is sent ahead of them for decoders that lack them. */
static void optional_attribute(struct cea608 *cc, unsigned int group, u8 code)
{
	if (group == GROUP_BACKGROUND) {
		cc->pen.background = colours[code >> 1 & 7];
		cc->pen.opacity = code & 1 ? CEA608_TRANSLUCENT : CEA608_OPAQUE;
	} else if (code == BT) {
		cc->pen.opacity = CEA608_TRANSPARENT;
	} else {
		set_pen(cc, code == FAU);
		cc->pen.colour = CEA608_BLACK;
	}

	cea608_backspace(cc);
	put(cc, ' ');
}

/* Follows the channel between captions and text. Returns whether @code is for this service. */
static bool follow_service(struct cea608 *cc, u8 code)
{
	if (code == TR || code == RTD)
		cc->in_text = true;
	else if (code == RCL || code == RDC || code == EOC || (code >= RU2 && code <= RU4))
		cc->in_text = false;

	/* The two memories belong to the captions, even while text is sent. */
	return code == EDM || code == ENM ? !cc->text : cc->in_text == cc->text;
}

static void control(struct cea608 *cc, u8 first, u8 code)
{
	unsigned int group = first & GROUP_BITS;

	cc->addressed = !!(first & CHANNEL_BIT) == cc->channel;
	if (!cc->addressed || code < CEA608_FIRST_CHARACTER)
		return;

	if ((group == GROUP_MISC_FIELD_1 || group == GROUP_MISC_FIELD_2) && code <= EOC) {
		if (follow_service(cc, code))
			miscellaneous(cc, code);
		return;
	}

	if (cc->in_text != cc->text)
		return;

	if (code >= FIRST_PREAMBLE) {
		preamble(cc, group, code);
	} else if (code >= FIRST_SPECIAL) {
		if (group == GROUP_MID_ROW)
			put(cc, CEA608_SPECIAL + code - FIRST_SPECIAL);
	} else if (group == GROUP_MID_ROW) {
		set_pen(cc, code);
		put(cc, ' ');
	} else if (group == GROUP_BACKGROUND || (group == GROUP_TAB && code >= BT)) {
		optional_attribute(cc, group, code);
	} else if (group == GROUP_TAB && code >= TO1 && code <= TO3) {
		cc->column = min(cc->column + code - TO1 + 1, CEA608_COLUMNS - 1);
	}
}

static bool has_parity(u8 byte)
{
	return hweight8(byte) & 1;
}

static void character(struct cea608 *cc, u8 byte)
{
	if (cc->addressed && cc->in_text == cc->text &&
	    (byte & CEA608_DATA) >= CEA608_FIRST_CHARACTER)
		put(cc, has_parity(byte) ? byte & CEA608_DATA : SOLID_BLOCK);
}

void cea608_feed(struct cea608 *cc, u16 pair)
{
	u8 first = pair & CEA608_DATA, second = pair >> 8;
	bool repeated = pair == cc->last_control;

	cc->last_control = 0;

	if (!first || first >= CEA608_FIRST_CHARACTER) {
		character(cc, pair);
		character(cc, second);
	} else if (first < CEA608_FIRST_CONTROL) {
		cc->addressed = false;
	} else if (!repeated && has_parity(pair) && has_parity(second)) {
		cc->last_control = pair;
		control(cc, first, second & CEA608_DATA);
	}
}
