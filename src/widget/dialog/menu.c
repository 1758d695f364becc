// SPDX-License-Identifier: MIT
/* The dialog "menu": a list of items, of which one is chosen. The mark wraps around at the ends. */
#include <errno.h>
#include <stdlib.h>

#include "base/suggest.h"
#include "widget/dialog/dialog-picture.h"
#include "widget/dialog/menu-layout.h"

/* The widget's data. */
struct menu {
	struct dialog_picture picture;
	struct menu_layout layout;
	int marked;
};

/* Whether two items are the same up to their first tabs. */
static bool have_same_name(const char *item, const char *other)
{
	size_t length = strcspn(item, "\t");

	return length == strcspn(other, "\t") && !memcmp(item, other, length);
}

/*
 * Returns the index of the first item that is exactly `wanted`, or else of the first with the same
 * name, or a negative errno.
 */
static int find_item(const struct buffer *items, const char *wanted, struct error *error)
{
	struct suggestion suggestion = { .typed = wanted };
	int index = 0, named = -1;

	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1, index++) {
		if (!strcmp(items->data + at, wanted))
			return index;
		if (named < 0 && have_same_name(items->data + at, wanted))
			named = index;
	}
	if (named >= 0)
		return named;
	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1)
		suggestion_offer(&suggestion, items->data + at);
	return fail(error, -EINVAL, "--default: the menu has no item \"%.64s\"; %s", wanted,
		    suggestion_hint(&suggestion, "give one of its items exactly"));
}

static int copy_items(struct menu_layout *layout, const struct buffer *items)
{
	for (size_t at = 0; at < items->length; at += strlen(items->data + at) + 1) {
		struct menu_item *grown =
			reallocarray(layout->items, (size_t)layout->count + 1, sizeof(*grown));
		char *value;

		if (!grown)
			return -ENOMEM;
		layout->items = grown;
		value = dialog_copy_line(items->data + at);
		if (!value)
			return -ENOMEM;
		grown[layout->count].name = strsep(&value, "\t");
		grown[layout->count++].value = value && *value ? value : NULL;
	}
	return 0;
}

static void menu_place(struct dialog_picture *picture)
{
	const struct menu *menu = (struct menu *)picture;

	menu_layout_place(&menu->layout, menu->marked, &picture->parts);
}

static void menu_finish(struct dialog_picture *picture)
{
	struct menu *menu = (struct menu *)picture;

	for (int i = 0; i < menu->layout.count; i++)
		free(menu->layout.items[i].name);
	free(menu->layout.items);
}

static int menu_create(struct widget **widget, const struct dialog_spec *spec,
		       const struct widget_context *context, struct error *error)
{
	static const struct dialog_picture_ops ops = { sizeof(struct menu), menu_place,
						       menu_finish };
	const char *wanted = request_text(spec->request, OPT_DEFAULT_ITEM);
	int marked = wanted ? find_item(spec->items, wanted, error) : 0;
	int err = marked < 0 ? marked : dialog_picture_new(widget, &ops, spec, context, error);
	struct menu *menu;

	if (err)
		return err;
	menu = (*widget)->data;
	if (copy_items(&menu->layout, spec->items))
		return fail_no_memory(error);
	menu->marked = marked;
	menu->layout.context = &menu->picture.composite.context;
	menu->layout.title = menu->picture.title;
	menu_layout_choose(&menu->layout);
	return dialog_picture_render(&menu->picture, context->now, error);
}

static void menu_move(struct widget *widget, struct dialog_move move)
{
	struct menu *menu = widget->data;

	menu->marked = (menu->marked + move.step + menu->layout.count) % menu->layout.count;
	menu->picture.is_stale = true;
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
	menu->picture.is_stale = true;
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
