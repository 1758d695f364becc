/* SPDX-License-Identifier: MIT */
/* The configuration file, as oledd.conf(5) describes it. */
#ifndef OLEDD_DAEMON_CONF_CONF_H
#define OLEDD_DAEMON_CONF_CONF_H

#include "conf/types.h"

/*
 * Read a configuration from a file or from memory, without opening any device. If there are
 * mistakes, these report them all, return -EINVAL and leave nothing to free. After a success, the
 * caller must call conf_finish().
 */
int conf_load(struct conf *conf, const char *path, const struct conf_reporter *reporter);
int conf_parse(struct conf *conf, const char *path, const void *bytes, size_t length,
	       const struct conf_reporter *reporter);

/* Fills `conf` with the defaults and the named panel on the virtual bus. */
int conf_virtual(struct conf *conf, const char *panel, struct error *error);
void conf_finish(struct conf *conf);

/* Rows that do not all fit must take turns even if pages do not. */
static inline int64_t conf_row_turn_ms(const struct conf *conf)
{
	return conf->page_every ? conf->page_every : DEFAULT_PAGE_EVERY_MS;
}

/* Lists the GPIO lines that the configuration names. Returns their number. */
size_t conf_list_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_LINES]);

#endif
