// SPDX-License-Identifier: MIT
#include "conf/buttons.h"

#include <stdio.h>
#include <strings.h>

#include "conf/bus.h"
#include "conf/keys.h"
#include "conf/line.h"
#include "conf/report.h"
#include "conf/value.h"

size_t conf_list_button_lines(const struct keys_conf *keys, struct conf_line *lines)
{
	size_t count = 0;

	for (size_t i = 0; i < keys->button_count; i++)
		lines[count++] =
			(struct conf_line){ &keys->buttons[i].line, keys->buttons[i].role, false };
	for (size_t i = 0; i < ENCODER_LINES; i++)
		if (gpio_is_wired(&keys->encoder[i]))
			lines[count++] =
				(struct conf_line){ &keys->encoder[i], CONF_ENCODER_ROLE, false };
	return count;
}

static void read_line(struct conf_reader *reader, const config_setting_t *setting,
		      struct gpio_name *name)
{
	struct conf_line used[CONF_MAX_LINES];
	size_t count = conf_list_bus_lines(reader->conf, used);

	count += conf_list_button_lines(&reader->conf->keys, used + count);
	conf_read_line(reader, setting, name, used, count);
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
		read_line(reader, config_setting_get_elem(list, i), &keys->encoder[i]);
}

static void read_encoder_clicks(struct conf_reader *reader, const config_setting_t *setting,
				struct keys_conf *keys)
{
	if (conf_int(reader, setting, 1, 4, &keys->encoder_clicks) && keys->encoder_clicks == 3)
		conf_mistake(reader, setting, "must be 1, 2 or 4");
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
		read_line(reader, setting, &button.line);
		keys->buttons[keys->button_count++] = button;
	}
}

void conf_read_buttons(struct conf_reader *reader, const config_setting_t *group, void *field)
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
		else if (!strcasecmp(config_setting_name(setting), "encoder_clicks"))
			read_encoder_clicks(reader, setting, field);
		else
			read_button(reader, setting, field);
	}
}
