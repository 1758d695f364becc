// SPDX-License-Identifier: MIT
#include "status/source/source.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>

void source_add_name(const struct query *query, const char *name)
{
	buffer_add(query->out, name, strlen(name) + 1);
}

int source_put_text(const struct query *query, const char *text)
{
	if (!text || !*text)
		return -ENODATA;
	buffer_add_text(query->out, text);
	return 0;
}

int source_put_percent(const struct query *query, double part, double whole)
{
	if (whole <= 0)
		return -ENODATA;
	buffer_printf(query->out, "%d%%", (int)round(100 * fmin(fmax(part, 0), whole) / whole));
	return 0;
}

int source_put_size(const struct query *query, double bytes, double (*rounding)(double))
{
	static const char *const units[] = { "", "K", "M", "G", "T", "P", "E" };
	size_t unit = 0;
	int tenths;

	for (; rounding(bytes) >= 1024 && unit < ARRAY_SIZE(units) - 1; unit++)
		bytes /= 1024;
	tenths = (int)rounding(fmin(bytes, 10) * 10);
	if (unit > 0 && tenths < 100)
		buffer_printf(query->out, "%d.%d%s", tenths / 10, tenths % 10, units[unit]);
	else
		buffer_printf(query->out, "%.0f%s", rounding(bytes), units[unit]);
	return 0;
}

const char *text_next_line(const char *text)
{
	const char *end = strchr(text, '\n');

	return end ? end + 1 : NULL;
}

const char *text_after_key(const char *text, const char *key)
{
	for (; text; text = text_next_line(text)) {
		text += strspn(text, " ");
		if (text_starts_with(text, key))
			return text + strlen(key);
	}
	return NULL;
}

size_t text_numbers(const char *text, uint64_t *numbers, size_t count)
{
	size_t found = 0;

	while (text && found < count) {
		char *end;

		text += strspn(text, " \t");
		if (!isdigit((unsigned char)*text))
			break;
		numbers[found++] = strtoull(text, &end, 10);
		text = end;
	}
	return found;
}

bool text_starts_with(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_matches(const char *text, const char *const *patterns)
{
	for (; *patterns; patterns++)
		if (fnmatch(*patterns, text, FNM_CASEFOLD) == 0)
			return true;
	return false;
}

int source_fail_path(const struct query *query, const char *path, int code)
{
	if (code == -ENOENT)
		return -ENODATA;
	if (code == -ETIMEDOUT)
		return fail(query->error, code, "%s does not answer; check its server", path);
	return fail(query->error, code, "%s cannot be reached: %s", path, strerror(-code));
}

int source_get_first(const struct source *source, const struct query *query)
{
	struct buffer names = { 0 };
	struct query first = *query;
	int status;

	first.out = &names;
	status = source->list(&first);
	first.out = query->out;
	first.which = names.data;
	if (status == 0)
		status = names.length > 0 ? source->get(&first) : -ENODATA;
	buffer_finish(&names);
	return status;
}
