/* SPDX-License-Identifier: GPL-2.0 */
/* Why a part does not work, in words. */

#ifndef VSIM_EXPLANATION_H
#define VSIM_EXPLANATION_H

#include <linux/compiler_attributes.h>
#include <linux/types.h>

#define VSIM_EXPLANATION_LEN 120

struct seq_file;

/* Empty while it works. */
struct vsim_explanation {
	char text[VSIM_EXPLANATION_LEN];
};

/* Keeps the first explanation. Returns false, for the caller to pass on. */
__printf(2, 3) bool vsim_explain(struct vsim_explanation *why, const char *fmt, ...);

/* Prints it as a key=value line, unless it is empty. */
void vsim_explanation_show(struct seq_file *s, const char *key, const struct vsim_explanation *why);

#endif
