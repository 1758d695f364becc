/* SPDX-License-Identifier: MIT */
/* Writing a whole file, wherever a user may point. */
#ifndef OLEDD_CLI_IMAGE_EXPORT_OUTPUT_H
#define OLEDD_CLI_IMAGE_EXPORT_OUTPUT_H

#include <stddef.h>

#include "base/error.h"

/*
 * A regular file is replaced in one step and keeps its mode, so that a reader never sees half of
 * it and a failure leaves the old one; only where its directory does not allow that is it
 * overwritten. Symbolic links are followed, and devices and FIFOs written to. "-" is standard
 * output. A terminal is refused, as the bytes are not text.
 */
int output_write(const char *path, const void *bytes, size_t length, struct error *error);

#endif
