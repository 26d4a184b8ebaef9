// SPDX-License-Identifier: GPL-2.0
/* The display host: a DRM device with one plane and a parallel output for a bridge. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/units.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include <vidchip-compat-drm.h>

#include "../../board/board.h"
#include "host.h"
#include "host-habits.h"
#include "host-vblank.h"

/**
 * struct vsim_host_setup - what a real host would hold in its registers
 * @mode: the timing
 * @bus: the format and the clock edge
 * @has_sync: both syncs are driven
 * @pixel_hz: the rate that the clock makes, or an error code
 */
struct vsim_host_setup {
	struct drm_display_mode mode;
	struct drm_bus_cfg bus;
	bool has_sync;
	long pixel_hz;
};

struct vsim_host {
	struct drm_device drm;
	struct drm_plane plane;
	struct vsim_crtc crtc;
	struct drm_encoder encoder;
	struct drm_bridge *bridge;
	struct vsim_host_port port;
	const struct vsim_habits *habits;
	struct vsim_host_view view;
	struct vsim_host_setup setup;
	bool sync_wired;
	bool clk_on;
};

static struct vsim_host *to_vsim_host(struct drm_device *drm)
{
	return container_of(drm, struct vsim_host, drm);
}

/* The board reads pixels at any time, so a buffer stays mapped while it is on screen. */
static int vsim_plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(state);

	if (!state->fb)
		return 0;

	return drm_gem_plane_helper_prepare_fb(plane, state) ?:
	       drm_gem_fb_vmap(state->fb, shadow->map, shadow->data);
}

static void vsim_plane_cleanup_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	if (state->fb)
		drm_gem_fb_vunmap(state->fb, to_drm_shadow_plane_state(state)->map);
}

static int vsim_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	enum vsim_host_plane habit = to_vsim_host(plane->dev)->habits->plane;
	struct drm_crtc_state *crtc = NULL;
	int ret;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING,
						  habit != VSIM_PLANE_FILLS_REQUESTED, true);
	if (ret || !new->visible || habit != VSIM_PLANE_FILLS_ADJUSTED)
		return ret;

	if (drm_rect_width(&new->dst) != crtc->adjusted_mode.hdisplay ||
	    drm_rect_height(&new->dst) != crtc->adjusted_mode.vdisplay)
		return -EINVAL;

	return 0;
}

/* Where the pins send the plane. Its corner may lie in the blanking. */
static struct drm_rect vsim_plane_place(struct vsim_host *host, const struct drm_plane_state *state)
{
	const struct drm_display_mode *adjusted = &state->crtc->state->adjusted_mode;
	const struct drm_display_mode *mode = &state->crtc->state->mode;
	struct drm_rect place = state->dst;

	if (host->habits->plane == VSIM_PLANE_MOVES_FROM_SYNC) {
		drm_rect_translate(&place, mode->htotal - mode->hsync_start,
				   mode->vtotal - mode->vsync_start);
		drm_rect_translate(&place, adjusted->hsync_start - adjusted->htotal,
				   adjusted->vsync_start - adjusted->vtotal);
	}

	return place;
}

static void vsim_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct vsim_host *host = to_vsim_host(plane->dev);
	struct vsim_scanout scanout = { };
	struct drm_rect place = { };

	if (new->fb && new->visible)
		place = vsim_plane_place(host, new);

	if (place.x2 > 0 && place.y2 > 0) {
		scanout.format = new->fb->format->format;
		scanout.pitch = new->fb->pitches[0];
		scanout.left = max(place.x1, 0);
		scanout.top = max(place.y1, 0);
		scanout.width = place.x2 - scanout.left;
		scanout.height = place.y2 - scanout.top;
		scanout.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr +
				 ((new->src.y1 >> 16) - min(place.y1, 0)) * scanout.pitch +
				 ((new->src.x1 >> 16) - min(place.x1, 0)) * new->fb->format->cpp[0];
	}

	guard(mutex)(&vsim_lock);
	host->port.scanout = scanout;
}

static const struct drm_plane_helper_funcs vsim_plane_helper_funcs = {
	.prepare_fb = vsim_plane_prepare_fb,
	.cleanup_fb = vsim_plane_cleanup_fb,
	.atomic_check = vsim_plane_check,
	.atomic_update = vsim_plane_update,
};

static const struct drm_plane_funcs vsim_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static int vsim_host_choose_bus(struct vsim_host *host, const struct drm_bridge_state *bridge,
				const struct drm_connector *connector, struct drm_bus_cfg *bus)
{
	struct vsim_host_view view = host->view;

	view.asked = bridge ? bridge->input_bus_cfg : (struct drm_bus_cfg){ MEDIA_BUS_FMT_FIXED };
	view.info = &connector->display_info;

	return host->habits->bus(&view, bus);
}

/* The new states have been swapped in, and stay until this commit is done with the hardware. */
static void vsim_host_set_up(struct vsim_host *host, const struct drm_connector *connector)
{
	struct drm_private_state *bridge = host->bridge->base.state;
	const struct drm_crtc_state *crtc = host->crtc.base.state;
	struct vsim_host_setup *setup = &host->setup;

	vsim_host_choose_bus(host, bridge ? drm_priv_to_bridge_state(bridge) : NULL, connector,
			     &setup->bus);

	drm_mode_copy(&setup->mode, &crtc->adjusted_mode);
	setup->has_sync = host->habits->timing(&crtc->mode, &setup->mode);

	setup->pixel_hz = setup->mode.clock * HZ_PER_KHZ;
	if (host->view.clk)
		setup->pixel_hz = host->habits->set_clock(host->view.clk, setup->pixel_hz);
}

static void vsim_host_start(struct vsim_host *host)
{
	const struct vsim_host_setup *setup = &host->setup;
	int ret = setup->pixel_hz < 0 ? setup->pixel_hz : clk_prepare_enable(host->view.clk);

	if (ret) {
		drm_err(&host->drm, "cannot start the pixel clock: %pe\n", ERR_PTR(ret));
		return;
	}

	host->clk_on = true;

	scoped_guard(mutex, &vsim_lock)
		host->port.wiring.has_sync = host->sync_wired && setup->has_sync;

	vsim_host_port_start(&host->port, &setup->mode, &setup->bus, setup->pixel_hz);
}

static void vsim_host_enable_step(struct vsim_host *host, enum vsim_host_step step,
				  struct drm_atomic_commit *state)
{
	if (step == host->habits->sets_up)
		vsim_host_set_up(host,
				 drm_atomic_get_new_connector_for_encoder(state, &host->encoder));
	if (step == host->habits->starts)
		vsim_host_start(host);
}

static void vsim_host_disable_step(struct vsim_host *host, enum vsim_host_step step)
{
	if (step != host->habits->starts)
		return;

	vsim_host_port_stop(&host->port);

	if (host->clk_on)
		clk_disable_unprepare(host->view.clk);
	host->clk_on = false;
}

static enum drm_mode_status vsim_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	struct vsim_host *host = to_vsim_host(crtc->dev);

	return host->habits->mode_valid ? host->habits->mode_valid(&host->view, mode) : MODE_OK;
}

static bool vsim_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				 struct drm_display_mode *adjusted)
{
	struct vsim_host *host = to_vsim_host(crtc->dev);

	return !host->habits->mode_fixup || host->habits->mode_fixup(&host->view, adjusted);
}

static int vsim_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	const struct vsim_habits *habits = to_vsim_host(crtc->dev)->habits;

	if (new->active && !new->plane_mask && habits->plane == VSIM_PLANE_FILLS_REQUESTED)
		return -EINVAL;

	if (new->enable && habits->checks_adjusted &&
	    vsim_crtc_mode_valid(crtc, &new->adjusted_mode) != MODE_OK)
		return -EINVAL;

	return 0;
}

static void vsim_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	vsim_host_enable_step(to_vsim_host(crtc->dev), VSIM_AT_CRTC_ENABLE, state);
	drm_crtc_vblank_on(crtc);
}

static void vsim_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	vsim_host_disable_step(to_vsim_host(crtc->dev), VSIM_AT_CRTC_ENABLE);
}

static const struct drm_crtc_helper_funcs vsim_crtc_helper_funcs = {
	.mode_valid = vsim_crtc_mode_valid,
	.mode_fixup = vsim_crtc_mode_fixup,
	.atomic_check = vsim_crtc_check,
	.atomic_enable = vsim_crtc_enable,
	.atomic_disable = vsim_crtc_disable,
};

static const struct drm_crtc_funcs vsim_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = vsim_crtc_enable_vblank,
	.disable_vblank = vsim_crtc_disable_vblank,
	.get_vblank_counter = vsim_crtc_get_vblank_counter,
	.get_vblank_timestamp = vsim_crtc_get_vblank_timestamp,
};

static int vsim_encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc,
			      struct drm_connector_state *connector)
{
	struct vsim_host *host = to_vsim_host(encoder->dev);
	const struct drm_bridge_state *bridge =
		drm_atomic_get_new_bridge_state(crtc->state, host->bridge);
	struct drm_bus_cfg bus;

	return vsim_host_choose_bus(host, bridge, connector->connector, &bus);
}

static void vsim_encoder_mode_set(struct drm_encoder *encoder, struct drm_crtc_state *crtc,
				  struct drm_connector_state *connector)
{
	struct vsim_host *host = to_vsim_host(encoder->dev);

	if (host->habits->sets_up == VSIM_AT_MODE_SET)
		vsim_host_set_up(host, connector->connector);
}

static void vsim_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	vsim_host_enable_step(to_vsim_host(encoder->dev), VSIM_AT_ENCODER_ENABLE, state);
}

static void vsim_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	vsim_host_disable_step(to_vsim_host(encoder->dev), VSIM_AT_ENCODER_ENABLE);
}

static const struct drm_encoder_helper_funcs vsim_encoder_helper_funcs = {
	.atomic_check = vsim_encoder_check,
	.atomic_mode_set = vsim_encoder_mode_set,
	.atomic_enable = vsim_encoder_enable,
	.atomic_disable = vsim_encoder_disable,
};

static const struct drm_encoder_funcs vsim_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static void vsim_host_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		vsim_crtc_send_event(crtc, crtc_state);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs vsim_mode_config_helper_funcs = {
	.atomic_commit_tail = vsim_host_commit_tail,
};

static const struct drm_mode_config_funcs vsim_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(vsim_host_fops);

static const struct drm_driver vsim_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "vidchip-sim",
	.desc = "Simulated display host",
	.major = 1,
	.fops = &vsim_host_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	DRM_FBDEV_SHMEM_DRIVER_OPS,
};

static int vsim_host_init_pipe(struct vsim_host *host)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &host->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = host->habits->max_width;
	drm->mode_config.max_height = host->habits->max_height;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &vsim_mode_config_funcs;
	drm->mode_config.helper_private = &vsim_mode_config_helper_funcs;

	ret = vsim_crtc_vblank_init(&host->crtc, drm, &host->port.source);
	if (ret)
		return ret;

	ret = drm_universal_plane_init(drm, &host->plane, 0, &vsim_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &host->crtc.base, &host->plane, NULL, &vsim_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	ret = drm_encoder_init(drm, &host->encoder, &vsim_encoder_funcs, DRM_MODE_ENCODER_DPI,
			       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&host->plane, &vsim_plane_helper_funcs);
	drm_crtc_helper_add(&host->crtc.base, &vsim_crtc_helper_funcs);
	drm_encoder_helper_add(&host->encoder, &vsim_encoder_helper_funcs);
	host->encoder.possible_crtcs = drm_crtc_mask(&host->crtc.base);

	return 0;
}

static int vsim_host_attach(struct vsim_host *host, struct drm_bridge *bridge)
{
	struct drm_connector *connector;
	int ret;

	host->bridge = bridge;
	host->view.is_panel = drm_bridge_is_panel(bridge);
	host->view.timings = bridge->timings;
	if (!host->habits->makes_connector &&
	    !of_property_read_bool(host->drm.dev->of_node, "vidchip,bridge-connector"))
		return drm_bridge_attach(&host->encoder, bridge, NULL, 0);

	/* Such a connector is managed, and drm_mode_config_cleanup() would crash on it. */
	if (host->habits->cleans_up)
		return dev_err_probe(host->drm.dev, -EINVAL,
				     "%s cannot have vidchip,bridge-connector\n",
				     host->habits->name);

	ret = drm_bridge_attach(&host->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	connector = drm_bridge_connector_init(&host->drm, &host->encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	if (of_property_read_bool(host->drm.dev->of_node, "vidchip,tv-properties")) {
		ret = drm_mode_create_tv_properties(&host->drm, BIT(DRM_MODE_TV_MODE_MAX) - 1);
		if (ret)
			return ret;

		drm_object_attach_property(&connector->base, host->drm.mode_config.tv_mode_property,
					   DRM_MODE_TV_MODE_NTSC);
		drm_connector_attach_tv_margin_properties(connector);
	}

	return drm_connector_attach_encoder(connector, &host->encoder);
}

static int vsim_host_read_node(struct vsim_host *host, struct device *dev)
{
	struct device_node *endpoint __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	const char *name = NULL;
	int ret;

	ret = of_property_read_string(dev->of_node, "vidchip,behaves-like", &name);
	if (ret && ret != -EINVAL)
		return dev_err_probe(dev, ret, "vidchip,behaves-like needs a name\n");

	host->habits = vsim_habits_find(name);
	if (!host->habits)
		return dev_err_probe(dev, -EINVAL, "vidchip,behaves-like names no known host: %s\n",
				     name);

	of_property_read_u32(endpoint, "bus-width", &host->view.bus_width);

	host->view.clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(host->view.clk))
		return dev_err_probe(dev, PTR_ERR(host->view.clk), "cannot get the pixel clock\n");

	return 0;
}

static int vsim_host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *bridge;
	struct vsim_host *host;
	int ret;

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return dev_err_probe(dev, PTR_ERR(bridge), "no bridge at port 0\n");

	host = devm_drm_dev_alloc(dev, &vsim_drm_driver, struct vsim_host, drm);
	if (IS_ERR(host))
		return PTR_ERR(host);

	platform_set_drvdata(pdev, &host->drm);

	ret = vsim_host_read_node(host, dev);
	if (ret)
		return ret;

	ret = devm_vsim_host_port_add(dev, &host->port);
	if (ret)
		return ret;

	host->sync_wired = host->port.wiring.has_sync;

	ret = vsim_host_init_pipe(host);
	if (ret)
		return ret;

	ret = vsim_host_attach(host, bridge);
	if (ret)
		return ret;

	drm_mode_config_reset(&host->drm);

	ret = drm_dev_register(&host->drm, 0);
	if (ret)
		return ret;

	drm_kms_helper_poll_init(&host->drm);
	if (of_property_read_bool(dev->of_node, "vidchip,no-fbdev"))
		return 0;

	/*
	 * Without a console, fbdev sets its mode on the hot-plug event of its own
	 * first detection. The poll delivers that, up to 10 s later if left alone.
	 */
	drm_client_setup(&host->drm, drm_format_info(DRM_FORMAT_XRGB8888));
	flush_delayed_work(&host->drm.mode_config.output_poll_work);

	return 0;
}

static void vsim_host_remove(struct platform_device *pdev)
{
	struct drm_device *drm = platform_get_drvdata(pdev);
	struct vsim_host *host = to_vsim_host(drm);

	drm_kms_helper_poll_fini(drm);
	if (host->habits->unplugs)
		drm_dev_unplug(drm);
	else
		drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);

	/* Unless the device is unplugged, an open file can still have modes checked. */
	drm_modeset_lock_all(drm);
	host->view.clk = NULL;
	drm_modeset_unlock_all(drm);

	if (host->habits->cleans_up) {
		hrtimer_cancel(&host->crtc.timer);
		drm_mode_config_cleanup(drm);
	}
}

static int vsim_host_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int vsim_host_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(vsim_host_pm_ops, vsim_host_suspend, vsim_host_resume);

static const struct of_device_id vsim_host_of_match[] = {
	{ .compatible = "vidchip,sim-display" },
	{ }
};
MODULE_DEVICE_TABLE(of, vsim_host_of_match);

struct platform_driver vsim_host_driver = {
	.probe = vsim_host_probe,
	.remove = vsim_host_remove,
	.driver = {
		.name = "vidchip-sim",
		.of_match_table = vsim_host_of_match,
		.pm = pm_sleep_ptr(&vsim_host_pm_ops),
	},
};
