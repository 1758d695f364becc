/* SPDX-License-Identifier: MIT */
/* Tells the user why a program may show no picture, or a wrong one, from what was seen of it. */
#ifndef OLEDD_CLI_RUN_WARNINGS_H
#define OLEDD_CLI_RUN_WARNINGS_H

#include "run/device.h"

/* Initialize to zero. Each warning is printed once. */
struct warnings {
	const char *command;
	bool explained_program, suggested_panel;
};

/* Warns if the library cannot be preloaded into the command. That may be only a launcher. */
void warnings_check_program(struct warnings *warnings, const char *command);

/* Suggests --as if the commands so far were those of another panel. */
void warnings_check_commands(struct warnings *warnings, const struct screen *screen);

/* Says what the program did instead of writing to the panel. `verb` ends with "to". */
void warnings_report_unused_panel(const struct warnings *warnings, const struct board *board,
				  const char *verb);

#endif
