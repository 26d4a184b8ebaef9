// SPDX-License-Identifier: GPL-2.0
/* VP77 model: its three DC-DC converters, and the rules that keep them from damaging a board. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/string_choices.h>

#include "vp77-model.h"

/* MODE and OSC_DIV; FC, VSET_EN and INV. */
#define OUTOSC_SETTINGS	0x37
#define OUTCTR_SETTINGS	0xf3

static const char *const vp_dcdc_names[VP_DCDC_PARTS] = {
	"dcdc1", "dcdc2", "dcdc3", [VP_DCDC_SIGNALS] = "signals", [VP_DCDC_PINS] = "pins",
};

static bool vp_dcdc_pins_live(struct vsim_chip *chip)
{
	return vp_alive(chip) && vp_sc(chip, VP_DCPWMOUT);
}

bool vp_dcdc_runs(struct vsim_chip *chip, unsigned int converter)
{
	return vp_dcdc_pins_live(chip) && vp_running(chip) && !vp_sc(chip, VP_DCDC_DIS) &&
	       !vp_sc(chip, VP_PWG_CLK_OFF) && vp_sc(chip, VP_PWG_RSTN(converter)) &&
	       vp_sc(chip, VP_PWG_CKEN_ON(converter));
}

static unsigned long vp_dcdc_find(struct vsim_chip *chip)
{
	const struct vsim_signal *outputs = vp_state(chip)->now.outputs;
	unsigned long on = 0;

	for (unsigned int i = 0; i < VSIM_VP77_CONVERTERS; i++)
		__assign_bit(i, &on, vp_dcdc_runs(chip, i));

	for (unsigned int i = VSIM_VP77_ANALOG_PANEL; i <= VSIM_VP77_DIGITAL_PANEL; i++)
		if (outputs[i].pixel_rate.num || outputs[i].stray)
			on |= BIT(VP_DCDC_SIGNALS);

	__assign_bit(VP_DCDC_PINS, &on, vp_dcdc_pins_live(chip));

	return on;
}

/* A pin shows its generator's output at once, and the idle level of one that is in reset. */
static void vp_dcdc_check_generators(struct vsim_chip *chip, bool was_live, bool live)
{
	const struct vsim_vp77_board *board = vsim_vp77_board(chip);
	struct vp_dcdc *dcdc = &vp_state(chip)->dcdc;

	for (unsigned int i = 0; i < VSIM_VP77_CONVERTERS; i++) {
		u16 settings = (vp_sc(chip, VP_PWG_OUTOSC(i)) & OUTOSC_SETTINGS) << BITS_PER_BYTE |
			       (vp_sc(chip, VP_PWG_OUTCTR(i)) & OUTCTR_SETTINGS);

		if (was_live && live && settings != dcdc->settings[i])
			vsim_violation(chip, "converter %u is set up while its pin is live", i + 1);
		dcdc->settings[i] = settings;
	}

	for (unsigned int step = 0; live && step < board->num_converters; step++) {
		unsigned int i = board->converters[step];

		if (vp_sc(chip, VP_PWG_INV(i)) != !!(board->inverted & BIT(i)))
			vsim_violation(chip,
				       "converter %u has INV %u on a live pin, which holds its switch on",
				       i + 1, vp_sc(chip, VP_PWG_INV(i)));
	}
}

/* @part has just started or stopped. @other had to do the same at least @ms earlier. */
static void vp_dcdc_check_step(struct vsim_chip *chip, unsigned int part, unsigned int other,
			       u32 ms)
{
	const struct vp_dcdc *dcdc = &vp_state(chip)->dcdc;
	bool on = test_bit(part, &dcdc->on);

	if (test_bit(other, &dcdc->on) != on)
		vsim_violation(chip, "%s went %s before %s", vp_dcdc_names[part], str_on_off(on),
			       vp_dcdc_names[other]);
	else if (ktime_before(dcdc->since[part], ktime_add_ms(dcdc->since[other], ms)))
		vsim_violation(chip, "%s went %s less than %u ms after %s", vp_dcdc_names[part],
			       str_on_off(on), ms, vp_dcdc_names[other]);
}

static void vp_dcdc_check_order(struct vsim_chip *chip, unsigned long changed)
{
	const struct vsim_vp77_board *board = vsim_vp77_board(chip);
	unsigned long on = vp_state(chip)->dcdc.on;

	for (unsigned int step = 0; board->ordered && step < board->num_converters; step++) {
		unsigned int first = board->converters[step];
		unsigned int next = step + 1 < board->num_converters ? board->converters[step + 1] :
								       VP_DCDC_SIGNALS;

		if (changed & on & BIT(next))
			vp_dcdc_check_step(chip, next, first, board->start_ms[step]);

		/* Without a bus, a reset is the only way left to stop them. */
		if ((changed & ~on & BIT(first)) && !chip->care.bus_failing)
			vp_dcdc_check_step(chip, first, next, board->stop_ms[step]);
	}
}

void vp_dcdc_advance(struct vsim_chip *chip, bool brown_out)
{
	struct vp_dcdc *dcdc = &vp_state(chip)->dcdc;
	unsigned long on = vp_dcdc_find(chip), changed = on ^ dcdc->on;
	ktime_t now = changed ? vsim_chip_time(chip) : 0;
	unsigned int part;

	vp_dcdc_check_generators(chip, dcdc->on & BIT(VP_DCDC_PINS), on & BIT(VP_DCDC_PINS));

	dcdc->on = on;
	for_each_set_bit(part, &changed, VP_DCDC_PARTS) {
		unsigned int event = dcdc->num_events++ % VP_DCDC_EVENTS;

		dcdc->since[part] = now;
		dcdc->events[event].time = now;
		dcdc->events[event].part = part;
		dcdc->events[event].on = on & BIT(part);
	}

	if (!brown_out)
		vp_dcdc_check_order(chip, changed);
}

void vp_dcdc_show(struct vsim_chip *chip, struct seq_file *s)
{
	for (unsigned int i = 0; i < VSIM_VP77_CONVERTERS; i++)
		seq_printf(s, "%s=%d\n", vp_dcdc_names[i], vp_dcdc_runs(chip, i));
	seq_printf(s, "dcdc_pins=%d\n", vp_dcdc_pins_live(chip));
}

static int vp_events_show(struct seq_file *s, void *unused)
{
	const struct vp_dcdc *dcdc = &vp_state(s->private)->dcdc;
	unsigned int end;

	guard(mutex)(&vsim_lock);
	vp_advance(s->private);

	end = dcdc->num_events;
	for (unsigned int i = end - umin(end, VP_DCDC_EVENTS); i < end; i++) {
		unsigned int event = i % VP_DCDC_EVENTS;
		struct timespec64 time = ktime_to_timespec64(dcdc->events[event].time);

		seq_printf(s, "%lld.%06ld %s %s\n", time.tv_sec, time.tv_nsec / NSEC_PER_USEC,
			   vp_dcdc_names[dcdc->events[event].part],
			   str_on_off(dcdc->events[event].on));
	}

	return 0;
}

static ssize_t vp_events_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	guard(mutex)(&vsim_lock);
	vp_state(file_inode(file)->i_private)->dcdc.num_events = 0;

	return len;
}
DEFINE_SHOW_STORE_ATTRIBUTE(vp_events);

void vp_dcdc_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	debugfs_create_file("converters", 0644, dir, chip, &vp_events_fops);
}

/* Reads a list of converters, which count from 1 there. Returns its length. */
static int vp_dcdc_read_list(struct device *dev, const char *property, u32 *list)
{
	unsigned long seen = 0;
	int count;

	if (!device_property_present(dev, property))
		return 0;

	count = device_property_count_u32(dev, property);
	if (count < 1 || count > VSIM_VP77_CONVERTERS ||
	    device_property_read_u32_array(dev, property, list, count))
		return dev_err_probe(dev, -EINVAL, "%s needs 1 to %u numbers\n", property,
				     VSIM_VP77_CONVERTERS);

	for (int i = 0; i < count; i++)
		if (--list[i] >= VSIM_VP77_CONVERTERS || __test_and_set_bit(list[i], &seen))
			return dev_err_probe(dev, -EINVAL,
					     "%s has %u, which is repeated or outside 1 to %u\n",
					     property, list[i] + 1, VSIM_VP77_CONVERTERS);

	return count;
}

static int vp_dcdc_read_delays(struct device *dev, const char *property,
			       struct vsim_vp77_board *board, u32 *ms)
{
	if (!device_property_present(dev, property))
		return 0;

	if (!board->num_converters ||
	    device_property_count_u32(dev, property) != board->num_converters)
		return dev_err_probe(dev, -EINVAL,
				     "%s needs a number for each entry of vidchip,converters\n",
				     property);

	board->ordered = true;

	return device_property_read_u32_array(dev, property, ms, board->num_converters);
}

int vp_dcdc_configure(struct vsim_chip *chip, struct device *dev)
{
	struct vsim_vp77_board *board = vsim_vp77_board(chip);
	u32 inverted[VSIM_VP77_CONVERTERS];
	int ret;

	ret = vp_dcdc_read_list(dev, "vidchip,inverted-converters", inverted);
	if (ret < 0)
		return ret;

	while (ret--)
		board->inverted |= BIT(inverted[ret]);

	ret = vp_dcdc_read_list(dev, "vidchip,converters", board->converters);
	if (ret < 0)
		return ret;

	board->num_converters = ret;

	ret = vp_dcdc_read_delays(dev, "vidchip,converter-start-ms", board, board->start_ms);
	if (ret)
		return ret;

	return vp_dcdc_read_delays(dev, "vidchip,converter-stop-ms", board, board->stop_ms);
}
