// SPDX-License-Identifier: MIT
#include "input/input.h"

#include "sys/clock.h"
#include "sys/log.h"

/* Longer than a contact bounces, and shorter than a quick press. */
#define SETTLE_MS 20
#define RETRY_MS (5 * SECOND_MS)

/* Takes the level at `settled_at`. Returns whether that completes a press. */
static bool debouncer_settle(struct debouncer *debouncer, bool closed)
{
	bool pressed = closed && !debouncer->closed;

	*debouncer = (struct debouncer){ NEVER, closed };
	return pressed;
}

void switches_init(struct switches *switches, const struct conf *conf)
{
	*switches = (struct switches){ conf, .debouncer.settled_at = NEVER };
}

static void release(struct gpio **gpio)
{
	if (*gpio)
		gpio_release(*gpio);
	*gpio = NULL;
}

void switches_finish(struct switches *switches)
{
	release(&switches->button);
	release(&switches->card);
}

static void note_failure(struct switches *switches, const struct error *error, int64_t now)
{
	if (!switches->error.text[0])
		log_warning("%s", error->text);
	switches->error = *error;
	switches->retry_at = now + RETRY_MS;
}

static bool lacks_pull_up(const struct gpio *gpio)
{
	return gpio && !gpio_has_pull_up(gpio);
}

static void claim(struct switches *switches, int64_t now)
{
	const struct conf *conf = switches->conf;
	struct error error;

	switches->retry_at = NEVER;
	if (!switches->button && gpio_is_wired(&conf->wake_button) &&
	    gpio_request_switch(&switches->button, &conf->wake_button, "wake_button", true, &error))
		note_failure(switches, &error, now);
	if (!switches->card && gpio_is_wired(&conf->card_detect) &&
	    gpio_request_switch(&switches->card, &conf->card_detect, "card_detect", false, &error))
		note_failure(switches, &error, now);
	if (switches->retry_at == NEVER)
		switches->error.text[0] = '\0';
	if (!switches->warned_of_pull_up &&
	    (lacks_pull_up(switches->button) || lacks_pull_up(switches->card))) {
		log_warning(
			"this kernel cannot switch on the pull-up of an input line; wake_button "
			"and card_detect each need a resistor of about 10 kOhm to 3.3 V");
		switches->warned_of_pull_up = true;
	}
}

static void lose_button(struct switches *switches, const struct error *error, int64_t now)
{
	release(&switches->button);
	debouncer_settle(&switches->debouncer, false);
	note_failure(switches, error, now);
}

int switches_fd(const struct switches *switches)
{
	return switches->button ? gpio_edge_fd(switches->button) : -1;
}

void switches_take_edges(struct switches *switches, int64_t now)
{
	struct error error;

	if (gpio_take_edges(switches->button, &error) < 0)
		lose_button(switches, &error, now);
	else
		switches->debouncer.settled_at = now + SETTLE_MS;
}

bool switches_advance(struct switches *switches, int64_t now, int64_t *next)
{
	bool pressed = false;

	if (switches->retry_at <= now)
		claim(switches, now);
	if (switches->debouncer.settled_at <= now) {
		struct error error;
		int closed = gpio_switch_is_closed(switches->button, &error);

		if (closed < 0)
			lose_button(switches, &error, now);
		else
			pressed = debouncer_settle(&switches->debouncer, closed);
	}
	*next = min_int64(*next, min_int64(switches->retry_at, switches->debouncer.settled_at));
	return pressed;
}

int switches_card_is_in(const struct switches *switches)
{
	struct error ignored;

	return switches->card ? gpio_switch_is_closed(switches->card, &ignored) : -1;
}
