// SPDX-License-Identifier: MIT
#include "image/play/player.h"

#include "image/fitter.h"

/* A longer lag means that the process was suspended. Playback then resumes where it stopped. */
#define MAX_LAG (10 * NANOSECONDS_PER_SECOND)

static int64_t now(const struct player *player)
{
	return player->clock->now(player->playback->context);
}

static int fit(struct player *player, const struct video_frame *frame)
{
	struct fitter fitter = {
		.picture = &player->picture,
		.placement = player->placement,
		.error = player->error,
		.animated = true,
	};
	int err = fitter_begin(&fitter, frame->width, frame->height);

	if (err)
		return err;
	for (int y = 0; y < frame->height; y++) {
		if (frame->colors)
			fitter_add_row(&fitter, y, frame->colors + y * frame->width);
		else
			fitter_add_samples(&fitter, y, frame->rgb + 3 * y * frame->width, 3);
	}
	return fitter_end(&fitter);
}

int player_show(struct player *player, const struct video_frame *frame, int64_t time)
{
	const struct playback *playback = player->playback;
	int err;

	do {
		err = fit(player, frame);
		if (err)
			return err;
		if (time)
			player->clock->sleep_until(playback->context, time);
		err = playback->show(playback->context, &player->picture, player->error);
	} while (err == PLACEMENT_CHANGED);
	return err;
}

/*
 * A late frame is dropped only if frames are read at more than twice their playing speed. If the
 * input itself is slow, dropping cannot catch up, and nothing would be shown.
 */
static bool should_drop(const struct player *player, int64_t time)
{
	return time >= player->due && 2 * (time - player->shown_at) < player->skipped_ns;
}

int player_offer(struct player *player, const struct video_frame *frame, int64_t nanoseconds)
{
	int64_t time = now(player), start = player->due;
	int err;

	if (player->playback->fps > 0)
		nanoseconds =
			(int64_t)((double)NANOSECONDS_PER_SECOND / player->playback->fps + 0.5);
	if (!player->started || time - start > MAX_LAG)
		start = time;
	player->started = true;
	player->due = start + nanoseconds;
	player->skipped_ns += nanoseconds;
	if (should_drop(player, time))
		return 0;
	err = player_show(player, frame, start);
	player->shown_at = now(player);
	player->skipped_ns = 0;
	return err;
}

int player_end(struct player *player, const struct video_frame *latest)
{
	if (player->skipped_ns)
		return player_show(player, latest, 0);
	player->clock->sleep_until(player->playback->context, player->due);
	return 0;
}
