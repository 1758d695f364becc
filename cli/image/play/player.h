/* SPDX-License-Identifier: MIT */
/* Keeps time for play(): the sources of frames call it, and it shows or drops what they offer. */
#ifndef OLEDD_CLI_IMAGE_PLAY_PLAYER_H
#define OLEDD_CLI_IMAGE_PLAY_PLAYER_H

#include "image/decode/source.h"
#include "image/play/play.h"

#define NANOSECONDS_PER_SECOND INT64_C(1000000000)

/* One of the two kinds of pixel is given, row after row. */
struct video_frame {
	int width, height;
	const uint32_t *colors;
	const uint8_t *rgb;
};

/* The first four members are set at the start, and the rest is zero. */
struct player {
	const struct playback *playback;
	const struct placement *placement;
	const struct play_clock *clock;
	struct error *error;

	struct picture picture;
	bool started, dropped_latest;
	int64_t due;	  /* when the next frame should appear */
	int64_t shown_at; /* when the last showing ended */
	int64_t offered;  /* the length of the frames since then */
};

/* At once, whatever the time. */
int player_show(struct player *player, const struct video_frame *frame);

/* Shows the frame when its turn comes, unless that is over. `fps` overrides its `nanoseconds`. */
int player_offer(struct player *player, const struct video_frame *frame, int64_t nanoseconds);

/* Shows the latest frame if it was dropped, and lets it have the rest of its time. */
int player_end(struct player *player, const struct video_frame *latest);

/* The sources. */
int play_gif(struct player *player, struct source *source);
int play_raw(struct player *player, struct source *source);

#endif
