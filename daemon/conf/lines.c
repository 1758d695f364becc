// SPDX-License-Identifier: MIT
/* The GPIO lines that settings name, and the keys group, which consists of them. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "conf/reader.h"

size_t conf_list_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_LINES])
{
	const struct keys_conf *keys = &conf->keys;
	size_t count = conf_list_bus_lines(conf, lines);

	for (size_t i = 0; i < keys->button_count; i++)
		lines[count++] =
			(struct conf_line){ &keys->buttons[i].line, keys->buttons[i].role, false };
	for (size_t i = 0; i < ENCODER_LINES; i++)
		if (gpio_is_wired(&keys->encoder[i]))
			lines[count++] =
				(struct conf_line){ &keys->encoder[i], CONF_ENCODER_ROLE, false };
	return count;
}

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

void conf_read_line(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct conf_line used[CONF_MAX_LINES];
	size_t used_count = conf_list_lines(reader->conf, used);
	struct gpio_name *name = field;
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

static void read_encoder(struct conf_reader *reader, const config_setting_t *list,
			 struct keys_conf *keys)
{
	if (!conf_is_list(list) || conf_length(list) != ENCODER_LINES) {
		conf_mistake(
			reader, list,
			"must be two lines, as in [\"GPIO17\", \"GPIO27\"]; name its switch ok");
		return;
	}
	for (unsigned int i = 0; i < ENCODER_LINES; i++)
		conf_read_line(reader, config_setting_get_elem(list, i), &keys->encoder[i]);
}

static void read_button(struct conf_reader *reader, const config_setting_t *setting,
			struct keys_conf *keys)
{
	struct button_conf button = { 0 };
	struct error error;

	if (key_name_parse(config_setting_name(setting), button.name, &error)) {
		conf_mistake(reader, setting, "%s", error.text);
	} else if (conf_is_list(setting)) {
		conf_mistake(reader, setting, "must be one line; only encoder takes a list");
	} else if (keys->button_count == CONF_MAX_BUTTONS) {
		conf_mistake(reader, setting, "there can be at most %d keys; remove this one",
			     CONF_MAX_BUTTONS);
	} else {
		snprintf(button.role, sizeof(button.role), "keys.%s", button.name);
		conf_read_line(reader, setting, &button.line);
		keys->buttons[keys->button_count++] = button;
	}
}

void conf_read_key_lines(struct conf_reader *reader, const config_setting_t *group, void *field)
{
	if (!config_setting_is_group(group)) {
		conf_mistake(reader, group, "must be a group, as in { ok = \"GPIO13\"; }");
		return;
	}
	for (unsigned int i = 0; i < conf_length(group); i++) {
		const config_setting_t *setting = config_setting_get_elem(group, i);

		if (!conf_check_unique(reader, setting))
			continue;
		if (!strcasecmp(config_setting_name(setting), "encoder"))
			read_encoder(reader, setting, field);
		else
			read_button(reader, setting, field);
	}
}
