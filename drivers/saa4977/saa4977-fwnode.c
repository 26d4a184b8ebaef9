// SPDX-License-Identifier: GPL-2.0
/* Reads what the board has built around the SAA4977. */

#include <linux/property.h>

#include "saa4977.h"

const char *const saa4977_concept_names[SAA4977_NUM_CONCEPTS] = {
	[SAA4977_SINGLE_FIELD] = "single-field",
	[SAA4977_PROZONIC] = "prozonic",
	[SAA4977_MELZONIC] = "melzonic",
};

/* Leaves @values alone when the property is absent. They must not exceed @max, if given. */
static int saa4977_read_cells(struct device *dev, const char *name, u32 *values, const u32 *max,
			      int count)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != count ||
	    device_property_read_u32_array(dev, name, values, count))
		return dev_err_probe(dev, -EINVAL, "%s must have %d cell%s\n", name, count,
				     str_plural(count));

	for (int i = 0; max && i < count; i++)
		if (values[i] > max[i])
			return dev_err_probe(dev, -EINVAL, "cell %d of %s is %u, above %u\n",
					     i, name, values[i], max[i]);

	return 0;
}

static int saa4977_read_trim(struct device *dev, const char *name, s32 *values, int count)
{
	return saa4977_read_cells(dev, name, (u32 *)values, NULL, count);
}

static int saa4977_read_trims(struct device *dev, struct saa4977_board *board)
{
	struct vidchip_reason reason;
	int ret;

	ret = saa4977_read_trim(dev, "nxp,write-enable-trim", &board->hwe_trim, 1) ?:
	      saa4977_read_trim(dev, "nxp,read-enable-trim", board->hre_trim, SAA4977_NUM_EDGES) ?:
	      saa4977_read_trim(dev, "nxp,chroma-gate-trim", board->hdav_trim, SAA4977_NUM_EDGES) ?:
	      saa4977_read_trim(dev, "nxp,blanking-trim", board->hbda_trim, SAA4977_NUM_EDGES);
	if (ret)
		return ret;

	ret = saa4977_board_check(board, &reason);

	return ret ? dev_err_probe(dev, ret, "%s\n", reason.text) : 0;
}

static int saa4977_read_delays(struct device *dev, struct saa4977_board *board)
{
	static const u32 max_hor_delays[SAA4977_NUM_HOR_DELAYS] = { 7, 3, 3 };
	static const u32 max_fine_delays[SAA4977_NUM_FINE_DELAYS] = { 1, 1, 1, 1 };
	static const u32 max_side_panel_delay = 3;

	board->set_hddel |= device_property_present(dev, "nxp,fine-delays");

	return saa4977_read_cells(dev, "nxp,processor-delays", board->hor_delays, max_hor_delays,
				  SAA4977_NUM_HOR_DELAYS) ?:
	       saa4977_read_cells(dev, "nxp,fine-delays", board->fine_delays, max_fine_delays,
				  SAA4977_NUM_FINE_DELAYS) ?:
	       saa4977_read_cells(dev, "nxp,side-panel-delay", &board->side_panel_delay,
				  &max_side_panel_delay, 1);
}

static int saa4977_check_concept(struct device *dev, enum saa4977_concept concept,
				 const char *name, enum saa4977_concept least)
{
	if (concept < least && device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s has no effect when nxp,concept is %s\n",
				     name, saa4977_concept_names[concept]);

	return 0;
}

int saa4977_read_board(struct device *dev, struct saa4977_board *board)
{
	/* What the firmware itself assumes. */
	int concept = SAA4977_MELZONIC;

	if (dev_fwnode(dev))
		concept = device_property_match_property_string(dev, "nxp,concept",
								saa4977_concept_names,
								SAA4977_NUM_CONCEPTS);
	if (concept < 0)
		return dev_err_probe(dev, -EINVAL,
				     "nxp,concept must be single-field, prozonic or melzonic\n");

	saa4977_board_init(board, concept);
	board->digital = device_property_read_bool(dev, "nxp,digital-decoder");
	board->ten_bit = device_property_read_bool(dev, "nxp,ten-bit-display");

	return saa4977_check_concept(dev, concept, "nxp,processor-delays", SAA4977_PROZONIC) ?:
	       saa4977_check_concept(dev, concept, "nxp,side-panel-delay", SAA4977_MELZONIC) ?:
	       saa4977_check_concept(dev, concept, "nxp,ten-bit-display", SAA4977_MELZONIC) ?:
	       saa4977_read_trims(dev, board) ?: saa4977_read_delays(dev, board);
}
