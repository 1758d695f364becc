// SPDX-License-Identifier: MIT
/*
 * Turns an icon's picture into pixels. An outline is first fitted to the pixel grid: pens become
 * whole pixels wide, and points move so that upright and level edges lie between pixels. A pixel's
 * coverage then follows from its distance to the edge of each shape.
 */
#include <math.h>

#include "widget/icon-picture.h"

#define SMALLEST_OUTLINE 12
#define FAINT 0.3 /* the opacity of a part that the level does not reach */
#define MAX_SHAPES 16
#define RADIANS_PER_DEGREE (3.14159265358979 / 180)

/* In pixels from the centre of the icon. */
struct point {
	double x, y;
};

struct grid {
	double scale; /* pixels per unit */
	int stroke;   /* the width of the usual pen of two units */
	int side;     /* odd if the stroke is odd, so that a stroke can be centred exactly */
};

struct fitted_shape {
	const struct icon_shape *shape;
	struct point points[ICON_MAX_POINTS];
	int pen;
	double radius; /* of an arc */
};

/* The scale goes in quarters, which round well. It leaves a row and a column of the square free. */
static struct grid grid_for(int size)
{
	int quarters = 4 * (size - 1) / (ICON_GRID - 2), stroke = quarters / 2;

	return (struct grid){ quarters / 4.0, stroke, size - (size - stroke) % 2 };
}

static int fit_pen(struct grid grid, int units)
{
	if (units < 2)
		return units * (int)(grid.scale + 0.25);
	return grid.stroke + 2 * (int)lround((units * grid.scale - grid.stroke) / 2 - 0.01);
}

/* Rounds the same way on both sides of the centre, so that a symmetric icon stays symmetric. */
static double fit_coordinate(struct grid grid, int pen, double units)
{
	double offset = (units - ICON_GRID / 2.0) * grid.scale;

	if (pen % 2 == grid.side % 2 || offset == 0)
		return round(offset);
	return copysign(floor(fabs(offset)) + 0.5, offset);
}

static struct fitted_shape fit_shape(struct grid grid, const struct icon_shape *shape)
{
	struct fitted_shape fitted = { shape, .pen = fit_pen(grid, shape->pen) };

	for (int i = 0; i < shape->count; i++) {
		fitted.points[i].x = fit_coordinate(grid, fitted.pen, shape->xy[2 * i]);
		fitted.points[i].y = fit_coordinate(grid, fitted.pen, shape->xy[2 * i + 1]);
	}
	if (shape->kind == ICON_ARC)
		fitted.radius = round(shape->xy[2] * grid.scale);
	return fitted;
}

static double length(double x, double y)
{
	return sqrt(x * x + y * y);
}

static double distance_to_segment(struct point p, struct point a, struct point b)
{
	double x = p.x - a.x, y = p.y - a.y, dx = b.x - a.x, dy = b.y - a.y;
	double square = dx * dx + dy * dy;
	double along = square > 0 ? fmin(fmax((x * dx + y * dy) / square, 0), 1) : 0;

	return length(x - along * dx, y - along * dy);
}

/* The distance is negative inside a polygon. */
static double distance_to_path(struct point p, const struct fitted_shape *path)
{
	bool closed = path->shape->kind == ICON_POLYGON, inside = false;
	struct point a = path->points[closed ? path->shape->count - 1 : 0];
	double nearest = INFINITY;

	for (int i = 0; i < path->shape->count; a = path->points[i++]) {
		struct point b = path->points[i];

		nearest = fmin(nearest, distance_to_segment(p, a, b));
		if ((a.y > p.y) != (b.y > p.y) &&
		    p.x < a.x + (p.y - a.y) * (b.x - a.x) / (b.y - a.y))
			inside = !inside;
	}
	return closed && inside ? -nearest : nearest;
}

static double distance_to_arc(struct point p, const struct fitted_shape *arc)
{
	double x = p.x - arc->points[0].x, y = p.y - arc->points[0].y;
	double middle = arc->shape->xy[3], extent = arc->shape->xy[4];
	double angle = fabs(remainder(atan2(x, -y) / RADIANS_PER_DEGREE - middle, 360));
	double beyond = fmax(angle - extent, 0) * RADIANS_PER_DEGREE;

	return length(length(x, y) * cos(beyond) - arc->radius, length(x, y) * sin(beyond));
}

static double coverage_of(const struct fitted_shape *fitted, struct point p, bool mono)
{
	double distance = fitted->shape->kind == ICON_ARC ? distance_to_arc(p, fitted) :
							    distance_to_path(p, fitted);

	distance -= fitted->pen / 2.0;
	/* The margin keeps rounding errors from deciding about a pixel that is just on the edge. */
	return mono ? distance < -0.01 : fmin(fmax(0.5 - distance, 0), 1);
}

static bool level_reaches(const struct fitted_shape *fitted, struct icon_picture picture, double x)
{
	double left = fitted->points[0].x, width = fitted->points[1].x - left;

	if (fitted->shape->paint != PAINT_BAR)
		return picture.step >= fitted->shape->paint;
	/* Only a level of zero is empty. */
	return x < left + fmax(round(width * picture.fraction), picture.fraction > 0);
}

/* On mono, a faint part has every other column lit. `x` is counted from the centre. */
static double unlit_opacity(struct icon_picture picture, double x, bool mono)
{
	if (!picture.shows_unlit)
		return 0;
	return mono ? (int)fabs(x) % 2 : FAINT;
}

static void draw_pixel(struct canvas *canvas, int x, int y, double opacity, uint32_t color)
{
	uint8_t coverage = (uint8_t)lround(255 * opacity);

	if (coverage)
		canvas_blend_mask(canvas, (struct box){ x, y, 1, 1 }, &coverage, 1, color);
}

static double outline_opacity(const struct fitted_shape *shapes, size_t count,
			      struct icon_picture picture, struct point p, bool mono)
{
	double opacity = 0;

	for (const struct fitted_shape *fitted = shapes; fitted < shapes + count; fitted++) {
		double coverage = coverage_of(fitted, p, mono);

		if (fitted->shape->paint == PAINT_OFF)
			opacity = fmin(opacity, 1 - coverage);
		else if (level_reaches(fitted, picture, p.x))
			opacity = fmax(opacity, coverage);
		else
			opacity = fmax(opacity, coverage * unlit_opacity(picture, p.x, mono));
	}
	return opacity;
}

static void draw_outline(struct canvas *canvas, struct box square, struct icon_picture picture,
			 uint32_t color)
{
	const struct icon_shape *outline = icon_outline(picture.name);
	struct box part = box_intersect(square, canvas->clip);
	struct grid grid = grid_for(square.width);
	struct fitted_shape shapes[MAX_SHAPES];
	bool mono = depth_is_mono(canvas->depth);
	double centre = (grid.side - 1) / 2.0;
	size_t count;

	for (count = 0; count < MAX_SHAPES && outline[count].kind != ICON_END; count++)
		shapes[count] = fit_shape(grid, &outline[count]);

	for (int y = part.y; y < part.y + part.height; y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			struct point p = { x - square.x - centre, y - square.y - centre };

			draw_pixel(canvas, x, y, outline_opacity(shapes, count, picture, p, mono),
				   color);
		}
	}
}

static void draw_bitmap(struct canvas *canvas, struct box square, struct icon_picture picture,
			uint32_t color)
{
	struct box box = box_inset(square, (square.width - ICON_BITMAP_SIDE) / 2);
	bool mono = depth_is_mono(canvas->depth);

	for (int y = 0; y < ICON_BITMAP_SIDE; y++) {
		const char *row = icon_bitmap_row(picture.name, y);

		for (int x = 0; x < ICON_BITMAP_SIDE; x++) {
			bool lit = row[x] == '#' || picture.step >= row[x] - '0';
			double unlit =
				unlit_opacity(picture, x - (ICON_BITMAP_SIDE - 1) / 2.0, mono);

			if (row[x] != '.')
				draw_pixel(canvas, box.x + x, box.y + y, lit ? 1 : unlit, color);
		}
	}
}

void icon_rasterize(struct canvas *canvas, struct box square, struct icon_picture picture,
		    uint32_t color)
{
	if (square.width < SMALLEST_OUTLINE)
		draw_bitmap(canvas, square, picture, color);
	else
		draw_outline(canvas, square, picture, color);
}
