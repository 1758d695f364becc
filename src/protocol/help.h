/* SPDX-License-Identifier: MIT */
/* Help text, from the command table. The shells' completion reads it, so its layout matters. */
#ifndef OLEDD_PROTOCOL_HELP_H
#define OLEDD_PROTOCOL_HELP_H

#include "base/buffer.h"
#include "protocol/command.h"

#define HELP_SYNOPSIS_SIZE 64

/* "rect X Y W H" */
void help_synopsis(const struct command *command, char out[HELP_SYNOPSIS_SIZE]);

void help_overview(struct buffer *out);
void help_command(const struct command *command, struct buffer *out);

#endif
