// SPDX-License-Identifier: MIT
#include "sys/service.h"

#include <errno.h>
#include <stdlib.h>

#ifdef HAVE_LIBSYSTEMD

#include <systemd/sd-daemon.h>

int service_socket(struct error *error)
{
	int count = sd_listen_fds(1);

	if (count > 1)
		return fail(error, -EINVAL,
			    "%d sockets were passed in; list one in the socket unit", count);
	return count == 1 ? SD_LISTEN_FDS_START : -ENOENT;
}

void service_notify(const char *state)
{
	sd_notify(0, state);
}

int64_t service_watchdog_ms(void)
{
	uint64_t microseconds;

	if (sd_watchdog_enabled(0, &microseconds) <= 0)
		return 0;
	return max_int64((int64_t)(microseconds / 1000 / 3), 1);
}

#else

int service_socket(struct error *error)
{
	if (getenv("LISTEN_FDS"))
		return fail(
			error, -ENOTSUP,
			"socket activation needs libsystemd, and this oledd was built without it; start the service itself");
	return -ENOENT;
}

void service_notify(const char *state UNUSED)
{
}

int64_t service_watchdog_ms(void)
{
	return 0;
}

#endif
