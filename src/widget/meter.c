// SPDX-License-Identifier: MIT
#include "widget/meter.h"

#include <errno.h>

#define DOT_SPACING 4

int range_check(struct range range, struct error *error)
{
	if (range.min >= range.max)
		return fail(error, -EINVAL, "--min %g is not below --max %g; change one", range.min,
			    range.max);
	return 0;
}

double range_fraction(struct range range, double value)
{
	if (value <= range.min)
		return 0;
	if (value >= range.max)
		return 1;
	/* Halve each number first, because the difference of two finite numbers can overflow. */
	return (value / 2 - range.min / 2) / (range.max / 2 - range.min / 2);
}

static struct range meter_range(const struct widget_spec *spec)
{
	return (struct range){ spec->has_min ? spec->min : 0, spec->has_max ? spec->max : 100 };
}

int meter_init(struct widget *widget, const struct widget *previous UNUSED,
	       const struct widget_context *context UNUSED, struct error *error)
{
	if (meter_has_label(&widget->spec) && widget->box.height < TEXT_BUILTIN_SIZE)
		return fail(error, -EINVAL,
			    "a label does not fit in %d pixels; use a height of %d or more",
			    widget->box.height, TEXT_BUILTIN_SIZE);
	return range_check(meter_range(&widget->spec), error);
}

double meter_fraction(const struct widget_spec *spec)
{
	return spec->count ? range_fraction(meter_range(spec), spec->values[spec->count - 1]) : NAN;
}

int meter_label_width(const struct widget_spec *spec, const struct canvas *canvas,
		      struct fonts *fonts)
{
	struct text_style style = { 0 };
	struct error ignored;
	int width = 0, height;

	text_measure(canvas, fonts, spec->text, &style, &width, &height, &ignored);
	return width;
}

static uint32_t contrast_to(uint32_t color)
{
	return color_luminance(color) * color_alpha(color) >= 112 * 255 ? COLOR_BLACK : COLOR_WHITE;
}

void meter_draw_label(const struct widget_spec *spec, struct canvas *canvas, struct fonts *fonts,
		      struct box box, uint32_t behind)
{
	/* The size follows the box rather than the letters, so that it stays when they change. */
	struct text_style style = { .size = clamp_int(box.height, TEXT_BUILTIN_SIZE, TEXT_MAX_SIZE),
				    .color = contrast_to(behind),
				    .align = ALIGN_CENTER };
	struct error ignored;

	text_draw_fitted(canvas, fonts, box, spec->text, &style, &ignored);
}

void meter_draw_outlined_label(const struct widget_spec *spec, struct canvas *canvas,
			       struct fonts *fonts, struct box box)
{
	uint32_t paint = canvas_paint(canvas, spec->style.background);

	for (int y = box.y - 1; y <= box.y + 1; y++)
		for (int x = box.x - 1; x <= box.x + 1; x++)
			meter_draw_label(spec, canvas, fonts,
					 (struct box){ x, y, box.width, box.height },
					 contrast_to(paint));
	meter_draw_label(spec, canvas, fonts, box, paint);
}

void meter_draw_dots(struct canvas *canvas, struct box line, struct box part, uint32_t ink)
{
	int bottom = line.y + line.height - 1;

	part = box_intersect(box_intersect(line, part), canvas->clip);
	for (int y = part.y; y < part.y + part.height; y++) {
		for (int x = part.x; x < part.x + part.width; x++) {
			if ((x - line.x + bottom - y) % DOT_SPACING == 0)
				canvas_fill(canvas, (struct box){ x, y, 1, 1 }, ink);
		}
	}
}
