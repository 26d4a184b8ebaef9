/* SPDX-License-Identifier: GPL-2.0 */
/* A whole simulated board for a test that runs an unchanged driver against its model. */

#ifndef TEST_BOARD_H
#define TEST_BOARD_H

#include <kunit/resource.h>
#include <kunit/test.h>
#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_drv.h>

#include <vidchip/drm/bridge.h>

#include "../../drivers/sim/board/chip.h"

/* Declares the symbols that kbuild makes of NAME.dtso. */
#define BOARD_BLOB(name) extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[]
#define BOARD_OVERLAY(name) { __dtbo_##name##_begin, __dtbo_##name##_end }

struct board_overlay {
	const u8 *begin;
	const u8 *end;
};

struct board {
	int overlay_id;
	struct vsim_chip *model;
	struct drm_device *drm;
	struct drm_crtc *crtc;
	struct drm_connector *connector;
	char text[8192];
};

/* Sets the connector's properties for a mode set. */
typedef void board_configure(struct drm_connector_state *state, const void *data);

static inline void board_remove(void *data)
{
	struct board *board = data;

	of_overlay_remove(&board->overlay_id);
}

static inline void *board_drvdata(struct kunit *test, const char *path)
{
	struct device_node *node = of_find_node_by_path(path);
	struct platform_device *pdev = of_find_device_by_node(node);
	void *data = pdev ? platform_get_drvdata(pdev) : NULL;

	platform_device_put(pdev);
	of_node_put(node);
	KUNIT_ASSERT_NOT_NULL_MSG(test, data, "%s has no driver", path);

	return data;
}

/* Fits a board whose model is the node @model. */
static inline struct board *board_fit(struct kunit *test, const struct board_overlay *overlay,
				      const char *model)
{
	struct board *board = kunit_kzalloc(test, sizeof(*board), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, board);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, board_remove, board), 0);
	KUNIT_ASSERT_EQ(test, of_overlay_fdt_apply(overlay->begin, overlay->end - overlay->begin,
						   &board->overlay_id, NULL), 0);

	/* One round for each link in the chain of model, bus, chip, backlight, panel and host. */
	for (unsigned int i = 0; i < 6; i++)
		wait_for_device_probe();

	board->model = board_drvdata(test, model);

	return board;
}

/* The same for one with a display host, whose connector it probes. */
static inline struct board *board_create(struct kunit *test, const struct board_overlay *overlay,
					 const char *model)
{
	struct board *board = board_fit(test, overlay, model);
	struct drm_mode_config *config;

	board->drm = board_drvdata(test, "/display");
	config = &board->drm->mode_config;
	board->crtc = list_first_entry(&config->crtc_list, struct drm_crtc, head);
	board->connector = list_first_entry(&config->connector_list, struct drm_connector, head);

	guard(mutex)(&config->mutex);
	board->connector->funcs->fill_modes(board->connector, config->max_width,
					    config->max_height);

	return board;
}

static inline int board_fill_state(struct board *board, struct drm_atomic_commit *state,
				   const struct drm_display_mode *mode, board_configure *configure,
				   const void *data)
{
	struct drm_connector_state *connector;
	struct drm_crtc_state *crtc;

	crtc = drm_atomic_get_crtc_state(state, board->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);

	connector = drm_atomic_get_connector_state(state, board->connector);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	crtc->active = true;
	configure(connector, data);

	return drm_atomic_set_mode_for_crtc(crtc, mode) ?:
	       drm_atomic_set_crtc_for_connector(connector, board->crtc);
}

/* An atomic commit with no plane, which shows black. */
static inline int board_set_mode(struct board *board, const struct drm_display_mode *mode,
				 board_configure *configure, const void *data)
{
	struct drm_atomic_commit *state = drm_atomic_commit_alloc(board->drm);
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	if (!state)
		return -ENOMEM;

	drm_modeset_acquire_init(&ctx, 0);
	state->acquire_ctx = &ctx;

	while ((ret = board_fill_state(board, state, mode, configure, data) ?:
		      drm_atomic_commit(state)) == -EDEADLK) {
		drm_atomic_commit_clear(state);
		drm_modeset_backoff(&ctx);
	}

	drm_atomic_commit_put(state);
	drm_modeset_drop_locks(&ctx);
	drm_modeset_acquire_fini(&ctx);

	return ret;
}

/* Asks the bridge what it logs of a mode that it refuses. It lasts until the next call. */
static inline const char *board_refusal(struct kunit *test, struct board *board,
					const struct drm_display_mode *mode,
					board_configure *configure, const void *data)
{
	struct drm_encoder *encoder =
		list_first_entry(&board->drm->mode_config.encoder_list, struct drm_encoder, head);
	struct drm_bridge *base =
		list_first_entry(&encoder->bridge_chain, struct drm_bridge, chain_node);
	const struct drm_connector_funcs *funcs = board->connector->funcs;
	struct drm_connector_state *connector = funcs->atomic_duplicate_state(board->connector);
	struct vidchip_reason reason = { };
	struct drm_display_mode adjusted;
	struct vidchip_bridge *bridge;
	struct drm_bridge_state *state;

	/* The board keeps its driver until the test ends. */
	bridge = vidchip_bridge_lock(base);
	KUNIT_ASSERT_NOT_NULL(test, bridge);
	vidchip_bridge_unlock(bridge);

	state = kunit_kzalloc(test, bridge->desc->state_size, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, state && connector);
	drm_mode_init(&adjusted, mode);
	configure(connector, data);
	KUNIT_EXPECT_EQ(test, bridge->desc->solve(bridge, state, &adjusted, connector, &reason),
			-EINVAL);
	funcs->atomic_destroy_state(board->connector, connector);
	strscpy(board->text, reason.text);

	return board->text;
}

static inline char *board_show(struct board *board,
			       void (*show)(struct vsim_chip *chip, struct seq_file *s))
{
	struct seq_file s = { .buf = board->text, .size = sizeof(board->text) - 1 };

	guard(mutex)(&vsim_lock);
	show(board->model, &s);
	board->text[s.count] = '\0';

	return board->text;
}

/* The model's "output" file. It lasts until the next call. */
static inline const char *board_output(struct board *board)
{
	return board_show(board, board->model->model->show_output);
}

/* The value of @key in that file, or "". */
static inline const char *board_key(struct board *board, const char *key)
{
	char *rest = board_show(board, board->model->model->show_output), *line;

	while ((line = strsep(&rest, "\n")))
		if (!strcmp(strsep(&line, "="), key))
			return line;

	return "";
}

static inline int board_number(struct kunit *test, struct board *board, const char *key)
{
	int number = 0;

	KUNIT_ASSERT_EQ_MSG(test, kstrtoint(board_key(board, key), 10, &number), 0, "%s", key);

	return number;
}

static inline void board_registers(struct board *board, u8 registers[256])
{
	char *rest = board_show(board, board->model->model->show_regs), *line;
	u8 reg, value;

	memset(registers, 0, 256);
	while ((line = strsep(&rest, "\n")))
		if (sscanf(line, "%hhx: %hhx", &reg, &value) == 2)
			registers[reg] = value;
}

static inline bool board_signal(struct board *board, unsigned int output,
				struct vsim_signal *signal)
{
	const struct vsim_link probe = { .source = &board->model->source, .output = output };

	guard(mutex)(&vsim_lock);

	return vsim_link_signal(&probe, signal);
}

static inline void board_expect_clean(struct kunit *test, struct board *board)
{
	for (unsigned int i = 0; i < board->model->num_violations; i++)
		KUNIT_FAIL(test, "violation: %s", board->model->violations[i]);

	board->model->num_violations = 0;
}

#endif
