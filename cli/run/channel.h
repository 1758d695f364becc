/* SPDX-License-Identifier: MIT */
/*
 * What the preloaded library and oled-run say to each other.
 *
 * Each time the program opens /dev/i2c-N, it gets a SOCK_SEQPACKET connection to oled-run. What the
 * kernel would keep for that open file, oled-run keeps for the connection. So dup(), fork(), exec()
 * and close() need no help from the library.
 *
 * A call is a packet with a struct call, then the bytes of an I2C message if it has any. It carries
 * a socket of its own for the answer, so threads and processes can share a connection without a
 * lock. The answer is an int32_t, 0 or a negative errno, and may carry the real device.
 *
 * A packet that carries no socket is a write that the library could not see, such as one from
 * within stdio. It holds only the message, and gets no answer.
 */
#ifndef OLEDD_CLI_RUN_CHANNEL_H
#define OLEDD_CLI_RUN_CHANNEL_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/socket.h>
#include <sys/un.h>

/* This variable holds the name of oled-run's socket, which is in the abstract namespace. */
#define CHANNEL_VARIABLE "OLED_RUN_CHANNEL"
#define CHANNEL_PREFIX "oled-run-"

/* The limit of i2c-dev. */
#define MAX_MESSAGE_BYTES 8192

enum call_kind {
	/* `value` is the bus number. It carries the real device too, or has the `cause` why not. */
	CALL_OPEN,
	/* `value` is the address for later transfers. */
	CALL_SELECT,
	/*
	 * `value` is an address, or SELECTED_ADDRESS. For another address than the panel's, the
	 * answer carries the real device, on which the library repeats the program's call.
	 */
	CALL_TRANSFER,
	/* The answer carries the real device, if there is one. */
	CALL_GET_DEVICE,
	/* The program was refused a GPIO line, because that is in use. */
	CALL_LINE_BUSY,
};

#define SELECTED_ADDRESS (-1)

struct call {
	int32_t kind, value, cause;
};

/* The descriptors that go with a packet. Those that are -1 are absent, and come last. */
struct attached {
	int fds[2];
};

static inline bool is_panel_address(long address)
{
	return address == 0x3c || address == 0x3d;
}

/* Returns the address's length, or 0 if the name is too long. */
socklen_t channel_address(struct sockaddr_un *address, const char *name);

/* An abstract socket has no file mode, so each end checks that the other is this user or root. */
bool channel_is_trusted(int fd);

/*
 * These return the packet's length or a negative errno, and are safe in a signal handler. The
 * caller closes the descriptors that it receives.
 */
ssize_t channel_send(int fd, struct iovec *parts, size_t count, struct attached attached);
ssize_t channel_receive(int fd, void *bytes, size_t size, struct attached *attached);

#endif
