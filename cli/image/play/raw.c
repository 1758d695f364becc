// SPDX-License-Identifier: MIT
/* Frames of bare RGB bytes, as ffmpeg writes with -f rawvideo -pix_fmt rgb24. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "image/decode/format.h"
#include "image/play/live.h"
#include "image/play/player.h"

#define DEFAULT_FPS 25

struct stream {
	struct player *player;
	struct source *source;
	struct video_frame frame; /* the latest complete frame; `rgb` is NULL before the first */
	size_t frame_size;
	uint8_t *memory;
	size_t leftover; /* bytes after the last whole frame */
};

/* Refuses an input that ends within a frame, or that has no frames. */
static int check_ending(const struct stream *stream, bool has_frames)
{
	if (stream->leftover)
		return source_fail(
			stream->source, -EBADMSG,
			"ends with %zu of the %zu bytes of a frame; check that its size is %dx%d, and its format rgb24",
			stream->leftover, stream->frame_size, stream->frame.width,
			stream->frame.height);
	if (!has_frames)
		return source_fail(stream->source, -ENODATA,
				   "is empty; check what should have written the frames");
	return 0;
}

/* Returns 1 for a whole frame and 0 at the end. */
static int read_frame(struct stream *stream)
{
	/* Alternate between two buffers, so that a partial frame does not overwrite the last. */
	uint8_t *rgb =
		stream->memory + (stream->frame.rgb == stream->memory ? stream->frame_size : 0);

	for (size_t done = 0; done < stream->frame_size;) {
		ssize_t got =
			source_read_some(stream->source, rgb + done, stream->frame_size - done);

		if (got <= 0) {
			stream->leftover = done;
			return (int)got;
		}
		done += (size_t)got;
	}
	stream->frame.rgb = rgb;
	return 1;
}

static int offer_frames(struct stream *stream)
{
	int result;

	while ((result = read_frame(stream)) > 0) {
		int err = player_offer(stream->player, &stream->frame,
				       NANOSECONDS_PER_SECOND / DEFAULT_FPS);

		if (err)
			return err;
	}
	return result;
}

/* Checks the file's length first, which reveals a wrong frame size before anything is drawn. */
static int play_file(struct stream *stream)
{
	int fd = stream->source->fd, err;
	off_t start = lseek(fd, 0, SEEK_CUR);

	do {
		off_t end = lseek(fd, 0, SEEK_END);

		if (end < 0 || lseek(fd, start, SEEK_SET) < 0)
			return source_fail(stream->source, -ESPIPE,
					   "cannot be rewound; pipe it in");
		stream->leftover =
			(size_t)(max_int64(end - start, 0) % (int64_t)stream->frame_size);
		err = check_ending(stream, end > start);
		if (!err)
			err = offer_frames(stream);
	} while (!err && !stream->leftover && stream->frame.rgb && stream->player->playback->loop);
	return err;
}

static int play_live(struct stream *stream)
{
	struct live live;
	const uint8_t *rgb;
	int err = live_start(&live, stream->source, stream->memory, stream->frame_size), read_err;

	if (err)
		return err;
	while (!err && (rgb = live_take(&live))) {
		stream->frame.rgb = rgb;
		err = player_show(stream->player, &stream->frame, 0);
	}
	read_err = live_stop(&live);
	if (err)
		return err;
	if (read_err)
		return fail(stream->source->error, read_err, "%s", live.error.text);
	stream->leftover = live.leftover;
	return 0;
}

static int play_stream(struct stream *stream)
{
	const struct playback *playback = stream->player->playback;
	struct stat status;
	int err;

	if (!fstat(stream->source->fd, &status) && S_ISREG(status.st_mode))
		err = play_file(stream);
	else if (playback->loop)
		return source_fail(
			stream->source, -ESPIPE,
			"raw frames can loop only from a file; save them to one, or have ffmpeg loop with -stream_loop -1");
	else
		err = playback->fps > 0 ? offer_frames(stream) : play_live(stream);
	if (!err)
		err = player_end(stream->player, &stream->frame);
	return err ? err : check_ending(stream, stream->frame.rgb);
}

int play_raw(struct player *player, struct source *source)
{
	int width = player->playback->raw_width, height = player->playback->raw_height;
	struct stream stream = { .player = player,
				 .source = source,
				 .frame = { .width = width, .height = height } };
	int err = format_check_size(source, width, height);

	if (!err)
		err = format_check_memory(source, INT64_C(3) * width * height * LIVE_BUFFERS,
					  "raw frames", "scale them down first");
	if (err)
		return err;
	stream.frame_size = 3 * (size_t)width * (size_t)height;
	stream.memory = malloc(stream.frame_size * LIVE_BUFFERS);
	if (!stream.memory)
		return fail_no_memory(source->error);
	err = play_stream(&stream);
	free(stream.memory);
	return err;
}
