// SPDX-License-Identifier: MIT
#include "conf/line.h"

#include <string.h>
#include <strings.h>

#include "conf/report.h"
#include "conf/value.h"

static const char *without_dev(const char *text)
{
	return strncmp(text, "/dev/", 5) ? text : text + 5;
}

/* Compares only the text. Two names for one line are caught when the line is requested. */
static bool same_line(const struct gpio_name *first, const struct gpio_name *second)
{
	const char *a = without_dev(first->text), *b = without_dev(second->text);
	const char *a_colon = strrchr(a, ':'), *b_colon = strrchr(b, ':');

	if (!a_colon || !b_colon || a_colon - a != b_colon - b)
		return !strcasecmp(a, b);
	return !strncasecmp(a, b, (size_t)(a_colon - a)) &&
	       !strcasecmp(a_colon + strspn(a_colon, ":0"), b_colon + strspn(b_colon, ":0"));
}

void conf_read_line(struct conf_reader *reader, const config_setting_t *setting,
		    struct gpio_name *name, const struct conf_line *used, size_t used_count)
{
	struct error error;
	const char *text;

	if (config_setting_type(setting) == CONFIG_TYPE_INT) {
		int number = config_setting_get_int(setting);

		conf_mistake(reader, setting,
			     "a number alone names no line; write \"GPIO%d\" or \"CHIP:%d\"",
			     number, number);
		return;
	}
	text = conf_string(reader, setting);
	if (!text)
		return;
	if (gpio_name_parse(name, text, &error)) {
		conf_mistake(reader, setting, "%s", error.text);
		return;
	}
	for (size_t i = 0; i < used_count; i++) {
		if (same_line(used[i].name, name)) {
			conf_mistake(reader, setting,
				     "\"%s\" is already used for %s; each needs a line of its own",
				     name->text, used[i].key);
			return;
		}
	}
}
