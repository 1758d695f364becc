/* SPDX-License-Identifier: MIT */
/* The group named "keys": the GPIO lines of the buttons and of the rotary encoder. */
#ifndef OLEDD_DAEMON_CONF_BUTTONS_H
#define OLEDD_DAEMON_CONF_BUTTONS_H

#include "conf/reader.h"

/* The field is a struct keys_conf. The bus group must have been read, as its lines are taken. */
conf_read_fn conf_read_buttons;

/* Lists the GPIO lines of this group. Returns their number. */
size_t conf_list_button_lines(const struct keys_conf *keys, struct conf_line *lines);

#endif
