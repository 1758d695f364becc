// SPDX-License-Identifier: MIT
/*
 * A clock shows the local time in the strftime() format `text` and in `style`. Its height is
 * measured. With a width of 0, it reaches to the right edge of the canvas.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"
#include "widget/widget.h"

/* The size of widget->data, which holds the text that the clock shows. */
#define TIME_SIZE 256

/* Wide characters are used because strftime() writes in the locale's encoding, not in UTF-8. */
static bool format_time(char out[TIME_SIZE], const char *format, int64_t wall_ms)
{
	wchar_t wide_format[WIDGET_MAX_TEXT + 1], wide[TIME_SIZE];
	struct tm local = local_time(wall_ms);
	size_t count = 0, length = 0;

	while ((wide_format[count] = (wchar_t)utf8_next(&format)))
		count++;
	count = wcsftime(wide, TIME_SIZE, wide_format, &local);
	for (size_t i = 0; i < count; i++) {
		char bytes[UTF8_MAX_BYTES];
		size_t size = utf8_encode((uint32_t)wide[i], bytes);

		if (length + size >= TIME_SIZE) {
			length = 0;
			break;
		}
		memcpy(out + length, bytes, size);
		length += size;
	}
	out[length] = '\0';
	return length > 0;
}

static int clock_init(struct widget *widget, const struct widget *previous UNUSED,
		      const struct widget_context *context, struct error *error)
{
	const struct widget_spec *spec = &widget->spec;
	int text_width;

	widget->data = malloc(TIME_SIZE);
	if (!widget->data)
		return fail_no_memory(error);
	if (!format_time(widget->data, spec->text, context->now.wall_ms))
		return fail(error, -EINVAL,
			    "the clock's format must give 1 to %d bytes; try %%H:%%M",
			    TIME_SIZE - 1);
	if (!spec->box.width)
		widget->box.width = context->canvas->width - spec->box.x;
	return text_measure(context->canvas, context->fonts, widget->data, &spec->style,
			    &text_width, &widget->box.height, error);
}

static bool shows_seconds(const char *format, int64_t wall_ms)
{
	char first[TIME_SIZE], second[TIME_SIZE];
	int64_t minute = wall_ms - wall_ms % MINUTE_MS;

	format_time(first, format, minute);
	format_time(second, format, minute + SECOND_MS);
	return strcmp(first, second) != 0;
}

static int64_t clock_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	int64_t unit = shows_seconds(widget->spec.text, now.wall_ms) ? SECOND_MS : MINUTE_MS;
	char time[TIME_SIZE] = "";

	format_time(time, widget->spec.text, now.wall_ms);
	if (strcmp(time, widget->data) != 0)
		*damage = box_union(*damage, widget->visible);
	memcpy(widget->data, time, sizeof(time));
	return now.ms + unit - now.wall_ms % unit;
}

static void clock_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	struct box box = widget->spec.box;
	struct error ignored;

	text_draw(canvas, fonts, box.x, box.y, box.width, widget->data, &widget->spec.style,
		  &ignored);
}

const struct widget_type clock_widget = { clock_init, clock_draw, .advance = clock_advance };
