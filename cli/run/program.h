/* SPDX-License-Identifier: MIT */
/* The program's process: starting it with the library, passing signals on, and ending as it did. */
#ifndef OLEDD_CLI_RUN_PROGRAM_H
#define OLEDD_CLI_RUN_PROGRAM_H

#include "base/error.h"
#include "run/reaper.h"

struct program {
	struct program_state state;
	int signals; /* readable when program_forward_signals() has work */
	int reaper;  /* readable when program_read_state() has work */
	pid_t reaper_pid;
	sigset_t original_mask;
};

/*
 * `channel` is the value of CHANNEL_VARIABLE, and `listeners` has its socket for each kind of
 * device. If the command itself cannot be run, the status is that of a process which exited with
 * 126 or 127. After any other failure it is 0.
 */
int program_start(struct program *program, char *const *command, const char *channel,
		  const int *listeners, struct error *error);

void program_forward_signals(struct program *program);

/* Waits for the next change of `state`. */
void program_read_state(struct program *program);

/* Lets signals act on oled-run itself again. */
void program_finish(struct program *program);

/* Returns the program's exit status. If a signal killed it, the same signal kills oled-run. */
int program_exit_status(const struct program *program);

#endif
