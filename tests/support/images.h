/* SPDX-License-Identifier: MIT */
/* For tests of images: scratch files, pipes, and placements. */
#ifndef OLEDD_SUPPORT_IMAGES_H
#define OLEDD_SUPPORT_IMAGES_H

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/suite.h"

#include "base/color.h"
#include "image/decode/load.h"

#define RED UINT32_C(0xffff0000)
#define GREEN UINT32_C(0xff00ff00)
#define BLUE UINT32_C(0xff0000ff)

/* A string literal as two arguments: its bytes, which may include NULs, and their number. */
#define BYTES(text) text, sizeof(text) - 1

/* Exif data with orientation 6: the stored image must be turned a quarter clockwise. */
#define EXIF_TURNED_CLOCKWISE "MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0\0\0\0\0"

/* What the test at hand works on. */
static struct {
	char directory[4096];
	struct buffer file;
	struct placement placement;
	struct picture picture;
	struct error error;
	pid_t producer;
} the;

static inline void images_setup(void)
{
	const char *base = getenv("TMPDIR");

	snprintf(the.directory, sizeof(the.directory), "%s/oledd-test-XXXXXX",
		 base ? base : "/tmp");
	ck_assert_ptr_nonnull(mkdtemp(the.directory));
	ck_assert_int_eq(chdir(the.directory), 0);
	the.placement = (struct placement){ .panel_width = 64,
					    .panel_height = 48,
					    .depth = DEPTH_RGB666,
					    .fit = FIT_NONE,
					    .dither = DITHER_NONE };
	random_seed(1);
}

static inline int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
			       struct FTW *walk UNUSED)
{
	return remove(path);
}

static inline void end_producer(void)
{
	if (!the.producer)
		return;
	kill(the.producer, SIGKILL);
	waitpid(the.producer, NULL, 0);
	the.producer = 0;
}

static inline void images_teardown(void)
{
	end_producer();
	buffer_finish(&the.file);
	picture_finish(&the.picture);
	ck_assert_int_eq(chdir("/"), 0);
	ck_assert_int_eq(nftw(the.directory, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static inline void write_file(const char *path, const void *bytes, size_t length)
{
	FILE *file = fopen(path, "w");

	ck_assert_ptr_nonnull(file);
	if (length)
		ck_assert_uint_eq(fwrite(bytes, 1, length, file), length);
	ck_assert_int_eq(fclose(file), 0);
}

/* Makes standard input a pipe, and returns its other end. */
static inline int pipe_to_stdin(void)
{
	int ends[2];

	ck_assert_int_eq(pipe(ends), 0);
	if (ends[0] != STDIN_FILENO) {
		ck_assert_int_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
		close(ends[0]);
	}
	return ends[1];
}

/* Another process writes the file to standard input, in awkward pieces. */
static inline void pipe_file(void)
{
	int fd = pipe_to_stdin();

	end_producer();
	the.producer = fork();
	ck_assert_int_ge(the.producer, 0);
	if (!the.producer) {
		close(STDIN_FILENO);
		for (size_t done = 0; done < the.file.length; done += 13)
			if (write(fd, the.file.data + done, min_size(13, the.file.length - done)) <
			    0)
				_exit(EXIT_FAILURE);
		_exit(EXIT_SUCCESS);
	}
	close(fd);
}

static inline int load_start(size_t length)
{
	write_file("image", the.file.data, length);
	return picture_load(&the.picture, "image", &the.placement, &the.error);
}

static inline int load(void)
{
	return load_start(the.file.length);
}

static inline int load_from_pipe(void)
{
	pipe_file();
	return picture_load(&the.picture, "-", &the.placement, &the.error);
}

#define assert_done(call) ck_assert_msg((call) == 0, "%s", the.error.text)
#define assert_refused(code, part) assert_fails(load(), code, &the.error, part)

static inline void assert_box(int x, int y, int width, int height)
{
	struct box box = the.picture.box;

	ck_assert_msg(box.x == x && box.y == y && box.width == width && box.height == height,
		      "the box is %dx%d at %d,%d, not %dx%d at %d,%d", box.width, box.height, box.x,
		      box.y, width, height, x, y);
}

/* At a position on the panel. */
static inline uint32_t color_at(int x, int y)
{
	struct box box = the.picture.box;

	if (box_is_empty(box_intersect(box, (struct box){ x, y, 1, 1 })))
		return COLOR_CLEAR;
	return the.picture.colors[(y - box.y) * box.width + x - box.x];
}

static inline void assert_near(int x, int y, uint32_t color, int tolerance)
{
	uint32_t found = color_at(x, y);

	for (int shift = 0; shift < 32; shift += 8)
		if (abs((int)(found >> shift & 0xff) - (int)(color >> shift & 0xff)) > tolerance)
			ck_abort_msg("%d,%d is %08x, not %08x", x, y, found, color);
}

static inline uint32_t color_of_letter(char letter)
{
	static const char letters[] = ".kwrgb";
	static const uint32_t colors[] = {
		COLOR_CLEAR, COLOR_BLACK, COLOR_WHITE, RED, GREEN, BLUE
	};

	return colors[strchr(letters, letter) - letters];
}

/* Rows of letters from the panel's origin, separated by spaces. */
static inline void assert_pixels(const char *rows)
{
	for (int x = 0, y = 0; *rows; rows++) {
		if (*rows == ' ') {
			x = 0;
			y++;
		} else {
			assert_near(x++, y, color_of_letter(*rows), 0);
		}
	}
}

/* As assert_pixels(), and the picture has no others. */
static inline void assert_image(const char *rows)
{
	int width = (int)strcspn(rows, " ");

	assert_box(0, 0, width, ((int)strlen(rows) + 1) / (width + 1));
	assert_pixels(rows);
}

/* Every length from `shortest` up, short of the whole. */
static inline void assert_truncations_refused(size_t shortest)
{
	for (size_t length = shortest; length < the.file.length; length++) {
		assert_fails(load_start(length), -EBADMSG, &the.error,
			     "image: the image is truncated");
		ck_assert(box_is_empty(the.picture.box));
	}
}

/* A damaged file is either shown or explained; the sanitisers watch for the rest. */
static inline void assert_damage_is_survived(int rounds)
{
	for (int i = 0; i < rounds; i++) {
		char *byte = &the.file.data[random_between(0, (int)the.file.length - 1)],
		     old = *byte;

		*byte = (char)random_next();
		if (load())
			ck_assert_msg(!strncmp(the.error.text, "image: ", 7) &&
					      strchr(the.error.text, ';'),
				      "%s", the.error.text);
		else
			ck_assert_int_le(the.picture.box.width, the.placement.panel_width);
		*byte = old;
	}
}

#endif
