/* SPDX-License-Identifier: MIT */
/*
 * The format in which a virtual panel lasts from one run to the next: a line with the format's
 * version and the profile's name, what virtual_save() gives, and a checksum of both.
 */
#ifndef OLEDD_CLI_RUN_SAVED_PANEL_H
#define OLEDD_CLI_RUN_SAVED_PANEL_H

#include "virtual/lenient.h"

void saved_panel_write(const struct virtual_panel *panel, const char *name, struct buffer *out);

/* Returns -EBADMSG, and changes nothing, if the bytes are damaged or have another name. */
int saved_panel_read(struct virtual_panel *panel, const char *name, const uint8_t *bytes,
		     size_t length);

#endif
