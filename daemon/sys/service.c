// SPDX-License-Identifier: MIT
/*
 * The protocols of sd_listen_fds(3), sd_notify(3) and sd_watchdog_enabled(3). They are stable and
 * small, and libsystemd with its dependencies would be a fifth of the daemon's memory.
 */
#include "sys/service.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define FIRST_PASSED_FD 3

/* The variable's value, or 0 if it is not set to a positive number. */
static int64_t number_in(const char *variable)
{
	const char *text = getenv(variable);
	char *end;
	long long number = text ? strtoll(text, &end, 10) : 0;

	return number > 0 && !*end ? number : 0;
}

int service_socket(struct error *error)
{
	int64_t count = number_in("LISTEN_PID") == getpid() ? number_in("LISTEN_FDS") : 0;

	if (count > 1)
		return fail(error, -EINVAL,
			    "%lld sockets were passed in; list one in the socket unit",
			    (long long)count);
	return count ? FIRST_PASSED_FD : -ENOENT;
}

void service_notify(const char *state)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET");
	size_t length = path ? strlen(path) : 0;
	int fd;

	if (!length || length >= sizeof(address.sun_path))
		return;
	memcpy(address.sun_path, path, length);
	/* A leading @ stands for the abstract namespace. */
	if (path[0] == '@')
		address.sun_path[0] = '\0';

	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;
	sendto(fd, state, strlen(state), MSG_NOSIGNAL, (const struct sockaddr *)&address,
	       (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length));
	close(fd);
}

int64_t service_watchdog_ms(void)
{
	int64_t microseconds = number_in("WATCHDOG_USEC");

	if (!microseconds || (getenv("WATCHDOG_PID") && number_in("WATCHDOG_PID") != getpid()))
		return 0;
	return max_int64(microseconds / 1000 / 3, 1);
}
