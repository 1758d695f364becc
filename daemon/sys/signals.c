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

/* The timer must never expire: its only use is that setting the clock cancels it. */
#define LAST_SECOND ((time_t)(sizeof(time_t) == sizeof(int32_t) ? INT32_MAX : INT64_MAX))

void signals_rearm_clock(const struct signals *signals)
{
	struct itimerspec distant = { .it_value.tv_sec = LAST_SECOND };

	timerfd_settime(signals->clock_fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &distant,
			NULL);
}

int signals_open(struct signals *signals, struct error *error)
{
	sigset_t mask;

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&mask);
	sigaddset(&mask, SIGHUP);
	sigaddset(&mask, SIGINT);
	sigaddset(&mask, SIGTERM);
	sigprocmask(SIG_BLOCK, &mask, NULL);

	signals->signal_fd = signalfd(-1, &mask, SFD_CLOEXEC | SFD_NONBLOCK);
	signals->clock_fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	if (signals->signal_fd < 0 || signals->clock_fd < 0)
		return fail(error, -EIO, "cannot watch for signals and the clock: %s",
			    strerror(errno));
	signals_rearm_clock(signals);
	return 0;
}

void signals_close(struct signals *signals)
{
	if (signals->signal_fd >= 0)
		close(signals->signal_fd);
	if (signals->clock_fd >= 0)
		close(signals->clock_fd);
}

int signals_read(const struct signals *signals)
{
	struct signalfd_siginfo info;

	return read(signals->signal_fd, &info, sizeof(info)) == sizeof(info) ? (int)info.ssi_signo :
									       0;
}
