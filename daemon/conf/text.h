/* SPDX-License-Identifier: MIT */
/* Prepares the text of the file for libconfig. */
#ifndef OLEDD_DAEMON_CONF_TEXT_H
#define OLEDD_DAEMON_CONF_TEXT_H

#include "conf/reader.h"

/*
 * Rewrites UTF-8 text so that every version of libconfig reads it alike, and keeps its line
 * numbers. Returns false after a mistake that makes parsing pointless.
 */
bool conf_normalise(struct conf_reader *reader, const char *text, struct buffer *out);

#endif
