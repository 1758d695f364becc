// SPDX-License-Identifier: MIT
/* An animated GIF. The file is kept in memory: it is checked first, and may be played again. */
#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "image/decode/format.h"
#include "image/decode/gif.h"
#include "image/play/player.h"

#ifdef HAVE_GIFLIB

/* As in browsers, a delay of 0 or 1 hundredths of a second is taken as 10. */
#define MIN_CENTISECONDS 2
#define DEFAULT_CENTISECONDS 10

struct animation {
	struct player *player;
	struct source *source;
	struct buffer file;
	struct video_frame frame; /* its `colors` are the canvas */
	bool restores;		  /* some frame has DISPOSAL_RESTORE */
	uint32_t *canvas, *saved;
};

static int check_memory(const struct animation *animation)
{
	int64_t canvas = (int64_t)animation->frame.width * animation->frame.height *
			 (int64_t)sizeof(uint32_t);

	return format_check_memory(animation->source,
				   (int64_t)animation->file.length +
					   canvas * (animation->restores ? 2 : 1),
				   "an animated GIF", "shorten it or scale it down first");
}

static int load(struct animation *animation)
{
	struct source *source = animation->source;
	int err = 0;

	while (!err && source->available) {
		buffer_add(&animation->file, source->next, source->available);
		if (animation->file.failed)
			return fail_no_memory(source->error);
		source->available = 0;
		err = check_memory(animation);
		if (!err)
			err = source_peek(source, 1);
	}
	return err;
}

static int for_each_frame(struct animation *animation,
			  int (*visit)(struct animation *animation, struct gif *gif))
{
	struct source copy;
	struct gif gif;
	int err;

	source_from_memory(&copy, animation->source->name, animation->file.data,
			   animation->file.length, animation->source->error);
	err = gif_open(&gif, &copy);
	while (!err && !gif.ended)
		err = visit(animation, &gif);
	gif_close(&gif);
	return err;
}

static int check_frame(struct animation *animation, struct gif *gif)
{
	int err;

	animation->frame.width = gif->width;
	animation->frame.height = gif->height;
	animation->restores |= gif->disposal == DISPOSAL_RESTORE;
	err = check_memory(animation);
	if (!err)
		err = gif_draw_frame(gif, NULL);
	return err ? err : gif_next_frame(gif);
}

/* Without `from`, the box becomes transparent. */
static void copy_box(const struct animation *animation, uint32_t *to, const uint32_t *from,
		     struct box box)
{
	size_t size = (size_t)box.width * sizeof(*to);

	for (int y = box.y; y < box.y + box.height; y++) {
		int start = y * animation->frame.width + box.x;

		if (from)
			memcpy(to + start, from + start, size);
		else
			memset(to + start, 0, size);
	}
}

static int play_frame(struct animation *animation, struct gif *gif)
{
	int centiseconds =
		gif->centiseconds < MIN_CENTISECONDS ? DEFAULT_CENTISECONDS : gif->centiseconds;
	struct box box = box_intersect(gif->box, (struct box){ 0, 0, gif->width, gif->height });
	enum disposal disposal = gif->disposal;
	int err;

	if (disposal == DISPOSAL_RESTORE)
		copy_box(animation, animation->saved, animation->canvas, box);
	err = gif_draw_frame(gif, animation->canvas);
	if (!err)
		err = player_offer(animation->player, &animation->frame,
				   centiseconds * NANOSECONDS_PER_SECOND / 100);
	if (!err)
		err = gif_next_frame(gif);
	if (!err && !gif->ended && disposal != DISPOSAL_KEEP)
		copy_box(animation, animation->canvas,
			 disposal == DISPOSAL_RESTORE ? animation->saved : NULL, box);
	return err;
}

static int play_checked(struct animation *animation)
{
	size_t area = (size_t)animation->frame.width * (size_t)animation->frame.height;
	int err;

	assert(area > 0);
	animation->canvas = calloc(animation->restores ? 2 * area : area, sizeof(uint32_t));
	if (!animation->canvas)
		return fail_no_memory(animation->source->error);
	animation->frame.colors = animation->canvas;
	animation->saved = animation->canvas + area;
	do {
		memset(animation->canvas, 0, area * sizeof(uint32_t));
		err = for_each_frame(animation, play_frame);
	} while (!err && animation->player->playback->loop);
	return err ? err : player_end(animation->player, &animation->frame);
}

static int play_animation(struct player *player, struct source *source)
{
	struct animation animation = { .player = player, .source = source };
	int err = load(&animation);

	if (!err)
		err = for_each_frame(&animation, check_frame);
	if (!err)
		err = play_checked(&animation);
	free(animation.canvas);
	buffer_finish(&animation.file);
	return err;
}

#else

static int play_animation(struct player *player UNUSED, struct source *source)
{
	return fail_without_library(source, "GIF", "giflib");
}

#endif

int play_gif(struct player *player, struct source *source)
{
	const struct format *format;
	int err = format_detect(source, &format);

	if (err == -ENOTSUP)
		return fail(source->error, err,
			    "%s (play takes a GIF, or RGB frames with --raw WxH)",
			    source->error->text);
	if (err)
		return err;
	if (format != &format_gif)
		return source_fail(
			source, -ENOTSUP,
			"is a still image (%s), and only a GIF or raw frames can be played; use oledctl image",
			format->name);
	return play_animation(player, source);
}
