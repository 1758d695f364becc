// SPDX-License-Identifier: MIT
/* The dialog "menu": a list of items, of which one is chosen. The mark wraps around at the ends. */
#include <errno.h>
#include <stdlib.h>

#include "base/escapes.h"
#include "base/suggest.h"
#include "widget/dialog/dialog-type.h"
#include "widget/dialog/menu-layout.h"

/* The widget's data. */
struct menu {
	struct menu_layout layout;
	struct composite picture;
	int marked;
	bool mark_moved;
};

/* Returns the index of the first item that is exactly `wanted`, or a negative errno. */
static int find_item(const struct buffer *items, const char *wanted, struct error *error)
{
	struct suggestion suggestion = { .typed = wanted };
	int index = 0;

	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1, index++)
		if (!strcmp(items->data + at, wanted))
			return index;
	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1)
		suggestion_offer(&suggestion, items->data + at);
	return fail(error, -EINVAL, "--default: the menu has no item \"%.64s\"; %s", wanted,
		    suggestion_hint(&suggestion, "give one of its items exactly"));
}

/* Returns the text as one line without escape sequences, for free(), or NULL without memory. */
static char *copy_line(const char *text)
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

static int copy_texts(struct menu_layout *layout, const char *title, const struct buffer *items)
{
	if (title && *title && !(layout->title = copy_line(title)))
		return -ENOMEM;
	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1) {
		char **grown =
			reallocarray(layout->items, (size_t)layout->count + 1, sizeof(char *));

		if (!grown)
			return -ENOMEM;
		layout->items = grown;
		layout->items[layout->count] = copy_line(items->data + at);
		if (!layout->items[layout->count++])
			return -ENOMEM;
	}
	return 0;
}

static int render(struct menu *menu, struct timestamp now, struct error *error)
{
	struct buffer parts = { 0 };
	int err;

	menu_layout_place(&menu->layout, menu->marked, &parts);
	err = composite_set_parts(&menu->picture, &parts, &menu->picture, now, error);
	buffer_finish(&parts);
	return err;
}

static int64_t menu_advance(struct widget *widget, struct timestamp now, struct box *damage)
{
	struct menu *menu = widget->data;
	struct error ignored;

	if (menu->mark_moved) {
		menu->mark_moved = false;
		render(menu, now, &ignored);
		*damage = widget->visible;
	}
	return composite_advance(&menu->picture, now, damage);
}

static void menu_draw(const struct widget *widget, struct canvas *canvas, struct fonts *fonts)
{
	const struct menu *menu = widget->data;

	composite_draw(&menu->picture, canvas, fonts);
}

static void menu_finish(struct widget *widget)
{
	struct menu *menu = widget->data;

	if (!menu)
		return;
	composite_finish(&menu->picture);
	for (int i = 0; i < menu->layout.count; i++)
		free(menu->layout.items[i]);
	free(menu->layout.items);
	free(menu->layout.title);
}

static const struct widget_type menu_widget = { .draw = menu_draw,
						.advance = menu_advance,
						.finish = menu_finish };

static int menu_create(struct widget **widget, const struct dialog_spec *spec,
		       const struct widget_context *context, struct error *error)
{
	const char *wanted = request_text(spec->request, OPT_DEFAULT_ITEM);
	struct widget_spec whole = { &menu_widget, .box = canvas_box(context->canvas) };
	int marked = wanted ? find_item(spec->items, wanted, error) : 0;
	int err = marked < 0 ? marked : widget_new(widget, &whole, NULL, context, error);
	struct menu *menu;

	if (err)
		return err;
	menu = (*widget)->data = calloc(1, sizeof(*menu));
	if (!menu || composite_init(&menu->picture, context, error) ||
	    copy_texts(&menu->layout, request_text(spec->request, OPT_TITLE), spec->items))
		return fail_no_memory(error);
	menu->marked = marked;
	menu->layout.context = &menu->picture.context;
	menu_layout_choose(&menu->layout);
	return render(menu, context->now, error);
}

static void menu_move(struct widget *widget, struct dialog_move move)
{
	struct menu *menu = widget->data;

	menu->marked = (menu->marked + move.step + menu->layout.count) % menu->layout.count;
	menu->mark_moved = true;
}

/* The answer and the state are both the number of the marked item, from 1. */
static void menu_write_mark(const struct widget *widget, struct buffer *out)
{
	const struct menu *menu = widget->data;

	buffer_printf(out, "%d", menu->marked + 1);
}

static bool menu_read_state(struct widget *widget, const char *state)
{
	struct menu *menu = widget->data;
	int64_t number;

	if (!dialog_read_number(&state, '\0', &number) || number < 1 || number > menu->layout.count)
		return false;
	menu->marked = (int)number - 1;
	menu->mark_moved = true;
	return true;
}

const struct dialog_type menu_dialog = {
	.create = menu_create,
	.move = menu_move,
	.write_answer = menu_write_mark,
	.write_state = menu_write_mark,
	.read_state = menu_read_state,
	.has_items = true,
	.repeats = true,
};
