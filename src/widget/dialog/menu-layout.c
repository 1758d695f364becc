// SPDX-License-Identifier: MIT
#include "widget/dialog/menu-layout.h"

#include "widget/dialog/dialog-type.h"
#include "widget/parts.h"

/* Font sizes, from the largest. */
static const int sizes[] = { 20, 18, 16, 14, 12, TEXT_BUILTIN_SIZE };

#define MARGIN 2  /* as far as pixel shift moves the picture */
#define PADDING 2 /* the least that a lit mark is higher than its text */
#define RULE_ROOM 3
#define SCROLL_BAR_WIDTH 3
#define SCROLL_BAR_ROOM (SCROLL_BAR_WIDTH + 2)
#define LEAST_THUMB 4

/* Padding and margins give way if they would leave fewer items on the screen than this. */
#define FEW_ITEMS 3

/* From this side, a panel scrolls its items rather than use the built-in font. */
#define LARGE_PANEL 96
#define LARGE_PANEL_SIZE 12
#define LARGE_PANEL_BEST_SIZE 14

static bool is_mostly_rtl(const struct menu_layout *menu)
{
	int count = menu->title && text_is_rtl(menu->title);

	for (int i = 0; i < menu->count; i++)
		count += text_is_rtl(menu->items[i].name);
	return 2 * count >= menu->count + (menu->title != NULL);
}

/* Returns the smallest size in which the text can be read. */
static int legible_size(const struct menu_layout *menu, const char *text)
{
	const struct canvas *canvas = menu->context->canvas;
	int size = min_int(canvas->width, canvas->height) >= LARGE_PANEL ? LARGE_PANEL_SIZE :
									   TEXT_BUILTIN_SIZE;
	struct error ignored;
	int width, height;

	if (!text_measure(canvas, menu->context->fonts, text, &(struct text_style){ 0 }, &width,
			  &height, &ignored))
		size = max_int(size, height);
	/* Hebrew can be read in the smallest size, but hardly. */
	if (canvas->height >= 4 * LARGE_PANEL_SIZE && text_is_rtl(text))
		size = max_int(size, LARGE_PANEL_SIZE);
	return size;
}

static int legible_item_size(const struct menu_layout *menu)
{
	int size = TEXT_BUILTIN_SIZE;

	for (int i = 0; i < menu->count; i++) {
		size = max_int(size, legible_size(menu, menu->items[i].name));
		if (menu->items[i].value)
			size = max_int(size, legible_size(menu, menu->items[i].value));
	}
	return size;
}

/* Returns the room between the edge of an item's box and its text, on the side of the mark. */
static int indent(const struct menu_layout *menu)
{
	return menu->pitch > menu->size ? menu->size / 4 + 1 : menu->size / 2 + 2;
}

static bool scrolls(const struct menu_layout *menu)
{
	return menu->shown < menu->count;
}

static int item_width(const struct menu_layout *menu)
{
	return menu->items_box.width - (scrolls(menu) ? SCROLL_BAR_ROOM : 0);
}

static int text_room(const struct menu_layout *menu)
{
	return item_width(menu) - indent(menu) - 1;
}

/* The title has the size of the items, or a smaller one in which it is whole. */
static int choose_title_size(const struct menu_layout *menu)
{
	int least = legible_size(menu, menu->title);

	for (size_t i = 0; i < ARRAY_SIZE(sizes) && sizes[i] > least; i++)
		if (sizes[i] <= menu->size &&
		    label_width(menu->context, menu->title, sizes[i]) <= menu->box.width)
			return sizes[i];
	return least;
}

/* Takes the title's box from the top of the items' or, on split glass, gives it the band. */
static void arrange_title(struct menu_layout *menu, bool padded)
{
	struct box band = box_intersect(menu->context->band, menu->box);

	menu->title_size = menu->title ? choose_title_size(menu) : 0;
	if (!box_is_empty(band)) {
		menu->title_size = min_int(menu->title_size, band.height);
		menu->title_box = band;
		if (band.height < menu->title_size + RULE_ROOM)
			menu->title_box.height = menu->title_size;
		menu->items_box = box_intersect(menu->items_box, widget_body(menu->context));
		return;
	}
	if (menu->title_size + menu->size > menu->context->canvas->height)
		menu->title_size = 0;
	menu->title_box = box_take_top(
		&menu->items_box, menu->title_size + (menu->title_size && padded ? RULE_ROOM : 0));
}

/* Lays the menu out in one size: with margins, a rule and padding, or else tightly. */
static void arrange(struct menu_layout *menu, int size, bool padded)
{
	const struct canvas *canvas = menu->context->canvas;
	int side = min_int(MARGIN, canvas->width / 48);
	int top = padded ? min_int(MARGIN, canvas->height / 24) : 0;
	struct box *items = &menu->items_box;
	int spare;

	menu->size = size;
	menu->box = (struct box){ side, top, canvas->width - 2 * side, canvas->height - 2 * top };
	*items = menu->box;
	arrange_title(menu, padded);

	menu->pitch = size + (padded ? PADDING : 0);
	menu->shown = clamp_int(items->height / menu->pitch, 0, menu->count);
	if (!padded || !menu->shown)
		return;
	menu->pitch = min_int(items->height / menu->shown, size * 3 / 2);
	spare = items->height - menu->shown * menu->pitch;
	box_take_top(items, menu->title_size ? min_int(spare, size / 8) : spare / 2);
	items->height = menu->shown * menu->pitch;
}

/* Returns the room after a value, which keeps it off the edge of a lit mark. */
static int value_margin(const struct menu_layout *menu)
{
	return menu->pitch > menu->size ? menu->size / 4 - 1 : 0;
}

/* Returns the width that an item needs to be whole. */
static int whole_width(const struct menu_layout *menu, const struct menu_item *item)
{
	int width = label_width(menu->context, item->name, menu->size);

	if (!item->value)
		return width;
	return width + label_gap(menu->size) + label_width(menu->context, item->value, menu->size) +
	       value_margin(menu);
}

static bool items_are_whole(const struct menu_layout *menu)
{
	for (int i = 0; i < menu->count; i++)
		if (whole_width(menu, &menu->items[i]) > text_room(menu))
			return false;
	return true;
}

void menu_layout_choose(struct menu_layout *menu)
{
	int least = legible_item_size(menu), padded_count;

	menu->is_mirrored = is_mostly_rtl(menu);
	for (size_t i = 0; i < ARRAY_SIZE(sizes) && sizes[i] > least; i++) {
		bool may_scroll = least > TEXT_BUILTIN_SIZE && sizes[i] <= LARGE_PANEL_BEST_SIZE;

		arrange(menu, sizes[i], true);
		if ((!scrolls(menu) || (may_scroll && menu->shown > FEW_ITEMS)) &&
		    items_are_whole(menu))
			return;
	}

	arrange(menu, least, true);
	padded_count = menu->shown;
	arrange(menu, least, false);
	menu->shown = max_int(menu->shown, 1);
	if (padded_count >= min_int(menu->shown, FEW_ITEMS))
		arrange(menu, least, true);
}

/* The functions below work out boxes for left-to-right text. This one mirrors them if need be. */
static void add_part(const struct menu_layout *menu, struct widget_spec spec, struct buffer *parts)
{
	const struct box *items = &menu->items_box;
	struct part part = { .spec = spec };

	if (menu->is_mirrored)
		part.spec.box.x = 2 * items->x + items->width - spec.box.x - spec.box.width;
	part.clip = box_intersect(part.spec.box, menu->box);
	if (!box_is_empty(part.clip))
		buffer_add(parts, &part, sizeof(part));
}

static void add_shape(const struct menu_layout *menu, const struct widget_type *type,
		      struct box box, uint32_t color, struct buffer *parts)
{
	add_part(menu, (struct widget_spec){ type, .box = box, .style.color = color }, parts);
}

/* Text that does not fit is cut, unless it `moves`. Returns the width that it takes. */
static int add_text(const struct menu_layout *menu, const char *text, struct box box,
		    struct text_style style, bool moves, struct buffer *parts)
{
	int width = label_width(menu->context, text, style.size);
	struct widget_spec spec = {
		moves && width > box.width ? &marquee_widget : &label_widget,
		.box = { box.x, box.y + (box.height - style.size + 1) / 2,
			 min_int(box.width, width), style.size },
		.style = style,
		.text = text,
		.speed = MARQUEE_DEFAULT_SPEED,
	};

	spec.style.align = ALIGN_START;
	add_part(menu, spec, parts);
	return spec.box.width;
}

/* The rule is beneath the title or, if there is no height for that, after it. */
static void place_title(const struct menu_layout *menu, struct buffer *parts)
{
	struct text_style style = { .size = menu->title_size, .color = WIDGET_DEFAULT_COLOR };
	struct box rule = menu->title_box, line = box_take_top(&rule, menu->title_size);
	int used = add_text(menu, menu->title, line, style, true, parts) + label_gap(line.height);

	if (rule.height)
		rule = (struct box){ rule.x, rule.y + RULE_ROOM / 2, rule.width, 1 };
	else
		rule = (struct box){ line.x + used, line.y + line.height / 2 - 1, line.width - used,
				     1 };
	add_shape(menu, &rule_widget, rule, WIDGET_DEFAULT_COLOR, parts);
}

/* Returns the colour for the text of the marked item. */
static uint32_t place_mark(const struct menu_layout *menu, struct box item, struct buffer *parts)
{
	enum depth depth = menu->context->canvas->depth;
	struct box pointer = { item.x, item.y, menu->size / 2, menu->size - 1 };

	if (menu->pitch == menu->size && depth_is_mono(depth)) {
		add_shape(menu, menu->is_mirrored ? &left_pointer_widget : &right_pointer_widget,
			  pointer, COLOR_WHITE, parts);
		return COLOR_WHITE;
	}
	add_shape(menu, &fill_widget, item, dialog_mark_color(depth), parts);
	return depth_is_mono(depth) ? COLOR_BLACK : COLOR_WHITE;
}

/* If an item's name and value do not both fit, each may take half of the room. */
static void place_item(const struct menu_layout *menu, const struct menu_item *item, struct box box,
		       struct text_style style, bool moves, struct buffer *parts)
{
	if (item->value) {
		int gap = label_gap(menu->size), room = box.width - value_margin(menu) - gap;
		int spare = room - label_width(menu->context, item->name, menu->size);
		struct box value = box;

		value.width = min_int(label_width(menu->context, item->value, menu->size),
				      max_int(spare, room / 2));
		box.width = room - value.width;
		value.x += box.width + gap;
		add_text(menu, item->value, value, style, moves, parts);
	}
	add_text(menu, item->name, box, style, moves, parts);
}

static void place_scroll_bar(const struct menu_layout *menu, int screen, struct buffer *parts)
{
	int screens = (menu->count + menu->shown - 1) / menu->shown;
	struct box track = menu->items_box, thumb;

	track.x += track.width - SCROLL_BAR_WIDTH;
	thumb = (struct box){ track.x, track.y, SCROLL_BAR_WIDTH,
			      max_int(track.height / screens,
				      min_int(LEAST_THUMB, track.height / 4)) };
	thumb.y += (track.height - thumb.height) * screen / (screens - 1);
	track.x += SCROLL_BAR_WIDTH / 2;
	track.width = 1;
	add_shape(menu, &rule_widget, track, WIDGET_DEFAULT_COLOR, parts);
	add_shape(menu, &fill_widget, thumb, WIDGET_DEFAULT_COLOR, parts);
}

void menu_layout_place(const struct menu_layout *menu, int marked, struct buffer *parts)
{
	int screen = marked / menu->shown, first = screen * menu->shown;
	struct box rest = menu->items_box;

	rest.width = item_width(menu);
	if (menu->title_size)
		place_title(menu, parts);
	for (int i = first; i < min_int(first + menu->shown, menu->count); i++) {
		struct text_style style = { .size = menu->size, .color = COLOR_WHITE };
		struct box item = box_take_top(&rest, menu->pitch);

		if (i == marked)
			style.color = place_mark(menu, item, parts);
		item.x += indent(menu);
		item.width = text_room(menu);
		place_item(menu, &menu->items[i], item, style, i == marked, parts);
	}
	if (scrolls(menu))
		place_scroll_bar(menu, screen, parts);
}
