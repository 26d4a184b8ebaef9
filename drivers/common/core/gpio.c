// SPDX-License-Identifier: GPL-2.0
/* A chip's general-purpose pins. */

#include <linux/device.h>

#include <vidchip/core/chip.h>
#include <vidchip/core/gpio.h>

/* @requested has a bit for each requested line. Each such line keeps the chip running. */
struct vidchip_gpio {
	struct gpio_chip gc;
	struct vidchip *chip;
	void (*free)(struct gpio_chip *gc, unsigned int line);
	unsigned long requested;
};

static int vidchip_gpio_request(struct gpio_chip *gc, unsigned int line)
{
	struct vidchip_gpio *gpio = container_of(gc, struct vidchip_gpio, gc);
	int ret;

	ret = vidchip_hold(gpio->chip);
	if (!ret)
		set_bit(line, &gpio->requested);

	return ret;
}

static void vidchip_gpio_free(struct gpio_chip *gc, unsigned int line)
{
	struct vidchip_gpio *gpio = container_of(gc, struct vidchip_gpio, gc);

	if (gpio->free)
		gpio->free(gc, line);

	clear_bit(line, &gpio->requested);
	vidchip_release(gpio->chip);
}

/* gpiolib does not free the lines that are still in use when their chip is removed. */
static void vidchip_gpio_release(void *data)
{
	struct vidchip_gpio *gpio = data;
	unsigned int line;

	for_each_set_bit(line, &gpio->requested, gpio->gc.ngpio)
		vidchip_release(gpio->chip);
}

int devm_vidchip_gpio_add(struct vidchip *chip, const struct gpio_chip *lines)
{
	struct device *dev = chip->dev;
	struct vidchip_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->chip = chip;
	gpio->free = lines->free;
	gpio->gc = *lines;
	gpio->gc.parent = dev;
	gpio->gc.owner = dev->driver->owner;
	gpio->gc.base = -1;
	gpio->gc.can_sleep = true;
	gpio->gc.request = vidchip_gpio_request;
	gpio->gc.free = vidchip_gpio_free;

	ret = devm_add_action(dev, vidchip_gpio_release, gpio);
	if (!ret)
		ret = devm_gpiochip_add_data(dev, &gpio->gc, chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the GPIO lines\n");

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vidchip_gpio_add);
