// SPDX-License-Identifier: MIT
/*
 * An icon is the picture named `text`, in any letter case, centred in a square of `style.size`.
 * If `text` is one character, that character is drawn as large as fits the square.
 * If `count` is not 0, values[0] is its level. That is clamped to 0 to 100; NaN means "no data".
 */
#include "widget/icon.h"

#include <errno.h>
#include <math.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/suggest.h"
#include "base/utf8.h"
#include "text/line.h"
#include "text/unicode.h"
#include "widget/icon-picture.h"
#include "widget/widget.h"

static const struct level_icon {
	const char *name, *no_data; /* the names of its two pictures */
	int steps;		    /* that share the levels above zero equally */
	int usual_level;	    /* shown if no level is given */
	bool shows_unlit;
} level_icons[] = {
	{ "battery", "battery?", 4, 50, false },
	{ "volume", "volume?", 2, 100, false },
	{ "wifi", "wifi?", 3, 100, true },
};

static const struct level_icon *find_level_icon(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(level_icons); i++) {
		if (!strcasecmp(name, level_icons[i].name))
			return &level_icons[i];
	}
	return NULL;
}

int icon_usual_level(const char *name)
{
	return find_level_icon(name)->usual_level;
}

bool icon_has_levels(const char *name)
{
	return find_level_icon(name) != NULL;
}

/* Whether the text is one visible character, which may be made of several code points. */
static bool is_character(const char *text)
{
	struct cluster cluster;

	return unicode_next(&text, &cluster) && !*text && !cluster.invisible &&
	       cluster.codes[0] != ' ' && cluster.codes[0] != UTF8_INVALID;
}

/* Returns the name in its own letter case, or NULL if there is no such icon. */
static const char *find_icon(const char *name)
{
	size_t i = 0;

	while (icon_name(i) && strcasecmp(name, icon_name(i)) != 0)
		i++;
	return icon_name(i);
}

static int fail_unknown(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };
	struct buffer all = { 0 };

	for (size_t i = 0; icon_name(i); i++) {
		suggestion_offer(&suggestion, icon_name(i));
		buffer_printf(&all, "%s %s", i ? "," : "choose from", icon_name(i));
	}
	error_set(error, "unknown icon \"%.64s\"; %s", name,
		  suggestion_hint(&suggestion, all.failed ? "see oledctl(1)" : all.data));
	buffer_finish(&all);
	return -ENOENT;
}

static int icon_init(struct widget *widget, const struct widget *previous UNUSED,
		     const struct widget_context *context UNUSED, struct error *error)
{
	const char *name = find_icon(widget->spec.text);
	int size = widget->spec.style.size;

	if (!name && is_character(widget->spec.text))
		name = widget->spec.text;
	if (!name)
		return fail_unknown(widget->spec.text, error);
	if (size < ICON_SMALL)
		return fail(error, -EINVAL,
			    "an icon does not fit in %d pixels; use a size of %d or more", size,
			    ICON_SMALL);
	if (widget->spec.count && !find_level_icon(name))
		return fail(
			error, -EINVAL,
			"the icon \"%s\" cannot show a level; only battery, volume and wifi can",
			name);
	widget->box.width = widget->box.height = size;
	return 0;
}

static struct icon_picture choose_picture(const struct widget_spec *spec)
{
	const struct level_icon *icon = find_level_icon(spec->text);
	double level;

	if (!icon)
		return (struct icon_picture){ .name = find_icon(spec->text) };
	level = spec->count ? spec->values[0] : icon->usual_level;
	if (isnan(level))
		return (struct icon_picture){ .name = icon->no_data };
	level = fmin(fmax(level, 0), 100);
	return (struct icon_picture){ icon->name, (int)ceil(level * icon->steps / 100), level / 100,
				      icon->shows_unlit };
}

/* A line is higher than its characters, so the size starts above the box's and is reduced. */
static void draw_character(const struct widget *widget, struct canvas *canvas, struct fonts *fonts,
			   uint32_t color)
{
	struct box box = widget->box, ink;
	int size = box.width == ICON_SMALL ? ICON_SMALL : min_int(box.width * 3 / 2, TEXT_MAX_SIZE);
	struct error ignored;
	struct line line;
	struct font font;

	for (;;) {
		int extent;

		if (font_select(&font, fonts, NULL, size, depth_is_mono(canvas->depth), &ignored))
			return;
		line = line_break(&font, widget->spec.text, LINE_UNLIMITED, OVERFLOW_CLIP);
		ink = line_ink(&font, &line);
		extent = max_int(ink.width, ink.height);
		if (extent <= box.width || size == ICON_SMALL)
			break;
		size = max_int(size * box.width / extent, ICON_SMALL);
	}
	line_draw(canvas, &font, &line, box.x + (box.width - ink.width) / 2 - ink.x,
		  box.y + (box.height - ink.height) / 2 - ink.y, color);
}

static void icon_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	uint32_t ink = canvas_ink(canvas, widget->spec.style.color);

	if (find_icon(widget->spec.text))
		icon_rasterize(canvas, widget->box, choose_picture(&widget->spec), ink);
	else
		draw_character(widget, canvas, fonts, ink);
}

const struct widget_type icon_widget = { icon_init, .draw = icon_draw };
