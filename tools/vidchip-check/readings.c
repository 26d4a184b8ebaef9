// SPDX-License-Identifier: GPL-2.0
/* The manual's pages of unconfirmed readings, which are built into the program. */

#include <string.h>

#include "check.h"
#include "readings.h"

/* The path is relative to the folder in which make runs. */
#define PAGE(symbol, topic) \
	asm(".pushsection .rodata\n" #symbol ":\n" \
	    ".incbin \"../Documentation/unconfirmed/" topic ".rst\"\n.byte 0\n.popsection")

PAGE(captions_page, "captions");
PAGE(mx88v44_page, "mx88v44");
PAGE(osd_page, "osd");
PAGE(rgb_input_page, "rgb-input");
PAGE(saa4977_page, "saa4977");
PAGE(tv_input_page, "tv-input");
PAGE(vp77_page, "vp77");
PAGE(vt1625_page, "vt1625");
PAGE(zurac_page, "zurac");

static const struct {
	const char *topic;
	const char *source;
} pages[] = {
	{ "zurac", zurac_page }, { "vt1625", vt1625_page }, { "vp77", vp77_page },
	{ "mx88v44", mx88v44_page }, { "saa4977", saa4977_page }, { "tv-input", tv_input_page },
	{ "rgb-input", rgb_input_page }, { "osd", osd_page }, { "captions", captions_page },
};

static bool concerns(const char *topic, const struct chip *chips, size_t count)
{
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < ARRAY_SIZE(chips[i].kind->topics); j++)
			if (!strcmp(chips[i].kind->topics[j] ?: "", topic))
				return true;

	return false;
}

void write_readings(FILE *out, const struct chip *chips, size_t count)
{
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		if (!concerns(pages[i].topic, chips, count))
			continue;

		/* The first line is the licence, and backquotes are markup. */
		for (const char *c = strchr(pages[i].source, '\n') + 1; *c; c++)
			if (*c != '`')
				fputc(*c, out);
	}
}
