/* SPDX-License-Identifier: MIT */
/*
 * The process between oled-run and the program. It is a subreaper, so it learns when the program's
 * last descendant has ended, even one that has detached itself and closed all its descriptors.
 */
#ifndef OLEDD_CLI_RUN_REAPER_H
#define OLEDD_CLI_RUN_REAPER_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

/* The reaper sends one when it has tried to start the program, and one when that has ended. */
struct program_state {
	pid_t pid;	      /* 0 unless the program is running */
	int status;	      /* as from waitpid() */
	int cause;	      /* the errno if the program could not be started, or 0 */
	bool has_descendants; /* it exited with 0, and the reaper waits for processes that it left
			       */
};

/*
 * Call this in a child of `parent`. It runs the command with the signal mask `mask`, and sends the
 * states to the socket `fd`.
 */
_Noreturn void reaper_run(int fd, char *const *command, const sigset_t *mask, pid_t parent);

/* Leaves the caller's session, and closes the caller's standard input, output and error. */
void detach_from_caller(void);

#endif
