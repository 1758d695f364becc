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

static int add_page(struct change *change, const char *page, const struct transaction *transaction,
		    struct error *error)
{
	change->turns_page = true;
	change->scroll = SCROLL_STOP;
	if (!strcasecmp(page, "next")) {
		change->page_steps++;
	} else if (!strcasecmp(page, "prev")) {
		change->page_steps--;
	} else {
		change->page_steps = 0;
		snprintf(change->page, sizeof(change->page), "%s", page);
		return transaction_check_page(transaction, page, error);
	}
	return 0;
}

static int add_scroll(struct change *change, int direction, const struct panel_setup *panel,
		      struct error *error)
{
	if (!(panel->profile->features & FEATURE_SCROLL))
		return fail(error, -ENOTSUP, "the %s has no hardware scroll; use a marquee",
			    panel->profile->name);
	if (direction != SCROLL_STOP && panel->rotate % 180)
		return fail(
			error, -ENOTSUP,
			"at rotate = %d the controller could only scroll up or down; use a marquee",
			panel->rotate);
	change->scroll = direction;
	return 0;
}

int change_add(struct change *change, const struct request *request,
	       const struct panel_setup *panel, struct transaction *transaction,
	       struct error *error)
{
	switch (request_id(request)) {
	case CMD_DROP:
		change_draw(change);
		return transaction_drop(transaction, request_text(request, ARG_LAYER), error);
	case CMD_PAGE:
		return add_page(change, request_text(request, ARG_PAGE), transaction, error);
	case CMD_SCROLL:
		return add_scroll(change, request_int(request, ARG_DIRECTION), panel, error);
	case CMD_GPIO:
		if (!(panel->profile->features & FEATURE_SPARE_PINS))
			return fail(
				error, -ENOTSUP,
				"the %s has no spare pins, as only the SSD1351 does; use a GPIO line of the board",
				panel->profile->name);
		change->pins[request_int(request, ARG_PIN)] = request_int(request, ARG_LEVEL);
		break;
	case CMD_ON:
		change_wake(change);
		break;
	case CMD_OFF:
		change->on = false;
		break;
	case CMD_BRIGHTNESS:
		change->brightness = request_int(request, ARG_PERCENT);
		break;
	case CMD_INVERT:
		change->invert = request_int(request, ARG_SWITCH);
		break;
	case CMD_RESET:
		change->resets = true;
		change->scroll = SCROLL_STOP;
		break;
	default:
		break;
	}
	return 0;
}
