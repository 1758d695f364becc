// SPDX-License-Identifier: MIT
#include "conf/report.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

/* Further findings are only counted. A file with so many is probably not a configuration. */
#define MAX_FINDINGS 100

struct finding {
	unsigned int line;
	bool is_warning;
	struct error message;
};

PRINTF_LIKE(5, 0)
static void add_finding(struct conf_reader *reader, unsigned int line, bool is_warning,
			const char *prefix, const char *format, va_list arguments)
{
	size_t i = reader->findings.length / sizeof(struct finding);
	struct finding *findings;
	char text[sizeof(findings->message.text)];

	reader->mistakes += !is_warning;
	reader->left_out += i == MAX_FINDINGS;
	if (i == MAX_FINDINGS || !buffer_extend(&reader->findings, sizeof(*findings)))
		return;
	/* Keep the findings sorted by line. */
	for (findings = (void *)reader->findings.data; i && findings[i - 1].line > line; i--)
		findings[i] = findings[i - 1];
	findings[i] = (struct finding){ .line = line, .is_warning = is_warning };
	vsnprintf(text, sizeof(text), format, arguments);
	error_set(&findings[i].message, "%s%s", prefix, text);
}

void conf_mistake_at(struct conf_reader *reader, unsigned int line, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	add_finding(reader, line, false, "", format, arguments);
	va_end(arguments);
}

void conf_add_finding(struct conf_reader *reader, bool is_warning, const config_setting_t *setting,
		      const char *format, ...)
{
	unsigned int line = config_setting_source_line(setting);
	const char *value = config_setting_get_string(setting), *group;
	char prefix[96];
	va_list arguments;

	if (value && !strcmp(value, CONF_REPORTED))
		return;
	/* An element of a list has no name, so use the name of the list. */
	while (!config_setting_name(setting))
		setting = config_setting_parent(setting);
	group = config_setting_name(config_setting_parent(setting));
	snprintf(prefix, sizeof(prefix), "%.40s%s%.40s: ", group ? group : "", group ? "." : "",
		 config_setting_name(setting));
	va_start(arguments, format);
	add_finding(reader, line, is_warning, prefix, format, arguments);
	va_end(arguments);
}

static void deliver(const struct conf_reader *reader, const struct finding *finding)
{
	char path[PATH_MAX], line[16] = "", message[sizeof(path) + sizeof(*finding) + sizeof(line)];

	utf8_copy_printable(path, sizeof(path), reader->path);
	if (finding->line)
		snprintf(line, sizeof(line), ":%u", finding->line);
	snprintf(message, sizeof(message), "%s%s: %s", path, line, finding->message.text);
	reader->reporter->report(reader->reporter->context, finding->is_warning, message);
}

int conf_report(struct conf_reader *reader)
{
	struct finding *findings = (void *)reader->findings.data, last = { 0 };
	size_t count = reader->findings.length / sizeof(*findings);

	for (size_t i = 0; i < count; i++)
		deliver(reader, &findings[i]);

	last.is_warning = !reader->mistakes;
	if (reader->findings.failed)
		error_set(&last.message, "out of memory");
	else if (reader->left_out)
		error_set(&last.message, "and %zu more", reader->left_out);
	if (last.message.text[0])
		deliver(reader, &last);

	buffer_finish(&reader->findings);
	return reader->mistakes ? -EINVAL : 0;
}

void conf_list_add(char *list, size_t size, const char *name)
{
	char *last = strstr(list, " or ");
	size_t length;

	/* Turn the previous " or " into ", ". */
	if (last) {
		*last = ',';
		memmove(last + 1, last + 3, strlen(last + 3) + 1);
	}
	length = strlen(list);
	snprintf(list + length, size - length, "%s%s", length ? " or " : "", name);
}
