// SPDX-License-Identifier: GPL-2.0
/* Which of the VT1625's connectors have a TV behind them. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include "vt1625.h"
#include "vt1625-regs.h"

/* Not in the datasheet. Working drivers give a DAC this long before they sense it. */
#define VT1625_SENSE_US 10000

bool vt1625_is_connected(const struct vt1625 *vt, const struct vt1625_output *output)
{
	return output->forced || vt->loads & (output->dacs | output->cvbs_dac);
}

static u8 vt1625_dacs_to_sense(const struct vt1625 *vt)
{
	u8 dacs = 0;

	for (unsigned int i = 0; i < vt->wiring.num_outputs; i++)
		if (!vt->wiring.outputs[i].forced)
			dacs |= vt->wiring.outputs[i].dacs | vt->wiring.outputs[i].cvbs_dac;

	return dacs;
}

/* The DACs of a running picture stay on. Afterwards, those of a TV just plugged in join them. */
static int vt1625_sense(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	struct vidchip_regs *regs = &chip->regs;
	u8 sensed = vt1625_dacs_to_sense(vt);
	int ret = 0;
	u32 off, open;

	/* For a chip that is not running, taking the power has done this. */
	if (chip->running)
		vidchip_check_registers(chip, &ret);

	ret = ret ?: vt1625_sync(chip);
	off = vidchip_cached(regs, VT1625_PWRDAC_E, &ret);
	vidchip_write_now(regs, VT1625_PWRDAC_E, off & ~sensed, &ret);
	fsleep(VT1625_SENSE_US);
	vidchip_write_now(regs, VT1625_SENSE_EN, 1, &ret);
	vidchip_write_now(regs, VT1625_SENSE_EN, 0, &ret);
	open = vidchip_read(regs, VT1625_DAC_OPEN, &ret);
	if (!ret && vt->loads != (~open & sensed)) {
		vt->loads = ~open & sensed;
		/* Some gains depend on which connectors are shown. */
		ret = vidchip_subdev_stage(&vt->subdev);
	}

	/* Writing INT_ST as 0 clears it. That comes last, in case sensing sets it. */
	if (vt->watching)
		vidchip_regs_forget_field(regs, VT1625_INT_ST);
	vidchip_put_back(regs, VT1625_SENSE_EN, 0, &ret);

	return vt1625_sync(chip) ?: ret;
}

/* The best of the connectors that have a TV, or %VT1625_PORT_INPUT for none. */
static enum vt1625_port vt1625_connected_port(struct vt1625 *vt)
{
	enum vt1625_port best = VT1625_PORT_INPUT;

	guard(mutex)(&vt->chip.lock);

	for (unsigned int i = 0; i < vt->wiring.num_outputs; i++)
		if (vt1625_is_connected(vt, &vt->wiring.outputs[i]))
			best = max(best, vt->wiring.outputs[i].port);

	return best;
}

/* DRM's lock on the mode configuration is held. */
static void vt1625_report_subconnector(struct vt1625 *vt, struct drm_connector *connector,
				       enum vt1625_port port)
{
	struct drm_property *property = connector->dev->mode_config.tv_subconnector_property;

	drm_object_property_set_value(&connector->base, property, vt1625_subconnector(port));

	/* This makes it a hot-plug event even if the status stays. */
	if (port != vt->reported_port)
		connector->epoch_counter++;
	vt->reported_port = port;
}

/* After an error, the last result stands. */
enum drm_connector_status vt1625_detect(struct vidchip *chip, struct drm_connector *connector)
{
	struct vt1625 *vt = to_vt1625(chip);
	enum vt1625_port port;

	if (vt1625_dacs_to_sense(vt)) {
		int ret = vidchip_power_get(chip);

		if (!ret) {
			ret = vidchip_retry(chip, vt1625_sense);
			vidchip_power_put(chip);
		}
		if (ret)
			dev_err_ratelimited(chip->dev, "cannot sense the loads: %pe\n",
					    ERR_PTR(ret));
	}

	port = vt1625_connected_port(vt);
	if (connector && !vt1625_is_vga(vt))
		vt1625_report_subconnector(vt, connector, port);

	return port ? connector_status_connected : connector_status_disconnected;
}

static irqreturn_t vt1625_irq_thread(int irq, void *data)
{
	struct vt1625 *vt = data;

	scoped_guard(mutex, &vt->chip.lock)
		if (!vt->watching)
			return IRQ_NONE;

	drm_bridge_hpd_notify(vt->bridge.base, vt1625_detect(&vt->chip, NULL));

	return IRQ_HANDLED;
}

static int vt1625_stage_watching(struct vt1625 *vt, bool on)
{
	int ret = 0;

	guard(mutex)(&vt->chip.lock);

	vt->watching = on;
	vidchip_write(&vt->chip.regs, VT1625_INT_EN, on, &ret);

	return ret;
}

/* The interrupt's thread may be waiting for a lock of the caller's, so this cannot wait for it. */
int vt1625_watch(struct vidchip *chip, bool on)
{
	struct vt1625 *vt = to_vt1625(chip);
	int ret = 0;

	if (on == vt->watching)
		return 0;

	if (on)
		ret = vidchip_power_get(chip);
	else
		disable_irq_nosync(vt->irq);
	if (ret)
		return ret;

	ret = vt1625_stage_watching(vt, on) ?: vidchip_retry(chip, vt1625_sync);

	if (on)
		enable_irq(vt->irq);
	else
		vidchip_power_put(chip);

	return ret;
}

int vt1625_irq_add(struct vt1625 *vt)
{
	struct device *dev = vt->chip.dev;
	int irq = vt->chip.client->irq;
	int ret = 0;

	if (irq <= 0 || !vt1625_dacs_to_sense(vt))
		return 0;

	scoped_guard(mutex, &vt->chip.lock)
		vidchip_write(&vt->chip.regs, VT1625_INT_P,
			      !!(irq_get_trigger_type(irq) &
				 (IRQ_TYPE_LEVEL_LOW | IRQ_TYPE_EDGE_FALLING)), &ret);

	ret = ret ?: devm_request_threaded_irq(dev, irq, NULL, vt1625_irq_thread,
					       IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev), vt);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get the interrupt\n");

	vt->irq = irq;
	vt->bridge.hotplug = true;

	return 0;
}
