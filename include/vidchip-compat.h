/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The newest kernel's interfaces on older ones, back to Linux 6.12. DRM's are in
 * vidchip-compat-drm.h. No other file tests the kernel's version. Both files rename
 * things that the kernel's own headers use, so include them after those.
 */

#ifndef VIDCHIP_COMPAT_H
#define VIDCHIP_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/slab.h>
#include <linux/version.h>
#include <linux/workqueue.h>

#define COMPAT_BEFORE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL < (major) * 100 + (minor))

#if COMPAT_BEFORE(6, 12)
#error "vidchip needs Linux 6.12 or later"
#endif

#if COMPAT_BEFORE(6, 13)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#define hrtimer_setup(timer, fn, clock, mode)		\
	do {						\
		struct hrtimer *__timer = (timer);	\
							\
		hrtimer_init(__timer, clock, mode);	\
		__timer->function = (fn);		\
	} while (0)

/* Put it last in a struct vb2_ops. Before 6.13, videobuf2 did not drop the queue's lock itself. */
#define COMPAT_VB2_OPS .wait_prepare = vb2_ops_wait_prepare, .wait_finish = vb2_ops_wait_finish,
#else
#define COMPAT_VB2_OPS
#endif

/*
 * Before 6.17, a GPIO chip's setters returned nothing. Follow such a function with its
 * COMPAT_DEFINE_ line, and give it to the chip through compat_gpio_setter().
 */
#if COMPAT_BEFORE(6, 17)
#define COMPAT_DEFINE_GPIO_SET(fn)							\
	static void fn##_void(struct gpio_chip *gc, unsigned int line, int value)	\
	{										\
		fn(gc, line, value);							\
	}
#define COMPAT_DEFINE_GPIO_SET_MULTIPLE(fn)						\
	static void fn##_void(struct gpio_chip *gc, unsigned long *mask,		\
			      unsigned long *bits)					\
	{										\
		fn(gc, mask, bits);							\
	}
#define compat_gpio_setter(fn) fn##_void
#else
#define COMPAT_DEFINE_GPIO_SET(...)
#define COMPAT_DEFINE_GPIO_SET_MULTIPLE(...)
#define compat_gpio_setter(fn) fn
#endif

/* Before 6.17, subdevices had an operation that reports the pixel aspect ratio. */
#if COMPAT_BEFORE(6, 17)
#define compat_subdev_pixelaspect(sd, aspect) v4l2_subdev_call(sd, video, g_pixelaspect, aspect)
#else
#define compat_subdev_pixelaspect(sd, aspect) ((void)(sd), (void)(aspect), -ENOIOCTLCMD)
#endif

#ifndef kzalloc_obj
#define kzalloc_obj(object) kzalloc(sizeof(object), GFP_KERNEL)
#endif

/* Put it last in a struct v4l2_subdev_video_ops, to provide g_pixelaspect before 6.17. */
#if COMPAT_BEFORE(6, 17)
#define COMPAT_G_PIXELASPECT(fn) .g_pixelaspect = fn,
#else
#define COMPAT_G_PIXELASPECT(...)
#endif

#endif
