/* SPDX-License-Identifier: GPL-2.0 */
/* What each step has found, as text and as JSON. */

#ifndef RESULT_H
#define RESULT_H

#include "system.h"

enum verdict {
	VERDICT_OK,
	/* Worth knowing, but no fault. */
	VERDICT_NOTE,
	/* It cannot be told on this chip or board. */
	VERDICT_SKIPPED,
	VERDICT_FAULT,
};

struct result {
	const char *step;
	enum verdict verdict;
	const char *detail;
	const char *advice;
};

struct results {
	struct result *result;
	size_t count;
	/* Where each is printed as it comes, or NULL. */
	FILE *live;
};

/* The first three return true and the last false, to say whether the check goes on. */
bool passed(struct results *results, const char *step, const char *detail);
bool noted(struct results *results, const char *step, const char *detail);
bool skipped(struct results *results, const char *step, const char *detail);
bool failed(struct results *results, const char *step, const char *detail, const char *advice);

bool has_fault(const struct results *results);

void print_result(FILE *out, const struct result *result);
void print_json_string(FILE *out, const char *string);
void print_json_results(FILE *out, const struct results *results);

#endif
