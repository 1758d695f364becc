// SPDX-License-Identifier: MIT
/*
 * A clock shows the local time in the strftime() format `text` and in `style`. Its height is
 * measured. With a width of 0, it reaches to the right edge of the canvas.
 */
#include "widget/clock.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"
#include "widget/widget.h"

/* Wide characters are used because strftime() writes in the locale's encoding, not in UTF-8. */
static bool format_time(char out[CLOCK_TEXT_SIZE], const char *format, int64_t wall_ms)
{
	wchar_t wide_format[WIDGET_MAX_TEXT + 1], wide[CLOCK_TEXT_SIZE];
	struct tm local = local_time(wall_ms);
	size_t count = 0, length = 0;

	while ((wide_format[count] = (wchar_t)utf8_next(&format)))
		count++;
	count = wcsftime(wide, CLOCK_TEXT_SIZE, wide_format, &local);
	for (size_t i = 0; i < count; i++) {
		char bytes[UTF8_MAX_BYTES];
		size_t size = utf8_encode((uint32_t)wide[i], bytes);

		if (length + size >= CLOCK_TEXT_SIZE) {
			length = 0;
			break;
		}
		memcpy(out + length, bytes, size);
		length += size;
	}
	out[length] = '\0';
	return length > 0;
}

int clock_format(char text[CLOCK_TEXT_SIZE], const char *format, int64_t wall_ms,
		 struct error *error)
{
	if (!format_time(text, format, wall_ms))
		return fail(error, -EINVAL,
			    "the clock's format must give 1 to %d bytes; try %%H:%%M",
			    CLOCK_TEXT_SIZE - 1);
	return 0;
}

bool clock_update(char text[CLOCK_TEXT_SIZE], const char *format, int64_t wall_ms)
{
	char time[CLOCK_TEXT_SIZE] = "";
	bool changed;

	format_time(time, format, wall_ms);
	changed = strcmp(time, text) != 0;
	memcpy(text, time, sizeof(time));
	return changed;
}

int64_t clock_next_change(const char *format, struct timestamp now)
{
	char first[CLOCK_TEXT_SIZE], second[CLOCK_TEXT_SIZE];
	int64_t minute = now.wall_ms - now.wall_ms % MINUTE_MS, unit;

	format_time(first, format, minute);
	format_time(second, format, minute + SECOND_MS);
	unit = strcmp(first, second) ? SECOND_MS : MINUTE_MS;
	return now.ms + unit - now.wall_ms % unit;
}

/* widget->data holds the text that the clock shows. */
static int clock_init(struct widget *widget, const struct widget *previous UNUSED,
		      const struct widget_context *context, struct error *error)
{
	const struct widget_spec *spec = &widget->spec;
	int text_width;

	widget->data = malloc(CLOCK_TEXT_SIZE);
	if (!widget->data)
		return fail_no_memory(error);
	if (clock_format(widget->data, spec->text, context->now.wall_ms, error))
		return -EINVAL;
	if (!spec->box.width)
		widget->box.width = context->canvas->width - spec->box.x;
	return text_measure(context->canvas, context->fonts, widget->data, &spec->style,
			    &text_width, &widget->box.height, error);
}

static int64_t clock_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	if (clock_update(widget->data, widget->spec.text, now.wall_ms))
		*damage = box_union(*damage, widget->visible);
	return clock_next_change(widget->spec.text, now);
}

static void clock_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	struct box box = widget->spec.box;
	struct error ignored;

	text_draw(canvas, fonts, box.x, box.y, box.width, widget->data, &widget->spec.style,
		  &ignored);
}

const struct widget_type clock_widget = { clock_init, clock_draw, .advance = clock_advance };
