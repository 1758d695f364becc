// SPDX-License-Identifier: MIT
#include "run/channel-server.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "run/gpio.h"
#include "run/i2c.h"
#include "run/spi.h"

/* Shorter delays are not waited for. They add up until they reach this, which saves timers. */
#define SHORTEST_WAIT_US 2000

/* This many packets without an answer are taken from one file before the next poll(). */
#define WRITES_IN_A_TURN 64

static const struct device_ops *const device_kinds[] = {
	[DEVICE_I2C] = &i2c_device_ops,
	[DEVICE_SPI] = &spi_device_ops,
	[DEVICE_GPIO] = &gpio_device_ops,
};

_Static_assert(ARRAY_SIZE(device_kinds) == DEVICE_KIND_COUNT, "each kind of device needs an entry");

static void close_if_open(int fd)
{
	if (fd >= 0)
		close(fd);
}

int channel_server_init(struct channel_server *server, const struct wiring *wiring,
			struct screen *i2c_screen, struct screen *spi_screen, struct error *error)
{
	struct timespec now;
	int cause = 0;

	*server = (struct channel_server){ .answer_fd = -1 };
	server->board = (struct board){ .wiring = wiring,
					.shared = wiring->shared,
					.screen = i2c_screen,
					.spi.screen = spi_screen };
	/*
	 * The name has the time in it, because containers that share a network share abstract
	 * socket names, and may use the same process id.
	 */
	clock_gettime(CLOCK_MONOTONIC, &now);
	snprintf(server->name, sizeof(server->name), CHANNEL_PREFIX "%x-%x", (unsigned int)getpid(),
		 (unsigned int)now.tv_nsec);
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++) {
		struct sockaddr_un address;
		socklen_t length = channel_address(&address, server->name, kind);
		int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

		if (fd < 0 || bind(fd, (struct sockaddr *)&address, length) ||
		    listen(fd, SOMAXCONN))
			cause = errno;
		server->listeners[kind] = fd;
	}
	if (cause)
		return fail(error, -cause, "cannot make a socket for the program: %s",
			    strerror(cause));
	return 0;
}

static void add_file(struct channel_server *server, int fd, enum device_kind kind)
{
	/* A read that bypasses the library then gets the end of the file, and does not block. */
	if (!device_kinds[kind]->read_blocks)
		shutdown(fd, SHUT_WR);
	server->files[server->count++] = (struct open_file){
		.ops = device_kinds[kind], .fd = fd, .number = -1, .device = -1
	};
}

/* The last file takes its place. */
static void remove_file(struct channel_server *server, struct open_file *file)
{
	if (file->ops->close)
		file->ops->close(&server->board, file);
	close(file->fd);
	close_if_open(file->device);
	*file = server->files[--server->count];
}

void channel_server_finish(struct channel_server *server)
{
	while (server->count)
		remove_file(server, server->files);
	close_if_open(server->answer_fd);
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++)
		close_if_open(server->listeners[kind]);
}

static void accept_file(struct channel_server *server, enum device_kind kind)
{
	int fd = accept4(server->listeners[kind], NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (fd >= 0 && server->count < MAX_OPEN_FILES && channel_is_trusted(fd))
		add_file(server, fd, kind);
	else
		close_if_open(fd);
}

/* Sends the answer that is held, if its packet asked for one, and ends the wait. */
static void send_answer(struct channel_server *server)
{
	int32_t result = server->answer.result;

	if (server->answer_fd >= 0) {
		channel_send(server->answer_fd, &(struct iovec){ &result, sizeof(result) }, 1,
			     (struct attached){ { server->device, -1 } });
		close(server->answer_fd);
	}
	server->answer_fd = -1;
	server->is_waiting = false;
}

/* Takes over `answer_fd`, which is -1 for a packet that gets no answer. */
static void answer_when_due(struct channel_server *server, const struct open_file *file,
			    int answer_fd, struct answer answer, int64_t now_us)
{
	server->answer = answer;
	server->answer_fd = answer_fd;
	server->device = answer.gives_device ? file->device : -1;
	server->is_waiting = true;
	if (answer.due_us - now_us < SHORTEST_WAIT_US)
		send_answer(server);
}

/* Takes the packets without an answer that have come for this file so far. */
static void flush_file(struct channel_server *server, struct open_file *file, int64_t now_us)
{
	uint8_t packet[CHANNEL_MAX_BYTES];
	int left = 0;

	ioctl(file->fd, FIONREAD, &left);
	while (left > 0) {
		struct iovec part = { packet, sizeof(packet) };
		struct msghdr next = { .msg_iov = &part, .msg_iovlen = 1 };
		ssize_t length = recvmsg(file->fd, &next, MSG_PEEK);

		/* A call carries a descriptor, for which there is no room here. */
		if (length <= 0 || next.msg_flags & MSG_CTRUNC)
			return;
		recv(file->fd, packet, sizeof(packet), 0);
		file->ops->write(&server->board, file,
				 &(struct message){ packet, (size_t)length, now_us });
		left -= (int)length;
	}
}

static void flush_spi(struct channel_server *server, int64_t now_us)
{
	for (size_t i = 0; i < server->count; i++)
		if (server->files[i].ops == &spi_device_ops)
			flush_file(server, &server->files[i], now_us);
}

/* Takes over `device`, the descriptor that came with the call, or -1. */
static struct answer take_call(struct channel_server *server, struct open_file *file,
			       const struct call *call, const struct message *message, int device)
{
	if (call->kind == CALL_OPEN && file->number < 0) {
		server->board.opened_device = true;
		file->number = call->value;
		file->cause = call->cause;
		file->device = device;
		/* What an earlier process left unread comes before what is sent to this file. */
		flush_spi(server, message->now_us);
		return (struct answer){ 0 };
	}
	close_if_open(device);

	switch (call->kind) {
	case CALL_GET_DEVICE:
		return (struct answer){ .gives_device = true };
	case CALL_GET_SHARED:
		close_if_open(file->device);
		file->device = fcntl(server->board.wiring->shared_fd, F_DUPFD_CLOEXEC, 0);
		return (struct answer){ .gives_device = true };
	case CALL_FLUSH:
		flush_spi(server, message->now_us);
		return (struct answer){ 0 };
	default:
		/* I2C has no message under way here. SPI has, so each of its own says which came
		 * first. */
		if (file->ops == &i2c_device_ops)
			board_apply_resets(&server->board, server->board.shared->resets,
					   message->now_us);
		return file->ops->call(&server->board, file, call, message);
	}
}

enum served { SERVED_WRITE, SERVED_OTHER, SERVED_CLOSE };

/* Takes one packet, if there is one. After SERVED_CLOSE, the file has been removed. */
static enum served serve_file(struct channel_server *server, struct open_file *file, bool hung_up,
			      int64_t now_us)
{
	struct call call;
	uint8_t packet[sizeof(call) + CHANNEL_MAX_BYTES];
	struct attached attached;
	ssize_t length = channel_receive(file->fd, packet, sizeof(packet), &attached);
	int answer_fd = attached.fds[0], device = attached.fds[1];

	if (length >= (ssize_t)sizeof(call) && answer_fd >= 0) {
		struct message message = { packet + sizeof(call), (size_t)length - sizeof(call),
					   now_us };

		memcpy(&call, packet, sizeof(call));
		answer_when_due(server, file, answer_fd,
				take_call(server, file, &call, &message, device), now_us);
		return SERVED_OTHER;
	}
	close_if_open(answer_fd);
	close_if_open(device);
	if (length > 0) {
		struct message message = { packet, (size_t)length, now_us };
		int64_t due_us =
			file->ops->write ? file->ops->write(&server->board, file, &message) : 0;

		answer_when_due(server, file, -1, (struct answer){ .due_us = due_us }, now_us);
		return SERVED_WRITE;
	}
	if (!hung_up)
		return SERVED_OTHER;
	remove_file(server, file);
	return SERVED_CLOSE;
}

/* The listeners come first, and then the files. */
size_t channel_server_prepare(const struct channel_server *server, struct pollfd *polled)
{
	size_t count = 0;

	if (server->is_waiting)
		return 0;
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++)
		polled[count++] =
			(struct pollfd){ .fd = server->listeners[kind], .events = POLLIN };
	for (size_t i = 0; i < server->count; i++)
		polled[count++] = (struct pollfd){ .fd = server->files[i].fd, .events = POLLIN };
	return count;
}

/* The file goes to the back, so that a busy writer cannot delay the others for ever. */
static void serve_in_turn(struct channel_server *server, size_t index, bool hung_up, int64_t now_us)
{
	struct open_file file = server->files[index];

	memmove(&server->files[index], &server->files[index + 1],
		(server->count - 1 - index) * sizeof(file));
	server->files[server->count - 1] = file;
	for (int i = 0; i < WRITES_IN_A_TURN && !server->is_waiting; i++)
		if (serve_file(server, &server->files[server->count - 1], hung_up, now_us) !=
		    SERVED_WRITE)
			break;
}

void channel_server_serve(struct channel_server *server, const struct pollfd *polled,
			  int64_t now_us)
{
	const struct pollfd *files = polled + DEVICE_KIND_COUNT;
	size_t polled_files = server->count;

	if (server->is_waiting) {
		if (now_us >= server->answer.due_us)
			send_answer(server);
		return;
	}
	for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++)
		if (polled[kind].revents)
			accept_file(server, kind);
	for (size_t i = 0; i < polled_files; i++) {
		if (files[i].revents) {
			serve_in_turn(server, i, files[i].revents & POLLHUP, now_us);
			return;
		}
	}
	screen_tick(server->board.screen, now_us);
}

int64_t channel_server_deadline(const struct channel_server *server)
{
	return server->is_waiting ? server->answer.due_us : screen_deadline(server->board.screen);
}

void channel_server_drain(struct channel_server *server, int64_t now_us)
{
	for (size_t i = server->count; i-- > 0;) {
		/* No events are requested, so poll() reports only a hang-up or an error. */
		struct pollfd polled = { .fd = server->files[i].fd };

		if (poll(&polled, 1, 0) <= 0)
			continue;
		do
			send_answer(server);
		while (serve_file(server, &server->files[i], true, now_us) != SERVED_CLOSE);
	}
}

bool channel_server_has_open_device(const struct channel_server *server)
{
	for (size_t i = 0; i < server->count; i++)
		if (server->files[i].number >= 0)
			return true;
	return false;
}
