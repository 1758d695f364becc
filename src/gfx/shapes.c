// SPDX-License-Identifier: MIT
#include "gfx/shapes.h"

#include <math.h>
#include <stdlib.h>

struct point {
	int x, y;
};

/*
 * Draws a line that is no taller than wide; with `steep`, x and y are exchanged. This is
 * Bresenham's algorithm, started at the edge of the clip with the error term for that column.
 */
static void walk_line(struct canvas *canvas, struct point a, struct point b, bool steep,
		      uint32_t ink)
{
	struct box clip = steep ? box_transpose(canvas->clip) : canvas->clip;
	/* Always draw from the left, so that swapping the ends gives the same pixels. */
	struct point from = a.x < b.x ? a : b, to = a.x < b.x ? b : a;
	int run = max_int(to.x - from.x, 1), rise = abs(to.y - from.y),
	    step = to.y < from.y ? -1 : 1;
	int first = max_int(from.x, clip.x), last = min_int(to.x, clip.x + clip.width - 1);
	int64_t climbed = (int64_t)(first - from.x) * rise + run / 2;
	int error = (int)(climbed % run);
	struct box span = { first, from.y + step * (int)(climbed / run), 0, 1 };

	for (int x = first; x <= last; x++) {
		span.width++;
		error += rise;
		if (error < run && x < last)
			continue;
		canvas_fill(canvas, steep ? box_transpose(span) : span, ink);
		span = (struct box){ x + 1, span.y + step, 0, 1 };
		error -= run;
	}
}

void shape_line(struct canvas *canvas, int x0, int y0, int x1, int y1, uint32_t color)
{
	uint32_t ink = canvas_ink(canvas, color);

	if (abs(y1 - y0) > abs(x1 - x0))
		walk_line(canvas, (struct point){ y0, x0 }, (struct point){ y1, x1 }, true, ink);
	else
		walk_line(canvas, (struct point){ x0, y0 }, (struct point){ x1, y1 }, false, ink);
}

void shape_rect(struct canvas *canvas, struct box box, uint32_t color, bool fill)
{
	int right = box.x + box.width - 1, bottom = box.y + box.height - 1;

	color = fill ? canvas_paint(canvas, color) : canvas_ink(canvas, color);
	if (fill || box.width <= 2 || box.height <= 2) {
		canvas_fill(canvas, box, color);
		return;
	}
	canvas_fill(canvas, (struct box){ box.x, box.y, box.width, 1 }, color);
	canvas_fill(canvas, (struct box){ box.x, box.y + 1, 1, box.height - 2 }, color);
	canvas_fill(canvas, (struct box){ right, box.y + 1, 1, box.height - 2 }, color);
	canvas_fill(canvas, (struct box){ box.x, bottom, box.width, 1 }, color);
}

/*
 * Returns how far a disc extends to each side, `offset` rows from its centre, or -1 outside it. The
 * disc has a radius of about radius + 1/2, which avoids a single pixel at each extreme.
 */
static int half_width(int radius, int offset)
{
	int64_t squared = (int64_t)radius * (radius + 1) - (int64_t)offset * offset - 1;

	return offset > radius ? -1 : (int)sqrt((double)max_int64(squared, 0));
}

void shape_circle(struct canvas *canvas, int x, int y, int radius, uint32_t color, bool fill)
{
	struct box around = { x - radius, y - radius, 2 * radius + 1, 2 * radius + 1 };
	struct box visible = box_intersect(around, canvas->clip);

	color = fill ? canvas_paint(canvas, color) : canvas_ink(canvas, color);
	for (int row = visible.y; row < visible.y + visible.height; row++) {
		int offset = abs(row - y), outer = half_width(radius, offset);
		/* The outline is the part of this row that extends past the next row outwards. */
		int inner = fill ? 0 : min_int(half_width(radius, offset + 1) + 1, outer);
		int width = outer - inner + 1;

		if (inner) {
			canvas_fill(canvas, (struct box){ x - outer, row, width, 1 }, color);
			canvas_fill(canvas, (struct box){ x + inner, row, width, 1 }, color);
		} else {
			canvas_fill(canvas, (struct box){ x - outer, row, 2 * outer + 1, 1 },
				    color);
		}
	}
}
