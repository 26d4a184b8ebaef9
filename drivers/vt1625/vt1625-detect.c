// SPDX-License-Identifier: GPL-2.0
/*
 * Load detection: finds out which of the VT1625's connectors have a TV attached.
 *
 * SENSE_EN puts a fixed level on every DAC, so it is used only while there is no picture.
 * AUTO_SENSE leaves the picture alone and drives the interrupt, but needs the PLL, the pads and the
 * DACs. So the interrupt is used only while a picture keeps those on. Without a picture the chip is
 * polled, so that it sends no signal to the TV.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/irq.h>

#include <vidchip/core/sleep.h>

#include "vt1625.h"
#include "vt1625-regs.h"

/* This is the interval at which DRM polls connectors. */
#define VT1625_POLL_MS		10000

/* The poll after one that has failed. */
#define VT1625_RETRY_POLL_MS	500

/* The VT1625S has the same ID, but no DACs A and B, and no bits to switch them off. */
int vt1625_count_dacs(struct vidchip *chip)
{
	int ret = 0;
	u8 dacs;

	vt1625_end_reset(&chip->regs, &ret);
	vidchip_flush_field(&chip->regs, VT1625_PWRDAC_E, &ret);
	dacs = vidchip_read(&chip->regs, VT1625_PWRDAC_E, &ret);
	vidchip_verify(chip, 0, &ret);
	if (!ret)
		to_vt1625(chip)->dacs = chip->reset_check_works ? dacs : VT1625_ALL_DACS;

	return ret;
}

bool vt1625_is_connected(const struct vt1625 *vt, const struct vt1625_output *output)
{
	return output->forced || READ_ONCE(vt->loads) & (output->dacs | output->cvbs_dac);
}

/* Returns those of @ports that have a TV. */
u32 vt1625_connected_ports(const struct vt1625 *vt, u32 ports)
{
	u32 connected = 0;

	for (unsigned int i = 0; i < vt->wiring.num_outputs; i++)
		if (vt1625_is_connected(vt, &vt->wiring.outputs[i]))
			connected |= BIT(vt->wiring.outputs[i].port);

	return connected & ports;
}

u8 vt1625_dacs_to_sense(const struct vt1625 *vt)
{
	u8 dacs = 0;

	if (!vt->wiring.outputs_described)
		return vt->dacs;

	for (unsigned int i = 0; i < vt->wiring.num_outputs; i++)
		if (!vt->wiring.outputs[i].forced)
			dacs |= vt->wiring.outputs[i].dacs | vt->wiring.outputs[i].cvbs_dac;

	return dacs;
}

/* The status of a DAC that is off means nothing, so its last result stands. */
static void vt1625_read_loads(struct vt1625 *vt, int *err)
{
	struct vidchip_regs *regs = &vt->chip.regs;
	u8 sensed = vt1625_dacs_to_sense(vt) & ~vidchip_cached(regs, VT1625_PWRDAC_E, err);
	u8 loads = (vt->loads & vt1625_dacs_to_sense(vt) & ~sensed) |
		   (sensed & ~vidchip_read(regs, VT1625_DAC_OPEN, err));

	if (vt->wiring.outputs_described && vidchip_other_reading(&vt->chip, VT1625_NO_LOAD_SEEN))
		loads = vt1625_dacs_to_sense(vt);

	if (*err || loads == vt->loads)
		return;

	WRITE_ONCE(vt->loads, loads);

	/* Some output levels depend on which connectors are active. */
	*err = vt1625_stage_controls(&vt->chip);
}

static void vt1625_sleep_until(ktime_t time)
{
	vidchip_sleep(max_t(s64, ktime_us_delta(time, ktime_get()), 0));
}

static int vt1625_sense_if_idle(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	struct vidchip_regs *regs = &chip->regs;
	int ret;

	if (vt1625_has_picture(vt))
		return 0;

	vt->sensing = true;
	ret = vt1625_sync(chip);
	vt1625_sleep_until(vt->dacs_settled);
	vidchip_write_now(regs, VT1625_SENSE_EN, 1, &ret);
	vidchip_write_now(regs, VT1625_SENSE_EN, 0, &ret);
	vt1625_read_loads(vt, &ret);
	vidchip_restore_field(regs, VT1625_SENSE_EN, 0, &ret);
	vt->sensing = false;

	return vt1625_sync(chip) ?: ret;
}

/* The DACs of a running picture stay on. The DACs of a newly connected TV are on afterwards too. */
int vt1625_sense(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	struct vidchip_regs *regs = &chip->regs;
	int ret = 0;
	u8 off;

	if (!vt1625_has_picture(vt))
		return vt1625_sense_if_idle(chip);

	vidchip_check_registers(chip, &ret);
	off = vidchip_cached(regs, VT1625_PWRDAC_E, &ret);
	if (ret)
		return ret;

	/* With the interrupt enabled and all sensed DACs on, the status is already up to date. */
	if (!vt->irq_enabled || off & vt1625_dacs_to_sense(vt)) {
		vt->sensing = true;
		vidchip_write(regs, VT1625_AUTO_SENSE, 1, &ret);
		ret = ret ?: vt1625_sync(chip);
		vt1625_sleep_until(vt->loads_due);
	}

	vt1625_read_loads(vt, &ret);
	vidchip_restore_field(regs, VT1625_AUTO_SENSE, vt->bridge.hotplug || !vt->wiring.has_host,
			      &ret);
	vt->sensing = false;

	return vt1625_sync(chip) ?: ret;
}

/* Returns the highest-quality connector type that has a TV, or %VT1625_PORT_INPUT for none. */
static enum vt1625_port vt1625_connected_port(struct vt1625 *vt)
{
	return __fls(vt1625_connected_ports(vt, vt->wiring.ports) | BIT(VT1625_PORT_INPUT));
}

/* The caller holds DRM's mode configuration lock. */
static void vt1625_report_subconnector(struct vt1625 *vt, struct drm_connector *connector,
				       enum vt1625_port port)
{
	struct drm_property *property = connector->dev->mode_config.tv_subconnector_property;

	drm_object_property_set_value(&connector->base, property, vt1625_subconnector(port));

	/* A new epoch causes a hot-plug event even if the connector's status is unchanged. */
	if (port != vt->reported_port)
		connector->epoch_counter++;
	vt->reported_port = port;
}

static enum drm_connector_status vt1625_status(enum vt1625_port port)
{
	return port ? connector_status_connected : connector_status_disconnected;
}

/*
 * Returns the previous result after an error, and also while the picture is on unless @force is
 * set. @own is the connector that the bridge has created, or NULL.
 */
enum drm_connector_status vt1625_detect(struct drm_bridge *base, struct drm_connector *own,
					bool force)
{
	struct vidchip_bridge *bridge __free(vidchip_bridge_unlock) = vidchip_bridge_lock(base);
	enum vt1625_port port;
	struct vidchip *chip;
	struct vt1625 *vt;

	if (!bridge)
		return connector_status_disconnected;

	chip = bridge->chip;
	vt = to_vt1625(chip);
	if (vt1625_dacs_to_sense(vt) && !vidchip_power_get(chip)) {
		vidchip_lock_and_attempt(chip, force ? vt1625_sense : vt1625_sense_if_idle);
		vidchip_power_put(chip);
	}

	port = vt1625_connected_port(vt);
	if (own && !vt1625_is_vga(vt))
		vt1625_report_subconnector(vt, own, port);

	return vt1625_status(port);
}

/* Writing INT_ST as 0 clears it. */
static void vt1625_arm_interrupt(struct vidchip_regs *regs, int *err)
{
	vidchip_regs_forget_field(regs, VT1625_INT_ST);
	vidchip_write_now(regs, VT1625_INT_EN, 1, err);
}

/* The interrupt thread may be waiting for the lock that we hold, so do not wait for the thread. */
void vt1625_disable_irq(struct vt1625 *vt)
{
	if (vt->irq_enabled)
		disable_irq_nosync(vt->irq);

	vt->irq_enabled = false;
}

/*
 * Switching a DAC on counts as a change of load, so the interrupt is enabled only after the DACs
 * have settled. One more poll finds any real change that happened before then.
 */
void vt1625_enable_irq(struct vt1625 *vt, int *err)
{
	if (*err || vt->irq_enabled || vidchip_is_out_of_reach(&vt->chip))
		return;

	vt1625_sleep_until(vt->dacs_settled);

	/* If the write that powered them was lost, they have not settled. */
	vidchip_verify(&vt->chip, 1, err);
	vt1625_arm_interrupt(&vt->chip.regs, err);
	if (*err)
		return;

	vt->irq_enabled = true;
	enable_irq(vt->irq);
	queue_delayed_work(system_freezable_wq, &vt->poll, msecs_to_jiffies(VT1625_POLL_MS));
}

/* The interrupt is cleared before the status is read, so that no change is lost. */
static int vt1625_handle_interrupt(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	int ret = 0;

	if (!vt->irq_enabled)
		return 0;

	/* After a brown-out the status is invalid until the registers are restored. */
	if (!vidchip_check_registers(chip, &ret)) {
		vt1625_arm_interrupt(&chip->regs, &ret);
		vt1625_read_loads(vt, &ret);
	}

	return ret ?: vt1625_sync(chip);
}

/*
 * After a failure, INT_ST may still be set. An edge-triggered interrupt would then never fire
 * again, and a level-triggered one would never stop. The worker's next sync enables the interrupt
 * again, and the poll finds any change that was missed.
 */
static void vt1625_mask_irq(struct vt1625 *vt)
{
	vt1625_disable_irq(vt);
	mod_delayed_work(system_freezable_wq, &vt->poll, msecs_to_jiffies(VT1625_RETRY_POLL_MS));
}

int vt1625_changed(struct vidchip *chip)
{
	if (to_vt1625(chip)->irq_enabled && vidchip_is_out_of_reach(chip))
		vt1625_mask_irq(to_vt1625(chip));

	return vt1625_stage_controls(chip);
}

/* Runs @step, and notifies the host if the loads have changed. */
static void vt1625_check_loads(struct vt1625 *vt, int (*step)(struct vidchip *chip))
{
	u8 before;

	scoped_guard(mutex, &vt->chip.lock) {
		if (!vt->hpd_enabled)
			return;

		before = vt->loads;
		if (!vidchip_is_out_of_reach(&vt->chip) && !vidchip_attempt(&vt->chip, step))
			break;

		vt1625_mask_irq(vt);
	}

	if (READ_ONCE(vt->loads) != before)
		drm_bridge_hpd_notify(vt->bridge.base, vt1625_status(vt1625_connected_port(vt)));
}

static irqreturn_t vt1625_irq_thread(int irq, void *data)
{
	vt1625_check_loads(data, vt1625_handle_interrupt);

	return IRQ_HANDLED;
}

void vt1625_poll_later(struct vt1625 *vt)
{
	if (vt->hpd_enabled)
		mod_delayed_work(system_freezable_wq, &vt->poll, msecs_to_jiffies(VT1625_POLL_MS));
}

static int vt1625_poll_step(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	int ret = 0;

	if (!vt->hpd_enabled)
		return 0;

	vidchip_check_registers(chip, &ret);
	if (ret || !vt->irq_enabled) {
		vt1625_poll_later(vt);
		return ret ?: vt1625_sense_if_idle(chip);
	}

	vt1625_read_loads(vt, &ret);

	return ret ?: vt1625_sync(chip);
}

static void vt1625_poll(struct work_struct *work)
{
	vt1625_check_loads(container_of(work, struct vt1625, poll.work), vt1625_poll_step);
}

/* The chip stays powered during hot-plug detection, so a poll need not restore every register. */
int vt1625_set_hpd(struct vt1625 *vt, bool on)
{
	struct vidchip *chip = &vt->chip;
	int ret;

	if (on == vt->hpd_enabled)
		return 0;

	/* The host enables detection only once, so this must succeed even if the bus fails. */
	ret = on ? pm_runtime_resume_and_get(chip->dev) : 0;
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->lock) {
		vt->hpd_enabled = on;
		vt1625_disable_irq(vt);
		vidchip_write(&chip->regs, VT1625_INT_EN, 0, &ret);
		vt1625_poll_later(vt);

		/* Without a picture, nothing needs to be sent until the first poll. */
		if (!on)
			vidchip_attempt(chip, vt1625_sync);
	}

	if (!on)
		vidchip_power_put(chip);

	return ret;
}

/* The host may answer a change of loads with a mode set, so only the poll may tell it of one. */
void vt1625_restart(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	struct vt1625_setup setup = vt->setup;

	if (vt1625_has_picture(vt)) {
		vidchip_reach(chip, VIDCHIP_PICTURE_READY);
		vt1625_take_setup(chip, &setup, true);
		vidchip_update(chip);
	}

	if (vt->hpd_enabled)
		mod_delayed_work(system_freezable_wq, &vt->poll, 0);
}

static void vt1625_poll_stop(void *poll)
{
	disable_delayed_work_sync(poll);
}

/*
 * The poll uses the bridge and must stop before the bridge is removed. So call this after adding
 * the bridge, even if that has failed.
 */
int devm_vt1625_poll_stop(struct vt1625 *vt)
{
	return devm_add_action_or_reset(vt->chip.dev, vt1625_poll_stop, &vt->poll);
}

int vt1625_irq_add(struct vt1625 *vt)
{
	struct device *dev = vt->chip.dev;
	int irq = vt->chip.client->irq;
	int ret = 0;

	INIT_DELAYED_WORK(&vt->poll, vt1625_poll);

	if (irq <= 0 || !vt1625_dacs_to_sense(vt))
		return 0;

	scoped_guard(mutex, &vt->chip.lock) {
		vidchip_write(&vt->chip.regs, VT1625_AUTO_SENSE, 1, &ret);
		vidchip_write(&vt->chip.regs, VT1625_INT_P,
			      !!(irq_get_trigger_type(irq) &
				 (IRQ_TYPE_LEVEL_LOW | IRQ_TYPE_EDGE_FALLING)), &ret);
	}

	if (!ret)
		ret = devm_request_threaded_irq(dev, irq, NULL, vt1625_irq_thread,
						IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev), vt);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get the interrupt\n");

	vt->irq = irq;
	vt->bridge.hotplug = true;

	return 0;
}
