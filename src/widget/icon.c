// SPDX-License-Identifier: MIT
#include "widget/icon.h"

#include <errno.h>
#include <strings.h>

#include "base/buffer.h"
#include "base/suggest.h"
#include "widget/icon-data.h"

const char *icon_name(size_t index)
{
	return index < icon_count ? icons[index].name : NULL;
}

static const struct icon *find_icon(const char *name)
{
	for (size_t i = 0; i < icon_count; i++) {
		if (!strcasecmp(name, icons[i].name))
			return &icons[i];
	}
	return NULL;
}

static int fail_unknown(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };
	struct buffer all = { 0 };

	for (size_t i = 0; i < icon_count; i++) {
		suggestion_offer(&suggestion, icons[i].name);
		buffer_printf(&all, "%s %s", i ? "," : "choose from", icons[i].name);
	}
	error_set(error, "unknown icon \"%.64s\"; %s", name,
		  suggestion_hint(&suggestion, all.failed ? "see oledctl(1)" : all.data));
	buffer_finish(&all);
	return -ENOENT;
}

/* The large picture has the detail, so the small one serves only where it comes out far larger. */
static int best_side(int size)
{
	int small = size - size % ICON_SMALL, large = size - size % ICON_LARGE;

	return small > large + large / 4 ? ICON_SMALL : ICON_LARGE;
}

int icon_draw(struct canvas *canvas, int x, int y, int size, const char *name, uint32_t color,
	      struct error *error)
{
	const struct icon *icon = find_icon(name);
	int side = best_side(size), scale = size / side, margin = size % side / 2;

	if (!icon)
		return fail_unknown(name, error);
	if (size < ICON_SMALL)
		return fail(error, -EINVAL,
			    "an icon does not fit in %d pixels; use a size of %d or more", size,
			    ICON_SMALL);

	color = canvas_ink(canvas, color);
	for (int row = 0; row < side; row++) {
		const char *dots = icon->rows[row] + (side == ICON_SMALL ? ICON_SMALL_COLUMN : 0);
		struct box dot = { x + margin, y + margin + row * scale, scale, scale };

		for (int column = 0; column < side; column++, dot.x += scale) {
			if (dots[column] == '#')
				canvas_fill(canvas, dot, color);
		}
	}
	return 0;
}
