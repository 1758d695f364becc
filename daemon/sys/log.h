/* SPDX-License-Identifier: MIT */
/* Logs to standard error, with control characters replaced and a priority for the journal. */
#ifndef OLEDD_DAEMON_SYS_LOG_H
#define OLEDD_DAEMON_SYS_LOG_H

#include <stdbool.h>
#include <syslog.h>

#include "base/util.h"

void log_init(bool verbose);
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);

/* Logs a printable "FILE:LINE: ..." message without a prefix, so that editors can parse it. */
void log_finding(int priority, const char *line);

#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)
#define log_debug(...) log_line(LOG_DEBUG, __VA_ARGS__)

#endif
