// SPDX-License-Identifier: GPL-2.0
/* The OSD's controls: their names and types are common, and their ranges are the chip's. */

#include <vidchip/panel/osd.h>

#define OSD_CONTROL(_id, _name, _type) \
	[VIDCHIP_OSD_##_id] = { V4L2_CID_VIDCHIP_OSD_##_id, V4L2_CTRL_TYPE_##_type, "OSD " _name }

#define OSD_MENU(_id, _name, _items) \
	[VIDCHIP_OSD_##_id] = { V4L2_CID_VIDCHIP_OSD_##_id, V4L2_CTRL_TYPE_MENU, "OSD " _name, \
				_items }

static const char *const vidchip_osd_blend_names[] = {
	[VIDCHIP_OSD_BLEND_ALL] = "All",
	[VIDCHIP_OSD_BLEND_BACKGROUND] = "Background",
	[VIDCHIP_OSD_BLEND_FOREGROUND] = "Foreground",
	[VIDCHIP_OSD_BLEND_KEY] = "Color Key",
	[VIDCHIP_OSD_BLEND_NOT_KEY] = "Not Color Key",
};

static const char *const vidchip_osd_border_names[] = {
	[VIDCHIP_OSD_BORDER_OFF] = "Off",
	[VIDCHIP_OSD_BORDER_OUTLINE] = "Outline",
	[VIDCHIP_OSD_BORDER_SHADOW] = "Shadow",
};

static const char *const vidchip_osd_wipe_names[] = {
	[VIDCHIP_OSD_WIPE_OFF] = "Off",
	[VIDCHIP_OSD_WIPE_IN_FROM_LEFT] = "In from Left",
	[VIDCHIP_OSD_WIPE_IN_FROM_TOP] = "In from Top",
	[VIDCHIP_OSD_WIPE_OUT_FROM_LEFT] = "Out from Left",
	[VIDCHIP_OSD_WIPE_OUT_FROM_TOP] = "Out from Top",
};

static const char *const vidchip_osd_external_names[] = {
	[VIDCHIP_OSD_EXTERNAL_OFF] = "Off",
	[VIDCHIP_OSD_EXTERNAL_BEHIND] = "Behind",
	[VIDCHIP_OSD_EXTERNAL_IN_FRONT] = "In Front",
};

static const struct {
	u32 id;
	enum v4l2_ctrl_type type;
	const char *name;
	const char *const *items;
} vidchip_osd_controls[VIDCHIP_NUM_OSD_CTRLS] = {
	OSD_CONTROL(ENABLE, "Enable", BOOLEAN),
	OSD_CONTROL(FONT, "Font", U16),
	OSD_CONTROL(TEXT, "Text", U8),
	OSD_CONTROL(FOREGROUND, "Foreground", U8),
	OSD_CONTROL(BACKGROUND, "Background", U8),
	OSD_CONTROL(BLINK, "Blink", U8),
	OSD_CONTROL(PALETTE, "Palette", U32),
	OSD_CONTROL(COLUMNS, "Columns", INTEGER),
	OSD_CONTROL(ROWS, "Rows", INTEGER),
	OSD_CONTROL(LEFT, "Left", INTEGER),
	OSD_CONTROL(TOP, "Top", INTEGER),
	OSD_CONTROL(TRANSPARENCY, "Transparency", INTEGER),
	OSD_MENU(BLEND, "Blend", vidchip_osd_blend_names),
	OSD_CONTROL(COLOR_KEY, "Color Key", INTEGER),
	OSD_CONTROL(BLINK_FRAMES, "Blink Frames", INTEGER),
	OSD_CONTROL(SCALE_X, "Scale X", INTEGER),
	OSD_CONTROL(SCALE_Y, "Scale Y", INTEGER),
	OSD_MENU(BORDER, "Border", vidchip_osd_border_names),
	OSD_CONTROL(BORDER_COLOR, "Border Color", INTEGER),
	OSD_CONTROL(BORDER_SCALED, "Border Scaled", BOOLEAN),
	OSD_CONTROL(GAP_COLUMN, "Gap Column", INTEGER),
	OSD_CONTROL(GAP_WIDTH, "Gap Width", INTEGER),
	OSD_CONTROL(GAP_ROW, "Gap Row", INTEGER),
	OSD_CONTROL(GAP_HEIGHT, "Gap Height", INTEGER),
	OSD_CONTROL(COLUMN_SPACING, "Column Spacing", INTEGER),
	OSD_CONTROL(HFLIP, "Horizontal Flip", BOOLEAN),
	OSD_CONTROL(VFLIP, "Vertical Flip", BOOLEAN),
	OSD_CONTROL(ROTATE, "Rotate", BOOLEAN),
	OSD_CONTROL(FILL, "Fill", INTEGER),
	OSD_CONTROL(HALFTONE, "Halftone", BOOLEAN),
	OSD_CONTROL(BACKDROP, "Backdrop", INTEGER),
	OSD_CONTROL(SHADE, "Shade", INTEGER),
	OSD_CONTROL(WINDOWS, "Windows", U8),
	OSD_CONTROL(WINDOW_MASK, "Window Mask", BOOLEAN),
	OSD_MENU(WIPE, "Wipe", vidchip_osd_wipe_names),
	OSD_CONTROL(FAST_WIPE, "Fast Wipe", BOOLEAN),
	OSD_CONTROL(GRAPHIC_FIRST, "Graphic First", INTEGER),
	OSD_CONTROL(GRAPHIC_COUNT, "Graphic Count", INTEGER),
	OSD_MENU(EXTERNAL, "External", vidchip_osd_external_names),
};

/* The bits of an index are R, G and B. With sixteen colours, a fourth adds a third of white. */
static void vidchip_osd_palette_init(const struct v4l2_ctrl *ctrl, u32 from,
				     union v4l2_ctrl_ptr ptr)
{
	bool rgbi = ctrl->elems > 8;

	for (u32 i = from; i < ctrl->elems; i++) {
		u32 rgb = i >> rgbi;
		u32 lit = (rgb & 4) << 14 | (rgb & 2) << 7 | (rgb & 1);

		ptr.p_u32[i] = rgbi ? lit * 0xaa + (i & 1) * 0x555555 : lit * 0xff;
	}
}

static const struct v4l2_ctrl_type_ops vidchip_osd_palette_ops = {
	.equal = v4l2_ctrl_type_op_equal,
	.init = vidchip_osd_palette_init,
	.log = v4l2_ctrl_type_op_log,
	.validate = v4l2_ctrl_type_op_validate,
};

static void vidchip_osd_set_size(const struct vidchip_osd_desc *desc,
				 enum vidchip_osd_control control, struct v4l2_ctrl_config *config)
{
	const struct vidchip_osd_ram_desc *font = &desc->rams[VIDCHIP_OSD_FONT_RAM];

	switch (control) {
	case VIDCHIP_OSD_ENABLE:
		config->max = 1;
		break;
	case VIDCHIP_OSD_FONT:
		config->max = GENMASK(VIDCHIP_OSD_GLYPH_WIDTH - 1, 0);
		config->dims[0] = font->items;
		config->dims[1] = font->words;
		break;
	case VIDCHIP_OSD_TEXT:
		config->max = font->items;
		config->def = font->items;
		config->dims[0] = desc->cells;
		break;
	case VIDCHIP_OSD_BLINK:
		config->max = 1;
		fallthrough;
	case VIDCHIP_OSD_FOREGROUND:
	case VIDCHIP_OSD_BACKGROUND:
		config->dims[0] = desc->cells;
		break;
	case VIDCHIP_OSD_PALETTE:
		config->max = 0xffffff;
		config->dims[0] = desc->colours;
		config->type_ops = &vidchip_osd_palette_ops;
		break;
	case VIDCHIP_OSD_WINDOWS:
		config->dims[0] = desc->windows;
		config->dims[1] = VIDCHIP_OSD_WINDOW_FIELDS;
		break;
	default:
		break;
	}
}

/* The controls are private, because a capture host's picture does not contain the OSD. */
static int devm_vidchip_osd_add_controls(struct vidchip_osd *osd, u64 absent)
{
	const struct vidchip_osd_desc *desc = osd->desc;
	int ret = 0;

	for (unsigned int i = 0; i < VIDCHIP_NUM_OSD_CTRLS && !ret; i++) {
		const struct vidchip_osd_range *range = &desc->ranges[i];
		struct v4l2_ctrl_config config = {
			.id = vidchip_osd_controls[i].id,
			.name = vidchip_osd_controls[i].name,
			.type = vidchip_osd_controls[i].type,
			.qmenu = vidchip_osd_controls[i].items,
			.min = range->min,
			.max = range->max,
			.step = vidchip_osd_controls[i].items ? 0 : range->step ?: 1,
			.def = range->def,
			.is_private = true,
		};

		vidchip_osd_set_size(desc, i, &config);
		if (config.max && !(absent & BIT_ULL(i)))
			ret = devm_vidchip_control_add(osd->subdev, &osd->controls, i, &config);
	}

	return ret;
}

int devm_vidchip_osd_init(struct vidchip_osd *osd, const struct vidchip_osd_desc *desc,
			  struct vidchip_subdev *subdev, struct vidchip_regs *regs, u64 absent)
{
	const struct vidchip_osd_ram_desc *rams = desc->rams;
	int ret;

	osd->desc = desc;
	osd->subdev = subdev;
	osd->regs = regs;

	ret = devm_vidchip_osd_add_controls(osd, absent);
	if (ret)
		return ret;

	guard(mutex)(&subdev->chip->lock);

	for (unsigned int i = 0; i < VIDCHIP_OSD_MAX_RAMS && rams[i].items && !ret; i++)
		ret = devm_vidchip_table_init(regs, &osd->rams[i], rams[i].port,
					      rams[i].items * rams[i].words * sizeof(u16));

	return ret;
}
EXPORT_SYMBOL_GPL(devm_vidchip_osd_init);

void vidchip_osd_adjust(struct vidchip_osd *osd)
{
	struct v4l2_ctrl *const *ctrls = osd->controls.ctrls;
	s32 most = osd->desc->cells / ctrls[VIDCHIP_OSD_COLUMNS]->val;

	ctrls[VIDCHIP_OSD_ROWS]->val = min(ctrls[VIDCHIP_OSD_ROWS]->val, most);
}
EXPORT_SYMBOL_GPL(vidchip_osd_adjust);
