/* SPDX-License-Identifier: MIT */
/* Exports a picture of the panel as a PNG file or as text for a terminal. */
#ifndef OLEDD_CLI_IMAGE_EXPORT_SNAPSHOT_H
#define OLEDD_CLI_IMAGE_EXPORT_SNAPSHOT_H

#include <stdint.h>

#include "base/buffer.h"
#include "base/error.h"
#include "client/reply.h"

/* Each pixel becomes a square of `scale` pixels a side. "-" is standard output. */
int snapshot_save_png(const struct snapshot *snapshot, int scale, const char *path,
		      struct error *error);

/*
 * Adds lines of coloured half blocks, shrunk if they would not fit the terminal. The last line
 * has no newline. Without `true_color` it keeps to the 256-colour palette.
 */
void snapshot_render_terminal(const struct snapshot *snapshot, int columns, int rows,
			      bool true_color, struct buffer *out);

#endif
