/* SPDX-License-Identifier: MIT */
/* Generates --help from the command table. The shell completion scripts parse its layout. */
#ifndef OLEDD_PROTOCOL_HELP_H
#define OLEDD_PROTOCOL_HELP_H

#include "base/buffer.h"
#include "protocol/command.h"

#define HELP_SYNOPSIS_SIZE 64

/* Another way to write --help on the command line. It is not in the command table. */
#define HELP_COMMAND "help"

/* Writes the command's name and arguments, such as "rect X Y W H". */
void help_synopsis(const struct command *command, char out[HELP_SYNOPSIS_SIZE]);

void help_overview(struct buffer *out);
void help_command(const struct command *command, struct buffer *out);

#endif
