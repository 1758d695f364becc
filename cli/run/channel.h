/* SPDX-License-Identifier: MIT */
/*
 * What the preloaded library and oled-run say to each other.
 *
 * oled-run listens on one socket for each kind of device. Each time the program opens a device,
 * such as /dev/i2c-1, it gets a SOCK_SEQPACKET connection to that kind's socket. What the kernel
 * would keep for that open file, oled-run keeps for the connection. So dup(), fork(), exec() and
 * close() need no help from the library.
 *
 * A call is a packet with a struct call, then the bytes of a message if it has any. It carries a
 * socket of its own for the answer, so threads and processes can share a connection without a
 * lock. The answer is an int32_t, negative for an errno. It may carry the real device: a descriptor
 * of the node that the program asked for, on which the library does what is not for the panel.
 *
 * A packet that carries no socket is a write that the library could not see, such as one from
 * within stdio. It holds only the message, and gets no answer. SPI transfers get none either, as a
 * program may make one for each byte; see spi-calls.h.
 */
#ifndef OLEDD_CLI_RUN_CHANNEL_H
#define OLEDD_CLI_RUN_CHANNEL_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/socket.h>
#include <sys/un.h>

/* This variable holds the channel's name, which begins the names of its abstract sockets. */
#define CHANNEL_VARIABLE "OLED_RUN_CHANNEL"
#define CHANNEL_PREFIX "oled-run-"

/* The most bytes that may follow a struct call. */
#define CHANNEL_MAX_BYTES 8192

/* Each kind has a row in the table of channel-server.c, and in that of preload/classify.c. */
enum device_kind { DEVICE_I2C, DEVICE_SPI, DEVICE_GPIO, DEVICE_KIND_COUNT };

enum call_kind {
	/* `value` is the device's number. It carries the real device, or has the `cause` why not.
	 */
	CALL_OPEN,
	/* The answer carries the real device, if there is one. */
	CALL_GET_DEVICE,
	/* The answer carries the memory of shared.h. */
	CALL_GET_SHARED,
	/* The answer comes once oled-run has taken all that was sent to the SPI device. */
	CALL_FLUSH,
	/* Each kind of device numbers its own calls from here, as in i2c-calls.h. */
	CALL_DEVICE_SPECIFIC,
};

struct call {
	int32_t kind, value, cause;
};

/* The descriptors that go with a packet. Those that are -1 are absent, and come last. */
struct attached {
	int fds[2];
};

/* Gives the address of a kind's socket. Returns its length, or 0 if the name is too long. */
socklen_t channel_address(struct sockaddr_un *address, const char *name, enum device_kind kind);

/* The kind of device whose socket `fd` is connected to, or -1. It leaves errno alone. */
int channel_device_kind(int fd);

/* An abstract socket has no file mode, so each end checks that the other is this user or root. */
bool channel_is_trusted(int fd);

/*
 * These return the packet's length or a negative errno, and are safe in a signal handler. The
 * caller closes the descriptors that it receives.
 */
ssize_t channel_send(int fd, struct iovec *parts, size_t count, struct attached attached);
ssize_t channel_receive(int fd, void *bytes, size_t size, struct attached *attached);

#endif
