/* SPDX-License-Identifier: MIT */
/* Reads a setting that names a GPIO line. */
#ifndef OLEDD_DAEMON_CONF_LINE_H
#define OLEDD_DAEMON_CONF_LINE_H

#include "conf/reader.h"

/* Stores the line in `name`. It is a mistake if that line is among the `used` ones. */
void conf_read_line(struct conf_reader *reader, const config_setting_t *setting,
		    struct gpio_name *name, const struct conf_line *used, size_t used_count);

#endif
