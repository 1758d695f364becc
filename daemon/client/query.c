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

static void answer_picture(enum command_id id, const struct display *display, int64_t now,
			   struct buffer *out)
{
	struct orientation view = panel_orientation(&display->conf->hardware.panel);
	size_t count = (size_t)view.width * (size_t)view.height;
	/* One more row follows the picture, as scratch space for reduce_picture(). */
	uint32_t *colors = calloc(count + (size_t)view.width, sizeof(*colors));

	if (!colors) {
		out->failed = true;
		return;
	}
	if (id == CMD_WEARMAP) {
		wear_render(&display->wear, now, colors);
	} else if (!worker_render_glass(display->worker, now, colors)) {
		reduce_picture(display, colors, (uint8_t *)&colors[count]);
		view = (struct orientation){ view.width, view.height, 0, 1, view.width };
	}
	add_picture(colors, view, out);
	free(colors);
}

static void answer_summary(const struct display *display, const struct input *input, int64_t now,
			   struct buffer *out)
{
	struct buffer text = { 0 };

	status_write(display, input, now, false, &text);
	buffer_printf(out, "ok %s %zu\n", display->result.fault ? "offline" : "online",
		      text.length);
	buffer_add(out, text.data, text.length);
	buffer_finish(&text);
}

static void answer_page(const struct layer *layer, struct buffer *out)
{
	buffer_printf(out, "ok %s\n",
		      layer && layer->settings.page[0] ? layer->settings.page : "none");
}

bool is_query(const struct request *request)
{
	switch (request_id(request)) {
	case CMD_VERSION:
	case CMD_PANEL:
	case CMD_PAGEOF:
	case CMD_STATUS:
	case CMD_SUMMARY:
	case CMD_FRAME:
	case CMD_WEARMAP:
		return true;
	default:
		return false;
	}
}

void query_answer(const struct request *request, const struct display *display,
		  const struct input *input, int64_t now, struct buffer *out)
{
	switch (request_id(request)) {
	case CMD_VERSION:
		buffer_printf(out, "ok %d\n", PROTOCOL_VERSION);
		break;
	case CMD_PANEL:
		buffer_printf(out, "ok %d %d %s %s\n", display->picture.width,
			      display->picture.height,
			      pixel_formats[display->conf->hardware.panel.depth].name,
			      display->result.fault ? "offline" : "online");
		break;
	case CMD_PAGEOF:
		answer_page(scene_find(&display->scene, request_text(request, ARG_LAYER)), out);
		break;
	case CMD_STATUS:
		buffer_add_text(out, "ok ");
		status_write(display, input, now, true, out);
		buffer_add_text(out, "\n");
		break;
	case CMD_SUMMARY:
		answer_summary(display, input, now, out);
		break;
	default:
		answer_picture(request_id(request), display, now, out);
	}
}
