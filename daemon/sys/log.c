// SPDX-License-Identifier: MIT
#include "sys/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/utf8.h"

static int max_level = LOG_INFO;
static bool to_journal;

/* JOURNAL_STREAM is inherited even if standard error is redirected, so compare the two. */
static bool stderr_is_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	char identity[48];
	struct stat status;

	if (!stream || fstat(STDERR_FILENO, &status))
		return false;
	snprintf(identity, sizeof(identity), "%ju:%ju", (uintmax_t)status.st_dev,
		 (uintmax_t)status.st_ino);
	return !strcmp(stream, identity);
}

void log_init(bool verbose)
{
	max_level = verbose ? LOG_DEBUG : LOG_INFO;
	to_journal = stderr_is_journal();
}

void log_finding(int priority, const char *line)
{
	if (to_journal)
		fprintf(stderr, "<%d>%s\n", priority, line);
	else
		fprintf(stderr, "%s%s\n", line, priority == LOG_WARNING ? " (a warning)" : "");
}

void log_line(int priority, const char *format, ...)
{
	char raw[1024], line[sizeof(raw)];
	va_list arguments;

	if (priority > max_level)
		return;
	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	utf8_copy_printable(line, sizeof(line), raw);

	if (to_journal)
		log_finding(priority, line);
	else
		fprintf(stderr, "oledd: %s%s\n", priority == LOG_WARNING ? "warning: " : "", line);
}
