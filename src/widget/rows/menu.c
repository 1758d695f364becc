// SPDX-License-Identifier: MIT
#include "widget/rows/menu.h"

#include "widget/meter.h"
#include "widget/rows/parts.h"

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

static int item_count(const struct menu_layout *menu, const struct area_layout *area)
{
	return area->count - menu->first_item;
}

static const char *text_of(const struct area_layout *area, int index)
{
	return row_first_cell(area->rows[index].row);
}

static bool is_mostly_rtl(const struct area_layout *area)
{
	int count = 0;

	for (int i = 0; i < area->count; i++)
		count += text_is_rtl(text_of(area, i));
	return 2 * count >= area->count;
}

/* Returns the smallest size in which the rows from `first` up to `end` can be read. */
static int legible_size(const struct area_layout *area, int first, int end)
{
	const struct canvas *canvas = area->context->canvas;
	int size = min_int(canvas->width, canvas->height) >= LARGE_PANEL ? LARGE_PANEL_SIZE :
									   TEXT_BUILTIN_SIZE;

	for (int i = first; i < end; i++) {
		struct error ignored;
		int width, height;

		if (!text_measure(canvas, area->context->fonts, text_of(area, i),
				  &(struct text_style){ 0 }, &width, &height, &ignored))
			size = max_int(size, height);
		/* Hebrew can be read in the smallest size, but hardly. */
		if (canvas->height >= 4 * LARGE_PANEL_SIZE && text_is_rtl(text_of(area, i)))
			size = max_int(size, LARGE_PANEL_SIZE);
	}
	return size;
}

/* Returns the room between the edge of an item's box and its text, on the side of the mark. */
static int indent(const struct menu_layout *menu, const struct area_layout *area)
{
	return menu->pitch > area->size ? area->size / 4 + 1 : area->size / 2 + 2;
}

static bool scrolls(const struct menu_layout *menu, const struct area_layout *area)
{
	return menu->shown < item_count(menu, area);
}

static int item_width(const struct menu_layout *menu, const struct area_layout *area)
{
	return menu->items.width - (scrolls(menu, area) ? SCROLL_BAR_ROOM : 0);
}

static int text_width(const struct menu_layout *menu, const struct area_layout *area)
{
	return item_width(menu, area) - indent(menu, area) - 1;
}

/* The title has the size of the items, or a smaller one in which it is whole. */
static int choose_title_size(const struct area_layout *area)
{
	int least = legible_size(area, 0, 1);

	for (size_t i = 0; i < ARRAY_SIZE(sizes) && sizes[i] > least; i++)
		if (sizes[i] <= area->size &&
		    layout_text_width(area, text_of(area, 0), sizes[i]) <= area->box.width)
			return sizes[i];
	return least;
}

/* Lays the menu out in one size: with margins, a rule and padding, or else tightly. */
static void arrange(struct menu_layout *menu, struct area_layout *area, int size, bool padded)
{
	const struct canvas *canvas = area->context->canvas;
	int side = min_int(MARGIN, canvas->width / 48);
	int top = padded ? min_int(MARGIN, canvas->height / 24) : 0;
	int count = item_count(menu, area), spare;

	area->size = size;
	area->box = (struct box){ side, top, canvas->width - 2 * side, canvas->height - 2 * top };
	menu->items = area->box;
	menu->title_size = menu->first_item ? choose_title_size(area) : 0;
	if (menu->title_size + size > canvas->height)
		menu->title_size = 0;
	menu->title = take_top(&menu->items,
			       menu->title_size + (menu->title_size && padded ? RULE_ROOM : 0));

	menu->pitch = size + (padded ? PADDING : 0);
	menu->shown = clamp_int(menu->items.height / menu->pitch, 0, count);
	if (!padded || !menu->shown)
		return;
	menu->pitch = min_int(menu->items.height / menu->shown, size * 3 / 2);
	spare = menu->items.height - menu->shown * menu->pitch;
	take_top(&menu->items, menu->title_size ? min_int(spare, size / 8) : spare / 2);
	menu->items.height = menu->shown * menu->pitch;
}

static bool items_are_whole(const struct menu_layout *menu, const struct area_layout *area)
{
	for (int i = menu->first_item; i < area->count; i++)
		if (layout_text_width(area, text_of(area, i), area->size) > text_width(menu, area))
			return false;
	return true;
}

void menu_choose(struct menu_layout *menu, struct area_layout *area)
{
	int least, padded_count;

	*menu = (struct menu_layout){ .first_item = area->rows->row->heading,
				      .is_mirrored = is_mostly_rtl(area) };
	least = legible_size(area, menu->first_item, area->count);
	for (size_t i = 0; i < ARRAY_SIZE(sizes) && sizes[i] > least; i++) {
		bool may_scroll = least > TEXT_BUILTIN_SIZE && sizes[i] <= LARGE_PANEL_BEST_SIZE;

		arrange(menu, area, sizes[i], true);
		if ((!scrolls(menu, area) || (may_scroll && menu->shown > FEW_ITEMS)) &&
		    items_are_whole(menu, area))
			return;
	}

	arrange(menu, area, least, true);
	padded_count = menu->shown;
	arrange(menu, area, least, false);
	menu->shown = max_int(menu->shown, 1);
	if (padded_count >= min_int(menu->shown, FEW_ITEMS))
		arrange(menu, area, least, true);
}

uint32_t menu_mark_color(enum depth depth)
{
	return depth_is_mono(depth) ? COLOR_WHITE : with_opacity(WIDGET_DEFAULT_COLOR, 0.5);
}

/* The functions below work out boxes for left-to-right text, and pass them through this one. */
static struct box mirror(const struct menu_layout *menu, struct box box)
{
	if (menu->is_mirrored)
		box.x = 2 * menu->items.x + menu->items.width - box.x - box.width;
	return box;
}

/* Returns the width that the text takes. */
static int place_text(const struct menu_layout *menu, const struct placer *placer, struct box box,
		      int size)
{
	box.width = min_int(box.width, cell_width(placer, 0, size));
	box = mirror(menu, box);
	add_cell(placer, 0, line_within(box, size), box.x, box.width, ALIGN_START);
	return box.width;
}

/* The rule is beneath the title or, if there is no height for that, after it. */
static void place_title(const struct menu_layout *menu, const struct placer *placer)
{
	struct box rule = menu->title, line = take_top(&rule, menu->title_size);
	int used = place_text(menu, placer, line, line.height) + layout_gap(line.height);

	if (rule.height)
		rule = (struct box){ rule.x, rule.y + RULE_ROOM / 2, rule.width, 1 };
	else
		rule = (struct box){ line.x + used, line.y + line.height / 2 - 1, line.width - used,
				     1 };
	add_shape(placer, &rule_widget, mirror(menu, rule), WIDGET_DEFAULT_COLOR);
}

static void place_mark(const struct menu_layout *menu, struct placer *placer, struct box band)
{
	const struct area_layout *area = placer->layout;
	struct box pointer = { band.x, band.y, area->size / 2, area->size - 1 };

	placer->scrolls = true;
	if (menu->pitch == area->size && is_mono(placer)) {
		add_shape(placer, menu->is_mirrored ? &left_pointer_widget : &right_pointer_widget,
			  mirror(menu, pointer), COLOR_WHITE);
		return;
	}
	placer->inverse = is_mono(placer);
	add_shape(placer, &fill_widget, mirror(menu, band),
		  menu_mark_color(area->context->canvas->depth));
}

static void place_scroll_bar(const struct menu_layout *menu, const struct placer *placer,
			     int screen)
{
	int screens = (item_count(menu, placer->layout) + menu->shown - 1) / menu->shown;
	struct box track = menu->items, thumb;

	track.x += track.width - SCROLL_BAR_WIDTH;
	thumb = (struct box){ track.x, track.y, SCROLL_BAR_WIDTH,
			      max_int(track.height / screens,
				      min_int(LEAST_THUMB, track.height / 4)) };
	thumb.y += (track.height - thumb.height) * screen / (screens - 1);
	track.x += SCROLL_BAR_WIDTH / 2;
	track.width = 1;
	add_shape(placer, &rule_widget, mirror(menu, track), WIDGET_DEFAULT_COLOR);
	add_shape(placer, &fill_widget, mirror(menu, thumb), WIDGET_DEFAULT_COLOR);
}

void menu_place(const struct menu_layout *menu, const struct area_layout *area, int marked,
		struct buffer *parts)
{
	int screen = max_int(marked - menu->first_item, 0) / menu->shown;
	int first = menu->first_item + screen * menu->shown;
	struct box rest = menu->items;

	rest.width = item_width(menu, area);
	if (menu->title_size)
		place_title(menu,
			    &(struct placer){ area, parts, area->rows->row, .scrolls = true });
	for (int i = first; i < min_int(first + menu->shown, area->count); i++) {
		struct placer placer = { area, parts, .row = area->rows[i].row };
		struct box band = take_top(&rest, menu->pitch);

		if (i == marked)
			place_mark(menu, &placer, band);
		band.x += indent(menu, area);
		band.width = text_width(menu, area);
		place_text(menu, &placer, band, area->size);
	}
	if (scrolls(menu, area))
		place_scroll_bar(menu, &(struct placer){ area, .parts = parts }, screen);
}
