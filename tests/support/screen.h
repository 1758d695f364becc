/* SPDX-License-Identifier: MIT */
/* Where playback_run() shows its frames: it has a fake clock, and records what came and when. */
#ifndef OLEDD_SUPPORT_SCREEN_H
#define OLEDD_SUPPORT_SCREEN_H

#include "support/images.h"

#include "image/play/player.h"

#define MILLISECOND INT64_C(1000000)

static struct {
	struct playback playback;
	int64_t now, bus_time;
	int count, fail_at;
	/* As "0:rg 40:bw ": milliseconds, and the top row in the letters of support/images.h. */
	struct buffer log;
	void (*while_showing)(void);
} screen;

static inline int64_t screen_now(void *context UNUSED)
{
	return screen.now;
}

static inline void screen_sleep_until(void *context UNUSED, int64_t time)
{
	screen.now = max_int64(screen.now, time);
}

static inline char letter_of_color(uint32_t color)
{
	for (const char *letter = ".kwrgb"; *letter; letter++)
		if (color_of_letter(*letter) == color)
			return *letter;
	return '?';
}

static inline int screen_show(void *context UNUSED, const struct picture *picture,
			      struct error *error)
{
	buffer_printf(&screen.log, "%d:", (int)(screen.now / MILLISECOND));
	for (int x = 0; x < picture->box.width; x++)
		buffer_printf(&screen.log, "%c", letter_of_color(picture->colors[x]));
	buffer_add_text(&screen.log, " ");
	screen.now += screen.bus_time;
	screen.count++;
	if (screen.while_showing)
		screen.while_showing();
	return screen.count == screen.fail_at ? fail(error, -EPIPE, "the daemon went away") : 0;
}

static inline void screen_setup(void)
{
	static const struct play_clock clock = { screen_now, screen_sleep_until };

	images_setup();
	memset(&screen, 0, sizeof(screen));
	screen.playback = (struct playback){ .show = screen_show, .clock = &clock };
}

static inline void screen_teardown(void)
{
	buffer_finish(&screen.log);
	images_teardown();
}

static inline int play_path(const char *path)
{
	screen.playback.path = path;
	return playback_run(&screen.playback, &the.placement, &the.error);
}

static inline int play_file(void)
{
	write_file("film", the.file.data, the.file.length);
	return play_path("film");
}

static inline int play_pipe(void)
{
	pipe_file();
	return play_path("-");
}

#endif
