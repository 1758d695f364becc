/* SPDX-License-Identifier: MIT */
/*
 * The figures of this machine, such as "cpu" or "disk.free:/srv". A figure is written
 * SOURCE[.FIELD][:WHICH]. Each source is a file in source/, and is read only when it is asked for.
 */
#ifndef OLEDD_CLI_STATUS_FIGURES_H
#define OLEDD_CLI_STATUS_FIGURES_H

#include "base/buffer.h"
#include "base/error.h"
#include "status/source/settings.h"

#define FIGURE_MAX_REPEATS 64
#define FIGURE_EVERY "*"

struct figure {
	const struct source *source;
	int field;
	const char
		*which; /* NULL for the default, or FIGURE_EVERY; it points into the parsed text */
};

/* Takes the text without braces or "?". Returns -EINVAL, with the nearest name as a suggestion. */
int figure_parse(struct figure *figure, const char *text, struct error *error);

struct figures;

/* Borrows the settings. Returns NULL without memory. figures_free() accepts NULL. */
struct figures *figures_new(const struct figure_settings *settings);
void figures_free(struct figures *figures);

/* Starts an update. Until the next, each file is read at most once. `now_ms` is monotonic. */
void figures_refresh(struct figures *figures, int64_t now_ms);

/*
 * Appends what FIGURE_EVERY stands for in the figure's source: at most FIGURE_MAX_REPEATS values
 * for `which`, each with its NUL. Returns their number, or a negative errno.
 */
int figures_list_every(struct figures *figures, const struct figure *figure, struct buffer *names,
		       struct error *error);

/*
 * Appends the value, as one line without a NUL. `which` must not be FIGURE_EVERY. Returns 0,
 * -ENODATA if the machine has no such figure, or another errno with a message, such as -ETIMEDOUT
 * for a file system that does not answer. It never blocks for more than a fraction of a second. A
 * usage or a rate that has no earlier sample takes two, a moment apart.
 */
int figures_get(struct figures *figures, const struct figure *figure, struct buffer *value,
		struct error *error);

/* Appends the name of every figure that this machine may have, each with its NUL, for --list. */
int figures_list_all(struct figures *figures, struct buffer *names, struct error *error);

#endif
