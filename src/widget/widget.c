// SPDX-License-Identifier: MIT
#include "widget/widget.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static size_t string_size(const char *string)
{
	return string ? strlen(string) + 1 : 0;
}

static const char *copy_string(char *to, const char *string)
{
	return string ? memcpy(to, string, string_size(string)) : NULL;
}

int widget_new(struct widget **out, const struct widget_spec *spec, const struct widget *previous,
	       const struct widget_context *context, struct error *error)
{
	size_t text_size = string_size(spec->text), font_size = string_size(spec->style.font);
	struct widget *widget;
	int err;

	if (spec->type->advance && text_size > WIDGET_MAX_TEXT + 1)
		return fail(error, -E2BIG, "moving text is limited to %d bytes; shorten it",
			    WIDGET_MAX_TEXT);
	if (font_size > WIDGET_MAX_FONT + 1)
		return fail(error, -E2BIG,
			    "a font's name is limited to %d bytes; fc-list shows the names",
			    WIDGET_MAX_FONT);
	widget = calloc(1, sizeof(*widget) + text_size + font_size + string_size(spec->key));
	if (!widget)
		return fail_no_memory(error);

	widget->spec = *spec;
	widget->spec.text = copy_string(widget->strings, spec->text);
	widget->spec.style.font = copy_string(widget->strings + text_size, spec->style.font);
	widget->spec.key = copy_string(widget->strings + text_size + font_size, spec->key);
	if (spec->count == 1) {
		widget->value = spec->values[0];
		widget->spec.values = &widget->value;
	}
	widget->box = spec->box;
	widget->started = context->now.ms;
	widget->references = 1;
	err = spec->type->init ? spec->type->init(widget, previous, context, error) : 0;
	if (err) {
		widget_unref(widget);
		return err;
	}
	widget->visible = box_intersect(widget->box, canvas_box(context->canvas));
	*out = widget;
	return 0;
}

struct widget *widget_ref(struct widget *widget)
{
	widget->references++;
	return widget;
}

void widget_unref(struct widget *widget)
{
	if (--widget->references)
		return;
	if (widget->spec.type->finish)
		widget->spec.type->finish(widget);
	free(widget->data);
	free(widget);
}

static bool same_identity(const struct widget_spec *a, const struct widget_spec *b)
{
	if (a->key || b->key)
		return a->key && b->key && !strcmp(a->key, b->key);
	return a->box.x == b->box.x && a->box.y == b->box.y;
}

size_t widget_find(struct widget *const *widgets, size_t count, const struct widget_spec *spec)
{
	for (size_t i = 0; i < count; i++)
		if (widgets[i]->spec.type == spec->type && same_identity(&widgets[i]->spec, spec))
			return i;
	return count;
}

size_t widget_line_length(const char *text)
{
	size_t length = strnlen(text, WIDGET_MAX_TEXT);

	while (length && (text[length] & 0xc0) == 0x80)
		length--;
	return length;
}

size_t widget_copy_line(char *line, const char *text)
{
	size_t length = widget_line_length(text);

	memcpy(line, text, length);
	line[length] = '\0';
	for (char *c = line; (c = strchr(c, '\n'));)
		*c = ' ';
	return length;
}

void widget_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	struct box clip = canvas->clip;

	canvas->clip = box_intersect(clip, widget->box);
	if (!box_is_empty(canvas->clip))
		widget->spec.type->draw(widget, canvas, fonts);
	canvas->clip = clip;
}
