// SPDX-License-Identifier: GPL-2.0
/* The wiring between the parts of a board. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>

#include "link.h"

/* More parts than any picture passes through. */
#define VSIM_MAX_PATH	8

struct mutex vsim_lock = __MUTEX_INITIALIZER(vsim_lock);
EXPORT_SYMBOL_GPL(vsim_lock);

static LIST_HEAD(vsim_sources);
static LIST_HEAD(vsim_watchers);

void vsim_board_changed(void)
{
	struct vsim_watcher *watcher;

	lockdep_assert_held(&vsim_lock);

	list_for_each_entry(watcher, &vsim_watchers, list)
		watcher->changed(watcher);
}
EXPORT_SYMBOL_GPL(vsim_board_changed);

static void vsim_part_remove(void *entry)
{
	guard(mutex)(&vsim_lock);

	list_del(entry);
	vsim_board_changed();
}

static int vsim_part_add(struct device *dev, struct list_head *entry, struct list_head *list)
{
	mutex_lock(&vsim_lock);
	list_add_tail(entry, list);
	vsim_board_changed();
	mutex_unlock(&vsim_lock);

	return devm_add_action_or_reset(dev, vsim_part_remove, entry);
}

int devm_vsim_source_add(struct device *dev, struct vsim_source *source)
{
	source->node = dev->of_node;

	return vsim_part_add(dev, &source->list, &vsim_sources);
}
EXPORT_SYMBOL_GPL(devm_vsim_source_add);

int devm_vsim_watcher_add(struct device *dev, struct vsim_watcher *watcher)
{
	return vsim_part_add(dev, &watcher->list, &vsim_watchers);
}
EXPORT_SYMBOL_GPL(devm_vsim_watcher_add);

static void vsim_node_put(void *node)
{
	of_node_put(node);
}

/* Whether @node is @part, or gets a signal from it within @steps. */
static bool vsim_fed_by(const struct device_node *node, const struct device_node *part,
			const char *property, unsigned int steps)
{
	u32 handle;

	if (node == part || !steps)
		return node == part;

	for (unsigned int i = 0; !of_property_read_u32_index(node, property, i, &handle); i += 2) {
		struct device_node *source __free(device_node) = of_find_node_by_phandle(handle);

		if (source && vsim_fed_by(source, part, property, steps - 1))
			return true;
	}

	return false;
}

int devm_vsim_link_get(struct device *dev, const char *property, unsigned int index,
		       struct vsim_link *link)
{
	u32 handle;
	int ret;

	if (of_property_read_u32_index(dev->of_node, property, 2 * index, &handle) || !handle)
		return 0;

	if (of_property_read_u32_index(dev->of_node, property, 2 * index + 1, &link->output))
		return dev_err_probe(dev, -EINVAL, "entry %u of %s names no output\n",
				     index, property);

	link->node = of_find_node_by_phandle(handle);
	if (!link->node)
		return dev_err_probe(dev, -EINVAL, "entry %u of %s names no part\n",
				     index, property);

	ret = devm_add_action_or_reset(dev, vsim_node_put, link->node);
	if (ret)
		return ret;

	/* Each part asks the one before it for its signal, which would never end. */
	if (vsim_fed_by(link->node, dev->of_node, property, VSIM_MAX_PATH))
		return dev_err_probe(dev, -EINVAL, "entry %u of %s closes a loop\n", index,
				     property);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_vsim_link_get);

static struct vsim_source *vsim_link_source(const struct vsim_link *link)
{
	struct vsim_source *source;

	if (!link->node)
		return link->source;

	lockdep_assert_held(&vsim_lock);

	list_for_each_entry(source, &vsim_sources, list)
		if (source->node == link->node)
			return source;

	return NULL;
}

bool vsim_link_signal(const struct vsim_link *link, struct vsim_signal *signal)
{
	struct vsim_source *source = vsim_link_source(link);

	memset(signal, 0, sizeof(*signal));

	return source && source->ops->signal(source, link->output, signal);
}
EXPORT_SYMBOL_GPL(vsim_link_signal);

unsigned int vsim_link_edges(const struct vsim_link *link, unsigned int last)
{
	struct vsim_source *source = vsim_link_source(link);
	struct vsim_signal signal;
	bool running;

	if (!source)
		return 0;

	if (READ_ONCE(source->edges))
		return READ_ONCE(source->edges);

	running = vsim_link_signal(link, &signal) && signal.bus.format;

	return last + (running != last % 2);
}

int vsim_link_frame(const struct vsim_link *link, struct vsim_frame *frame)
{
	struct vsim_source *source = vsim_link_source(link);

	return source ? source->ops->frame(source, link->output, frame) : -ENOLINK;
}
EXPORT_SYMBOL_GPL(vsim_link_frame);

int vsim_link_past_frame(const struct vsim_link *link, unsigned int age, struct vsim_frame *frame)
{
	struct vsim_source *source = vsim_link_source(link);

	if (!source || !source->ops->past_frame)
		return vsim_link_frame(link, frame);

	return source->ops->past_frame(source, link->output, age, frame);
}
EXPORT_SYMBOL_GPL(vsim_link_past_frame);

unsigned int vsim_link_bundled(const struct vsim_link *wire, const struct vsim_link *other)
{
	struct vsim_source *source = vsim_link_source(wire);
	struct vsim_signal signal;

	if (!vsim_link_signal(wire, &signal) || !vsim_link_signal(other, &signal) ||
	    vsim_link_source(other) != source || !source->ops->bundled)
		return 0;

	return source->ops->bundled(source, wire->output, other->output);
}
EXPORT_SYMBOL_GPL(vsim_link_bundled);

bool vsim_link_is_bundle(const struct vsim_link wires[VSIM_COMPONENTS])
{
	return vsim_link_bundled(wires, &wires[1]) == BIT(1) &&
	       vsim_link_bundled(wires, &wires[2]) == BIT(2);
}
EXPORT_SYMBOL_GPL(vsim_link_is_bundle);

void vsim_link_vbi(const struct vsim_link *link, struct vsim_vbi *vbi)
{
	struct vsim_source *source = vsim_link_source(link);

	if (source && source->ops->vbi)
		source->ops->vbi(source, link->output, vbi);
}
EXPORT_SYMBOL_GPL(vsim_link_vbi);

int vsim_link_view(const struct vsim_link *link, struct vsim_view *view)
{
	struct vsim_source *source = vsim_link_source(link);

	*view = (struct vsim_view){ };
	view->lent = source && source->ops->lend && source->ops->lend(source, link->output, view);

	return view->lent ? 0 : vsim_link_frame(link, &view->frame);
}
EXPORT_SYMBOL_GPL(vsim_link_view);

struct vsim_rate vsim_link_clock(const struct vsim_link *link)
{
	struct vsim_source *source = vsim_link_source(link);

	return source && source->ops->clock ? source->ops->clock(source) : vsim_hz(0);
}
EXPORT_SYMBOL_GPL(vsim_link_clock);

const struct vsim_care *vsim_link_care(const struct vsim_link *link)
{
	struct vsim_source *source = vsim_link_source(link);

	return source ? source->care : NULL;
}
