/* SPDX-License-Identifier: MIT */
/* Reads /proc and /sys for the sources. Every path here is taken below the settings' root. */
#ifndef OLEDD_CLI_STATUS_SOURCE_MACHINE_H
#define OLEDD_CLI_STATUS_SOURCE_MACHINE_H

#include <glob.h>
#include <limits.h>

#include "base/buffer.h"
#include "status/source/settings.h"

/* How often the sources look for hardware again, and open files in /sys are renewed. */
#define MACHINE_SCAN_MS 30000

struct machine {
	const struct figure_settings *settings;
	int64_t now_ms, scan_ms;
	/* These count from 1, so that a zeroed cache is out of date. */
	uint64_t update, scan;
	struct cached_file *files;
	int open_count;
	struct mounts *mounts; /* borrowed */
	struct remote_call *calls;
};

void machine_init(struct machine *machine, const struct figure_settings *settings,
		  struct mounts *mounts);
void machine_finish(struct machine *machine);
void machine_refresh(struct machine *machine, int64_t now_ms);

/* Returns a file's text without its last newline, or NULL. It lasts until the next update. */
const char *machine_read(struct machine *machine, const char *format, ...) PRINTF_LIKE(2, 3);

/* Returns false unless the text, which may be NULL, is one integer. */
bool machine_parse_integer(const char *text, long long *value);

/*
 * Finds the paths that match, with "hwmon2" before "hwmon10". machine_match() returns one without
 * the root, or NULL after the last. The caller calls globfree().
 */
void machine_glob(struct machine *machine, glob_t *matches, const char *format, ...)
	PRINTF_LIKE(3, 4);
const char *machine_match(const struct machine *machine, const glob_t *matches, size_t index);

/* Two readings of a file of counters. */
struct samples {
	struct buffer before, after;
	int64_t before_ms, after_ms;
	uint64_t update;
};

/* Brings the samples up to date. The first call takes two. Returns 0 or -ENODATA. */
int machine_sample(struct machine *machine, const char *path, struct samples *samples);
void samples_finish(struct samples *samples);

#endif
