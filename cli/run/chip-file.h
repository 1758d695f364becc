/* SPDX-License-Identifier: MIT */
/*
 * Carries the state of the program's chip from one run with --keep to the next, for a tool that is
 * run once for each step. Each user has a file for each layer of each daemon.
 */
#ifndef OLEDD_CLI_RUN_CHIP_FILE_H
#define OLEDD_CLI_RUN_CHIP_FILE_H

#include "run/options.h"
#include "run/screen.h"

/* Leaves the screen as it is if the file is missing, damaged, or of another panel. */
void chip_file_load(struct screen *screen, const struct run_options *options);

/* Prints a warning if it fails. */
void chip_file_save(const struct screen *screen, const struct run_options *options);

#endif
