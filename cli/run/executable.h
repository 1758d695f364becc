/* SPDX-License-Identifier: MIT */
/* Looks at a command's file, to see whether the library can be preloaded into it. */
#ifndef OLEDD_CLI_RUN_EXECUTABLE_H
#define OLEDD_CLI_RUN_EXECUTABLE_H

enum executable_kind {
	EXECUTABLE_ORDINARY, /* also a script, and a file that is missing or cannot be read */
	EXECUTABLE_STATIC,
	EXECUTABLE_OTHER_WORD_SIZE,
	EXECUTABLE_SET_ID, /* it will run as another user or group */
};

/* `command` is looked up in PATH, as execvp() does. */
enum executable_kind executable_inspect(const char *command);

#endif
