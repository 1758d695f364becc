// SPDX-License-Identifier: MIT
#include "support/images.h"

#include <arpa/inet.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "image/decode/svg.h"

#define SVG                                                                                   \
	"<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' " \
	"xmlns:xi='http://www.w3.org/2001/XInclude' width='4' height='2' viewBox='0 0 4 2'>"

/* The bar is a sixteenth of a pixel wide, so only drawing it at a larger size makes it solid. */
#define DRAWING \
	SVG "<rect width='2' height='2' fill='red'/><rect x='2.5' width='.0625' height='2' fill='blue'/></svg>"

/* The text before and after an address, for each way in which a drawing can refer to one. */
static const char *const references[][2] = {
	{ SVG "<image width='4' height='2' xlink:href='", "'/></svg>" },
	{ SVG "<use xlink:href='", "#a'/></svg>" },
	{ SVG "<style>@import url('", "');</style></svg>" },
	{ SVG "<text><xi:include parse='text' href='",
	  "'><xi:fallback/></xi:include></text></svg>" },
	{ "<?xml-stylesheet type='text/css' href='", "'?>" SVG "</svg>" },
	{ "<!DOCTYPE svg SYSTEM '", "'>" SVG "</svg>" },
	{ "<!DOCTYPE svg [<!ENTITY e SYSTEM '", "'>]>" SVG "<text>&e;</text></svg>" },
};

/* NOLINTBEGIN(cert-env33-c): the commands are constant */
static bool has_renderer(void)
{
	return system("command -v rsvg-convert >/dev/null") == 0;
}

static void render_by_name(void)
{
	ck_assert_int_eq(system("rsvg-convert image >/dev/null"), 0);
}
/* NOLINTEND(cert-env33-c) */

static bool is_readable(int fd)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, 0) == 1;
}

static int listen_on_loopback(int *port)
{
	struct sockaddr_in address = { .sin_family = AF_INET,
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	socklen_t size = sizeof(address);
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	ck_assert_int_eq(bind(fd, (struct sockaddr *)&address, size), 0);
	ck_assert_int_eq(listen(fd, 8), 0);
	ck_assert_int_eq(getsockname(fd, (struct sockaddr *)&address, &size), 0);
	*port = ntohs(address.sin_port);
	return fd;
}

/* Makes the script the only rsvg-convert. Without a script, there is none. */
static void replace_renderer(const char *script)
{
	if (script) {
		write_file("rsvg-convert", script, strlen(script));
		ck_assert_int_eq(chmod("rsvg-convert", 0700), 0);
	}
	setenv("PATH", the.directory, true);
}

START_TEST(it_is_drawn_at_the_size_wanted_with_its_alpha)
{
	buffer_add_text(&the.file, "\xef\xbb\xbf<?xml version='1.0'?>\r\n<!--");
	memset(buffer_extend(&the.file, 2000), 'c', 2000);
	buffer_add_text(&the.file, "-->" DRAWING);
	the.placement.fit = FIT_CONTAIN;
	assert_done(load_from_pipe());
	assert_box(0, 8, 64, 32);
	assert_near(31, 8, RED, 0);
	assert_near(39, 8, COLOR_CLEAR, 0);
	assert_near(40, 8, BLUE, 0);
	assert_near(41, 8, COLOR_CLEAR, 0);
}
END_TEST

START_TEST(each_fit_has_its_size)
{
	buffer_add_text(&the.file, DRAWING);
	assert_done(load());
	assert_box(0, 0, 4, 2);
	the.placement.fit = FIT_STRETCH;
	assert_done(load());
	assert_near(40, 47, BLUE, 0);
	the.placement.fit = FIT_COVER;
	assert_done(load());
	assert_box(0, 0, 64, 48);
	assert_near(44, 47, BLUE, 0);
}
END_TEST

START_TEST(it_reads_no_other_file_and_opens_no_connection)
{
	int port, listener = listen_on_loopback(&port), watcher = inotify_init1(IN_CLOEXEC);
	char addresses[4][sizeof(the.directory) + 32];

	write_file("other.svg", BYTES(DRAWING));
	ck_assert_int_ge(inotify_add_watch(watcher, "other.svg", IN_OPEN), 0);
	snprintf(addresses[0], sizeof(addresses[0]), "http://127.0.0.1:%d/other.svg", port);
	snprintf(addresses[1], sizeof(addresses[1]), "file://%s/other.svg", the.directory);
	snprintf(addresses[2], sizeof(addresses[2]), "%s/other.svg", the.directory);
	snprintf(addresses[3], sizeof(addresses[3]), "other.svg");
	for (size_t i = 0; i < ARRAY_SIZE(addresses); i++) {
		int err;

		buffer_truncate(&the.file, 0);
		buffer_printf(&the.file, "%s%s%s", references[_i][0], addresses[i],
			      references[_i][1]);
		err = load();
		/* librsvg calls an external entity an error, and ignores the other references. */
		ck_assert_msg(!err || strstr(the.file.data, "ENTITY"), "%s", the.error.text);
		ck_assert_msg(!is_readable(watcher) && !is_readable(listener), "%s", the.file.data);
	}
	/* The watch works: given the drawing's name, rsvg-convert does open the other file. */
	if (_i == 0) {
		render_by_name();
		ck_assert(is_readable(watcher));
	}
	close(watcher);
	close(listener);
}
END_TEST

START_TEST(damage_is_explained)
{
	buffer_add_text(&the.file, SVG "<rect");
	assert_refused(-EBADMSG, "image: rsvg-convert cannot draw it (");
}
END_TEST

START_TEST(memory_has_a_limit)
{
	/* Within the limits on an image's size, but its pixels take 309 MiB. */
	buffer_add_text(&the.file,
			"<svg xmlns='http://www.w3.org/2000/svg' width='9000' height='9000'/>");
	assert_refused(-EBADMSG, "limit of 256 MiB");
}
END_TEST

START_TEST(time_has_a_limit)
{
	struct fitter fitter = { &the.picture, &the.placement, .error = &the.error };
	struct source source;

	replace_renderer("#!/bin/sh\nexec /bin/sleep 600\n");
	source_from_memory(&source, "image", BYTES(DRAWING), &the.error);
	assert_fails(svg_decode(&source, &fitter, 1), -ETIMEDOUT, &the.error, "limit of 1 s");
}
END_TEST

START_TEST(the_missing_program_is_named)
{
	replace_renderer(NULL);
	buffer_add_text(&the.file, DRAWING);
	assert_refused(-ENOTSUP, "an SVG needs the program rsvg-convert");
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_checked_fixture(tests, images_setup, images_teardown);
	if (has_renderer()) {
		tcase_add_test(tests, it_is_drawn_at_the_size_wanted_with_its_alpha);
		tcase_add_test(tests, each_fit_has_its_size);
		tcase_add_loop_test(tests, it_reads_no_other_file_and_opens_no_connection, 0,
				    ARRAY_SIZE(references));
		tcase_add_test(tests, damage_is_explained);
		tcase_add_test(tests, memory_has_a_limit);
	}
	tcase_add_test(tests, time_has_a_limit);
	tcase_add_test(tests, the_missing_program_is_named);
}
