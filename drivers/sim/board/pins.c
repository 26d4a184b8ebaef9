// SPDX-License-Identifier: GPL-2.0
/* The control pins and supply rails of a part, offered to the board as GPIO lines. */

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include <vidchip-compat.h>

#include "board.h"
#include "link.h"
#include "pins.h"

static int vsim_pins_get(struct gpio_chip *gc, unsigned int pin)
{
	guard(mutex)(&vsim_lock);

	return vsim_pin(gpiochip_get_data(gc), pin);
}

bool vsim_pin_move(struct vsim_pins *pins, unsigned int pin, bool high)
{
	if (vsim_pin(pins, pin) == high)
		return false;

	if (pins->changing)
		pins->changing(pins, pin);

	pins->levels ^= BIT(pin);
	pins->falls[pin] += !high;
	if (pins->changed)
		pins->changed(pins, pin);

	return true;
}
EXPORT_SYMBOL_GPL(vsim_pin_move);

static int vsim_pins_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	guard(mutex)(&vsim_lock);

	if (vsim_pin_move(gpiochip_get_data(gc), pin, value))
		vsim_board_changed();

	return 0;
}

COMPAT_DEFINE_GPIO_SET(vsim_pins_set)

static int vsim_pins_get_direction(struct gpio_chip *gc, unsigned int pin)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int vsim_pins_pull(struct device *dev, struct vsim_pins *pins, unsigned int count,
			  const char *property, bool high)
{
	u32 pin;

	of_property_for_each_u32(dev->of_node, property, pin) {
		if (pin >= count)
			return dev_err_probe(dev, -EINVAL, "%s names pin %u of %u\n",
					     property, pin, count);

		__assign_bit(pin, &pins->levels, high);
	}

	return 0;
}

int devm_vsim_pins_add(struct device *dev, struct vsim_pins *pins, const char *const *names,
		       unsigned int count)
{
	struct gpio_chip *gc;
	int ret;

	ret = vsim_pins_pull(dev, pins, count, "vidchip,pull-up", true) ?:
	      vsim_pins_pull(dev, pins, count, "vidchip,pull-down", false) ?:
	      devm_vsim_irq_add(dev, pins);
	if (ret || !of_property_read_bool(dev->of_node, "gpio-controller"))
		return ret;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->base = -1;
	gc->ngpio = count;
	gc->names = names;
	gc->can_sleep = true;
	gc->get = vsim_pins_get;
	gc->set = compat_gpio_setter(vsim_pins_set);
	gc->direction_output = vsim_pins_set;
	gc->get_direction = vsim_pins_get_direction;

	return devm_gpiochip_add_data(dev, gc, pins);
}
EXPORT_SYMBOL_GPL(devm_vsim_pins_add);
