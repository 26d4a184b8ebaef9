// SPDX-License-Identifier: GPL-2.0
/* vidchip-check: walks each chip from its supply to its picture, and names the first fault. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "check.h"

#define MAX_SECONDS 600

struct options {
	const char *device;
	const char *report;
	unsigned int seconds;
	bool json;
	bool try;
};

static const char default_report[] = "vidchip-report.txt";

static const char usage[] =
	"Usage: vidchip-check [OPTION...] [--report [FILE]]\n"
	"Walks each video chip from its supply to its picture, and names the first fault.\n"
	"\n"
	"  -d, --device CHIP      only this one: a name such as zurac, or a device such as 1-0078\n"
	"  -p, --pattern SECONDS  how long the test pattern stays (3); 0 leaves the picture alone\n"
	"  -j, --json             print the results as JSON\n"
	"  -r, --report [FILE]    also write a file for a bug report (vidchip-report.txt)\n"
	"  -t, --try              first try the driver's guesses with you; implies --report\n"
	"  -h, --help             print this\n"
	"  -V, --version          print the version\n"
	"\n"
	"The exit status is 0 if all is well, 1 after a fault, and 2 if the check could not run.\n";

static unsigned int parse_seconds(const char *argument)
{
	char *end;
	long seconds = strtol(argument, &end, 10);

	if (end == argument || *end || seconds < 0 || seconds > MAX_SECONDS)
		errx(EXIT_TROUBLE, "--pattern takes 0 to %d seconds, not '%s'", MAX_SECONDS,
		     argument);

	return seconds;
}

static struct options parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "pattern", required_argument, NULL, 'p' },
		{ "json", no_argument, NULL, 'j' },
		{ "report", optional_argument, NULL, 'r' },
		{ "try", no_argument, NULL, 't' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	struct options options = { .seconds = 3 };
	int option;

	while ((option = getopt_long(argc, argv, "d:p:jrthV", known, NULL)) != -1) {
		switch (option) {
		case 'd':
			options.device = optarg;
			break;
		case 'p':
			options.seconds = parse_seconds(optarg);
			break;
		case 'j':
			options.json = true;
			break;
		case 'r':
			options.report = optarg ?: default_report;
			break;
		case 't':
			options.try = true;
			options.report = options.report ?: default_report;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		case 'V':
			puts("vidchip-check " VIDCHIP_VERSION);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_TROUBLE, "see --help");
		}
	}

	if (options.report == default_report && optind < argc)
		options.report = argv[optind++];
	if (optind < argc)
		errx(EXIT_TROUBLE, "unexpected argument '%s'; see --help", argv[optind]);

	return options;
}

void check_chip(struct chip *chip, unsigned int seconds)
{
	int subdevice;

	if (!check_probe(chip) || !check_power(chip))
		return;

	subdevice = open_subdevice(chip, "");
	if ((subdevice >= 0 || check_missing_node(chip)) && check_picture(chip, subdevice))
		check_pattern(chip, subdevice, seconds);

	if (subdevice >= 0)
		close(subdevice);
}

static void print_json(const struct chip *chips, size_t count, bool good)
{
	printf("{\"version\": \"%s\", \"ok\": %s, \"chips\": [", VIDCHIP_VERSION,
	       good ? "true" : "false");

	for (size_t i = 0; i < count; i++) {
		printf("%s\n  {\"chip\": \"%s\", \"device\": \"%s\", \"ok\": %s, \"steps\": [",
		       i ? "," : "", chips[i].kind->driver, chips[i].name,
		       has_fault(&chips[i]) ? "false" : "true");
		print_json_results(stdout, &chips[i]);
		printf("]}");
	}

	printf("]}\n");
}

static struct lines read_whole_log(void)
{
	struct lines lines = { };
	int log = open_log(true);
	const char *message;

	while ((message = next_message(log, true)))
		lines_add(&lines, message);

	close(log);

	return lines;
}

/* The program runs as root, perhaps in a folder where anyone can make a link. */
static int open_report(const char *path)
{
	int file = open(path, O_WRONLY | O_CREAT | O_NOFOLLOW | O_NOCTTY | O_CLOEXEC, 0666);

	if (file < 0 && errno == ELOOP)
		errx(EXIT_TROUBLE, "cannot write %s: it is a symbolic link", path);
	if (file < 0)
		err(EXIT_TROUBLE, "cannot write %s", path);

	return file;
}

/* An older report stays until now. A pipe or a device cannot be truncated. */
static void save_report(int file, const char *path, const struct chip *chips, size_t count,
			const struct lines *log)
{
	FILE *out = !ftruncate(file, 0) || errno == EINVAL ? fdopen(file, "w") : NULL;

	if (out)
		write_report(out, chips, count, log);
	if (!out || fflush(out) || ferror(out) || fclose(out))
		err(EXIT_TROUBLE, "cannot write %s", path);

	warnx("wrote %s", path);
}

int main(int argc, char **argv)
{
	struct options options = parse_options(argc, argv);
	struct lines log = { };
	struct chip *chips;
	int report = -1;
	size_t count;
	bool good;

	setlocale(LC_CTYPE, "C.UTF-8");
	if (geteuid())
		errx(EXIT_TROUBLE, "run it as root: it reads debugfs and powers chips");

	if (options.report) {
		report = open_report(options.report);
		log = read_whole_log();
	}

	count = find_chips(options.device, &chips);
	good = count;
	if (!count)
		warnx("no chip%s is described: apply its overlay, or add it through new_device",
		      options.device ? text(" named '%s'", options.device) : "");

	for (size_t i = 0; i < count; i++) {
		if (!options.json) {
			printf("%s%s %s\n", i ? "\n" : "", chips[i].kind->driver, chips[i].name);
			print_results_live();
		}

		find_neighbours(&chips[i]);
		hold_signals();
		if (options.try)
			try_guesses(&chips[i]);
		check_chip(&chips[i], options.seconds);
		release_signals();

		good = good && !has_fault(&chips[i]);
	}

	if (options.json)
		print_json(chips, count, good);
	if (options.report)
		save_report(report, options.report, chips, count, &log);
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_TROUBLE, "cannot write the results");

	return good ? EXIT_SUCCESS : EXIT_FAULT;
}
