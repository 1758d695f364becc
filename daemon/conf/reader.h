/* SPDX-License-Identifier: MIT */
/* The state of one reading of a configuration, which every module of this folder is given. */
#ifndef OLEDD_DAEMON_CONF_READER_H
#define OLEDD_DAEMON_CONF_READER_H

#include <libconfig.h>

#include "base/buffer.h"
#include "conf/types.h"

/* text.c replaces a value that it has reported with this string, which causes no second report. */
#define CONF_REPORTED "\x01"

#define CONF_ANY_BUS ((1U << BUS_TYPE_COUNT) - 1)

struct conf_reader {
	struct conf *conf;
	const char *path;
	const struct conf_reporter *reporter;
	const struct conf_group *groups; /* every table of keys; see keys.h */
	unsigned int bus_types; /* the configured bus's bit; CONF_ANY_BUS until it is known */
	struct buffer findings; /* the mistakes and warnings so far; see report.c */
	size_t mistakes, left_out;
};

/* Stores the value of `setting` in `field`, a member of reader->conf, or reports a mistake. */
typedef void conf_read_fn(struct conf_reader *reader, const config_setting_t *setting, void *field);

#endif
