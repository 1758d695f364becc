// SPDX-License-Identifier: MIT
#include "input/input.h"

#include "sys/clock.h"
#include "sys/log.h"

/* Longer than a contact bounces, and shorter than a quick press. */
#define SETTLE_MS 20
#define RETRY_MS (5 * SECOND_MS)

void input_init(struct input *input, const struct conf *conf)
{
	*input = (struct input){ conf, .settled_at = NEVER };
}

static void release(struct gpio **gpio)
{
	if (*gpio)
		gpio_release(*gpio);
	*gpio = NULL;
}

void input_finish(struct input *input)
{
	release(&input->button);
	release(&input->card);
}

static void note_failure(struct input *input, const struct error *error, int64_t now)
{
	if (!input->error.text[0])
		log_warning("%s", error->text);
	input->error = *error;
	input->retry_at = now + RETRY_MS;
}

static bool lacks_pull_up(const struct gpio *gpio)
{
	return gpio && !gpio_has_pull_up(gpio);
}

static void request_lines(struct input *input, int64_t now)
{
	const struct conf *conf = input->conf;
	struct error error;

	input->retry_at = NEVER;
	if (!input->button && gpio_is_wired(&conf->wake_button) &&
	    gpio_request_switch(&input->button, &conf->wake_button, "wake_button", true, &error))
		note_failure(input, &error, now);
	if (!input->card && gpio_is_wired(&conf->card_detect) &&
	    gpio_request_switch(&input->card, &conf->card_detect, "card_detect", false, &error))
		note_failure(input, &error, now);
	if (input->retry_at == NEVER)
		input->error.text[0] = '\0';
	if (!input->warned_of_pull_up &&
	    (lacks_pull_up(input->button) || lacks_pull_up(input->card))) {
		log_warning(
			"this kernel cannot switch on the pull-up of an input line; wake_button "
			"and card_detect each need a resistor of about 10 kOhm to 3.3 V");
		input->warned_of_pull_up = true;
	}
}

static void handle_button_error(struct input *input, const struct error *error, int64_t now)
{
	release(&input->button);
	input->settled_at = NEVER;
	input->closed = false;
	note_failure(input, error, now);
}

int input_fd(const struct input *input)
{
	return input->button ? gpio_edge_fd(input->button) : -1;
}

void input_take_edges(struct input *input, int64_t now)
{
	struct error error;

	if (gpio_take_edges(input->button, &error) < 0)
		handle_button_error(input, &error, now);
	else
		input->settled_at = now + SETTLE_MS;
}

static void handle_edges(void *input)
{
	input_take_edges(input, monotonic_ms());
}

void input_watch(struct input *input, struct poller *poller)
{
	poller_add(poller, input_fd(input), POLLIN, handle_edges, input);
}

bool input_advance(struct input *input, int64_t now, int64_t *next)
{
	bool pressed = false;

	if (input->retry_at <= now)
		request_lines(input, now);
	if (input->settled_at <= now) {
		struct error error;
		int closed = gpio_switch_is_closed(input->button, &error);

		pressed = closed > 0 && !input->closed;
		input->closed = closed > 0;
		input->settled_at = NEVER;
		if (closed < 0)
			handle_button_error(input, &error, now);
	}
	*next = min_int64(*next, min_int64(input->retry_at, input->settled_at));
	return pressed;
}

/* The configuration has no keys yet. */
bool input_next_event(struct input *input, struct key_event *event)
{
	(void)input;
	(void)event;
	return false;
}

bool input_has_only_ok(const struct input *input)
{
	(void)input;
	return false;
}

size_t input_list_lines(const struct input *input, struct conf_line lines[INPUT_MAX_LINES])
{
	size_t count = 0;

	if (input->button)
		lines[count++] =
			(struct conf_line){ &input->conf->wake_button, "wake_button", false };
	if (input->card)
		lines[count++] =
			(struct conf_line){ &input->conf->card_detect, "card_detect", false };
	return count;
}

int input_card_present(const struct input *input)
{
	struct error ignored;

	return input->card ? gpio_switch_is_closed(input->card, &ignored) : -1;
}
