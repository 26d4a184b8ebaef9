/* SPDX-License-Identifier: GPL-2.0 */
/* The control pins and supply rails of a part, offered to the board as GPIO lines. */

#ifndef VSIM_PINS_H
#define VSIM_PINS_H

#include <linux/bits.h>
#include <linux/types.h>

struct device;
struct irq_domain;

/**
 * struct vsim_pins - the pins of one part
 * @levels: a bit for each pin, set while it is high. Under vsim_lock
 * @falls: how often the board has taken each pin low. Likewise
 * @changing: optional; called under vsim_lock before the board moves a pin
 * @changed: optional; likewise, afterwards
 * @interrupting: the last argument of vsim_pins_intn(). Under vsim_lock
 * @irqs: the part's interrupt line, when its node is an interrupt controller
 */
struct vsim_pins {
	unsigned long levels;
	unsigned int falls[BITS_PER_LONG];
	void (*changing)(struct vsim_pins *pins, unsigned int pin);
	void (*changed)(struct vsim_pins *pins, unsigned int pin);
	bool interrupting;
	struct irq_domain *irqs;
};

/*
 * Pins keep the level found in @pins until the board drives them, unless the
 * node lists them in "vidchip,pull-up" or "vidchip,pull-down".
 */
int devm_vsim_pins_add(struct device *dev, struct vsim_pins *pins, const char *const *names,
		       unsigned int count);

/* Moves a pin as the board would, under vsim_lock. Returns whether that is a change. */
bool vsim_pin_move(struct vsim_pins *pins, unsigned int pin, bool high);

/* The part moves its interrupt pin to level @high. Call it for changes only. */
void vsim_pins_irq_edge(struct vsim_pins *pins, bool high);

/* The same for an active-low pin. Call it at any time. */
static inline void vsim_pins_intn(struct vsim_pins *pins, bool interrupting)
{
	if (interrupting != pins->interrupting)
		vsim_pins_irq_edge(pins, !interrupting);
	pins->interrupting = interrupting;
}

static inline bool vsim_pin(const struct vsim_pins *pins, unsigned int pin)
{
	return pins->levels & BIT(pin);
}

#endif
