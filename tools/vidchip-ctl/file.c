// SPDX-License-Identifier: GPL-2.0
/* Reads a settings file with inih, and writes it again with a person's own lines intact. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ini.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

#include "escape.h"
#include "file.h"
#include "replace.h"

#define FORMAT_VERSION	"1"
#define MAX_FILE_SIZE	(1024 * 1024)
#define MAX_LINE	(INI_MAX_LINE - 3)
#define BOM		"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define SPECIAL		"%=:;#[/\""

/* The next character that is no space, in lower case. A byte that is not UTF-8 is itself. */
static wint_t next_letter(const char **string)
{
	wchar_t letter;

	/* Each key of a file is compared with hundreds, and decoding is ten times slower. */
	if (**string > ' ' && isascii(**string))
		return tolower(*(*string)++);

	do {
		int size = mbtowc(&letter, *string, MB_CUR_MAX);

		if (size < 0)
			letter = (unsigned char)**string;
		*string += abs(size);
	} while (iswspace(letter) || letter == L'\u00a0');

	return towlower(letter);
}

bool same_name(const char *a, const char *b)
{
	wint_t letter;

	do {
		letter = next_letter(&a);
		if (letter != next_letter(&b))
			return false;
	} while (letter);

	return true;
}

bool name_matches(const char *name, const char *pattern)
{
	char plain[strlen(name) + 1], *end = plain;
	wint_t letter;

	do {
		letter = next_letter(&name);
		*end++ = isascii(letter) ? letter : '?';
	} while (letter);

	return !fnmatch(pattern, plain, 0);
}

char *escape(const char *label)
{
	char *result = grow(NULL, 0, 3 * strlen(label) + 1), *end = result;

	for (; *label; label++)
		end += sprintf(end, iscntrl((unsigned char)*label) || strchr(SPECIAL, *label) ?
			       "%%%02X" : "%c", *label);

	return result;
}

void wrong_line(struct file *file, unsigned int number, const char *format, ...)
{
	char message[1024], *printable;
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	printable = escaped(message);
	warnx("%s, line %u: %s", file->path, number, printable);
	free(printable);

	file->status = EXIT_FAULT;
}

static struct line *add_line(struct file *file, struct line line)
{
	file->lines = grow(file->lines, file->count, sizeof(line));
	file->lines[file->count] = line;

	return &file->lines[file->count++];
}

static struct line *add_text(struct file *file, const char *section, const char *string)
{
	struct line line = { .text = string, .size = strlen(string), .section = section };

	return add_line(file, line);
}

/* The comment that ends a line, with the spaces before it, or else the line's end. */
static const char *comment_of(const char *line)
{
	while (*line) {
		size_t spaces = strspn(line, " \t");

		if (spaces && (line[spaces] == ';' || line[spaces] == '#'))
			break;

		line += spaces ?: 1;
	}

	return line;
}

static int take_line(void *user, const char *section, const char *key, const char *value)
{
	int size = strlen(value);
	bool quoted = size > 1 && value[0] == '"' && value[size - 1] == '"';
	struct line *line = user;

	if (*section) {
		line->section = text("%s", section);
	} else if (*key || *value) {
		line->key = text("%s", key);
		line->value = quoted ? text("%.*s", size - 2, value + 1) : text("%s", value);
	}

	return true;
}

/* The settings after a heading with a mistake in it must not go to the chip above. */
static bool is_meant_as_heading(const struct line *line, const char *bare)
{
	return *bare == '[' || (!(line->key && *line->value) &&
				(strchr(bare, ']') || name_matches(bare, "*[0-9]-00*")));
}

/*
 * inih names only the first wrong line, and takes an indented line for part of the one before. So
 * it gets one line at a time, and then an empty setting, through which it reports a new section.
 */
static const char *parse_line(struct line *line)
{
	const char *from = line->text + (strncmp(line->text, BOM, strlen(BOM)) ? 0 : strlen(BOM));
	const char *before = line->section, *end = comment_of(from);
	char bare[MAX_LINE + sizeof("\n=")];
	const char *fault = NULL;
	size_t size = 0;

	from += strspn(from, " \t");
	if (*from == ';' || *from == '#')
		return NULL;

	for (; from < end && size < MAX_LINE; from++) {
		bool no_break = !strncmp(from, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE));

		from += no_break;
		if (!no_break && !isblank((unsigned char)*from))
			bare[size++] = *from;
		else if (size && bare[size - 1] != ' ')
			bare[size++] = ' ';
	}
	memcpy(bare + size, "\n=", sizeof("\n="));

	if (from < end)
		fault = text("it is longer than %d characters", MAX_LINE);
	else if (strlen(line->text) != line->size)
		fault = "it is not text";
	else if (ini_parse_string(bare, take_line, line))
		fault = "a setting looks like NAME = VALUE";

	if (line->section == before && is_meant_as_heading(line, bare)) {
		line->key = NULL;
		line->section = NO_SECTION;
		return BAD_HEADING;
	}

	return fault;
}

static void split_lines(struct file *file)
{
	const char *next = file->content, *end = next + file->size;

	while (next < end) {
		struct line line = { .number = file->count + 1 };
		const char *newline;

		while (next + line.size < end && next[line.size] != '\r' && next[line.size] != '\n')
			line.size++;

		line.text = memcpy(grow(NULL, 0, line.size + 1), next, line.size);
		add_line(file, line);

		next += line.size;
		newline = *next != '\r' ? "\n" : next[1] == '\n' ? "\r\n" : "\r";
		next += strlen(newline);
		if (line.number == 1)
			file->newline = newline;
	}
}

static void read_content(struct file *file, int fd)
{
	struct stat stat;
	char *content;

	if (fstat(fd, &stat) || !S_ISREG(stat.st_mode))
		errx(EXIT_TROUBLE, "%s is not a regular file", file->path);
	if (stat.st_size > MAX_FILE_SIZE)
		errx(EXIT_TROUBLE, "%s is too large: the limit is 1 MiB", file->path);

	file->size = stat.st_size;
	content = grow(NULL, 0, file->size + 1);
	errno = EIO;
	if (read(fd, content, file->size) != stat.st_size)
		err(EXIT_TROUBLE, "cannot read %s", file->path);

	file->content = content;
}

/* No line is named as wrong before the version is known, since another format may allow it. */
static void parse_lines(struct file *file)
{
	const char **faults = grow(NULL, 0, (file->count + 1) * sizeof(*faults));
	const char *section = "", *version = NULL;
	bool empty = true;

	for (size_t i = 0; i < file->count; i++) {
		struct line *line = &file->lines[i];

		line->section = section;
		faults[i] = parse_line(line);
		section = line->section;
		empty &= !faults[i] && !line->key && !*section;

		if (!line->key || *section)
			continue;

		if (!same_name(line->key, "version"))
			faults[i] = "this setting is in no chip's section";
		else if (strcmp(line->value, FORMAT_VERSION))
			errx(EXIT_TROUBLE,
			     "%s, line %u: the format is version %s, but only %s is known",
			     file->path, line->number, line->value, FORMAT_VERSION);
		else
			version = line->value;
	}

	if (!version && !empty)
		errx(EXIT_TROUBLE,
		     "%s is no settings file, which is UTF-8 text that starts with 'version = %s'",
		     file->path, FORMAT_VERSION);

	for (size_t i = 0; i < file->count; i++)
		if (faults[i])
			wrong_line(file, i + 1, "%s", faults[i]);

	if (!version) {
		add_text(file, "", "# Settings of the video chips. See vidchip-ctl(1).");
		add_text(file, "", "version = " FORMAT_VERSION);
	}
}

struct file load_file(const char *path)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	struct file file = { .path = path, .newline = "\n" };

	if (fd < 0 && errno != ENOENT)
		err(EXIT_TROUBLE, "cannot open %s", path);

	if (fd >= 0) {
		read_content(&file, fd);
		close(fd);
		split_lines(&file);
	}

	parse_lines(&file);

	return file;
}

/* A file that would stay the same is not written, which spares flash memory. */
void save_file(const struct file *file)
{
	char *content;
	size_t size;
	FILE *out = open_memstream(&content, &size);

	for (size_t i = 0; out && i < file->count; i++) {
		fwrite(file->lines[i].text, 1, file->lines[i].size, out);
		fputs(file->newline, out);
	}
	if (!out || fclose(out))
		err(EXIT_TROUBLE, NULL);

	if (size > MAX_FILE_SIZE)
		errx(EXIT_TROUBLE, "%s would grow too large: the limit is 1 MiB", file->path);
	if (size == file->size && !memcmp(content, file->content, size))
		return;

	errno = replace_file(file->path, content, size);
	if (errno)
		err(EXIT_TROUBLE, "cannot write %s", file->path);
}

bool has_section(const struct file *file, const char *section)
{
	for (size_t i = 0; i < file->count; i++)
		if (same_name(file->lines[i].section, section))
			return true;

	return false;
}

char *section_text(const struct file *file, const char *section)
{
	char *result;
	size_t size;
	FILE *out = open_memstream(&result, &size);

	for (size_t i = 0; out && i < file->count; i++)
		if (file->lines[i].key && same_name(file->lines[i].section, section))
			fprintf(out, "%s=%s\n", file->lines[i].key, file->lines[i].value);
	if (!out || fclose(out))
		err(EXIT_TROUBLE, NULL);

	return result;
}

void add_setting(struct file *settings, const char *key, const char *value)
{
	add_line(settings, (struct line){ .key = key, .value = value });
}

static struct line *find_key(const struct file *settings, const char *key)
{
	for (size_t i = 0; i < settings->count; i++)
		if (same_name(settings->lines[i].key, key))
			return &settings->lines[i];

	return NULL;
}

struct line *put_setting(struct file *settings, const char *key, const char *value)
{
	struct line *line = find_key(settings, key);

	line = line ?: add_line(settings, (struct line){ .key = key });
	line->value = value;

	return line;
}

static void write_out(struct file *out, const char *section, const struct line *setting,
		      const char *comment)
{
	struct line *line = add_text(out, section,
				     text("%s = %s%s", setting->key, setting->value, comment));

	line->key = setting->key;
	line->value = setting->value;
}

/* Copies or replaces one line. @placed marks the @settings that have found their place. */
static void merge_line(struct file *out, const struct line *line, const struct file *settings,
		       bool *placed)
{
	const struct line *setting = find_key(settings, line->key);
	const char *comment = comment_of(line->text);

	if (!line->understood && !line->refused && !setting) {
		add_line(out, *line);
		return;
	}

	/* A wrong value gives way to the chip's, and stays to be seen. */
	if (!line->understood) {
		add_text(out, line->section, text("# %s", line->text));
		comment = "";
	}

	if (!setting || placed[setting - settings->lines]) {
		if (*comment)
			add_text(out, line->section, comment + strspn(comment, " \t"));
		return;
	}

	placed[setting - settings->lines] = true;
	if (line->understood && !strcmp(line->value, setting->value))
		add_line(out, *line);
	else
		write_out(out, line->section, setting, comment);
}

void replace_section(struct file *file, const char *section, const struct file *settings)
{
	bool *placed = grow(NULL, 0, settings->count + 1);
	struct file out = { };
	size_t last = SIZE_MAX;

	if (!has_section(file, section)) {
		add_text(file, "", "");
		add_text(file, section, text("[%s]", section));
	}

	/* New settings follow the section's last, since later comments may introduce the next. */
	for (size_t i = 0; i < file->count; i++)
		if (same_name(file->lines[i].section, section) &&
		    (last == SIZE_MAX || file->lines[i].key))
			last = i;

	for (size_t i = 0; i < file->count; i++) {
		const struct line *line = &file->lines[i];

		if (line->key && same_name(line->section, section))
			merge_line(&out, line, settings, placed);
		else
			add_line(&out, *line);

		for (size_t j = 0; i == last && j < settings->count; j++)
			if (!placed[j])
				write_out(&out, section, &settings->lines[j], "");
	}

	file->lines = out.lines;
	file->count = out.count;
}
