// SPDX-License-Identifier: GPL-2.0
/*
 * The command "watch". A worker process opens the chips and the input devices, and waits for their
 * events. When a device comes or goes, the worker ends and its parent starts another, so a restart,
 * a rebind and a new keypad all take one path. If either process is killed, the other tidies up.
 */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/input.h>
#include <linux/netlink.h>

#include "file.h"
#include "state.h"
#include "watch.h"

/* A worker's exit status that asks for another worker. */
#define EXIT_AGAIN	100

#define KERNEL_UEVENTS	1

/* The first descriptors to wait for. Those of each display's parts follow, and then the keypads. */
enum { WAIT_SIGNALS, WAIT_UEVENTS, WAIT_GEAR, WAIT_DISPLAYS };

struct worker {
	struct display *displays;
	size_t num_displays;
	struct gear_line gear;
	struct pollfd *waits;
	size_t num_waits;
};

static sigset_t awaited_signals(void)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGCHLD);
	sigaddset(&set, SIGHUP);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGTERM);

	return set;
}

static bool has_picture_input(const struct device *device)
{
	for (size_t i = 0; i < device->num_inputs; i++)
		if (device->inputs[i].part == PART_PICTURE)
			return true;

	return false;
}

/* The deadlines that are left at 0 make a new worker look at everything once. */
static size_t open_displays(const struct options *options, struct display **displays)
{
	struct chip *chips;
	size_t num_chips = find_bound_chips(options->device, &chips), count = 0;

	*displays = grow(NULL, num_chips, sizeof(**displays));
	for (struct chip *chip = chips; chip < chips + num_chips; chip++) {
		struct display *display = &(*displays)[count];

		*display = (struct display){ .options = *options, .store_ms = NEVER };
		find_neighbours(chip);
		if (!panel_of(chip) || !open_device(&display->device, chip))
			continue;

		display->options.device = chip->name;
		display->options.automatic = true;
		display->node = subdevice_node(chip, "");
		display->backlight = open_backlight(chip);
		display->camera = find_camera(&display->device, options->camera);
		display->hides_switches = neighbour_at(chip, chip->kind->capture_port) &&
					  has_picture_input(&display->device);
		count += !!display->node;
	}

	return count;
}

static int tidy(const struct options *options)
{
	struct display *displays;
	size_t count = open_displays(options, &displays);
	int status = EXIT_SUCCESS;

	for (size_t i = 0; i < count; i++) {
		wake(&displays[i]);
		if (!draw_page(&displays[i], &(struct page){ }))
			status = EXIT_LATER;
	}

	return status;
}

static void wait_for(struct worker *worker, int fd, short events)
{
	worker->waits = grow(worker->waits, worker->num_waits, sizeof(*worker->waits));
	worker->waits[worker->num_waits++] = (struct pollfd){ .fd = fd, .events = events };
}

static int open_uevents(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENTS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	if (fd < 0 || bind(fd, (struct sockaddr *)&address, sizeof(address)))
		err(EXIT_TROUBLE, "cannot listen for new devices");

	return fd;
}

/* A uevent starts with its action and its device's path, as in add@/devices/.../event0. */
static bool devices_have_changed(int uevents)
{
	static const char *const names[] = { "/event", "/v4l-subdev", "/media", "/backlight/" };
	char event[512] = "";

	while (read(uevents, event, sizeof(event) - 1) > 0)
		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			if (strncmp(event, "change@", strlen("change@")) && strstr(event, names[i]))
				return true;

	return errno != EAGAIN;
}

static void say_what_is_missing(const struct worker *worker, const struct options *options)
{
	bool has_camera = false, has_inputs = false;

	for (size_t i = 0; i < worker->num_displays; i++) {
		has_camera |= !!worker->displays[i].camera;
		has_inputs |= !!worker->displays[i].device.num_inputs;
	}

	if (!worker->num_displays)
		warnx("waiting for %s with a panel", options->device ?: "a chip");
	else if (!has_camera && (options->camera || (has_inputs && worker->gear.fd >= 0)))
		warnx("no input is labelled '%s'; give --camera a name from 'vidchip-ctl input'",
		      options->camera ?: "Rear");

	if (worker->gear.fd < 0 && (has_camera || options->gear))
		warnx("waiting for the gear line '%s'; is evdev loaded?",
		      options->gear ?: "reverse");
}

/* It listens before it looks, so that it misses no device. */
static void start_worker(struct worker *worker, const struct options *options)
{
	sigset_t set = awaited_signals();
	int signals = signalfd(-1, &set, SFD_CLOEXEC), *keypads;
	size_t num_keypads;

	if (signals < 0)
		err(EXIT_TROUBLE, "cannot wait for signals");

	wait_for(worker, signals, POLLIN);
	wait_for(worker, open_uevents(), POLLIN);
	worker->gear = open_gear_line(options->gear);
	wait_for(worker, worker->gear.fd, POLLIN);
	num_keypads = open_keypads(&keypads);

	worker->num_displays = open_displays(options, &worker->displays);
	for (size_t i = 0; i < worker->num_displays; i++) {
		struct display *display = &worker->displays[i];

		subscribe_to_signal(display);
		for (enum part part = 0; part < NUM_PARTS; part++)
			wait_for(worker, display->device.fd[part], POLLPRI);

		restore_once(display);
		wake(display);
	}

	for (size_t i = 0; i < num_keypads; i++)
		wait_for(worker, keypads[i], POLLIN);

	say_what_is_missing(worker, options);
}

/* One event at a time, so that the gear never waits behind a queue of keys. */
static void take_key(const struct worker *worker, int keypad)
{
	struct input_event event;

	if (read(keypad, &event, sizeof(event)) != sizeof(event) || event.type != EV_KEY ||
	    !event.value || !worker->num_displays)
		return;

	press_key(worker->displays, event.code, event.value > 1);
	for (size_t i = 0; i < worker->num_displays; i++)
		wake(&worker->displays[i]);
}

static void tend_displays(const struct worker *worker)
{
	enum gear gear = read_gear(&worker->gear);

	for (size_t i = 0; i < worker->num_displays; i++)
		tend_input(&worker->displays[i], gear);

	for (size_t i = 0; i < worker->num_displays; i++) {
		tend_signal(&worker->displays[i]);
		tend_osd(&worker->displays[i]);
		tend_store(&worker->displays[i]);
	}
}

/* Returns the worker's exit status, or -1 if it is to go on. */
static int take_events(const struct worker *worker)
{
	struct signalfd_siginfo signal;

	if (TEMP_FAILURE_RETRY(poll(worker->waits, worker->num_waits, next_wait_ms())) < 0)
		err(EXIT_TROUBLE, "cannot wait for events");

	if (worker->waits[WAIT_SIGNALS].revents &&
	    read(worker->waits[WAIT_SIGNALS].fd, &signal, sizeof(signal)) > 0 &&
	    signal.ssi_signo != SIGCHLD)
		return EXIT_SUCCESS;

	if (devices_have_changed(worker->waits[WAIT_UEVENTS].fd))
		return EXIT_AGAIN;

	for (size_t i = WAIT_GEAR; i < worker->num_waits; i++) {
		const struct pollfd *wait = &worker->waits[i];

		if (wait->revents & (POLLERR | POLLHUP))
			return EXIT_AGAIN;

		if (wait->revents & POLLPRI)
			take_signal_events(&worker->displays[(i - WAIT_DISPLAYS) / NUM_PARTS],
					   (i - WAIT_DISPLAYS) % NUM_PARTS);
		else if (wait->revents && i != WAIT_GEAR)
			take_key(worker, wait->fd);
	}

	return -1;
}

static int run_worker(const struct options *options, pid_t parent)
{
	struct worker worker = { };
	int status;

	if (prctl(PR_SET_PDEATHSIG, SIGTERM) || getppid() != parent)
		return EXIT_TROUBLE;

	start_worker(&worker, options);
	do {
		tend_displays(&worker);
		status = take_events(&worker);
	} while (status < 0);

	for (size_t i = 0; i < worker.num_displays; i++) {
		finish_osd(&worker.displays[i]);
		finish_store(&worker.displays[i]);
	}

	if (status == EXIT_AGAIN && getppid() == parent)
		return EXIT_AGAIN;

	return tidy(options);
}

/* Passes on a signal that is to end the program. */
static int wait_for_worker(pid_t worker, bool *stopped)
{
	sigset_t set = awaited_signals();
	int result;

	while (!waitpid(worker, &result, WNOHANG)) {
		int number = sigwaitinfo(&set, NULL);

		if (number > 0 && number != SIGCHLD) {
			*stopped = true;
			kill(worker, SIGTERM);
		}
	}

	return WIFEXITED(result) ? WEXITSTATUS(result) : EXIT_TROUBLE;
}

int run_watch(const struct options *options, [[gnu::unused]] char **arguments)
{
	const char *name = text("watch-%s", escape(options->device ?: "all"));
	sigset_t set = awaited_signals();
	pid_t parent = getpid(), worker;
	bool stopped = false;
	int status, lock;

	check_gear_option(options->gear);

	/* Every child holds this too, so a restart waits for the last steps of a killed run. */
	lock = take_lock(name);
	if (options->tidy)
		return tidy(options);

	sigprocmask(SIG_BLOCK, &set, NULL);
	do {
		if (in_job(&worker))
			end_child(run_worker(options, parent));

		status = worker ? wait_for_worker(worker, &stopped) : EXIT_TROUBLE;
	} while (status == EXIT_AGAIN && !stopped);

	if (status != EXIT_AGAIN && status != EXIT_TROUBLE)
		return status;

	/* Taking the lock afresh waits for any job that a killed worker has left behind. */
	close(lock);
	take_lock(name);

	return worse(tidy(options), status == EXIT_AGAIN ? EXIT_SUCCESS : status);
}
