/* SPDX-License-Identifier: MIT */
/* Writes an exported image to the path that the user gave. */
#ifndef OLEDD_CLI_IMAGE_EXPORT_OUTPUT_H
#define OLEDD_CLI_IMAGE_EXPORT_OUTPUT_H

#include <stddef.h>

#include "base/error.h"

/* As file_write(), but "-" is standard output, and a failure is described in `error`. */
int output_write(const char *path, const void *bytes, size_t length, struct error *error);

#endif
