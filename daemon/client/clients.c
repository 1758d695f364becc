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

/* What all clients together may leave unread, and what their buffers may keep for later. */
#define ALL_OUTPUT_BYTES (1 << 20)
#define ALL_SPARE_BYTES (512 << 10)

/*
 * The layers that updates are drawing on are unfinished work too. Beyond so many they take their
 * memory from the input's, though never from the room that one update may need.
 */
#define FREE_TRANSACTIONS 16
#define LEAST_INPUT_BYTES (LIMIT_UPDATE_BYTES + 4 * LIMIT_LINE_BYTES)
#define TRANSACTIONS_A_TURN 4

struct client {
	int fd;
	bool readable;
	bool input_ended;
	bool busy;
	struct session session;
};

static void refuse_connection(int fd, const char *reply)
{
	log_debug("a client is turned away: %.*s", (int)strcspn(reply, "\n"), reply);
	send(fd, reply, strlen(reply), MSG_NOSIGNAL);
	close(fd);
}

void clients_add(struct clients *clients, int fd)
{
	struct client *client;

	if (clients->count == LIMIT_CLIENTS) {
		refuse_connection(
			fd,
			"error limit clients are limited to 256 at once; end one, or try again\n");
		return;
	}
	client = calloc(1, sizeof(*client));
	if (!client) {
		refuse_connection(fd, "error limit oledd is out of memory; try again\n");
		return;
	}
	client->fd = fd;
	client->readable = true;
	client->session.display = clients->display;
	client->session.input = clients->input;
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

void clients_watch(const struct clients *clients, struct poller *poller)
{
	for (size_t i = 0; i < clients->count; i++) {
		struct client *client = clients->list[i];
		int events = (client->session.needs_input && !client->input_ended ? POLLIN : 0) |
			     (client->session.replies.ready.length ? POLLOUT : 0);

		poller_add(poller, client->fd, events, handle_socket, client);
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

/* Returns whether there is now more room for replies. */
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

void clients_close_all(struct clients *clients)
{
	/* A client that missed the reply to an update which is kept would send it a second time. */
	struct worker_result all_done = clients->display->result;

	all_done.sequence = UINT64_MAX;
	while (clients->count) {
		struct client *client = clients->list[--clients->count];

		replies_release(&client->session.replies, &all_done);
		transmit(client);
		close_client(client);
	}
}

static void serve_client(struct client *client)
{
	struct session *session = &client->session;
	/* Whoever waited for this update's layers gets them before this client's next update. */
	bool had_locks = session->state == SESSION_APPLYING;
	size_t most_transactions = session->update.transaction.count + TRANSACTIONS_A_TURN;
	struct timestamp now = timestamp_now();
	int64_t end = now.ms + TURN_MS;
	enum progress progress;

	receive(client);
	do {
		progress = session_step(session, now);
		now = timestamp_now();
	} while (progress && now.ms < end &&
		 session->update.transaction.count < most_transactions &&
		 !(had_locks && progress == PROGRESS_APPLIED));
	client->busy = progress != PROGRESS_NONE;
	if (transmit(client) && !session->needs_input)
		client->busy = true;
}

static bool is_done(const struct client *client)
{
	const struct session *session = &client->session;

	if (session->received.failed || session->replies.ready.failed ||
	    session->replies.deferred.failed)
		return true;
	if (session->state != SESSION_ENDED && !(client->input_ended && session->needs_input))
		return false;
	return session->write_closed || !session_output_bytes(session);
}

/* The client that holds the most, if all together hold more than the limit. */
static struct client *find_largest_client(const struct clients *clients,
					  size_t (*measure)(const struct session *), size_t limit)
{
	struct client *largest = NULL;
	size_t most = 0, sum = 0;

	for (size_t i = 0; i < clients->count; i++) {
		size_t deferred = measure(&clients->list[i]->session);

		sum += deferred;
		if (deferred > most) {
			most = deferred;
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
	size_t transactions = 0, excess;

	for (size_t i = 0; i < clients->count; i++)
		transactions += clients->list[i]->session.update.transaction.count;
	excess = transactions > FREE_TRANSACTIONS ?
			 (transactions - FREE_TRANSACTIONS) * layer_bytes :
			 0;
	return LIMIT_ALL_INPUT_BYTES - min_size(excess, LIMIT_ALL_INPUT_BYTES - LEAST_INPUT_BYTES);
}

/* The holes that many clients leave in the heap would add a third to the daemon's size. */
static void give_memory_back(void)
{
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}

/* Returns whether a client was refused, which may have freed layers. */
static bool enforce_memory_limits(struct clients *clients)
{
	size_t limit = input_limit(clients);
	struct client *client;
	struct error error;
	bool refused = false;

	while ((client = find_largest_client(clients, session_input_bytes, limit))) {
		error_set(
			&error,
			"all clients' unfinished input is limited to 8 MiB, with the layers that it is drawing on, and this one holds the most; commit more often");
		session_refuse(&client->session, FAULT_LIMIT, &error);
		refused = true;
	}
	while ((client = find_largest_client(clients, session_output_bytes, ALL_OUTPUT_BYTES))) {
		log_debug("client %d reads no replies", client->fd);
		session_refuse(&client->session, FAULT_LIMIT, &(struct error){ "" });
		replies_finish(&client->session.replies);
		refused = client->session.write_closed = true;
	}
	client = find_largest_client(clients, session_spare_bytes, ALL_SPARE_BYTES);
	if (client)
		session_shrink(&client->session);
	if (client || refused || limit > clients->input_limit)
		give_memory_back();
	clients->input_limit = limit;
	return refused;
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

/* Each has a limit of its own. Their sum would hide input that fills spare room. */
struct footprint {
	size_t input, output, spare, transactions;
};

static struct footprint footprint_of(const struct session *session)
{
	return (struct footprint){ session_input_bytes(session), session_output_bytes(session),
				   session_spare_bytes(session),
				   session->update.transaction.count };
}

static bool same_footprint(struct footprint a, struct footprint b)
{
	return a.input == b.input && a.output == b.output && a.spare == b.spare &&
	       a.transactions == b.transactions;
}

/* Not one with little left to do, nor one whose job's result the next job would overwrite. */
static bool is_bulk_client(const struct client *client)
{
	return client->busy && session_input_bytes(&client->session) > SHORT_REQUEST_BYTES &&
	       client->session.state != SESSION_JOB;
}

/*
 * The busy ones take turns for as long as a round lasts, and at least one has its turn. However
 * many they are, a client that only wants its status thus waits for a round or two.
 */
bool clients_serve(struct clients *clients)
{
	int64_t end = monotonic_ms() + ROUND_MS;
	size_t first = clients->turn;
	bool again = false, one_had_its_turn = false;

	for (size_t i = 0; i < clients->count; i++) {
		size_t index = (first + i) % clients->count;
		struct client *client = clients->list[index];
		struct footprint before = footprint_of(&client->session);

		if (is_bulk_client(client)) {
			if (one_had_its_turn && monotonic_ms() >= end) {
				again = true;
				continue;
			}
			clients->turn = index + 1;
			one_had_its_turn = true;
		}
		serve_client(client);
		again |= client->busy;
		if (!same_footprint(footprint_of(&client->session), before))
			again |= enforce_memory_limits(clients);
	}
	remove_done(clients);
	return again;
}
