# SPDX-License-Identifier: GPL-2.0
"""Where Linux itself mishandles a failed allocation, whatever the driver does.

A sweep must know a fatal allocation before it comes. It does so by what the kernel has logged for
the few before it.
"""

# When device_register() fails, __video_register_device() says so, and does not put the device. That
# leaks the name and the driver core's private part.
NODE_REFUSED = "videodev: __video_register_device: device_register failed"
NODE_LEAKS = 2

# The slab caches of the fatal allocations, for a run that cannot see them coming.
NODE_CACHES = ("kmalloc-64", "kmalloc-96")
DRM_CACHES = ("kmalloc-2k", "kmalloc-8")


def _logged(step, words):
    return any(words in line for line in step.log)


def _before_media_interface(steps):
    """__video_register_device() drops media_devnode_create()'s error, and NULL is then followed.

    That comes after device_register(), whose last two allocations are for the uevent and may fail.
    """
    return _logged(steps[-3], NODE_REFUSED) and steps[-2].bound and steps[-1].bound


def _before_drm_minor(steps):
    """When drm_sysfs_minor_alloc() fails, drm_minor_alloc_release() puts the error pointer.

    It allocates a device and a name, after the anonymous inode, the minor and its release action.
    """
    return [_logged(step, "Cannot allocate anonymous inode")
            for step in steps[-3:]] == [True, False, False]


def fatal_allocations(steps):
    """How many of the allocations after these steps would crash the kernel by failing."""
    if len(steps) < 3:
        return 0
    if not _before_media_interface(steps):
        return 2 if _before_drm_minor(steps) else 0

    # A VBI node also has an entity and a link to it, whose errors are dropped alike.
    last = next(step for step in reversed(steps) if _logged(step, "cannot register"))
    return 3 if _logged(last, "VBI") else 1
