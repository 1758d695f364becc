/* SPDX-License-Identifier: MIT */
/* The program's process: starting it with the library, passing signals on, and ending as it did. */
#ifndef OLEDD_CLI_RUN_PROGRAM_H
#define OLEDD_CLI_RUN_PROGRAM_H

#include <signal.h>
#include <stdbool.h>

#include "base/error.h"

struct program {
	pid_t pid;   /* 0 once it has ended */
	int status;  /* as from waitpid() */
	int signals; /* readable when program_take_signals() has work */
	sigset_t original_mask;
};

/*
 * `channel` is the value of CHANNEL_VARIABLE. If the command itself cannot be run, `status` is that
 * of a process which exited with 126 or 127. After any other failure it is 0.
 */
int program_start(struct program *program, char *const *command, const char *channel,
		  struct error *error);

/* Passes signals on to the program, and notices its end. */
void program_take_signals(struct program *program);

/* Lets signals act on oled-run itself again. */
void program_finish(struct program *program);

/* Returns the program's exit status. If a signal killed it, the same signal kills oled-run. */
int program_exit_status(const struct program *program);

#endif
