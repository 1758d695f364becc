/* SPDX-License-Identifier: MIT */
/* The names of keys, as the configuration, "press" and the key events have them. */
#ifndef OLEDD_PROTOCOL_KEY_H
#define OLEDD_PROTOCOL_KEY_H

#include "base/error.h"

#define KEY_NAME_SIZE (32 + 1)

/*
 * Copies a name of 1 to 32 ASCII letters, digits, '-' and '_' in lower case, which is the form in
 * which names are compared and reported. Returns 0 or -EINVAL.
 */
int key_name_parse(const char *text, char name[KEY_NAME_SIZE], struct error *error);

#endif
