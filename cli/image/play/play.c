// SPDX-License-Identifier: MIT
#include <errno.h>
#include <time.h>

#include "image/play/player.h"

#define MIN_FPS 0.001
#define MAX_FPS 1000.0

static int64_t monotonic_now(void *context UNUSED)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * NANOSECONDS_PER_SECOND + time.tv_nsec;
}

static void monotonic_sleep_until(void *context UNUSED, int64_t nanoseconds)
{
	struct timespec time = {
		.tv_sec = (time_t)(nanoseconds / NANOSECONDS_PER_SECOND),
		.tv_nsec = (long)(nanoseconds % NANOSECONDS_PER_SECOND),
	};

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
		continue;
}

static const struct play_clock monotonic = { monotonic_now, monotonic_sleep_until };

int playback_run(const struct playback *playback, const struct placement *placement,
		 struct error *error)
{
	struct player player = {
		.playback = playback,
		.placement = placement,
		.clock = playback->clock ? playback->clock : &monotonic,
		.error = error,
	};
	struct source source;
	int err;

	if (playback->fps != 0 && !(playback->fps >= MIN_FPS && playback->fps <= MAX_FPS))
		return fail(error, -ERANGE, "%g frames a second is out of range; use %g to %g",
			    playback->fps, MIN_FPS, MAX_FPS);
	err = source_open(&source, playback->path, error);
	if (err)
		return err;
	err = playback->raw_width || playback->raw_height ? play_raw(&player, &source) :
							    play_gif(&player, &source);
	picture_finish(&player.picture);
	source_close(&source);
	return err;
}
