/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's general-purpose pins. A line that is in use keeps the chip running. */

#ifndef VIDCHIP_GPIO_H
#define VIDCHIP_GPIO_H

#include <linux/gpio/driver.h>

struct vidchip;

/*
 * Registers a GPIO chip that is a copy of @lines. @lines provides the label, the number of
 * lines and all operations except request. Its free operation is optional, and is called while
 * the chip still has power. gpiochip_get_data() returns @chip.
 */
int devm_vidchip_gpio_add(struct vidchip *chip, const struct gpio_chip *lines);

#endif
