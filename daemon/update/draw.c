// SPDX-License-Identifier: MIT
#include "update/draw.h"

#include <inttypes.h>
#include <stdio.h>
#include <strings.h>

#include "gfx/shapes.h"
#include "protocol/value.h"
#include "scene/scene.h"
#include "widget/test-card.h"
#include "widget/gauges.h"
#include "widget/icon.h"
#include "widget/qr.h"

#define NOTICE_MS (5 * SECOND_MS)
#define MARQUEE_SPEED 25
#define CLOCK_FORMAT "%H:%M"

_Static_assert(LIMIT_FONT_SIZE <= TEXT_MAX_SIZE, "the protocol allows text that cannot be drawn");

static struct box box_of(const struct request *request)
{
	return (struct box){ request_int(request, ARG_X), request_int(request, ARG_Y),
			     request_int(request, ARG_W), request_int(request, ARG_H) };
}

static struct text_style style_of(const struct request *request, enum align usual)
{
	return (struct text_style){
		.font = request_text(request, OPT_FONT),
		.size = request_int(request, OPT_SIZE),
		.color = request_color(request, OPT_COLOR, COLOR_WHITE),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
		.align = request_has(request, OPT_ALIGN) ?
				 (enum align)request_int(request, OPT_ALIGN) :
				 usual,
		.wrap = request_has(request, OPT_WRAP),
		.shrink = request_has(request, OPT_SHRINK),
	};
}

/* A message fills the panel, and white on a light background would leave nothing to see. */
static struct text_style message_style_of(const struct request *request)
{
	struct text_style style = style_of(request, ALIGN_CENTER);

	if (color_alpha(style.background) >= 128 && color_luminance(style.background) >= 128)
		style.color = request_color(request, OPT_COLOR, COLOR_BLACK);
	return style;
}

int draw_check_payload(const struct request *request, enum depth depth, struct error *error)
{
	struct box box = box_of(request);
	uint64_t row = pixel_row_bytes(depth, box.width) +
		       (request_has(request, OPT_ALPHA) ? (uint64_t)box.width : 0);
	uint64_t needed = row * (uint64_t)box.height;

	if (needed != (uint64_t)request_int(request, ARG_LENGTH))
		return fail(error, -EINVAL,
			    "%dx%d pixels in %s take %" PRIu64
			    " bytes, not %d; see oledd-protocol(7)",
			    box.width, box.height, pixel_formats[depth].name, needed,
			    request_int(request, ARG_LENGTH));
	return 0;
}

static void draw_pixels(const struct drawing *drawing)
{
	struct canvas *canvas = &drawing->layer->canvas;
	struct box box = box_of(drawing->request), seen = box_intersect(box, canvas_box(canvas));
	size_t stride = pixel_row_bytes(drawing->depth, box.width);
	const uint8_t *alpha = drawing->payload + stride * (size_t)box.height;
	int skipped = (seen.x - box.x) & ~7, count = seen.x - box.x - skipped + seen.width;
	uint32_t colors[PANEL_MAX_SIDE + 8];

	if (request_has(drawing->request, OPT_ERASE))
		canvas_set(canvas, box, COLOR_CLEAR);
	for (int y = seen.y - box.y; y < seen.y - box.y + seen.height; y++) {
		pixel_unpack_row(drawing->depth,
				 drawing->payload + stride * (size_t)y +
					 pixel_row_bytes(drawing->depth, skipped),
				 count, colors);
		if (request_has(drawing->request, OPT_ALPHA))
			for (int x = 0; x < count; x++)
				colors[x] = (colors[x] & ~COLOR_BLACK) |
					    (uint32_t)alpha[y * box.width + skipped + x] << 24;
		canvas_blend_row(canvas, box.x + skipped, box.y + y, colors, count);
	}
}

static void clear_to(struct layer *layer, uint32_t color)
{
	layer_clear(layer);
	canvas_fill(&layer->canvas, canvas_box(&layer->canvas),
		    canvas_paint(&layer->canvas, color));
}

static int draw_message(const struct drawing *drawing, struct error *error)
{
	struct text_style style = message_style_of(drawing->request);
	struct canvas *canvas = &drawing->layer->canvas;

	clear_to(drawing->layer, style.background);
	style.background = COLOR_CLEAR;
	return text_draw_fitted(canvas, drawing->fonts, canvas_box(canvas),
				request_text(drawing->request, ARG_TEXT), &style, error);
}

static int draw_graph(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	const struct history *history;
	struct box box = box_of(request);
	struct graph_style style = {
		.color = request_color(request, OPT_COLOR, GAUGE_DEFAULT_COLOR),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
		.has_min = request_has(request, OPT_MIN),
		.has_max = request_has(request, OPT_MAX),
		.min = request->values[OPT_MIN].number,
		.max = request->values[OPT_MAX].number,
	};

	if (style.has_min && style.has_max && style.min >= style.max)
		return fail(error, -EINVAL, "--min %g is not below --max %g; change one", style.min,
			    style.max);
	history = layer_feed_graph(drawing->layer, box.x, box.y, request->values[ARG_VALUE].number);
	gauge_graph(&drawing->layer->canvas, box, history->values, history->count, &style);
	return 0;
}

static int put_widget(const struct drawing *drawing, struct widget_spec *spec, struct error *error)
{
	const struct widget *running;
	struct widget *widget;
	int err;

	spec->x = request_int(drawing->request, ARG_X);
	spec->y = request_int(drawing->request, ARG_Y);
	spec->style = style_of(drawing->request, ALIGN_LEFT);
	err = widget_new(&widget, spec, &drawing->layer->canvas, drawing->fonts, drawing->now,
			 error);
	if (err)
		return err;

	/* A script that sends its whole screen again must not restart the marquee. */
	running = drawing->shown ? layer_find_widget(drawing->shown, spec) : NULL;
	if (running && widget_is_like(widget, running)) {
		widget->started = running->started;
		widget->offset = running->offset;
	}
	return layer_put_widget(drawing->layer, widget, error);
}

static int draw_marquee(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct widget_spec spec = {
		.kind = WIDGET_MARQUEE,
		.width = request_int(request, ARG_W),
		.speed = request_has(request, OPT_SPEED) ? request_int(request, OPT_SPEED) :
							   MARQUEE_SPEED,
		.text = request_text(request, ARG_TEXT),
	};

	return put_widget(drawing, &spec, error);
}

static int draw_clock(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	const char *format =
		request_has(request, ARG_FORMAT) ? request_text(request, ARG_FORMAT) : CLOCK_FORMAT;
	struct widget_spec spec = {
		.kind = WIDGET_CLOCK,
		.width = request_int(request, OPT_WIDTH),
		.text = format,
	};

	return put_widget(drawing, &spec, error);
}

/* Placed as an image is, except that with --at alone it takes the square that is left. */
static int draw_qr(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	const int *at = request->values[OPT_AT].pair, *size = request->values[OPT_FRAME].pair;
	struct canvas *canvas = &drawing->layer->canvas;
	struct box box = { at[0], at[1], canvas->width - at[0], canvas->height - at[1] };

	if (request_has(request, OPT_FRAME)) {
		box.width = size[0];
		box.height = size[1];
	} else if (request_has(request, OPT_AT)) {
		box.width = box.height = max_int(min_int(box.width, box.height), 0);
	} else {
		layer_clear(drawing->layer);
	}
	return qr_draw(canvas, box, request_text(request, ARG_TEXT), error);
}

static void apply_options(const struct request *request, struct layer *layer)
{
	struct layer_settings *settings = &layer->settings;
	const char *page = request_text(request, OPT_PAGE);

	if (request_id(request) == CMD_NOTIFY) {
		settings->z = NOTICE_Z;
		settings->ttl = NOTICE_MS;
	}
	if (page)
		snprintf(settings->page, sizeof(settings->page), "%s",
			 strcasecmp(page, "none") ? page : "");
	if (request_has(request, OPT_Z))
		settings->z = request_int(request, OPT_Z);
	if (request_has(request, OPT_TTL))
		settings->ttl = request->values[OPT_TTL].ms;
	if (request_has(request, OPT_REPLACE))
		layer_clear(layer);
}

static int draw_lettering(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	enum command_id id = request_id(request);
	struct text_style style =
		id == CMD_NOTIFY ? message_style_of(request) : style_of(request, ALIGN_LEFT);
	const char *text = request_text(request, ARG_TEXT);
	struct canvas *canvas = &drawing->layer->canvas;

	if (id == CMD_TEXT)
		return text_draw(canvas, drawing->fonts, request_int(request, ARG_X),
				 request_int(request, ARG_Y), request_int(request, OPT_WIDTH), text,
				 &style, error);
	if (id == CMD_NOTIFY)
		return card_notice(canvas, drawing->fonts, text, &style, error);
	style.wrap = !request_has(request, OPT_CUT);
	return text_print(canvas, drawing->fonts, text, &style, error);
}

int draw(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct canvas *canvas = &drawing->layer->canvas;
	uint32_t color = request_color(request, OPT_COLOR, COLOR_WHITE);
	bool fill = request_has(request, OPT_FILL);
	struct box box = box_of(request);

	apply_options(request, drawing->layer);
	switch (request_id(request)) {
	case CMD_PIXELS:
		draw_pixels(drawing);
		return 0;
	case CMD_CLEAR:
		clear_to(drawing->layer, request_color(request, ARG_COLOR, COLOR_CLEAR));
		return 0;
	case CMD_PIXEL:
		shape_line(canvas, box.x, box.y, box.x, box.y, color);
		return 0;
	case CMD_LINE:
		shape_line(canvas, request_int(request, ARG_X0), request_int(request, ARG_Y0),
			   request_int(request, ARG_X1), request_int(request, ARG_Y1), color);
		return 0;
	case CMD_RECT:
		shape_rect(canvas, box, color, fill);
		return 0;
	case CMD_CIRCLE:
		shape_circle(canvas, box.x, box.y, request_int(request, ARG_R), color, fill);
		return 0;
	case CMD_BAR:
		gauge_bar(canvas, box, (double)request_int(request, ARG_PERCENT) / PERCENT_FULL,
			  request_color(request, OPT_COLOR, GAUGE_DEFAULT_COLOR),
			  request_color(request, OPT_BACKGROUND, COLOR_CLEAR));
		return 0;
	case CMD_ICON:
		return icon_draw(canvas, box.x, box.y,
				 request_has(request, OPT_SIZE) ? request_int(request, OPT_SIZE) :
								  ICON_DEFAULT_SIZE,
				 request_text(request, ARG_ICON), color, error);
	case CMD_TEXT:
	case CMD_NOTIFY:
	case CMD_PRINT:
		return draw_lettering(drawing, error);
	case CMD_MESSAGE:
		return draw_message(drawing, error);
	case CMD_GRAPH:
		return draw_graph(drawing, error);
	case CMD_MARQUEE:
		return draw_marquee(drawing, error);
	case CMD_CLOCK:
		return draw_clock(drawing, error);
	case CMD_QR:
		return draw_qr(drawing, error);
	case CMD_TEST:
		layer_clear(drawing->layer);
		return card_test(canvas, drawing->fonts, error);
	default: /* "begin" has only its options */
		return 0;
	}
}
