// SPDX-License-Identifier: GPL-2.0
/* Why a part does not work, in words. */

#include <linux/export.h>
#include <linux/seq_file.h>
#include <linux/sprintf.h>

#include "explanation.h"

bool vsim_explain(struct vsim_explanation *why, const char *fmt, ...)
{
	va_list args;

	if (why->text[0])
		return false;

	va_start(args, fmt);
	vscnprintf(why->text, sizeof(why->text), fmt, args);
	va_end(args);

	return false;
}
EXPORT_SYMBOL_GPL(vsim_explain);

void vsim_explanation_show(struct seq_file *s, const char *key, const struct vsim_explanation *why)
{
	if (why->text[0])
		seq_printf(s, "%s=%s\n", key, why->text);
}
EXPORT_SYMBOL_GPL(vsim_explanation_show);
