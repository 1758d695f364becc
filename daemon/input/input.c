// SPDX-License-Identifier: MIT
#include "input/input.h"

#include <errno.h>
#include <string.h>

#include "base/timestamp.h"
#include "sys/log.h"

/* How long a level must last to count. A key's is short, because it delays a menu's answer. */
#define KEY_SETTLE_MS 8
#define WAKE_SETTLE_MS 20

#define RETRY_MS (5 * SECOND_MS)

static void add_source(struct input *input, enum source_kind kind, const char *name,
		       const char *role, const struct gpio_name *lines)
{
	if (gpio_is_wired(lines))
		input->sources[input->count++] = (struct input_source){
			.kind = kind,
			.name = name,
			.contacts = { role, lines,
				      .count = kind == SOURCE_ENCODER ? ENCODER_LINES : 1 },
		};
}

void input_init(struct input *input, const struct conf *conf)
{
	const struct keys_conf *keys = &conf->keys;

	memset(input, 0, sizeof(*input));
	input->encoder_clicks = keys->encoder_clicks ? keys->encoder_clicks : 1;
	add_source(input, SOURCE_WAKE, "wake_button", "wake_button", &conf->wake_button);
	add_source(input, SOURCE_CARD, NULL, "card_detect", &conf->card_detect);
	for (const struct button_conf *key = keys->buttons;
	     key < keys->buttons + keys->button_count; key++)
		add_source(input, SOURCE_KEY, key->name, key->role, &key->line);
	add_source(input, SOURCE_ENCODER, NULL, CONF_ENCODER_ROLE, keys->encoder);
}

void input_finish(struct input *input)
{
	for (size_t i = 0; i < input->count; i++)
		contacts_release(&input->sources[i].contacts);
}

static bool is_held(const struct input_source *source)
{
	return source->retry_at == NEVER;
}

/* The card-detect switch is read only when someone asks. */
static bool is_watched(const struct input_source *source)
{
	return is_held(source) && source->kind != SOURCE_CARD;
}

/* Releasing a line that chatters also spares the kernel its interrupts. */
static void handle_failure(struct input *input, struct input_source *source, int err,
			   const struct error *error, int64_t now)
{
	bool *warned =
		err == CONTACTS_CHATTER ? &source->warned_of_chatter : &source->warned_of_failure;

	if (!*warned)
		log_warning("%s", error->text);
	*warned = true;
	input->error = *error;
	contacts_release(&source->contacts);
	source->retry_at = now + RETRY_MS;
}

static void request_lines(struct input *input, struct input_source *source, int64_t now)
{
	struct error error;
	int closed = contacts_request(&source->contacts, source->kind != SOURCE_CARD, &error);

	if (closed < 0) {
		handle_failure(input, source, closed, &error, now);
		return;
	}
	source->retry_at = NEVER;
	source->warned_of_failure = false;
	if (source->kind == SOURCE_ENCODER)
		source->encoder =
			(struct encoder){ input->encoder_clicks, .closed = (unsigned int)closed };
	else if (source->kind != SOURCE_CARD)
		button_init(&source->button, source->name,
			    source->kind == SOURCE_KEY ? KEY_SETTLE_MS : WAKE_SETTLE_MS, closed);

	if (!input->warned_of_pull_up && !gpio_has_pull_up(source->contacts.lines[0])) {
		log_warning(
			"this kernel cannot switch on the pull-up of an input line; each "
			"key, wake_button and card_detect needs a resistor of about 10 kOhm to 3.3 V");
		input->warned_of_pull_up = true;
	}
}

/* Turns the source's edges into events. Returns when it must be called again. */
static int64_t read_source(struct input *input, struct input_source *source, int64_t now,
			   struct key_queue *queue)
{
	struct contact_edge edges[CONTACTS_MAX_EDGES];
	struct error error;
	int count = contacts_read(&source->contacts, now, edges, &error);

	if (count < 0) {
		handle_failure(input, source, count, &error, now);
		return NEVER;
	}
	for (int i = 0; i < count; i++) {
		int64_t at = gpio_edge_ms(&edges[i].edge);
		bool closed = !edges[i].edge.level;

		if (source->kind == SOURCE_ENCODER)
			encoder_edge(&source->encoder, edges[i].contact, closed, at, queue);
		else
			button_edge(&source->button, closed, at, queue);
	}
	return source->kind == SOURCE_ENCODER ? encoder_advance(&source->encoder, now, queue) :
						button_advance(&source->button, now, queue);
}

/*
 * Reads every source, whichever one is due, so that the events of different keys come in order.
 * Returns whether the wake button was pressed.
 */
static bool read_sources(struct input *input, int64_t now)
{
	struct key_queue wake_events = { 0 };
	struct key_event event;
	bool all_held = true;

	input->due = NEVER;
	for (size_t i = 0; i < input->count; i++) {
		struct input_source *source = &input->sources[i];
		struct key_queue *queue =
			source->kind == SOURCE_WAKE ? &wake_events : &input->events;

		if (source->retry_at <= now)
			request_lines(input, source, now);
		if (is_watched(source))
			input->due = min_int64(input->due, read_source(input, source, now, queue));
		input->due = min_int64(input->due, source->retry_at);
		all_held &= is_held(source);
	}
	if (all_held)
		input->error.text[0] = '\0';
	while (key_queue_take(&wake_events, &event))
		if (event.kind == KEY_PRESSED)
			return true;
	return false;
}

bool input_advance(struct input *input, int64_t now, int64_t *next)
{
	bool woken = input->due <= now && read_sources(input, now);

	*next = min_int64(*next, input->due);
	return woken;
}

static void handle_readable(void *data)
{
	struct input *input = data;

	input->due = 0;
}

void input_watch(struct input *input, struct poller *poller)
{
	for (size_t i = 0; i < input->count; i++) {
		const struct contacts *contacts = &input->sources[i].contacts;

		if (!is_watched(&input->sources[i]))
			continue;
		for (unsigned int line = 0; line < contacts->count; line++)
			poller_add(poller, gpio_edge_fd(contacts->lines[line]), POLLIN,
				   handle_readable, input);
	}
}

bool input_next_event(struct input *input, struct key_event *event)
{
	return key_queue_take(&input->events, event);
}

bool input_has_key(const struct input *input, const char *name)
{
	for (size_t i = 0; i < input->count; i++) {
		const struct input_source *source = &input->sources[i];

		if (source->kind == SOURCE_KEY && !strcmp(source->name, name))
			return true;
		if (source->kind == SOURCE_ENCODER &&
		    (!strcmp(name, "up") || !strcmp(name, "down")))
			return true;
	}
	return false;
}

bool input_has_only_ok(const struct input *input)
{
	bool has_ok = false;

	for (size_t i = 0; i < input->count; i++) {
		const struct input_source *source = &input->sources[i];

		if (source->kind == SOURCE_KEY && !strcmp(source->name, "ok"))
			has_ok = true;
		else if (source->kind == SOURCE_KEY || source->kind == SOURCE_ENCODER)
			return false;
	}
	return has_ok;
}

size_t input_list_lines(const struct input *input, struct conf_line lines[INPUT_MAX_LINES])
{
	size_t count = 0;

	for (size_t i = 0; i < input->count; i++) {
		const struct contacts *contacts = &input->sources[i].contacts;

		if (!is_held(&input->sources[i]))
			continue;
		for (unsigned int line = 0; line < contacts->count; line++)
			lines[count++] =
				(struct conf_line){ &contacts->names[line], contacts->role, false };
	}
	return count;
}

int input_card_present(const struct input *input)
{
	struct error ignored;

	for (size_t i = 0; i < input->count; i++) {
		const struct input_source *source = &input->sources[i];

		if (source->kind == SOURCE_CARD && is_held(source))
			return gpio_switch_is_closed(source->contacts.lines[0], &ignored);
	}
	return -1;
}
