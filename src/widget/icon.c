// SPDX-License-Identifier: MIT
/* An icon is the picture named `text`, in any letter case, centred in a square of `style.size`. */
#include "widget/icon.h"

#include <errno.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/suggest.h"
#include "widget/widget.h"

/* Returns the index of the icon, or icon_count if there is none of that name. */
static size_t find_icon(const char *name)
{
	size_t i = 0;

	while (i < icon_count && strcasecmp(name, icon_name(i)) != 0)
		i++;
	return i;
}

static int fail_unknown(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };
	struct buffer all = { 0 };

	for (size_t i = 0; i < icon_count; i++) {
		suggestion_offer(&suggestion, icon_name(i));
		buffer_printf(&all, "%s %s", i ? "," : "choose from", icon_name(i));
	}
	error_set(error, "unknown icon \"%.64s\"; %s", name,
		  suggestion_hint(&suggestion, all.failed ? "see oledctl(1)" : all.data));
	buffer_finish(&all);
	return -ENOENT;
}

/* Pictures scale by whole factors. The small one is used only if it ends up far larger. */
static int best_side(int size)
{
	int small = size - size % ICON_SMALL, large = size - size % ICON_LARGE;

	return small > large + large / 4 ? ICON_SMALL : ICON_LARGE;
}

static int icon_init(struct widget *widget, const struct widget *previous UNUSED,
		     const struct widget_context *context UNUSED, struct error *error)
{
	int size = widget->spec.style.size;

	if (find_icon(widget->spec.text) == icon_count)
		return fail_unknown(widget->spec.text, error);
	if (size < ICON_SMALL)
		return fail(error, -EINVAL,
			    "an icon does not fit in %d pixels; use a size of %d or more", size,
			    ICON_SMALL);
	widget->box.width = widget->box.height = size;
	return 0;
}

static void icon_draw(const struct widget *widget, struct canvas *canvas,
		      struct fonts *fonts UNUSED)
{
	size_t icon = find_icon(widget->spec.text);
	int size = widget->box.width, side = best_side(size), scale = size / side;
	struct box box = box_inset(widget->box, size % side / 2);
	uint32_t color = canvas_ink(canvas, widget->spec.style.color);

	for (int row = 0; row < side; row++) {
		const char *dots =
			icon_row(icon, row) + (side == ICON_SMALL ? ICON_SMALL_COLUMN : 0);
		struct box dot = { box.x, box.y + row * scale, scale, scale };

		for (int column = 0; column < side; column++, dot.x += scale) {
			if (dots[column] == '#')
				canvas_fill(canvas, dot, color);
		}
	}
}

const struct widget_type icon_widget = { icon_init, .draw = icon_draw };
