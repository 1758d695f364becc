/* SPDX-License-Identifier: MIT */
/* Collects the findings (mistakes and warnings), and reports them in the order of their lines. */
#ifndef OLEDD_DAEMON_CONF_REPORT_H
#define OLEDD_DAEMON_CONF_REPORT_H

#include "conf/reader.h"

/* Records a mistake on a line. Line 0 stands for the whole file. */
void conf_mistake_at(struct conf_reader *reader, unsigned int line, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Records a message that starts with the setting's key: "bus.address: ...". */
void conf_add_finding(struct conf_reader *reader, bool is_warning, const config_setting_t *setting,
		      const char *format, ...) PRINTF_LIKE(4, 5);
#define conf_mistake(reader, ...) conf_add_finding(reader, false, __VA_ARGS__)
#define conf_warning(reader, ...) conf_add_finding(reader, true, __VA_ARGS__)

/* Reports the findings in line order and frees them. Returns -EINVAL if any was a mistake. */
int conf_report(struct conf_reader *reader);

/* Appends a name to a string of the form "a, b or c", which starts out empty. */
void conf_list_add(char *list, size_t size, const char *name);

#endif
