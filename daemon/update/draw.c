// SPDX-License-Identifier: MIT
#include "update/draw.h"

#include <inttypes.h>
#include <stdio.h>
#include <strings.h>

#include "base/escapes.h"
#include "gfx/shapes.h"
#include "protocol/side.h"
#include "scene/scene.h"
#include "scene/screens.h"
#include "update/row.h"
#include "widget/icon.h"
#include "widget/logline.h"
#include "widget/notice.h"
#include "widget/test-card.h"

#define NOTICE_MS (5 * SECOND_MS)
#define CLOCK_FORMAT "%H:%M"

/* Pixels are unpacked this many at a time. A multiple of 8 starts on a byte in every depth. */
#define PIXEL_CHUNK 256

_Static_assert(LIMIT_FONT_SIZE <= TEXT_MAX_SIZE, "the protocol allows text that cannot be drawn");
_Static_assert(LIMIT_GRAPH_VALUES <= GRAPH_MAX_HISTORY, "a graph must hold a whole series");
_Static_assert(LIMIT_LOG_LINE_BYTES == WIDGET_MAX_TEXT, "oledctl log must send lines that fit");

static struct box box_of(const struct request *request)
{
	return (struct box){ request_int(request, ARG_X), request_int(request, ARG_Y),
			     request_int(request, ARG_W), request_int(request, ARG_H) };
}

static uint32_t color_of(const struct request *request)
{
	return request_color(request, OPT_COLOR, COLOR_WHITE);
}

static struct text_style style_of(const struct request *request, enum align default_align)
{
	return (struct text_style){
		.font = request_text(request, OPT_FONT),
		.size = request_int(request, OPT_SIZE),
		.color = color_of(request),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
		.align = request_has(request, OPT_ALIGN) ?
				 (enum align)request_int(request, OPT_ALIGN) :
				 default_align,
		.wrap = request_has(request, OPT_WRAP),
		.shrink = request_has(request, OPT_SHRINK),
	};
}

/* Messages and notices are centred, and their text defaults to black on a light background. */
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

/* Records what a picture means for the layer's screens, before it is drawn in `box`. */
static void note_picture(const struct request *request, struct layer *layer, struct box box)
{
	bool is_opaque = !request_has(request, OPT_ALPHA);

	if (request_has(request, OPT_SIDE)) {
		screens_begin_side(layer);
		layer->screens.drawn = box;
	} else if (is_opaque || request_has(request, OPT_ERASE)) {
		screens_note_painted_over(layer, box);
	}
	if (request_has(request, OPT_WHOLE) && is_opaque)
		layer->screens.picture = box;
}

static int draw_pixels(const struct drawing *drawing, struct error *error UNUSED)
{
	struct canvas *canvas = &drawing->layer->canvas;
	struct box box = box_of(drawing->request), visible = box_intersect(box, canvas_box(canvas));
	size_t stride = pixel_row_bytes(drawing->depth, box.width);
	const uint8_t *alpha = drawing->payload + stride * (size_t)box.height;
	int left = (visible.x - box.x) & ~7, right = visible.x - box.x + visible.width;
	uint32_t colors[PIXEL_CHUNK];

	note_picture(drawing->request, drawing->layer, visible);
	if (request_has(drawing->request, OPT_ERASE))
		canvas_set(canvas, box, COLOR_CLEAR);
	for (int y = visible.y - box.y; y < visible.y - box.y + visible.height; y++) {
		const uint8_t *row = drawing->payload + stride * (size_t)y;

		for (int x = left; x < right; x += PIXEL_CHUNK) {
			int count = min_int(right - x, PIXEL_CHUNK);

			pixel_unpack_row(drawing->depth, row + pixel_row_bytes(drawing->depth, x),
					 count, colors);
			if (request_has(drawing->request, OPT_ALPHA))
				for (int i = 0; i < count; i++)
					colors[i] = (colors[i] & ~COLOR_BLACK) |
						    (uint32_t)alpha[y * box.width + x + i] << 24;
			canvas_blend_row(canvas, box.x + x, box.y + y, colors, count);
		}
	}
	return 0;
}

static void clear_to(struct layer *layer, uint32_t color)
{
	layer_clear(layer);
	canvas_fill(&layer->canvas, canvas_box(&layer->canvas),
		    canvas_paint(&layer->canvas, color));
}

static int draw_clear(const struct drawing *drawing, struct error *error UNUSED)
{
	clear_to(drawing->layer, request_color(drawing->request, ARG_COLOR, COLOR_CLEAR));
	return 0;
}

static int draw_pixel(const struct drawing *drawing, struct error *error UNUSED)
{
	struct box at = box_of(drawing->request);

	shape_line(&drawing->layer->canvas, at.x, at.y, at.x, at.y, color_of(drawing->request));
	return 0;
}

static int draw_line(const struct drawing *drawing, struct error *error UNUSED)
{
	const struct request *request = drawing->request;

	shape_line(&drawing->layer->canvas, request_int(request, ARG_X0),
		   request_int(request, ARG_Y0), request_int(request, ARG_X1),
		   request_int(request, ARG_Y1), color_of(request));
	return 0;
}

static int draw_rect(const struct drawing *drawing, struct error *error UNUSED)
{
	const struct request *request = drawing->request;

	if (request_has(request, OPT_FILL) && color_alpha(color_of(request)) == 255)
		screens_note_painted_over(drawing->layer, box_of(request));
	shape_rect(&drawing->layer->canvas, box_of(request), color_of(request),
		   request_has(request, OPT_FILL));
	return 0;
}

static int draw_circle(const struct drawing *drawing, struct error *error UNUSED)
{
	const struct request *request = drawing->request;
	struct box at = box_of(request);

	shape_circle(&drawing->layer->canvas, at.x, at.y, request_int(request, ARG_R),
		     color_of(request), request_has(request, OPT_FILL));
	return 0;
}

static int draw_text(const struct drawing *drawing, struct error *error)
{
	struct text_style style = style_of(drawing->request, ALIGN_START);
	struct box at = box_of(drawing->request);

	return text_draw(&drawing->layer->canvas, drawing->context.fonts, at.x, at.y,
			 request_int(drawing->request, OPT_WIDTH), drawing->text, &style, error);
}

static int draw_print(const struct drawing *drawing, struct error *error)
{
	struct text_style style = style_of(drawing->request, ALIGN_START);

	style.wrap = !request_has(drawing->request, OPT_CUT);
	return text_print(&drawing->layer->canvas, drawing->context.fonts, drawing->text, &style,
			  error);
}

static int draw_notice(const struct drawing *drawing, struct error *error)
{
	struct text_style style = message_style_of(drawing->request);

	return notice_draw(&drawing->layer->canvas, drawing->context.fonts,
			   widget_body(&drawing->context), drawing->text, &style, error);
}

static int draw_message(const struct drawing *drawing, struct error *error)
{
	struct text_style style = message_style_of(drawing->request);
	struct canvas *canvas = &drawing->layer->canvas;

	clear_to(drawing->layer, style.background);
	style.background = COLOR_CLEAR;
	return text_draw_fitted(canvas, drawing->context.fonts, widget_body(&drawing->context),
				drawing->text, &style, error);
}

static int draw_test_card(const struct drawing *drawing, struct error *error)
{
	layer_clear(drawing->layer);
	return test_card_draw(&drawing->layer->canvas, drawing->context.fonts, error);
}

static int draw_row(const struct drawing *drawing, struct error *error)
{
	return row_collect(drawing->layer, drawing->shown, drawing->request, &drawing->context,
			   error);
}

/*
 * An animated widget is drawn when the scene is composed, and continues from the one on screen
 * even if this update has cleared the layer. Any other widget is drawn into the layer's pixels.
 */
static int add_widget(const struct drawing *drawing, const struct widget_spec *spec,
		      struct error *error)
{
	struct layer *layer = drawing->layer;
	const struct layer *source = spec->type->advance ? drawing->shown : layer;
	struct widget *widget;
	int err = widget_new(&widget, spec, source ? layer_find_widget(source, spec) : NULL,
			     &drawing->context, error);

	if (err)
		return err;
	if (!spec->type->advance)
		widget_draw(widget, &layer->canvas, drawing->context.fonts);
	if (spec->type->advance || spec->type->has_history)
		err = layer_put_widget(layer, widget, error);
	widget_unref(widget);
	return err;
}

static struct widget_spec meter_spec_of(const struct request *request,
					const struct widget_type *type, const char *label)
{
	struct widget_spec spec = row_read_meter(request, type, ARG_VALUE);

	spec.box = box_of(request);
	spec.style.color = request_color(request, OPT_COLOR, WIDGET_DEFAULT_COLOR);
	spec.style.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR);
	spec.text = label;
	return spec;
}

static int draw_bar(const struct drawing *drawing, struct error *error)
{
	struct widget_spec spec = meter_spec_of(drawing->request, &bar_widget, drawing->text);

	return add_widget(drawing, &spec, error);
}

static int draw_gauge(const struct drawing *drawing, struct error *error)
{
	struct widget_spec spec = meter_spec_of(drawing->request, &gauge_widget, drawing->text);

	return add_widget(drawing, &spec, error);
}

static int draw_graph(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct widget_spec spec = meter_spec_of(request, &graph_widget, NULL);
	double values[LIMIT_GRAPH_VALUES];

	spec.values = values;
	spec.count = request_list_count(request);
	for (size_t i = 0; i < spec.count; i++)
		values[i] = request_list(request)[i].number;
	spec.is_series = spec.count > 1;
	spec.as_bars = request_has(request, OPT_BARS);
	return add_widget(drawing, &spec, error);
}

static struct widget_spec text_spec_of(const struct drawing *drawing,
				       const struct widget_type *type)
{
	return (struct widget_spec){ type, .box = box_of(drawing->request),
				     .style = style_of(drawing->request, ALIGN_START),
				     .text = drawing->text };
}

/* The widget reads the colours in a line of a log, so that line keeps its escape sequences. */
static int draw_logline(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct widget_spec spec = text_spec_of(drawing, &logline_widget);
	struct layer *layer = drawing->layer;
	struct screens *screens = &layer->screens;
	int err;

	spec.text = request_text(request, ARG_TEXT);
	spec.style.wrap = !request_has(request, OPT_CUT);
	spec.is_unfinished = request_has(request, OPT_UNFINISHED);
	if (request_has(request, OPT_AREA)) {
		spec.box = request->values[OPT_AREA].area;
		return add_widget(drawing, &spec, error);
	}

	/* The log would scroll another drawn screen away, wherever that is. */
	if (!screens->is_log)
		screens_erase_drawn(layer);
	spec.box = widget_body(&drawing->context);
	err = add_widget(drawing, &spec, error);
	if (err)
		return err;
	screens->drawn = logline_filled_box(layer_find_widget(layer, &spec), screens->drawn.height);
	screens->is_log = true;
	/* What was painted over the log has scrolled with it. */
	memset(screens->spared, 0, sizeof(screens->spared));
	screens_erase_rows_in(layer, screens->drawn);
	return 0;
}

static int draw_icon(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct widget_spec spec = text_spec_of(drawing, &icon_widget);

	spec.text = request_text(request, ARG_ICON);
	if (!request_has(request, OPT_SIZE))
		spec.style.size = ICON_DEFAULT_SIZE;
	spec.values = &request->values[OPT_LEVEL].number;
	spec.count = request_has(request, OPT_LEVEL);
	return add_widget(drawing, &spec, error);
}

static int draw_marquee(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	struct widget_spec spec = text_spec_of(drawing, &marquee_widget);

	spec.speed = request_has(request, OPT_SPEED) ? request_int(request, OPT_SPEED) :
						       MARQUEE_DEFAULT_SPEED;
	return add_widget(drawing, &spec, error);
}

static int draw_clock(const struct drawing *drawing, struct error *error)
{
	struct widget_spec spec = text_spec_of(drawing, &clock_widget);

	spec.box.width = request_int(drawing->request, OPT_WIDTH);
	if (!spec.text)
		spec.text = CLOCK_FORMAT;
	return add_widget(drawing, &spec, error);
}

/* Draws a QR code in the box, as the layer's screen. */
static int draw_qr_screen(const struct drawing *drawing, struct box box, struct error *error)
{
	struct widget_spec spec = { &qr_widget, .text = request_text(drawing->request, ARG_TEXT) };
	int err;

	spec.box = box_intersect(box, widget_body(&drawing->context));
	layer_merge_damage(drawing->layer);
	err = add_widget(drawing, &spec, error);
	drawing->layer->screens.drawn = drawing->layer->canvas.damage;
	return err;
}

/* A QR code is placed like an image, except that with --at alone it takes the largest square. */
static int draw_qr(const struct drawing *drawing, struct error *error)
{
	const struct request *request = drawing->request;
	const int *at = request->values[OPT_AT].pair, *size = request->values[OPT_FRAME].pair;
	struct canvas *canvas = &drawing->layer->canvas;
	struct box box = { at[0], at[1], canvas->width - at[0], canvas->height - at[1] };
	struct widget_spec spec = { &qr_widget, .text = request_text(request, ARG_TEXT) };
	int err;

	if (request_has(request, OPT_SIDE)) {
		screens_begin_side(drawing->layer);
		err = draw_qr_screen(drawing, side_of(canvas->width, canvas->height).square, error);
		/* If the code does not fit, the update's rows are shown without it. */
		return err == FAULT_LIMIT ? 0 : err;
	}
	if (request_has(request, OPT_FRAME)) {
		box.width = size[0];
		box.height = size[1];
	} else if (request_has(request, OPT_AT)) {
		box.width = box.height = max_int(min_int(box.width, box.height), 0);
	} else {
		layer_clear(drawing->layer);
		return draw_qr_screen(drawing, box, error);
	}
	spec.box = box;
	return add_widget(drawing, &spec, error);
}

const struct draw_handler draw_handlers[COMMAND_COUNT] = {
	[CMD_PIXELS] = { .draw = draw_pixels },
	[CMD_CLEAR] = { .draw = draw_clear },
	[CMD_PIXEL] = { .draw = draw_pixel },
	[CMD_LINE] = { .draw = draw_line },
	[CMD_RECT] = { .draw = draw_rect },
	[CMD_CIRCLE] = { .draw = draw_circle },
	[CMD_TEXT] = { .draw = draw_text, .text = ARG_TEXT },
	[CMD_PRINT] = { .draw = draw_print, .text = ARG_TEXT },
	[CMD_NOTIFY] = { .draw = draw_notice, .text = ARG_TEXT, .is_notice = true },
	[CMD_MESSAGE] = { .draw = draw_message, .text = ARG_TEXT, .is_screen = true },
	[CMD_TEST] = { .draw = draw_test_card, .is_screen = true },
	[CMD_ROW] = { .draw = draw_row },
	[CMD_BAR] = { .draw = draw_bar, .text = OPT_LABEL },
	[CMD_GAUGE] = { .draw = draw_gauge, .text = OPT_LABEL },
	[CMD_GRAPH] = { .draw = draw_graph },
	[CMD_LOGLINE] = { .draw = draw_logline },
	[CMD_ICON] = { .draw = draw_icon },
	[CMD_MARQUEE] = { .draw = draw_marquee, .text = ARG_TEXT },
	[CMD_CLOCK] = { .draw = draw_clock, .text = ARG_FORMAT },
	[CMD_QR] = { .draw = draw_qr },
};

void draw_apply_options(const struct request *request, struct layer *layer)
{
	struct layer_settings *settings = &layer->settings;
	const char *page = request_text(request, OPT_PAGE);

	if (draw_is_notice(request)) {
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

int draw_command(struct drawing *drawing, struct error *error)
{
	const struct draw_handler *handler = &draw_handlers[request_id(drawing->request)];
	struct buffer text = { 0 };
	int err;

	if (request_has(drawing->request, handler->text))
		escapes_strip(request_text(drawing->request, handler->text), &text);
	drawing->text = text.data;
	err = text.failed ? fail_no_memory(error) : handler->draw(drawing, error);
	if (handler->is_screen)
		drawing->layer->screens.drawn = drawing->layer->canvas.damage;
	buffer_finish(&text);
	return err;
}
