// SPDX-License-Identifier: MIT
#include "widget/rows/placer.h"

#include "widget/parts.h"

#define LABEL_COLOR UINT32_C(0xffc0c0c0)

static void add_part(const struct placer *placer, struct widget_spec spec, struct box clip)
{
	struct part part = { spec,
			     box_intersect(box_intersect(clip, spec.box), placer->layout->box),
			     placer->row };

	if (!box_is_empty(part.clip))
		buffer_add(placer->parts, &part, sizeof(part));
}

void add_shape(const struct placer *placer, const struct widget_type *type, struct box box,
	       uint32_t color)
{
	add_part(placer, (struct widget_spec){ type, .box = box, .style.color = color }, box);
}

void add_meter(const struct placer *placer, const struct widget_type *type, struct box box)
{
	struct widget_spec spec = placer->row->meter;

	spec.type = type;
	spec.box = box;
	spec.is_dotted = box.height > TEXT_BUILTIN_SIZE;
	spec.style.color = accent(placer->row);
	add_part(placer, spec, box);
}

void add_flat_meter(const struct placer *placer, struct box box, int thickness)
{
	if (placer->row->meter.type == &graph_widget) {
		add_meter(placer, &graph_widget, box);
		return;
	}
	thickness = min_int(thickness, min_int(box.height, box.width));
	add_meter(
		placer, &bar_widget,
		(struct box){ box.x, box.y + (box.height - thickness) / 2, box.width, thickness });
}

void add_icon(const struct placer *placer, struct box box, struct box clip)
{
	struct text_style style = { .size = box.width, .color = accent(placer->row) };

	if (placer->row->icon)
		add_part(placer,
			 (struct widget_spec){ &icon_widget, .box = box, .style = style,
					       .text = placer->row->icon },
			 clip);
}

/* The accent goes to the icon and the meter. A row that has neither shows it in its last cell. */
static uint32_t cell_color(const struct placer *placer, int cell)
{
	const struct row *row = placer->row;

	if (row->heading)
		return accent(row);
	if (cell < row->cell_count - 1 && !row->big)
		return LABEL_COLOR;
	if (row->color != COLOR_CLEAR && (row->big || !(row->icon || row->meter.type)))
		return row->color;
	return COLOR_WHITE;
}

void add_cell(const struct placer *placer, int cell, struct text_line line, int x, int width,
	      enum align align)
{
	struct widget_spec spec = {
		&label_widget,
		.box = { x, line.y, width, line.size },
		.style = { .size = line.size, .color = cell_color(placer, cell), .align = align },
		.text = placer->row->cells[cell],
		.speed = MARQUEE_DEFAULT_SPEED,
	};

	if (placer->row->scroll && cell_width(placer, cell, line.size) > width)
		spec.type = &marquee_widget;
	if (*spec.text)
		add_part(placer, spec, line.clip);
}

struct columns own_labels(const struct placer *placer, int count, int size)
{
	struct columns columns = { .count = count, .gap = label_gap(size) };

	for (int i = 0; i < count; i++)
		columns.labels[i] = cell_width(placer, i, size);
	return columns;
}
