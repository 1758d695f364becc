// SPDX-License-Identifier: MIT
#include "sys/signals.h"

#include <errno.h>
#include <signal.h>
#include <stdint.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

/* The timer is there only to be cancelled, so it is set for the end of time. */
#define LAST_SECOND ((time_t)(sizeof(time_t) == sizeof(int32_t) ? INT32_MAX : INT64_MAX))

void events_take_clock_jump(const struct events *events)
{
	struct itimerspec distant = { .it_value.tv_sec = LAST_SECOND };

	timerfd_settime(events->clock_fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &distant,
			NULL);
}

int events_open(struct events *events, struct error *error)
{
	sigset_t signals;

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	events->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
	events->clock_fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	if (events->signal_fd < 0 || events->clock_fd < 0)
		return fail(error, -EIO, "cannot watch for signals and the clock: %s",
			    strerror(errno));
	events_take_clock_jump(events);
	return 0;
}

void events_close(struct events *events)
{
	if (events->signal_fd >= 0)
		close(events->signal_fd);
	if (events->clock_fd >= 0)
		close(events->clock_fd);
}

int events_take_signal(const struct events *events)
{
	struct signalfd_siginfo info;

	return read(events->signal_fd, &info, sizeof(info)) == sizeof(info) ? (int)info.ssi_signo :
									      0;
}
