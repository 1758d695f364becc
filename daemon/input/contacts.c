// SPDX-License-Identifier: MIT
#include "input/contacts.h"

#include <errno.h>
#include <string.h>

#include "base/timestamp.h"

/* For each line. Both leave room for about 20 edges each time a hand moves the contact. */
#define SWITCH_EDGES_PER_SECOND 500
#define ENCODER_EDGES_PER_SECOND 2000

/* The room that one more reading of all lines needs, with their levels after it. */
#define PASS_EDGES (ENCODER_LINES * (GPIO_EDGE_BATCH + 1))

static int read_closed(const struct contacts *contacts, struct error *error)
{
	int all = 0;

	for (unsigned int i = 0; i < contacts->count; i++) {
		int closed = gpio_switch_is_closed(contacts->lines[i], error);

		if (closed < 0)
			return closed;
		all |= closed << i;
	}
	return all;
}

int contacts_request(struct contacts *contacts, bool needs_edges, struct error *error)
{
	int err = 0, closed;

	for (unsigned int i = 0; !err && i < contacts->count; i++)
		err = gpio_request_switch(&contacts->lines[i], &contacts->names[i], contacts->role,
					  needs_edges, error);
	closed = err ? err : read_closed(contacts, error);
	if (closed < 0)
		contacts_release(contacts);
	return closed;
}

void contacts_release(struct contacts *contacts)
{
	for (unsigned int i = 0; i < contacts->count; i++) {
		gpio_release(contacts->lines[i]);
		contacts->lines[i] = NULL;
	}
}

static void insert_edge(struct contact_edge *edges, int count, struct contact_edge new)
{
	for (; count && edges[count - 1].edge.stamp_ns > new.edge.stamp_ns; count--)
		edges[count] = edges[count - 1];
	edges[count] = new;
}

/* Adds a batch from each line to the `count` edges. Returns the new count, or a negative errno. */
static int read_pass(struct contacts *contacts, struct contact_edge *edges, int count,
		     struct error *error)
{
	int limit = contacts->count == 1 ? SWITCH_EDGES_PER_SECOND : ENCODER_EDGES_PER_SECOND;
	bool has_room = count + PASS_EDGES <= CONTACTS_MAX_EDGES;

	for (unsigned int contact = 0; contact < contacts->count; contact++) {
		struct gpio_edge batch[GPIO_EDGE_BATCH];
		int length = gpio_read_edges(contacts->lines[contact], batch, error);

		if (length < 0)
			return length;
		contacts->edges[contact] += length;
		if (contacts->edges[contact] > limit || (length && !has_room))
			return fail(
				error, CONTACTS_CHATTER,
				"%s \"%s\": the line chatters, and is ignored while it does; check "
				"its wiring and its pull-up",
				contacts->role, contacts->names[contact].text);
		for (int i = 0; i < length; i++)
			insert_edge(edges, count++, (struct contact_edge){ batch[i], contact });
	}
	return count;
}

int contacts_read(struct contacts *contacts, int64_t now,
		  struct contact_edge edges[CONTACTS_MAX_EDGES], struct error *error)
{
	int count = 0, before, closed = 0;

	if (now >= contacts->second_ends) {
		contacts->second_ends = now + SECOND_MS;
		memset(contacts->edges, 0, sizeof(contacts->edges));
	}
	/*
	 * Only a pass that finds nothing proves that no line has an earlier edge left, and that the
	 * levels read before it are those after the last edge.
	 */
	do {
		before = count;
		if (count >= GPIO_EDGE_BATCH)
			closed = read_closed(contacts, error);
		count = closed < 0 ? closed : read_pass(contacts, edges, count, error);
	} while (count > before);
	if (count < GPIO_EDGE_BATCH)
		return count;

	/* A queue may have overflowed, so end with the true levels. */
	for (unsigned int contact = 0; contact < contacts->count; contact++, count++) {
		struct gpio_edge last = { edges[count - 1].edge.stamp_ns,
					  !(closed >> contact & 1) };

		edges[count] = (struct contact_edge){ last, contact };
	}
	return count;
}
