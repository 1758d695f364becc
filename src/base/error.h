/* SPDX-License-Identifier: MIT */
/*
 * Functions return 0 or a negative errno. If the failure will be shown to a user, the function also
 * takes a struct error and fills in a message of the form "SUBJECT: CAUSE; WHAT TO DO".
 */
#ifndef OLEDD_BASE_ERROR_H
#define OLEDD_BASE_ERROR_H

#include "base/util.h"

struct error {
	char text[512];
};

/*
 * Sets the message. Arguments may be users' text, or the old message: control characters and
 * invalid UTF-8 are replaced, so the result is always one line that is safe to print.
 */
void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* For "return fail(error, -EINVAL, ...)". A macro, so that analysers see the value. */
#define fail(error, code, ...) (error_set(error, __VA_ARGS__), (code))
#define fail_no_memory(error) fail(error, -ENOMEM, "out of memory")

#endif
