// SPDX-License-Identifier: GPL-2.0
/* The display host: a DRM device with one plane and a parallel output for a bridge. */

#include <linux/cleanup.h>
#include <linux/clk.h>
#include <linux/module.h>
#include <linux/of.h>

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

#include <vidchip-compat.h>

#include "board.h"
#include "host.h"
#include "host-vblank.h"

#define VSIM_HOST_MAX_SIZE 4096

struct vsim_host {
	struct drm_device drm;
	struct drm_plane plane;
	struct vsim_crtc crtc;
	struct drm_encoder encoder;
	struct drm_bridge *bridge;
	struct vsim_host_port port;
	struct clk *clk;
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
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, true, true);
}

static void vsim_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct vsim_scanout scanout = { };

	if (new->fb && new->visible) {
		scanout.format = new->fb->format->format;
		scanout.pitch = new->fb->pitches[0];
		scanout.left = new->dst.x1;
		scanout.top = new->dst.y1;
		scanout.width = drm_rect_width(&new->dst);
		scanout.height = drm_rect_height(&new->dst);
		scanout.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr +
				 (new->src.y1 >> 16) * scanout.pitch +
				 (new->src.x1 >> 16) * new->fb->format->cpp[0];
	}

	guard(mutex)(&vsim_lock);
	to_vsim_host(plane->dev)->port.scanout = scanout;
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

static void vsim_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void vsim_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs vsim_crtc_helper_funcs = {
	.atomic_enable = vsim_crtc_enable,
	.atomic_disable = vsim_crtc_disable,
};

static const struct drm_crtc_funcs vsim_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = vsim_crtc_enable_vblank,
	.disable_vblank = vsim_crtc_disable_vblank,
	.get_vblank_counter = vsim_crtc_get_vblank_counter,
	.get_vblank_timestamp = vsim_crtc_get_vblank_timestamp,
};

static void vsim_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct vsim_host *host = to_vsim_host(encoder->dev);
	const struct drm_display_mode *mode =
		&drm_atomic_get_new_crtc_state(state, &host->crtc.base)->adjusted_mode;
	int ret;

	ret = clk_set_rate(host->clk, mode->clock * 1000UL) ?: clk_prepare_enable(host->clk);
	if (ret) {
		drm_err(&host->drm, "cannot start the pixel clock: %pe\n", ERR_PTR(ret));
		return;
	}

	host->clk_on = true;
	vsim_host_port_start(&host->port, mode,
			     &drm_atomic_get_new_bridge_state(state, host->bridge)->input_bus_cfg,
			     mode->clock * 1000UL);
}

static void vsim_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct vsim_host *host = to_vsim_host(encoder->dev);

	vsim_host_port_stop(&host->port);

	if (host->clk_on)
		clk_disable_unprepare(host->clk);
	host->clk_on = false;
}

static const struct drm_encoder_helper_funcs vsim_encoder_helper_funcs = {
	.atomic_enable = vsim_encoder_enable,
	.atomic_disable = vsim_encoder_disable,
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

	drm->mode_config.max_width = VSIM_HOST_MAX_SIZE;
	drm->mode_config.max_height = VSIM_HOST_MAX_SIZE;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &vsim_mode_config_funcs;
	drm->mode_config.helper_private = &vsim_mode_config_helper_funcs;

	ret = vsim_crtc_vblank_init(&host->crtc, drm, &host->port.source);
	if (ret)
		return ret;

	ret = drm_universal_plane_init(drm, &host->plane, 0, &vsim_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drmm_crtc_init_with_planes(drm, &host->crtc.base, &host->plane, NULL,
					 &vsim_crtc_funcs, NULL) ?:
	      drmm_encoder_init(drm, &host->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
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
	if (!of_property_read_bool(host->drm.dev->of_node, "vidchip,bridge-connector"))
		return drm_bridge_attach(&host->encoder, bridge, NULL, 0);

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

	host->clk = devm_clk_get_optional(dev, NULL);
	if (IS_ERR(host->clk))
		return dev_err_probe(dev, PTR_ERR(host->clk), "cannot get the pixel clock\n");

	ret = devm_vsim_host_port_add(dev, &host->port) ?: vsim_host_init_pipe(host) ?:
	      vsim_host_attach(host, bridge);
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

	drm_kms_helper_poll_fini(drm);
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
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
