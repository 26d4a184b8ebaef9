/* SPDX-License-Identifier: GPL-2.0 */
/* The newest kernel's DRM interfaces on older ones. Include it after DRM's own headers. */

#ifndef VIDCHIP_COMPAT_DRM_H
#define VIDCHIP_COMPAT_DRM_H

#include <linux/kref.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#include <vidchip-compat.h>

#if COMPAT_BEFORE(6, 13)
/* Before 6.13, a driver set up fbdev itself and had no hook for it. The date is never read. */
#define DRM_FBDEV_SHMEM_DRIVER_OPS .date = NULL
#define drm_client_setup(drm, format) drm_fbdev_shmem_setup(drm, drm_format_info_bpp(format, 0))
#elif COMPAT_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif

/* Before 6.15, the mode argument of a connector's mode_valid() was not const. */
#if COMPAT_BEFORE(6, 15)
#define compat_const
#else
#define compat_const const
#endif

#ifndef devm_drm_panel_alloc
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	((type *)compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, \
				    connector_type))
#endif

#if COMPAT_BEFORE(7, 2)
/*
 * Linux 7.2 renamed struct drm_atomic_state to drm_atomic_commit, which is also the name of a
 * function. The macro below renames that function's callers too, so this wrapper serves them.
 */
static inline int drm_atomic_state(struct drm_atomic_state *state)
{
	return drm_atomic_commit(state);
}

#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_alloc drm_atomic_state_alloc
#define drm_atomic_commit_clear drm_atomic_state_clear
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#if COMPAT_BEFORE(7, 3)
#define atomic_create_state atomic_reset
#define __drm_atomic_helper_bridge_state_init(state, bridge) \
	__drm_atomic_helper_bridge_reset(bridge, state)

/* Before 7.3, of_drm_find_panel() took no reference. */
#define drm_panel_put(panel) ((void)(panel))
#endif

/*
 * Before 6.17, DRM counted no references to an attached bridge, and several hooks had other
 * arguments. Here DRM gets hooks of the old kind, which call the driver's. Only the hooks that
 * vidchip uses are passed on, and none of them may be NULL.
 */
#if COMPAT_BEFORE(6, 17)
struct compat_bridge_funcs {
	int (*attach)(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags);
	void (*detach)(struct drm_bridge *bridge);
	void (*destroy)(struct drm_bridge *bridge);
	void (*atomic_pre_enable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_enable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_disable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	void (*atomic_post_disable)(struct drm_bridge *bridge, struct drm_atomic_commit *state);
	enum drm_connector_status (*detect)(struct drm_bridge *bridge,
					    struct drm_connector *connector);

	typeof_member(struct drm_bridge_funcs, atomic_reset) atomic_reset;
	typeof_member(struct drm_bridge_funcs, atomic_duplicate_state) atomic_duplicate_state;
	typeof_member(struct drm_bridge_funcs, atomic_destroy_state) atomic_destroy_state;
	typeof_member(struct drm_bridge_funcs, atomic_get_input_bus_fmts) atomic_get_input_bus_fmts;
	typeof_member(struct drm_bridge_funcs, atomic_check) atomic_check;
	typeof_member(struct drm_bridge_funcs, mode_valid) mode_valid;
	typeof_member(struct drm_bridge_funcs, mode_set) mode_set;
	typeof_member(struct drm_bridge_funcs, hpd_enable) hpd_enable;
	typeof_member(struct drm_bridge_funcs, hpd_disable) hpd_disable;
	typeof_member(struct drm_bridge_funcs, get_modes) get_modes;
};

/* @funcs is a copy, as the driver's module may be unloaded before the last reference is put. */
struct compat_bridge {
	struct drm_bridge_funcs old;
	struct compat_bridge_funcs funcs;
	struct drm_bridge *bridge;
	struct kref ref;
	u8 container[] __aligned(ARCH_KMALLOC_MINALIGN);
};

static inline struct compat_bridge *to_compat_bridge(struct drm_bridge *bridge)
{
	return container_of(bridge->funcs, struct compat_bridge, old);
}

static inline void compat_bridge_free(struct kref *ref)
{
	struct compat_bridge *compat = container_of(ref, struct compat_bridge, ref);

	compat->funcs.destroy(compat->bridge);
	kfree(compat);
}

static inline struct drm_bridge *compat_bridge_get(struct drm_bridge *bridge)
{
	kref_get(&to_compat_bridge(bridge)->ref);

	return bridge;
}

static inline void compat_bridge_put(void *bridge)
{
	kref_put(&to_compat_bridge(bridge)->ref, compat_bridge_free);
}

/* The encoder is cleaned up later, so take the bridge off its chain while both are allocated. */
static inline void compat_bridge_unchain(void *data)
{
	struct drm_bridge *bridge = data;

	if (!bridge->dev)
		return;

	drm_atomic_private_obj_fini(&bridge->base);
	list_del(&bridge->chain_node);
	bridge->dev = NULL;
}

/* Call it after attaching a bridge that is freed when @dev is unbound. */
#define compat_devm_bridge_attached(dev, bridge) \
	devm_add_action_or_reset(dev, compat_bridge_unchain, bridge)

static inline void compat_bridge_release(struct drm_device *drm, void *data)
{
	struct drm_bridge *bridge = data;

	if (bridge->dev == drm) {
		compat_bridge_unchain(bridge);
		to_compat_bridge(bridge)->funcs.detach(bridge);
	}

	compat_bridge_put(bridge);
}

#if COMPAT_BEFORE(6, 16)
static inline int compat_bridge_attach(struct drm_bridge *bridge,
				       enum drm_bridge_attach_flags flags)
#else
static inline int compat_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
				       enum drm_bridge_attach_flags flags)
#endif
{
	int ret = drmm_add_action(bridge->dev, compat_bridge_release, bridge);

	if (ret)
		return ret;

	compat_bridge_get(bridge);

	return to_compat_bridge(bridge)->funcs.attach(bridge, bridge->encoder, flags);
}

#if COMPAT_BEFORE(6, 15)
#define compat_step drm_bridge_state
#define compat_step_commit(step) ((step)->base.state)
#else
#define compat_step drm_atomic_state
#define compat_step_commit(step) (step)
#endif

static inline void compat_bridge_pre_enable(struct drm_bridge *bridge, struct compat_step *step)
{
	to_compat_bridge(bridge)->funcs.atomic_pre_enable(bridge, compat_step_commit(step));
}

static inline void compat_bridge_enable(struct drm_bridge *bridge, struct compat_step *step)
{
	to_compat_bridge(bridge)->funcs.atomic_enable(bridge, compat_step_commit(step));
}

static inline void compat_bridge_disable(struct drm_bridge *bridge, struct compat_step *step)
{
	to_compat_bridge(bridge)->funcs.atomic_disable(bridge, compat_step_commit(step));
}

static inline void compat_bridge_post_disable(struct drm_bridge *bridge, struct compat_step *step)
{
	to_compat_bridge(bridge)->funcs.atomic_post_disable(bridge, compat_step_commit(step));
}

static inline enum drm_connector_status compat_bridge_detect(struct drm_bridge *bridge)
{
	return to_compat_bridge(bridge)->funcs.detect(bridge, NULL);
}

static inline void *compat_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct compat_bridge_funcs *funcs)
{
	struct compat_bridge *compat = kzalloc(struct_size(compat, container, size), GFP_KERNEL);
	int ret;

	if (!compat)
		return ERR_PTR(-ENOMEM);

	compat->old = (struct drm_bridge_funcs){
		.attach = compat_bridge_attach,
		.atomic_pre_enable = compat_bridge_pre_enable,
		.atomic_enable = compat_bridge_enable,
		.atomic_disable = compat_bridge_disable,
		.atomic_post_disable = compat_bridge_post_disable,
		.detect = compat_bridge_detect,
		.detach = funcs->detach,
		.atomic_reset = funcs->atomic_reset,
		.atomic_duplicate_state = funcs->atomic_duplicate_state,
		.atomic_destroy_state = funcs->atomic_destroy_state,
		.atomic_get_input_bus_fmts = funcs->atomic_get_input_bus_fmts,
		.atomic_check = funcs->atomic_check,
		.mode_valid = funcs->mode_valid,
		.mode_set = funcs->mode_set,
		.hpd_enable = funcs->hpd_enable,
		.hpd_disable = funcs->hpd_disable,
		.get_modes = funcs->get_modes,
	};
	compat->funcs = *funcs;
	compat->bridge = (struct drm_bridge *)(compat->container + offset);
	compat->bridge->funcs = &compat->old;
	kref_init(&compat->ref);

	ret = devm_add_action_or_reset(dev, compat_bridge_put, compat->bridge);

	return ret ? ERR_PTR(ret) : compat->container;
}

#undef devm_drm_bridge_alloc
#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	((type *)compat_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs))
#define drm_bridge_funcs compat_bridge_funcs
#define drm_bridge_get compat_bridge_get
#define drm_bridge_put compat_bridge_put

/* The copy of the table stays valid, and only an attached host has a reference to the bridge. */
#define compat_bridge_replace_funcs(bridge, table) ((void)(bridge), (void)(table))
#else
#define compat_bridge_replace_funcs(bridge, table) WRITE_ONCE((bridge)->funcs, table)
#define compat_devm_bridge_attached(...) 0
#endif

#endif
