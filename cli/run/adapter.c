// SPDX-License-Identifier: MIT
#include "run/adapter.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

#include "run/channel.h"
#include "run/report.h"

/* Nine clocks at 400 kHz, and an allowance for the address and the kernel's driver. */
#define BYTE_NS 22500
#define MESSAGE_US 100

/* The times of short messages are added up to this before a wait, which saves timers. */
#define SHORTEST_WAIT_US 2000

static void close_if_open(int fd)
{
	if (fd >= 0)
		close(fd);
}

int adapter_init(struct adapter *adapter, struct screen *screen, struct error *error)
{
	struct sockaddr_un address;
	struct timespec now;

	*adapter = (struct adapter){ .screen = screen, .caller = -1 };
	/* Containers that share a network share these names, but not their process ids. */
	clock_gettime(CLOCK_MONOTONIC, &now);
	snprintf(adapter->name, sizeof(adapter->name), CHANNEL_PREFIX "%x-%x",
		 (unsigned int)getpid(), (unsigned int)now.tv_nsec);
	adapter->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (adapter->listener < 0 ||
	    bind(adapter->listener, (struct sockaddr *)&address,
		 channel_address(&address, adapter->name)) ||
	    listen(adapter->listener, SOMAXCONN)) {
		int cause = errno;

		return fail(error, -cause, "cannot make a socket for the program: %s",
			    strerror(cause));
	}
	return 0;
}

static void add_file(struct adapter *adapter, int fd)
{
	/* A read that bypasses the library then gets the end of the file, and does not block. */
	shutdown(fd, SHUT_WR);
	adapter->files[adapter->count++] = (struct open_file){ .fd = fd, .bus = -1, .device = -1 };
}

/* The last file takes its place. */
static void remove_file(struct adapter *adapter, struct open_file *file)
{
	close(file->fd);
	close_if_open(file->device);
	*file = adapter->files[--adapter->count];
}

void adapter_finish(struct adapter *adapter)
{
	while (adapter->count)
		remove_file(adapter, adapter->files);
	close_if_open(adapter->caller);
	close_if_open(adapter->listener);
}

static void accept_file(struct adapter *adapter)
{
	int fd = accept4(adapter->listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (fd >= 0 && adapter->count < MAX_OPEN_FILES && channel_is_trusted(fd))
		add_file(adapter, fd);
	else
		close_if_open(fd);
}

static void answer(int caller, int32_t result, int device)
{
	if (caller < 0)
		return;
	channel_send(caller, &(struct iovec){ &result, sizeof(result) }, 1,
		     (struct attached){ { device, -1 } });
	close(caller);
}

static void stop_waiting(struct adapter *adapter)
{
	answer(adapter->caller, 0, -1);
	adapter->caller = -1;
	adapter->is_waiting = false;
}

struct message {
	int address;
	const uint8_t *bytes;
	size_t length;
	int caller; /* the socket for the answer, or -1 */
};

static void write_panel(struct adapter *adapter, const struct message *message, int64_t now_us)
{
	adapter->wire_free_us = max_int64(adapter->wire_free_us, now_us) + MESSAGE_US +
				(int64_t)message->length * BYTE_NS / 1000;
	screen_write(adapter->screen, message->bytes, message->length, adapter->wire_free_us);
	adapter->panel_was_written |= message->length > 1;
	adapter->caller = message->caller;
	adapter->is_waiting = true;
	if (adapter->wire_free_us - now_us < SHORTEST_WAIT_US)
		stop_waiting(adapter);
}

static void use_real_bus(struct adapter *adapter, const struct open_file *file,
			 const struct message *message)
{
	int cause = file->cause;

	if (file->device >= 0 && message->caller < 0)
		cause = write(file->device, message->bytes, message->length) < 0 ? errno : 0;
	if (cause && !adapter->reported_device) {
		adapter->reported_device = true;
		report("/dev/i2c-%d: %s, so the program finds nothing at 0x%02x; only 0x3c and 0x3d work without the real bus",
		       file->bus, strerror(cause), (unsigned int)message->address);
	}
	answer(message->caller, file->device < 0 ? -ENXIO : 0, file->device);
}

static void transfer(struct adapter *adapter, const struct open_file *file, struct message message,
		     int64_t now_us)
{
	if (message.address == SELECTED_ADDRESS)
		message.address = file->address;
	if (is_panel_address(message.address))
		write_panel(adapter, &message, now_us);
	else
		use_real_bus(adapter, file, &message);
}

static void report_busy_line(struct adapter *adapter)
{
	if (!adapter->reported_line)
		report("the program asked for a GPIO line that is in use; if that is the panel's reset line, oledd holds it, and the program needs none: see RESET LINE in oled-run(1)");
	adapter->reported_line = true;
}

/* Takes over the attached descriptors. */
static void take_call(struct adapter *adapter, struct open_file *file, const uint8_t *packet,
		      size_t length, struct attached attached, int64_t now_us)
{
	int caller = attached.fds[0];
	struct call call;

	memcpy(&call, packet, sizeof(call));
	if (call.kind == CALL_OPEN && file->bus < 0) {
		file->bus = call.value;
		file->cause = call.cause;
		file->device = attached.fds[1];
	} else {
		close_if_open(attached.fds[1]);
	}

	if (call.kind == CALL_SELECT)
		file->address = call.value;
	if (call.kind == CALL_LINE_BUSY)
		report_busy_line(adapter);
	if (call.kind == CALL_TRANSFER)
		transfer(adapter, file,
			 (struct message){ call.value, packet + sizeof(call), length - sizeof(call),
					   caller },
			 now_us);
	else
		answer(caller, 0, call.kind == CALL_GET_DEVICE ? file->device : -1);
}

/* Takes one packet. Returns false if the file has been closed, and is now removed. */
static bool serve_file(struct adapter *adapter, struct open_file *file, bool hung_up,
		       int64_t now_us)
{
	uint8_t packet[sizeof(struct call) + MAX_MESSAGE_BYTES];
	struct attached attached;
	ssize_t length = channel_receive(file->fd, packet, sizeof(packet), &attached);

	if (length >= (ssize_t)sizeof(struct call) && attached.fds[0] >= 0) {
		take_call(adapter, file, packet, (size_t)length, attached, now_us);
		return true;
	}
	close_if_open(attached.fds[0]);
	close_if_open(attached.fds[1]);
	if (length > 0) {
		transfer(adapter, file,
			 (struct message){ SELECTED_ADDRESS, packet,
					   min_size((size_t)length, MAX_MESSAGE_BYTES), -1 },
			 now_us);
	} else if (hung_up) {
		remove_file(adapter, file);
		return false;
	}
	return true;
}

size_t adapter_prepare(const struct adapter *adapter, struct pollfd *polled)
{
	if (adapter->is_waiting)
		return 0;
	for (size_t i = 0; i < adapter->count; i++)
		polled[i] = (struct pollfd){ .fd = adapter->files[i].fd, .events = POLLIN };
	polled[adapter->count] = (struct pollfd){ .fd = adapter->listener, .events = POLLIN };
	return adapter->count + 1;
}

/* The file goes to the back, so that a busy writer cannot delay the others for ever. */
static void serve_in_turn(struct adapter *adapter, size_t index, bool hung_up, int64_t now_us)
{
	struct open_file file = adapter->files[index];

	memmove(&adapter->files[index], &adapter->files[index + 1],
		(adapter->count - 1 - index) * sizeof(file));
	adapter->files[adapter->count - 1] = file;
	serve_file(adapter, &adapter->files[adapter->count - 1], hung_up, now_us);
}

void adapter_serve(struct adapter *adapter, const struct pollfd *polled, size_t count,
		   int64_t now_us)
{
	if (adapter->is_waiting) {
		if (now_us >= adapter->wire_free_us)
			stop_waiting(adapter);
		return;
	}
	if (polled[count - 1].revents)
		accept_file(adapter);
	for (size_t i = 0; i < count - 1; i++) {
		if (polled[i].revents) {
			serve_in_turn(adapter, i, polled[i].revents & POLLHUP, now_us);
			return;
		}
	}
	screen_tick(adapter->screen, now_us);
}

int64_t adapter_deadline(const struct adapter *adapter)
{
	return adapter->is_waiting ? adapter->wire_free_us : screen_deadline(adapter->screen);
}

void adapter_drain(struct adapter *adapter, int64_t now_us)
{
	for (size_t i = adapter->count; i-- > 0;) {
		struct pollfd polled = { .fd = adapter->files[i].fd };

		if (poll(&polled, 1, 0) <= 0)
			continue;
		do
			stop_waiting(adapter);
		while (serve_file(adapter, &adapter->files[i], true, now_us));
	}
}

bool adapter_has_open_bus(const struct adapter *adapter)
{
	for (size_t i = 0; i < adapter->count; i++)
		if (adapter->files[i].bus >= 0)
			return true;
	return false;
}
