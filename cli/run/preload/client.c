// SPDX-License-Identifier: MIT
#include "run/preload/client.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/util.h"

/* What a program is told once oled-run has ended, as if the device had been unplugged. */
#define GONE (-ENODEV)

static int connect_to_oled_run(enum device_kind kind, int flags)
{
	const char *name = getenv(CHANNEL_VARIABLE);
	struct sockaddr_un address;
	socklen_t length = name ? channel_address(&address, name, kind) : 0;
	int fd, failed;

	if (!length)
		return GONE;
	fd = socket(AF_UNIX, SOCK_SEQPACKET | (flags & O_CLOEXEC ? SOCK_CLOEXEC : 0), 0);
	if (fd < 0)
		return -errno;
	do
		failed = connect(fd, (struct sockaddr *)&address, length);
	while (failed && errno == EINTR);
	if (!failed && channel_is_trusted(fd))
		return fd;
	close(fd);
	return GONE;
}

/* Sends the descriptor `given` along, unless it is negative. */
static int exchange(int fd, struct iovec *parts, size_t count, int given, int *received)
{
	struct attached attached = { { -1, -1 } };
	int32_t answer = GONE;
	ssize_t length;
	int pair[2];

	*received = -1;
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair))
		return -errno;
	length = channel_send(fd, parts, count, (struct attached){ { pair[1], given } });
	close(pair[1]);
	if (length >= 0)
		length = channel_receive(pair[0], &answer, sizeof(answer), &attached);
	close(pair[0]);
	*received = attached.fds[0];
	return length == -EFAULT ? -EFAULT : answer;
}

int client_open(enum device_kind kind, int number, int device, int flags)
{
	struct call call = { CALL_OPEN, number, device < 0 ? -device : 0 };
	int fd = connect_to_oled_run(kind, flags), none, err;

	if (fd < 0)
		return fd;
	err = exchange(fd, &(struct iovec){ &call, sizeof(call) }, 1, device, &none);
	if (err)
		close(fd);
	return err ? err : fd;
}

int client_call(int fd, struct call call, const void *bytes, size_t length, int *device)
{
	/* An iovec has no const, though sending only reads. */
	union {
		const void *given;
		void *base;
	} message = { bytes };
	struct iovec parts[] = { { &call, sizeof(call) }, { message.base, length } };

	return exchange(fd, parts, ARRAY_SIZE(parts), -1, device);
}

void client_report_busy_line(void)
{
	int fd = connect_to_oled_run(DEVICE_I2C, O_CLOEXEC), none;

	if (fd < 0)
		return;
	client_call(fd, (struct call){ .kind = CALL_LINE_BUSY }, NULL, 0, &none);
	close(fd);
}
