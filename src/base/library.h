/* SPDX-License-Identifier: MIT */
/*
 * Loads a shared library when it is first needed, so that a program pays for a library in start-up
 * time and memory only if its input calls for it. A file lists the functions that it uses:
 *
 *	#define QRENCODE_FUNCTIONS(F) F(QRcode_encodeString) F(QRcode_free)
 *	LIBRARY(qrencode, LIBQRENCODE_SONAME, QRENCODE_FUNCTIONS);
 *
 * Once library_load(&qrencode_library, error) has succeeded, it calls qrencode.QRcode_free(code).
 * The compiler checks each call against the library's header. configure finds the sonames.
 */
#ifndef OLEDD_BASE_LIBRARY_H
#define OLEDD_BASE_LIBRARY_H

#include <stdbool.h>

#include "base/error.h"

struct library {
	const char *soname;
	const char *names; /* each ends with a NUL, and an empty one ends the list */
	void *functions;   /* a struct with a pointer for each name */
	bool loaded, tried;
};

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names */
#define LIBRARY_POINTER(function) __typeof__(function) *function;
#define LIBRARY_NAME(function) #function "\0"
#define LIBRARY(name, file, FUNCTIONS)                                                        \
	static struct {                                                                       \
		FUNCTIONS(LIBRARY_POINTER)                                                    \
	} name;                                                                               \
	static struct library name##_library = { file, FUNCTIONS(LIBRARY_NAME), &name, false, \
						 false }
/* NOLINTEND(bugprone-macro-parentheses) */

/*
 * Returns at once if the library is loaded already; it is never unloaded. Fails with -ENOTSUP and
 * a message that names the file. Only one thread may load a given library.
 */
int library_load(struct library *library, struct error *error);

/* For a library that the caller can do without. If loading fails, it is not tried again. */
bool library_is_available(struct library *library);

#endif
