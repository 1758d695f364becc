// SPDX-License-Identifier: MIT
#include "run/preload/client.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/util.h"

/* What a program is told once oled-run has ended, as if the device had been unplugged. */
#define GONE (-ENODEV)

/* Limits how far a program that gets no answers can run ahead of its picture. */
#define QUEUE_BYTES (2 * CHANNEL_MAX_BYTES)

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
	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){ QUEUE_BYTES }, sizeof(int));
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

/* An iovec has no const, though sending only reads. */
static struct iovec part_to_send(const void *bytes, size_t length)
{
	union {
		const void *given;
		void *base;
	} message = { bytes };

	return (struct iovec){ message.base, length };
}

int client_call(int fd, struct call call, const void *bytes, size_t length, int *device)
{
	struct iovec parts[] = { { &call, sizeof(call) }, part_to_send(bytes, length) };

	return exchange(fd, parts, ARRAY_SIZE(parts), -1, device);
}

int client_call_once(enum device_kind kind, int call_kind, int *device)
{
	int fd = connect_to_oled_run(kind, O_CLOEXEC), err;

	*device = -1;
	if (fd < 0)
		return fd;
	err = client_call(fd, (struct call){ .kind = call_kind }, NULL, 0, device);
	close(fd);
	return err;
}

int client_post(int fd, void *header, size_t header_size, const void *bytes, size_t length)
{
	struct iovec parts[] = { { header, header_size }, part_to_send(bytes, length) };
	const struct attached nothing = { { -1, -1 } };
	ssize_t sent;

	/* The program may have set O_NONBLOCK, which a real bus ignores. */
	while ((sent = channel_send(fd, parts, ARRAY_SIZE(parts), nothing)) == -EAGAIN)
		poll(&(struct pollfd){ .fd = fd, .events = POLLOUT }, 1, -1);
	if (sent >= 0)
		return 0;
	return sent == -EFAULT ? -EFAULT : GONE;
}

/* Threads that come here at once may each map the memory, which does no harm. */
struct shared *client_shared(void)
{
	static struct shared *_Atomic shared;
	int saved = errno, fd;

	if (shared)
		return shared;
	client_call_once(DEVICE_GPIO, CALL_GET_SHARED, &fd);
	if (fd >= 0) {
		void *memory = mmap(NULL, sizeof(struct shared), PROT_READ | PROT_WRITE, MAP_SHARED,
				    fd, 0);

		if (memory != MAP_FAILED)
			shared = memory;
		close(fd);
	}
	errno = saved;
	return shared;
}
