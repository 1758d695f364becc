// SPDX-License-Identifier: MIT
#include "widget/dialog/dialog-picture.h"

#include <errno.h>
#include <stdlib.h>

#include "base/escapes.h"
#include "widget/parts.h"

#define MARGIN 2 /* as far as pixel shift moves the picture */
#define RULE_ROOM 3

char *dialog_copy_line(const char *text)
{
	struct buffer plain = { 0 };
	char *line = NULL;

	escapes_strip(text, &plain);
	if (!plain.failed)
		line = malloc(widget_line_length(plain.data) + 1);
	if (line)
		widget_copy_line(line, plain.data);
	buffer_finish(&plain);
	return line;
}

int dialog_picture_render(struct dialog_picture *picture, struct timestamp now, struct error *error)
{
	int err;

	picture->is_stale = false;
	picture->ops->place(picture);
	err = composite_set_parts(&picture->composite, &picture->parts, &picture->composite, now,
				  error);
	buffer_finish(&picture->parts);
	return err;
}

static int64_t picture_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	struct dialog_picture *picture = widget->data;
	struct error ignored;

	if (picture->is_stale) {
		dialog_picture_render(picture, now, &ignored);
		*damage = widget->visible;
	}
	return composite_advance(&picture->composite, now, damage);
}

static void picture_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct dialog_picture *picture = widget->data;

	composite_draw(&picture->composite, canvas, fonts);
}

static void picture_finish(struct widget *widget)
{
	struct dialog_picture *picture = widget->data;

	if (!picture)
		return;
	if (picture->ops->finish)
		picture->ops->finish(picture);
	composite_finish(&picture->composite);
	free(picture->title);
}

static const struct widget_type picture_widget = { .draw = picture_draw,
						   .advance = picture_advance,
						   .finish = picture_finish };

int dialog_picture_new(struct widget **widget, const struct dialog_picture_ops *ops,
		       const struct dialog_spec *spec, const struct widget_context *context,
		       struct error *error)
{
	const char *title = request_text(spec->request, OPT_TITLE);
	struct widget_spec whole = { &picture_widget, .box = canvas_box(context->canvas) };
	int err = widget_new(widget, &whole, NULL, context, error);
	struct dialog_picture *picture;

	if (err)
		return err;
	picture = (*widget)->data = calloc(1, ops->data_size);
	if (!picture)
		return fail_no_memory(error);
	picture->ops = ops;
	if (title && *title && !(picture->title = dialog_copy_line(title)))
		return fail_no_memory(error);
	return composite_init(&picture->composite, context, error);
}

int dialog_text_size(const struct canvas *canvas)
{
	if (min_int(canvas->width, canvas->height) >= 96)
		return 16;
	return canvas->width >= 96 && canvas->height >= 64 ? 12 : TEXT_BUILTIN_SIZE;
}

static void add_part(struct dialog_picture *picture, struct widget_spec spec)
{
	struct part part = { spec, .clip = box_intersect(spec.box,
							 canvas_box(&picture->composite.canvas)) };

	if (!box_is_empty(part.clip))
		buffer_add(&picture->parts, &part, sizeof(part));
}

void dialog_add_shape(struct dialog_picture *picture, const struct widget_type *type,
		      struct box box, uint32_t color)
{
	add_part(picture, (struct widget_spec){ type, .box = box, .style.color = color });
}

void dialog_add_text(struct dialog_picture *picture, const struct widget_type *type,
		     const char *text, struct box box, struct text_style style)
{
	box.y += (box.height - style.size + 1) / 2;
	box.height = style.size;
	add_part(picture, (struct widget_spec){ type, .box = box, .style = style, .text = text,
						.speed = MARQUEE_DEFAULT_SPEED });
}

/* The title has the ordinary size, or a smaller one in which it is whole and can be read. */
static int title_size(const struct dialog_picture *picture, int width)
{
	const struct widget_context *context = &picture->composite.context;
	int least = text_default_size(context->canvas, context->fonts, picture->title);
	int size = dialog_text_size(context->canvas);

	while (size > least && label_width(context, picture->title, size) > width)
		size -= 4;
	return max_int(size, least);
}

bool dialog_add_title(struct dialog_picture *picture, int needed, struct box *body)
{
	const struct widget_context *context = &picture->composite.context;
	const struct canvas *canvas = context->canvas;
	int side = min_int(MARGIN, canvas->width / 48), top = min_int(MARGIN, canvas->height / 24);
	struct box all = { side, top, canvas->width - 2 * side, canvas->height - 2 * top };
	struct box room = box_intersect(all, context->band);
	struct text_style style = { .color = WIDGET_DEFAULT_COLOR, .align = ALIGN_START };

	*body = box_intersect(all, widget_body(context));
	if (!picture->title)
		return false;
	style.size = title_size(picture, all.width);
	if (!box_is_empty(room)) {
		if (room.height < style.size)
			room = (struct box){ all.x, context->band.y, all.width,
					     context->band.height };
		style.size = min_int(style.size, room.height);
	} else if (body->height >= style.size + needed) {
		bool has_rule = body->height >= 2 * (style.size + RULE_ROOM) + needed + MARGIN;

		room = box_take_top(body, style.size + (has_rule ? RULE_ROOM : 0));
	} else {
		return false;
	}
	dialog_add_text(picture, &marquee_widget, picture->title, box_take_top(&room, style.size),
			style);
	if (room.height > RULE_ROOM / 2)
		dialog_add_shape(picture, &rule_widget,
				 (struct box){ room.x, room.y + RULE_ROOM / 2, room.width, 1 },
				 WIDGET_DEFAULT_COLOR);
	return true;
}
