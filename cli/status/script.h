/* SPDX-License-Identifier: MIT */
/* Runs the program of a page in a process group of its own, and collects what it prints. */
#ifndef OLEDD_CLI_STATUS_SCRIPT_H
#define OLEDD_CLI_STATUS_SCRIPT_H

#include <signal.h>
#include <sys/types.h>

#include "status/content.h"
#include "status/page-file.h"

enum { SCRIPT_STDOUT, SCRIPT_STDERR, SCRIPT_STREAMS };

/* Initialize to zero. */
struct script {
	pid_t pid;		 /* 0 unless it runs */
	int fds[SCRIPT_STREAMS]; /* to poll while it runs; -1 after the end of the stream */
	struct buffer output[SCRIPT_STREAMS];
};

/* Checks that the interpreter of the "#!" line can be run. */
int script_check(const struct page_file *file, struct error *error);

/* The program inherits the environment. The file need not be executable. */
int script_start(struct script *script, const struct page_file *file, struct error *error);

/* Reads what has arrived, without blocking. Fails if the program has printed too much. */
int script_read(struct script *script, struct error *error);

/*
 * For a program that has ended, as waitid() reported in `info`, and has not been reaped. Stops its
 * children, and gives its result to `content`, which must be empty.
 */
void script_collect(struct script *script, const siginfo_t *info, struct content *content);

/* Kills the process group, if it runs. The caller reaps the program when it has ended. */
void script_stop(struct script *script);

#endif
