/* SPDX-License-Identifier: MIT */
/* A fresh display for each input, over the faked thread. */
#ifndef OLEDD_FUZZ_DISPLAY_H
#define OLEDD_FUZZ_DISPLAY_H

#include <stdlib.h>
#include <string.h>

#include "store/formats.h"
#include "support/worker.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct conf conf;
static struct display display;
static struct timestamp now;
static struct error error;

/* The fonts are shared by all inputs, because finding them is slow. */
static struct fonts *fonts;

static inline void require(bool condition)
{
	if (!condition)
		abort();
}

static inline void pass(int64_t ms)
{
	now.ms += ms;
	now.wall_ms += ms;
	require(display_advance(&display, now) > now.ms);
	display_collect_result(&display);
}

static inline void free_fonts(void)
{
	fonts_free(fonts);
}

static inline void start(const char *panel)
{
	now = (struct timestamp){ 1000 * SECOND_MS, 0 };
	require(fonts || (!fonts_new(&fonts) && !atexit(free_fonts)));
	require(!conf_virtual(&conf, panel, &error));
	conf.allow_raw = true;
	display = (struct display){ .worker = &fake_worker, .fonts = fonts };
	fake_worker.job = 0;
	require(!display_configure(&display, &conf, now, &error));
	pass(0);
}

static inline void stop(void)
{
	display.fonts = NULL;
	display_finish(&display);
	conf_finish(&conf);
}

static inline int load(const struct record_format *format, void *bytes, size_t length)
{
	FILE *file = fmemopen(bytes, length, "r");
	int err;

	require(file);
	err = record_read(file, format, &(struct stored){ &display, now }, &error);
	fclose(file);
	return err;
}

/* Any state that the display can reach must load again after it is saved. */
static inline void require_state_is_readable(void)
{
	size_t length, layers = display.scene.count;
	char *bytes;
	FILE *file = open_memstream(&bytes, &length);

	require(file && record_write(file, &state_format, &(struct stored){ &display, now }));
	fclose(file);
	require(!load(&state_format, bytes, length) && display.scene.count == layers);
	free(bytes);
}

#endif
