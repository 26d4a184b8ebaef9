// SPDX-License-Identifier: GPL-2.0
/* The free port pins of the SAA4977's microcontroller: four outputs and an input. */

#include <linux/cleanup.h>

#include <vidchip/core/gpio.h>
#include <vidchip-compat.h>

#include "saa4977.h"
#include "saa4977-regs.h"

#define SAA4977_INPUT_PIN 4

static const char *const saa4977_pin_names[] = { "P1.1", "P1.2", "P1.4", "P1.5", "P2.4" };

static int saa4977_gpio_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	return pin == SAA4977_INPUT_PIN ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int saa4977_gpio_get(struct gpio_chip *gc, unsigned int pin)
{
	struct vidchip *chip = gpiochip_get_data(gc);
	struct saa4977 *saa = to_saa4977(chip);
	int ret = 0;
	bool high;

	guard(mutex)(&chip->lock);

	if (pin == SAA4977_INPUT_PIN) {
		ret = saa4977_firmware_refresh(saa);
		high = saa->firmware.status & SAA4977_STATUS_PORT;
	} else {
		high = vidchip_cached(&chip->regs, SAA4977_PORT_PIN(pin), &ret);
	}

	return ret ?: high;
}

/* Few callers check the result, so the levels stay staged until a flush succeeds. */
static int saa4977_gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	struct vidchip *chip = gpiochip_get_data(gc);
	unsigned int pin;
	int ret = 0;

	guard(mutex)(&chip->lock);

	for_each_set_bit(pin, mask, SAA4977_INPUT_PIN)
		vidchip_write(&chip->regs, SAA4977_PORT_PIN(pin), test_bit(pin, bits), &ret);

	vidchip_sync(chip);

	return ret;
}

COMPAT_DEFINE_GPIO_SET_MULTIPLE(saa4977_gpio_set_multiple)

static int saa4977_gpio_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	unsigned long mask = BIT(pin), bits = value ? mask : 0;

	return saa4977_gpio_set_multiple(gc, &mask, &bits);
}

COMPAT_DEFINE_GPIO_SET(saa4977_gpio_set)

static int saa4977_gpio_direction_input(struct gpio_chip *gc, unsigned int pin)
{
	return pin == SAA4977_INPUT_PIN ? 0 : -EINVAL;
}

static int saa4977_gpio_direction_output(struct gpio_chip *gc, unsigned int pin, int value)
{
	struct vidchip *chip = gpiochip_get_data(gc);
	int ret = 0;
	u32 old;

	if (pin == SAA4977_INPUT_PIN)
		return -EINVAL;

	guard(mutex)(&chip->lock);

	old = vidchip_cached(&chip->regs, SAA4977_PORT_PIN(pin), &ret);
	vidchip_write(&chip->regs, SAA4977_PORT_PIN(pin), !!value, &ret);
	ret = ret ?: vidchip_sync(chip);
	if (ret) {
		vidchip_restore_field(&chip->regs, SAA4977_PORT_PIN(pin), old, &ret);
		vidchip_sync(chip);
	}

	return ret;
}

int saa4977_gpio_add(struct saa4977 *saa)
{
	const struct gpio_chip lines = {
		.label = saa->subdev.sd.name,
		.ngpio = ARRAY_SIZE(saa4977_pin_names),
		.names = saa4977_pin_names,
		.get_direction = saa4977_gpio_get_direction,
		.direction_input = saa4977_gpio_direction_input,
		.direction_output = saa4977_gpio_direction_output,
		.get = saa4977_gpio_get,
		.set = compat_gpio_setter(saa4977_gpio_set),
		.set_multiple = compat_gpio_setter(saa4977_gpio_set_multiple),
	};

	return devm_vidchip_gpio_add(&saa->chip, &lines);
}
