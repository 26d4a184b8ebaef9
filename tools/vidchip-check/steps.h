/* SPDX-License-Identifier: GPL-2.0 */
/* What several steps share. */

#ifndef STEPS_H
#define STEPS_H

#include "check.h"
#include "controls.h"
#include "status.h"

/* How long a signal that has just been plugged in may take, and how often it is looked at. */
#define SETTLE_MS	2500
#define LOOK_MS		100

/* check-power.c. These record a fault, and return false. */
bool failed_to_answer(struct chip *chip, const char *detail);
bool failed_id(struct chip *chip, const char *detail);
bool failed_voltage(struct chip *chip, const char *detail);
/* Whether a read through i2c-dev fails with this errno. */
bool bus_fails_with(const struct chip *chip, int error);
/* Reads the status. If that blames the bus, it records a fault and returns false. */
bool check_status(struct chip *chip, const char *suffix, struct lines *status);

/*
 * check-input.c, check-source.c: a signal that the chip watches itself, or that another device
 * provides. Each records the step "input", and the first two also "lock". @decoder may be -1.
 * @facts gets the driver's status, once the signal has settled.
 */
bool check_decoder(struct chip *chip, int decoder);
bool check_detector(struct chip *chip, int subdevice, struct lines *facts);
bool check_source(struct chip *chip, const struct lines *status);
bool skipped_input(struct chip *chip);
/* Records a fault, and returns false, if a device in front of the chip is why no signal comes. */
bool check_upstream(struct chip *chip, const struct lines *status);

/* check-controls.c. Passes silently for a @subdevice of -1. */
bool check_controls(struct chip *chip, int subdevice, const char *suffix);

/* check-output.c */
bool check_tv(struct chip *chip, const struct lines *status);
bool check_output(struct chip *chip, const struct lines *status);

#endif
