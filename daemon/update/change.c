// SPDX-License-Identifier: MIT
#include "update/change.h"

#include <stdio.h>
#include <strings.h>

void change_init(struct change *change)
{
	*change = (struct change){
		.on = UNCHANGED,
		.invert = UNCHANGED,
		.brightness = UNCHANGED,
		.scroll = UNCHANGED,
		.pins = { UNCHANGED, UNCHANGED },
	};
}

void change_wake(struct change *change)
{
	change->wakes = true;
	change->on = true;
}

void change_draw(struct change *change)
{
	change->draws = true;
	change->scroll = SCROLL_STOP;
}

void change_raise_alarm(struct change *change, const char *page)
{
	change->wakes = true;
	if (!*page)
		return;
	change->turns_page = true;
	change->page_steps = 0;
	snprintf(change->page, sizeof(change->page), "%s", page);
}

static int add_drop(const struct control *control, struct error *error)
{
	change_draw(control->change);
	return transaction_drop(control->transaction, request_text(control->request, ARG_LAYER),
				error);
}

static int add_page(const struct control *control, struct error *error)
{
	const char *page = request_text(control->request, ARG_PAGE);
	struct change *change = control->change;

	change->turns_page = true;
	change->scroll = SCROLL_STOP;
	if (!strcasecmp(page, "next")) {
		change->page_steps++;
	} else if (!strcasecmp(page, "prev")) {
		change->page_steps--;
	} else {
		change->page_steps = 0;
		snprintf(change->page, sizeof(change->page), "%s", page);
		return transaction_check_page(control->transaction, page, error);
	}
	return 0;
}

static int add_scroll(const struct control *control, struct error *error)
{
	const struct panel_setup *panel = control->panel;
	int direction = request_int(control->request, ARG_DIRECTION);

	if (!(panel->profile->features & FEATURE_SCROLL))
		return fail(error, -ENOTSUP, "the %s has no hardware scroll; use a marquee",
			    panel->profile->name);
	if (direction != SCROLL_STOP && panel->rotate % 180)
		return fail(
			error, -ENOTSUP,
			"at rotate = %d the controller could only scroll up or down; use a marquee",
			panel->rotate);
	control->change->scroll = direction;
	return 0;
}

static int add_gpio(const struct control *control, struct error *error)
{
	const struct profile *profile = control->panel->profile;
	const struct request *request = control->request;

	if (!(profile->features & FEATURE_SPARE_PINS))
		return fail(
			error, -ENOTSUP,
			"the %s has no spare pins, as only the SSD1351 does; use a GPIO line of the board",
			profile->name);
	control->change->pins[request_int(request, ARG_PIN)] = request_int(request, ARG_LEVEL);
	return 0;
}

static int add_on(const struct control *control, struct error *error UNUSED)
{
	change_wake(control->change);
	return 0;
}

static int add_off(const struct control *control, struct error *error UNUSED)
{
	control->change->on = false;
	return 0;
}

static int add_brightness(const struct control *control, struct error *error UNUSED)
{
	int percent = request_int(control->request, ARG_PERCENT);
	struct change *change = control->change;

	if (param_is_relative(request_text(control->request, ARG_PERCENT))) {
		change->brightness_step += percent;
	} else {
		change->brightness = percent;
		change->brightness_step = 0;
	}
	return 0;
}

static int add_invert(const struct control *control, struct error *error UNUSED)
{
	control->change->invert = request_int(control->request, ARG_SWITCH);
	return 0;
}

static int add_reset(const struct control *control, struct error *error UNUSED)
{
	control->change->resets = true;
	control->change->scroll = SCROLL_STOP;
	return 0;
}

control_handler *const control_handlers[COMMAND_COUNT] = {
	[CMD_DROP] = add_drop,
	[CMD_PAGE] = add_page,
	[CMD_SCROLL] = add_scroll,
	[CMD_GPIO] = add_gpio,
	[CMD_ON] = add_on,
	[CMD_OFF] = add_off,
	[CMD_BRIGHTNESS] = add_brightness,
	[CMD_INVERT] = add_invert,
	[CMD_RESET] = add_reset,
};
