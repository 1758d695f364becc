// SPDX-License-Identifier: MIT
#include "client/clients.h"

#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "sys/log.h"

#define READ_BYTES 65536
#define TURN_MS 2
#define ROUND_MS 20
#define SHORT_REQUEST_BYTES 128
#define TRIM_ABOVE_CLIENTS 16

/* The limit on the replies that all clients together leave unread. */
#define ALL_OUTPUT_BYTES (1 << 20)

/*
 * An open transaction holds a copy of each layer that it draws on. Copies beyond FREE_COPIES count
 * against the limit on input, which always leaves LEAST_INPUT_BYTES for one update of the largest
 * size.
 */
#define FREE_COPIES 16
#define LEAST_INPUT_BYTES (LIMIT_UPDATE_BYTES + 4 * LIMIT_LINE_BYTES)

struct client {
	int fd;
	bool readable;
	bool input_ended;
	bool has_small_buffer; /* in the kernel, for what is sent to it */
	bool busy;	       /* its last turn ended with work left to do */
	struct session session;
};

void clients_add(struct clients *clients, int fd)
{
	bool full = clients->count == LIMIT_CLIENTS;
	struct client *client = full ? NULL : calloc(1, sizeof(*client));

	if (!client) {
		const char *reply =
			full ? "error limit clients are limited to 256 at once; end one, or try again\n" :
			       "error limit oledd is out of memory; try again\n";

		log_debug("a client is turned away: %.*s", (int)strcspn(reply, "\n"), reply);
		send(fd, reply, strlen(reply), MSG_NOSIGNAL);
		close(fd);
		return;
	}
	client->fd = fd;
	client->readable = true;
	client->session.display = clients->display;
	client->session.input = clients->input;
	client->session.keys = clients->keys;
	client->session.needs_input = true;
	clients->list[clients->count++] = client;
	log_debug("client %d has come", fd);
}

static void close_client(struct client *client)
{
	log_debug("client %d has gone", client->fd);
	session_finish(&client->session);
	close(client->fd);
	free(client);
}

static void handle_socket(void *data)
{
	struct client *client = data;

	client->readable = true;
}

/* A client that waits for a dialog, a key or a new picture may leave without a write failing. */
static void handle_hang_up(void *data)
{
	struct client *client = data;

	client->session.write_closed = true;
}

void clients_watch(const struct clients *clients, struct poller *poller)
{
	for (size_t i = 0; i < clients->count; i++) {
		struct client *client = clients->list[i];
		const struct session *session = &client->session;
		int events =
			(session->needs_input && !client->input_ended ? POLLIN : 0) |
			(session->replies.ready.length || session->subscriber.count ? POLLOUT : 0);

		if (events)
			poller_add(poller, client->fd, events, handle_socket, client);
		else if (!session->write_closed)
			poller_add(poller, client->fd, POLLHUP, handle_hang_up, client);
	}
}

static void receive(struct client *client)
{
	char bytes[READ_BYTES];
	ssize_t length;

	if (!client->readable || !client->session.needs_input || client->input_ended)
		return;
	client->readable = false;
	length = recv(client->fd, bytes, sizeof(bytes), 0);
	if (length > 0)
		session_feed(&client->session, bytes, (size_t)length);
	else if (!length || (errno != EAGAIN && errno != EINTR))
		client->input_ended = true;
}

/* Finds the end of the input without reading any of it. */
static void check_for_end(struct client *client)
{
	char byte;

	if (client->readable && client->session.needs_input &&
	    !recv(client->fd, &byte, 1, MSG_PEEK))
		client->input_ended = true;
}

/* Sends pending replies. Returns whether that made room for more. */
static bool transmit(struct client *client)
{
	struct buffer *ready = &client->session.replies.ready;
	ssize_t length = 0;

	if (!ready->length)
		return false;
	if (!client->session.write_closed)
		length = send(client->fd, ready->data, ready->length, MSG_NOSIGNAL);
	if (length < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	client->session.write_closed |= length < 0;
	buffer_consume(ready, client->session.write_closed ? ready->length : (size_t)length);
	return true;
}

/*
 * Events wait in their queue, where the oldest can be dropped, until the client has room for them.
 * The kernel would hold hundreds more, so its buffer is made as small as it can be.
 */
static void transmit_keys(struct client *client)
{
	struct session *session = &client->session;

	if (session->subscriber.subscribed && !client->has_small_buffer) {
		setsockopt(client->fd, SOL_SOCKET, SO_SNDBUF, &(int){ 1 }, sizeof(int));
		client->has_small_buffer = true;
	}
	while (session->subscriber.count && !session->replies.ready.length) {
		subscriber_take(&session->subscriber, &session->replies.ready);
		transmit(client);
	}
}

/* A client that does not read is sent only the latest state, once it has room for it. */
void clients_report_dialogs(struct clients *clients)
{
	for (size_t i = 0; i < clients->count; i++) {
		struct session *session = &clients->list[i]->session;

		if (session->replies.ready.length)
			continue;
		asking_report_state(&session->asking, clients->display, &session->replies.ready);
		transmit(clients->list[i]);
	}
}

void clients_report_status(struct clients *clients, int64_t now)
{
	for (size_t i = 0; i < clients->count; i++) {
		struct session *session = &clients->list[i]->session;

		if (session->replies.ready.length)
			continue;
		status_follow(&session->follower, clients->display, clients->input, now,
			      &session->replies.ready);
		transmit(clients->list[i]);
	}
}

void clients_close_all(struct clients *clients)
{
	/* Acknowledge every applied update, or its client would send it a second time. */
	struct worker_result all_done = clients->display->result;

	all_done.sequence = UINT64_MAX;
	while (clients->count) {
		struct client *client = clients->list[--clients->count];

		replies_release(&client->session.replies, &all_done);
		transmit(client);
		close_client(client);
	}
}

static bool is_done(const struct client *client)
{
	const struct session *session = &client->session;

	if (session->received.failed || session->replies.ready.failed ||
	    session->replies.deferred.failed || session->subscriber.lines.failed)
		return true;
	if (session->state != SESSION_ENDED && !(client->input_ended && session->needs_input))
		return false;
	return session->write_closed ||
	       (!session_output_bytes(session) && !session->subscriber.subscribed &&
		!session->follower.follows);
}

/* Returns the client that uses the most bytes if the total exceeds `limit`, or else NULL. */
static struct client *find_largest_client(const struct clients *clients,
					  size_t (*measure)(const struct session *), size_t limit)
{
	struct client *largest = NULL;
	size_t most = 0, sum = 0;

	for (size_t i = 0; i < clients->count; i++) {
		size_t bytes = measure(&clients->list[i]->session);

		sum += bytes;
		if (bytes > most) {
			most = bytes;
			largest = clients->list[i];
		}
	}
	return sum > limit ? largest : NULL;
}

static size_t input_limit(const struct clients *clients)
{
	const struct canvas *picture = &clients->display->picture;
	size_t layer_bytes = sizeof(struct layer) +
			     (size_t)(picture->width * picture->height) * sizeof(*picture->pixels);
	size_t copies = 0, excess;

	for (size_t i = 0; i < clients->count; i++)
		copies += clients->list[i]->session.update.transaction.count;
	excess = copies > FREE_COPIES ? (copies - FREE_COPIES) * layer_bytes : 0;
	return LIMIT_ALL_INPUT_BYTES - min_size(excess, LIMIT_ALL_INPUT_BYTES - LEAST_INPUT_BYTES);
}

/* Disconnects the largest clients as needed. Returns true if it did, since that releases locks. */
static bool enforce_memory_limits(struct clients *clients)
{
	size_t limit = input_limit(clients);
	struct client *client;
	static const struct error too_much = {
		"all clients' unfinished input is limited to 8 MiB, with the layers that it is drawing on, and this one holds the most; commit more often"
	};
	bool refused = false;

	while ((client = find_largest_client(clients, session_input_bytes, limit))) {
		session_refuse(&client->session, FAULT_LIMIT, &too_much);
		refused = true;
	}
	while ((client = find_largest_client(clients, session_output_bytes, ALL_OUTPUT_BYTES))) {
		log_debug("client %d reads no replies", client->fd);
		session_refuse(&client->session, FAULT_LIMIT, &(struct error){ "" });
		replies_finish(&client->session.replies);
		refused = client->session.write_closed = true;
	}
	return refused;
}

/* Runs one client for up to TURN_MS. Returns whether its use of memory may have grown. */
static bool serve_client(struct clients *clients, struct client *client)
{
	struct session *session = &client->session;
	/* The turn ends when locks are released, so that clients waiting for them go next. */
	bool had_locks = session->state == SESSION_APPLYING;
	struct timestamp now = timestamp_now();
	int64_t end = now.ms + TURN_MS;
	bool active = client->readable && session->needs_input;
	bool refused = false;
	enum progress progress;

	receive(client);
	do {
		size_t copies = session->update.transaction.count;

		progress = session_step(session, now);
		/* Check after each copy of a layer, since one turn can make many. */
		if (session->update.transaction.count > copies)
			refused |= enforce_memory_limits(clients);
		active |= progress != PROGRESS_NONE;
		now = timestamp_now();
	} while (progress && now.ms < end && !(had_locks && progress == PROGRESS_APPLIED));
	client->busy = refused || progress != PROGRESS_NONE;
	if (transmit(client) && !session->needs_input)
		client->busy = true;
	transmit_keys(client);
	session_shrink(session);
	return active;
}

static void remove_done(struct clients *clients)
{
	size_t kept = 0;

	for (size_t i = 0; i < clients->count; i++) {
		if (is_done(clients->list[i]))
			close_client(clients->list[i]);
		else
			clients->list[kept++] = clients->list[i];
	}
	clients->count = kept;
}

/* glibc keeps freed memory resident. Without this, tests/soak/load exceeds its limit. */
static void trim_heap(void)
{
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

/*
 * A bulk client has much input left, and may have to skip a round. A client with a running job
 * never skips one, because the next job would overwrite its result.
 */
static bool is_bulk_client(const struct client *client)
{
	return client->busy && session_input_bytes(&client->session) > SHORT_REQUEST_BYTES &&
	       client->session.state != SESSION_JOB;
}

/*
 * Bulk clients take turns until ROUND_MS is over, and at least one gets a turn. All other clients
 * are served in every round, so a short request waits only a round or two under any load.
 */
bool clients_serve(struct clients *clients)
{
	int64_t end = monotonic_ms() + ROUND_MS;
	size_t first = clients->turn;
	bool again = false, any_active = false, bulk_served = false, out_of_time = false;

	/*
	 * Clients that have left are removed before any other is served. Otherwise a new drawing on
	 * one of their transient layers would be dropped with that layer.
	 */
	for (size_t i = 0; i < clients->count; i++)
		if (clients->list[i]->session.has_transient)
			check_for_end(clients->list[i]);
	remove_done(clients);

	for (size_t i = 0; i < clients->count; i++) {
		size_t index = (first + i) % clients->count;
		struct client *client = clients->list[index];

		if (is_bulk_client(client)) {
			out_of_time = out_of_time || (bulk_served && monotonic_ms() >= end);
			if (out_of_time) {
				again = true;
				continue;
			}
			clients->turn = index + 1;
			bulk_served = true;
		}
		if (serve_client(clients, client)) {
			again |= enforce_memory_limits(clients);
			any_active = true;
		}
		again |= client->busy;
	}
	remove_done(clients);
	if (any_active && clients->count > TRIM_ABOVE_CLIENTS)
		trim_heap();
	return again;
}
