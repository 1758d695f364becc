/* SPDX-License-Identifier: MIT */
/* Error checking for what oledctl prints on standard output. */
#ifndef OLEDD_CLI_OUTPUT_H
#define OLEDD_CLI_OUTPUT_H

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

/* Returns -EIO if this flush or any earlier write failed. */
static inline int flush_output(struct error *error)
{
	if (fflush(stdout) || ferror(stdout))
		return fail(error, -EIO, "standard output: %s", strerror(errno));
	return 0;
}

#endif
