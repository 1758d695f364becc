// SPDX-License-Identifier: MIT
#include "client/query.h"

#include <stdlib.h>

#include "client/status.h"

/* Sends the pixels in the orientation that clients draw in, so that a screenshot is upright. */
static void add_picture(const uint32_t *colors, struct orientation view, struct buffer *out)
{
	size_t length = (size_t)(view.width * view.height) * 3;
	uint8_t *rgb;

	buffer_printf(out, "ok %d %d %zu\n", view.width, view.height, length);
	rgb = buffer_extend(out, length);
	for (int y = 0; rgb && y < view.height; y++) {
		for (int x = 0; x < view.width; x++) {
			uint32_t color = colors[view.origin + x * view.x_step + y * view.y_step];

			*rgb++ = color_red(color);
			*rgb++ = color_green(color);
			*rgb++ = color_blue(color);
		}
	}
}

/* A real panel cannot be read, so its screenshot is the picture reduced to the panel's depth. */
static void reduce_picture(const struct display *display, uint32_t *colors, uint8_t *packed)
{
	enum depth depth = display->conf->hardware.panel.depth;
	const struct canvas *picture = &display->picture;

	for (int y = 0; y < picture->height; y++) {
		pixel_pack_row(depth, &picture->pixels[y * picture->width], picture->width, packed);
		pixel_unpack_row(depth, packed, picture->width, &colors[y * picture->width]);
	}
}

/* Returns room for the picture and one more row. Without memory, it marks `out` as failed. */
static uint32_t *new_picture(struct orientation view, struct buffer *out)
{
	uint32_t *colors = calloc((size_t)view.width * ((size_t)view.height + 1), sizeof(*colors));

	out->failed |= !colors;
	return colors;
}

void query_frame(const struct query *query, struct buffer *out)
{
	const struct display *display = query->display;
	struct orientation view = panel_orientation(&display->conf->hardware.panel);
	uint32_t *colors = new_picture(view, out);

	if (!colors)
		return;
	if (!worker_render_glass(display->worker, query->now, colors)) {
		reduce_picture(display, colors, (uint8_t *)&colors[view.width * view.height]);
		view = (struct orientation){ view.width, view.height, 0, 1, view.width };
	}
	add_picture(colors, view, out);
	free(colors);
}

void query_wear_map(const struct query *query, struct buffer *out)
{
	struct orientation view = panel_orientation(&query->display->conf->hardware.panel);
	uint32_t *colors = new_picture(view, out);

	if (!colors)
		return;
	wear_render(&query->display->wear, query->now, colors);
	add_picture(colors, view, out);
	free(colors);
}

static const char *online_word(const struct display *display)
{
	return display->result.fault ? "offline" : "online";
}

void query_version(const struct query *query UNUSED, struct buffer *out)
{
	buffer_printf(out, "ok %d\n", PROTOCOL_VERSION);
}

void query_panel(const struct query *query, struct buffer *out)
{
	const struct display *display = query->display;

	buffer_printf(out, "ok %d %d %s %s\n", display->picture.width, display->picture.height,
		      pixel_formats[display->conf->hardware.panel.depth].name,
		      online_word(display));
}

void query_page_of(const struct query *query, struct buffer *out)
{
	const struct layer *layer =
		scene_find(&query->display->scene, request_text(query->request, ARG_LAYER));

	buffer_printf(out, "ok %s\n",
		      layer && layer->settings.page[0] ? layer->settings.page : "none");
}

void query_status(const struct query *query, struct buffer *out)
{
	buffer_add_text(out, "ok ");
	status_write(query->display, query->input, query->now, true, out);
	buffer_add_text(out, "\n");
}

void query_summary(const struct query *query, struct buffer *out)
{
	struct buffer text = { 0 };

	status_write(query->display, query->input, query->now, false, &text);
	buffer_printf(out, "ok %s %zu\n", online_word(query->display), text.length);
	buffer_add(out, text.data, text.length);
	buffer_finish(&text);
}
