// SPDX-License-Identifier: GPL-2.0
/*
 * The packet queue of a VBI node. A caption decoder drops the repetition of a control code only
 * if it follows in the very next frame. User space cannot guarantee that timing, so packets are
 * queued.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/uaccess.h>

#include <media/v4l2-fh.h>
#include <media/v4l2-ioctl.h>

#include <vidchip/core/chip.h>
#include <vidchip/core/sleep.h>
#include <vidchip/v4l2/subdev.h>

#include "vbi.h"

/*
 * An encoder holds one byte pair for each field, and must get the next within a frame. Jiffies are
 * too coarse for that: at 100 Hz, a work item that is delayed by one of them may wait for 20 ms.
 */
#define VIDCHIP_VBI_SEND_US	8000

/* Timeouts for draining a full queue at one packet a frame, and for sending the last pair. */
#define VIDCHIP_VBI_DRAIN_MS	(VIDCHIP_VBI_PACKETS * 50)
#define VIDCHIP_VBI_STOP_MS	500

static bool vidchip_vbi_has_failed(const struct vidchip_vbi *vbi)
{
	return READ_ONCE(vbi->error) || READ_ONCE(vbi->gone);
}

static int vidchip_vbi_error(const struct vidchip_vbi *vbi)
{
	return vbi->gone ? -ENODEV : vbi->error;
}

/* An error stays until a call has returned it. */
static int vidchip_vbi_report(struct vidchip_vbi *vbi, int error)
{
	guard(mutex)(&vbi->lock);

	if (vbi->error == error)
		vbi->error = 0;

	return error;
}

/* A packet that the chip refuses is dropped, and the next write reports that. */
static void vidchip_vbi_send(struct vidchip_vbi *vbi)
{
	struct v4l2_sliced_vbi_data packet;

	while (kfifo_peek(&vbi->queue, &packet)) {
		int ret = v4l2_subdev_call(&vbi->subdev->sd, vbi, s_vbi_data, &packet);

		if (ret == -EAGAIN) {
			queue_work(system_freezable_wq, &vbi->work);
			return;
		}

		vbi->error = ret ?: vbi->error;
		kfifo_skip(&vbi->queue);
	}
}

static void vidchip_vbi_work(struct work_struct *work)
{
	struct vidchip_vbi *vbi = container_of(work, struct vidchip_vbi, work);

	vidchip_sleep(VIDCHIP_VBI_SEND_US);

	guard(mutex)(&vbi->lock);

	if (!vbi->owner)
		return;

	vidchip_vbi_send(vbi);
	wake_up_all(&vbi->wait);
}

static int vidchip_vbi_start(struct vidchip_vbi *vbi, struct file *file)
{
	if (vbi->gone)
		return -ENODEV;

	if (vbi->owner)
		return vbi->owner == file ? 0 : -EBUSY;

	vbi->owner = file;

	return 0;
}

/* A packet for line 0 switches its service off. */
static void vidchip_vbi_end_services(struct vidchip_vbi *vbi)
{
	for (unsigned int field = 0; field < ARRAY_SIZE(vbi->used); field++) {
		unsigned long used = vbi->used[field];
		unsigned int bit;

		for_each_set_bit(bit, &used, BITS_PER_TYPE(vbi->used[0])) {
			struct v4l2_sliced_vbi_data packet = { .id = BIT(bit), .field = field };

			kfifo_put(&vbi->queue, packet);
		}
		vbi->used[field] = 0;
	}

	vidchip_vbi_send(vbi);
}

static void vidchip_vbi_stop(struct vidchip_vbi *vbi)
{
	kfifo_reset(&vbi->queue);
	vbi->owner = NULL;
	vbi->error = 0;
}

/* Waits until the queue has been sent. If the wait is interrupted, the rest is discarded. */
static void vidchip_vbi_drain(struct vidchip_vbi *vbi)
{
	wait_event_interruptible_timeout(vbi->wait, kfifo_is_empty(&vbi->queue),
					 msecs_to_jiffies(VIDCHIP_VBI_DRAIN_MS));

	scoped_guard(mutex, &vbi->lock) {
		kfifo_reset(&vbi->queue);
		if (!vbi->gone)
			vidchip_vbi_end_services(vbi);
	}

	wait_event_timeout(vbi->wait, kfifo_is_empty(&vbi->queue),
			   msecs_to_jiffies(VIDCHIP_VBI_STOP_MS));
}

static int vidchip_vbi_release(struct file *file)
{
	struct vidchip_vbi *vbi = video_drvdata(file);

	if (READ_ONCE(vbi->owner) == file) {
		vidchip_vbi_drain(vbi);

		guard(mutex)(&vbi->lock);
		vidchip_vbi_stop(vbi);
	}

	return v4l2_fh_release(file);
}

/* Waits for room in the queue. The caller holds the lock, which is dropped while waiting. */
static int vidchip_vbi_wait(struct vidchip_vbi *vbi, struct file *file)
{
	int ret = vidchip_vbi_start(vbi, file) ?: vidchip_vbi_error(vbi);

	while (!ret && kfifo_is_full(&vbi->queue)) {
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;

		mutex_unlock(&vbi->lock);
		ret = wait_event_interruptible(vbi->wait, !kfifo_is_full(&vbi->queue) ||
					       vidchip_vbi_has_failed(vbi));
		mutex_lock(&vbi->lock);

		ret = ret ?: vidchip_vbi_error(vbi);
	}

	return ret;
}

static int vidchip_vbi_check(struct vidchip_vbi *vbi, const struct v4l2_sliced_vbi_data *packet)
{
	const struct v4l2_sliced_vbi_format *format = &vbi->format;

	if (!packet->id || (packet->field < ARRAY_SIZE(format->service_lines) &&
			    packet->line < ARRAY_SIZE(format->service_lines[0]) &&
			    format->service_lines[packet->field][packet->line] == packet->id))
		return 0;

	dev_notice_ratelimited(vbi->subdev->chip->dev,
			       "the VBI format has no service %#x on line %u of field %u\n",
			       packet->id, packet->line, packet->field);

	return -EINVAL;
}

static int vidchip_vbi_put(struct vidchip_vbi *vbi, struct file *file, const char __user *buf)
{
	struct v4l2_sliced_vbi_data packet;
	int ret;

	if (copy_from_user(&packet, buf, sizeof(packet)))
		return -EFAULT;

	guard(mutex)(&vbi->lock);

	ret = vidchip_vbi_wait(vbi, file) ?: vidchip_vbi_check(vbi, &packet);
	if (ret || !packet.id)
		return ret;

	vbi->used[packet.field] |= packet.id;
	kfifo_put(&vbi->queue, packet);
	if (kfifo_len(&vbi->queue) == 1)
		vidchip_vbi_send(vbi);

	return vidchip_vbi_error(vbi);
}

static ssize_t vidchip_vbi_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	const size_t size = sizeof(struct v4l2_sliced_vbi_data);
	struct vidchip_vbi *vbi = video_drvdata(file);
	size_t done;
	int ret = 0;

	if (count % size)
		return -EINVAL;

	for (done = 0; done < count; done += size) {
		ret = vidchip_vbi_put(vbi, file, buf + done);
		if (ret)
			break;
	}

	return done ?: vidchip_vbi_report(vbi, ret);
}

static __poll_t vidchip_vbi_poll(struct file *file, poll_table *table)
{
	struct vidchip_vbi *vbi = video_drvdata(file);
	const __poll_t ready = EPOLLOUT | EPOLLWRNORM;

	poll_wait(file, &vbi->wait, table);
	if (!(poll_requested_events(table) & ready))
		return 0;

	guard(mutex)(&vbi->lock);

	if (vidchip_vbi_start(vbi, file) || vbi->error)
		return EPOLLERR;

	return kfifo_is_full(&vbi->queue) ? 0 : ready;
}

const struct v4l2_file_operations vidchip_vbi_fops = {
	.owner = THIS_MODULE,
	.open = v4l2_fh_open,
	.release = vidchip_vbi_release,
	.write = vidchip_vbi_write,
	.poll = vidchip_vbi_poll,
	.unlocked_ioctl = video_ioctl2,
};

void vidchip_vbi_queue_init(struct vidchip_vbi *vbi)
{
	INIT_KFIFO(vbi->queue);
	INIT_WORK(&vbi->work, vidchip_vbi_work);
	init_waitqueue_head(&vbi->wait);
}

/* An open file may outlast the driver's module, so this is the last use of the subdevice. */
void vidchip_vbi_queue_remove(struct vidchip_vbi *vbi)
{
	disable_work_sync(&vbi->work);

	scoped_guard(mutex, &vbi->lock) {
		vidchip_vbi_stop(vbi);
		vbi->gone = true;
	}

	wake_up_all(&vbi->wait);
}
