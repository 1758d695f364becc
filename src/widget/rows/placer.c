// SPDX-License-Identifier: MIT
#include "widget/rows/placer.h"

#include "widget/parts.h"
#include "widget/rows/split.h"

#define LABEL_COLOR UINT32_C(0xffc0c0c0)
#define WARN_COLOR UINT32_C(0xffffb000)
#define ALARM_COLOR UINT32_C(0xffff2820)

struct row_colors {
	uint32_t accent; /* of the icon, the meter and a heading's rule */
	uint32_t label;
	uint32_t value; /* of the last cell */
};

uint32_t placer_state_color(const struct placer *placer)
{
	if (!depth_has_color(placer->layout->context->canvas->depth))
		return COLOR_WHITE;
	return placer->row->severity == SEVERITY_ALARM ? ALARM_COLOR : WARN_COLOR;
}

/*
 * --color sets the accent. It also colours the value if the row is big, or has neither an icon nor
 * a meter to show the accent. A row that is not ok is all in the colour of its state.
 */
static struct row_colors choose_colors(const struct placer *placer)
{
	const struct row *row = placer->row;
	uint32_t given = row_has(row, OPT_COLOR) ? row_value(row, OPT_COLOR).color : COLOR_CLEAR;
	struct row_colors colors = { WIDGET_DEFAULT_COLOR, LABEL_COLOR, COLOR_WHITE };
	bool shows_accent = row_icon(row) || row->meter.type;

	if (row->severity != SEVERITY_OK) {
		colors.accent = colors.label = colors.value = placer_state_color(placer);
	} else if (given != COLOR_CLEAR) {
		colors.accent = given;
		if (row_has(row, OPT_BIG) || !shows_accent)
			colors.value = given;
	}
	if (row_has(row, OPT_HEADING))
		colors.label = colors.value = colors.accent;
	else if (row_has(row, OPT_BIG))
		colors.label = colors.value;
	return colors;
}

static void add_part(const struct placer *placer, struct widget_spec spec, struct box clip)
{
	struct part part = { spec,
			     box_intersect(box_intersect(clip, spec.box), placer->layout->box),
			     placer->row };

	if (!box_is_empty(part.clip))
		buffer_add(placer->parts, &part, sizeof(part));
}

void placer_add_rule(const struct placer *placer, struct box box)
{
	struct widget_spec spec = { &rule_widget, .box = box,
				    .style.color = choose_colors(placer).accent };

	/* The gap of split glass, a frame and a lit band each set a heading off without a rule. */
	if (!split_is_strip(placer->layout) && placer->row->severity == SEVERITY_OK)
		add_part(placer, spec, box);
}

void placer_add_meter(const struct placer *placer, const struct widget_type *type, struct box box)
{
	struct widget_spec spec = placer->row->meter;

	spec.type = type;
	spec.box = box;
	spec.is_dotted = box.height > TEXT_BUILTIN_SIZE;
	spec.style.color = choose_colors(placer).accent;
	add_part(placer, spec, box);
}

void placer_add_flat_meter(const struct placer *placer, struct box box, int thickness)
{
	if (row_meter_shape(placer->row) == METER_GRAPH) {
		placer_add_meter(placer, &graph_widget, box);
		return;
	}
	thickness = min_int(thickness, min_int(box.height, box.width));
	placer_add_meter(
		placer, &bar_widget,
		(struct box){ box.x, box.y + (box.height - thickness) / 2, box.width, thickness });
}

void placer_add_icon(const struct placer *placer, struct box box, struct box clip)
{
	const struct row *row = placer->row;
	struct widget_spec spec = {
		&icon_widget,
		.box = box,
		.style = { .size = box.width, .color = choose_colors(placer).accent },
		.text = row_icon(row),
		.values = &row->level,
		.count = row->has_level && !row_shows_warning_sign(row),
	};

	if (spec.text)
		add_part(placer, spec, clip);
}

void placer_add_cell(const struct placer *placer, int cell, struct text_line line, int x, int width,
		     enum align align)
{
	struct row_colors colors = choose_colors(placer);
	uint32_t color = cell < placer->row->cell_count - 1 ? colors.label : colors.value;
	struct widget_spec spec = {
		&label_widget,
		.box = { x, line.y, width, line.size },
		.style = { .size = line.size, .color = color, .align = align },
		.text = placer->row->cells[cell],
		.speed = MARQUEE_DEFAULT_SPEED,
	};

	if (row_has(placer->row, OPT_SCROLL) && placer_cell_width(placer, cell, line.size) > width)
		spec.type = &marquee_widget;
	if (*spec.text)
		add_part(placer, spec, line.clip);
}

struct columns placer_own_labels(const struct placer *placer, int count, int size)
{
	struct columns columns = { .count = count, .gap = label_gap(size) };

	for (int i = 0; i < count; i++)
		columns.labels[i] = placer_cell_width(placer, i, size);
	return columns;
}
