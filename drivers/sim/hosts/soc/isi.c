// SPDX-License-Identifier: GPL-2.0
/* The Image Sensor Interface of the SAM9G45 and SAMA5D3 on a BT.656 bus, for atmel-isi. */

#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/unaligned.h>
#include <linux/workqueue.h>

#include "../../board/link.h"
#include "../../pixel/colour.h"
#include "soc.h"

#define ISI_CFG1		0x00
#define  CFG1_FULL		BIT(12)
#define  CFG1_EMB_SYNC		BIT(6)
#define  CFG1_PIXCLK_POL	BIT(4)
#define ISI_CFG2		0x04
#define  CFG2_YCC_SWAP		GENMASK(29, 28)
#define  CFG2_IM_HSIZE		GENMASK(26, 16)
#define  CFG2_IM_VSIZE		GENMASK(10, 0)
#define ISI_CR			0x24
#define  CR_CDC			BIT(8)
#define  CR_SRST		BIT(2)
#define  CR_DIS			BIT(1)
#define  CR_EN			BIT(0)
#define ISI_SR			0x28
#define  SR_CXFR_DONE		BIT(17)
#define  SR_PXFR_DONE		BIT(16)
#define  SR_CDC_PND		BIT(8)
#define  SR_SRST		BIT(2)
#define  SR_DIS_DONE		BIT(1)
#define  SR_ENABLE		BIT(0)
#define ISI_IER			0x2c
#define ISI_IDR			0x30
#define ISI_IMR			0x34
#define ISI_DMA_CHER		0x38
#define ISI_DMA_CHDR		0x3c
#define ISI_DMA_CHSR		0x40
#define ISI_DMA_ADDR(channel)	(0x44 + 12 * (channel))
#define ISI_DMA_CTRL(channel)	(0x48 + 12 * (channel))
#define  DMA_DONE		BIT(3)
#define  DMA_WB			BIT(1)
#define  DMA_FETCH		BIT(0)
#define ISI_DMA_DSCR(channel)	(0x4c + 12 * (channel))

/* Both paths store two bytes for a pixel: RGB565 and YCbCr 4:2:2. */
#define ISI_PIXEL_BYTES		2

enum vsim_isi_channel {
	ISI_PREVIEW,
	ISI_CODEC,
};

struct vsim_isi_descriptor {
	u32 address;
	u32 ctrl;
	u32 next;
};

/**
 * struct vsim_isi - the interface
 * @soc: its registers
 * @bus: its input
 * @watcher: notices that the bus has begun to give a clock
 * @work: serves @requests, and ends a frame
 * @requests: CR_SRST and CR_DIS, which wait for the pixel clock; under the lock of @soc
 * @frame_end: of the frame that is coming in, or 0; only for @work
 */
struct vsim_isi {
	struct vsim_soc soc;
	struct vsim_link bus;
	struct vsim_watcher watcher;
	struct delayed_work work;
	u32 requests;
	ktime_t frame_end;
};

static u32 vsim_isi_read(struct vsim_soc *soc, unsigned int reg)
{
	u32 value = VSIM_REG(soc, reg);

	if (reg == ISI_SR)
		VSIM_REG(soc, reg) &= SR_ENABLE | SR_CDC_PND;

	return value;
}

static void vsim_isi_command(struct vsim_isi *isi, u32 command)
{
	if (command & CR_EN) {
		isi->requests &= ~CR_DIS;
		VSIM_REG(&isi->soc, ISI_SR) |= SR_ENABLE;
	}
	if (command & CR_CDC)
		VSIM_REG(&isi->soc, ISI_SR) |= SR_CDC_PND;

	isi->requests |= command & (CR_SRST | CR_DIS);
	schedule_delayed_work(&isi->work, 0);
}

static void vsim_isi_write(struct vsim_soc *soc, unsigned int reg, u32 value)
{
	switch (reg) {
	case ISI_CR:
		vsim_isi_command(container_of(soc, struct vsim_isi, soc), value);
		break;
	case ISI_IER:
		VSIM_REG(soc, ISI_IMR) |= value;
		break;
	case ISI_IDR:
		VSIM_REG(soc, ISI_IMR) &= ~value;
		break;
	case ISI_DMA_CHER:
		VSIM_REG(soc, ISI_DMA_CHSR) |= value;
		break;
	case ISI_DMA_CHDR:
		VSIM_REG(soc, ISI_DMA_CHSR) &= ~value;
		break;
	case ISI_SR:
	case ISI_IMR:
	case ISI_DMA_CHSR:
		break;
	default:
		VSIM_REG(soc, reg) = value;
	}
}

static bool vsim_isi_irq_pending(struct vsim_soc *soc)
{
	return VSIM_REG(soc, ISI_SR) & VSIM_REG(soc, ISI_IMR);
}

static const struct vsim_soc_ops vsim_isi_ops = {
	.read = vsim_isi_read,
	.write = vsim_isi_write,
	.irq_pending = vsim_isi_irq_pending,
};

/* The driver sets CFG1 only once, so a software reset must leave the configuration. */
static void vsim_isi_serve_requests(struct vsim_isi *isi)
{
	struct vsim_soc *soc = &isi->soc;

	lockdep_assert_held(&soc->lock);

	if (!isi->requests)
		return;

	if (isi->requests & CR_SRST) {
		VSIM_REG(soc, ISI_SR) = SR_SRST;
		VSIM_REG(soc, ISI_DMA_CHSR) = 0;
	} else {
		VSIM_REG(soc, ISI_SR) &= ~(SR_ENABLE | SR_CDC_PND);
		VSIM_REG(soc, ISI_SR) |= SR_DIS_DONE;
	}

	isi->requests = 0;
	isi->frame_end = 0;
	vsim_soc_update_irq(soc);
}

/* The time from one frame to the next, or 0 if the interface is off or finds no timing codes. */
static u64 vsim_isi_frame_ns(struct vsim_soc *soc, const struct vsim_signal *signal)
{
	const struct vsim_bus *bus = &signal->bus;
	u32 cfg1 = VSIM_REG(soc, ISI_CFG1);
	unsigned int lines = FIELD_GET(CFG2_IM_VSIZE, VSIM_REG(soc, ISI_CFG2)) + 1;

	if (!(VSIM_REG(soc, ISI_SR) & SR_ENABLE) || !signal->v.active)
		return 0;

	if (bus->format != MEDIA_BUS_FMT_UYVY8_2X8 && bus->format != MEDIA_BUS_FMT_YUYV8_2X8)
		return 0;

	if (!(cfg1 & CFG1_EMB_SYNC) || !bus->embedded_sync ||
	    bus->drive_falling == !!(cfg1 & CFG1_PIXCLK_POL))
		return 0;

	return vsim_period_ns(signal->frame_rate) * DIV_ROUND_UP(lines, signal->v.active);
}

/* The row of the picture that is the bus's line number @line, counted from the first field. */
static unsigned int vsim_isi_row(const struct vsim_signal *signal, unsigned int rows,
				 unsigned int line)
{
	unsigned int first_field = (rows + !signal->bottom_first) / 2;

	line %= rows;
	if (!signal->interlaced)
		return line;

	if (line < first_field)
		return 2 * line + signal->bottom_first;

	return 2 * (line - first_field) + !signal->bottom_first;
}

/* Two pixels from the bus, which YCC_SWAP puts into what it takes for the order Cb Y Cr Y. */
static void vsim_isi_take_pair(const u8 *pixels, u32 bus_format, unsigned int swap_mode, u8 out[4])
{
	static const u8 orders[][4] = {
		{ 0, 1, 2, 3 }, { 2, 1, 0, 3 }, { 1, 0, 3, 2 }, { 3, 0, 1, 2 },
	};
	u8 bytes[] = { pixels[1], pixels[0], pixels[2], pixels[VSIM_COMPONENTS] };

	if (bus_format == MEDIA_BUS_FMT_YUYV8_2X8) {
		swap(bytes[0], bytes[1]);
		swap(bytes[2], bytes[3]);
	}

	for (unsigned int i = 0; i < ARRAY_SIZE(bytes); i++)
		out[i] = bytes[orders[swap_mode][i]];
}

static void vsim_isi_pair_to_rgb565(u8 pair[4])
{
	u8 pixels[] = { pair[1], pair[0], pair[2], pair[3], pair[0], pair[2] };
	struct vsim_frame frame = { .width = 2, .height = 1, .data = pixels };

	vsim_ycbcr_to_rgb(&frame, false);

	for (unsigned int x = 0; x < frame.width; x++) {
		const u8 *rgb = vsim_pixel(&frame, x, 0);

		put_unaligned_le16((rgb[0] >> 3) << 11 | (rgb[1] >> 2) << 5 | rgb[2] >> 3,
				   pair + x * ISI_PIXEL_BYTES);
	}
}

/*
 * The DMA has no pitch and knows no fields: it stores one line after another.
 * A line that is too long is cut, and one that is too short shears the picture.
 */
static void vsim_isi_store(struct vsim_soc *soc, enum vsim_isi_channel channel,
			   const struct vsim_signal *signal, const struct vsim_frame *frame)
{
	u32 cfg2 = VSIM_REG(soc, ISI_CFG2);
	unsigned int width = min_t(u32, FIELD_GET(CFG2_IM_HSIZE, cfg2) + 1, frame->width);
	unsigned int lines = FIELD_GET(CFG2_IM_VSIZE, cfg2) + 1;
	u8 *out = vsim_soc_memory(VSIM_REG(soc, ISI_DMA_ADDR(channel)),
				  width * lines * ISI_PIXEL_BYTES);

	if (!out)
		return;

	for (unsigned int line = 0; line < lines; line++) {
		unsigned int y = vsim_isi_row(signal, frame->height, line);

		for (unsigned int x = 0; x + 1 < width; x += 2, out += 2 * ISI_PIXEL_BYTES) {
			vsim_isi_take_pair(vsim_pixel(frame, x, y), signal->bus.format,
					   FIELD_GET(CFG2_YCC_SWAP, cfg2), out);
			if (channel == ISI_PREVIEW)
				vsim_isi_pair_to_rgb565(out);
		}
	}
}

static void vsim_isi_transfer(struct vsim_soc *soc, enum vsim_isi_channel channel,
			      const struct vsim_signal *signal, const struct vsim_frame *frame)
{
	struct vsim_isi_descriptor *descriptor = NULL;
	u32 *ctrl = &VSIM_REG(soc, ISI_DMA_CTRL(channel));

	if (!(VSIM_REG(soc, ISI_DMA_CHSR) & BIT(channel)))
		return;

	if (*ctrl & DMA_FETCH) {
		descriptor = vsim_soc_memory(VSIM_REG(soc, ISI_DMA_DSCR(channel)),
					     sizeof(*descriptor));
		if (!descriptor)
			return;

		VSIM_REG(soc, ISI_DMA_ADDR(channel)) = descriptor->address;
		VSIM_REG(soc, ISI_DMA_DSCR(channel)) = descriptor->next;
		*ctrl = descriptor->ctrl;
	}

	vsim_isi_store(soc, channel, signal, frame);

	if (descriptor && (*ctrl & DMA_WB))
		descriptor->ctrl |= DMA_DONE;
	if (!(*ctrl & DMA_FETCH))
		VSIM_REG(soc, ISI_DMA_CHSR) &= ~BIT(channel);

	VSIM_REG(soc, ISI_SR) |= channel == ISI_CODEC ? SR_CXFR_DONE : SR_PXFR_DONE;
}

static void vsim_isi_end_frame(struct vsim_isi *isi, const struct vsim_signal *signal)
{
	struct vsim_soc *soc = &isi->soc;
	struct vsim_frame frame = { };

	if (!READ_ONCE(VSIM_REG(soc, ISI_DMA_CHSR)) || vsim_link_frame(&isi->bus, &frame))
		return;

	/* Drawing may have slept. A driver that has asked for a stop since may free its buffers. */
	scoped_guard(spinlock_irqsave, &soc->lock) {
		if (!isi->requests) {
			vsim_isi_transfer(soc, ISI_PREVIEW, signal, &frame);
			if ((VSIM_REG(soc, ISI_CFG1) & CFG1_FULL) ||
			    (VSIM_REG(soc, ISI_SR) & SR_CDC_PND))
				vsim_isi_transfer(soc, ISI_CODEC, signal, &frame);

			VSIM_REG(soc, ISI_SR) &= ~SR_CDC_PND;
			vsim_soc_update_irq(soc);
		}
	}

	vsim_frame_free(&frame);
}

static void vsim_isi_run(struct work_struct *work)
{
	struct vsim_isi *isi = container_of(work, struct vsim_isi, work.work);
	struct vsim_signal signal;
	u64 frame_ns = 0;
	ktime_t now;

	guard(mutex)(&vsim_lock);

	if (vsim_link_signal(&isi->bus, &signal)) {
		spin_lock_irq(&isi->soc.lock);
		vsim_isi_serve_requests(isi);
		frame_ns = vsim_isi_frame_ns(&isi->soc, &signal);
		spin_unlock_irq(&isi->soc.lock);
	}

	if (!frame_ns) {
		isi->frame_end = 0;
		return;
	}

	if (!isi->frame_end)
		isi->frame_end = ktime_get();
	else if (!ktime_before(ktime_get(), isi->frame_end))
		vsim_isi_end_frame(isi, &signal);

	/* Frames that went by while the machine was busy are lost. */
	now = ktime_get();
	while (!ktime_before(now, isi->frame_end))
		isi->frame_end = ktime_add_ns(isi->frame_end, frame_ns);

	schedule_delayed_work(&isi->work, usecs_to_jiffies(ktime_us_delta(isi->frame_end, now)));
}

static void vsim_isi_board_changed(struct vsim_watcher *watcher)
{
	schedule_delayed_work(&container_of(watcher, struct vsim_isi, watcher)->work, 0);
}

static void vsim_isi_stop(void *data)
{
	struct vsim_isi *isi = data;

	disable_delayed_work_sync(&isi->work);
}

static int vsim_isi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vsim_isi *isi;
	int ret;

	isi = devm_kzalloc(dev, sizeof(*isi), GFP_KERNEL);
	if (!isi)
		return -ENOMEM;

	isi->watcher.changed = vsim_isi_board_changed;
	INIT_DELAYED_WORK(&isi->work, vsim_isi_run);
	vsim_soc_init(&isi->soc, dev, &vsim_isi_ops);

	ret = devm_vsim_link_get(dev, "vidchip,inputs", 0, &isi->bus);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, vsim_isi_stop, isi);
	if (ret)
		return ret;

	ret = devm_vsim_watcher_add(dev, &isi->watcher);
	if (ret)
		return ret;

	return devm_vsim_soc_add(&isi->soc);
}

static const struct of_device_id vsim_isi_of_match[] = {
	{ .compatible = "vidchip,sim-isi" },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_isi_of_match);

/* The subdevice has to wait for atmel-isi, and the kernel waits only for a driver that it has. */
MODULE_SOFTDEP("pre: atmel-isi");

struct platform_driver vsim_isi_driver = {
	.probe = vsim_isi_probe,
	.driver = {
		.name = "vidchip-sim-isi",
		.of_match_table = vsim_isi_of_match,
	},
};
