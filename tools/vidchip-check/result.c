// SPDX-License-Identifier: GPL-2.0
/* What each step has found, as text and as JSON. */

#include "result.h"

static const char *const verdict_names[] = {
	[VERDICT_OK] = "ok",
	[VERDICT_NOTE] = "note",
	[VERDICT_SKIPPED] = "skipped",
	[VERDICT_FAULT] = "fault",
};

void print_result(FILE *out, const struct result *result)
{
	fprintf(out, "  %-7s  %-7s  %s\n",
		result->verdict == VERDICT_FAULT ? "FAULT" : verdict_names[result->verdict],
		result->step, result->detail);
	if (result->advice)
		fprintf(out, "  %-7s  %-7s  %s\n", "", "try", result->advice);

	fflush(out);
}

static bool add(struct results *results, struct result result)
{
	results->result = grow(results->result, results->count, sizeof(result));
	results->result[results->count++] = result;
	if (results->live)
		print_result(results->live, &result);

	return result.verdict != VERDICT_FAULT;
}

bool passed(struct results *results, const char *step, const char *detail)
{
	return add(results, (struct result){ step, VERDICT_OK, detail, NULL });
}

bool noted(struct results *results, const char *step, const char *detail)
{
	return add(results, (struct result){ step, VERDICT_NOTE, detail, NULL });
}

bool skipped(struct results *results, const char *step, const char *detail)
{
	return add(results, (struct result){ step, VERDICT_SKIPPED, detail, NULL });
}

bool failed(struct results *results, const char *step, const char *detail, const char *advice)
{
	return add(results, (struct result){ step, VERDICT_FAULT, detail, advice });
}

bool has_fault(const struct results *results)
{
	return results->count && results->result[results->count - 1].verdict == VERDICT_FAULT;
}

/* Firmware's strings have no known encoding, so a byte beyond ASCII counts as Latin-1. */
void print_json_string(FILE *out, const char *string)
{
	fputc('"', out);
	for (const unsigned char *c = (const unsigned char *)string; *c; c++) {
		if (*c < ' ' || *c > '~' || *c == '"' || *c == '\\')
			fprintf(out, "\\u%04x", *c);
		else
			fputc(*c, out);
	}
	fputc('"', out);
}

void print_json_results(FILE *out, const struct results *results)
{
	for (size_t i = 0; i < results->count; i++) {
		const struct result *result = &results->result[i];

		fprintf(out, "%s\n    {\"step\": \"%s\", \"result\": \"%s\", \"detail\": ",
			i ? "," : "", result->step, verdict_names[result->verdict]);
		print_json_string(out, result->detail);
		if (result->advice) {
			fputs(", \"advice\": ", out);
			print_json_string(out, result->advice);
		}
		fputc('}', out);
	}
}
