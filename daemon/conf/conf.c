// SPDX-License-Identifier: MIT
/*
 * Reads the file. text.c prepares the text for libconfig, which parses it into settings. keys.c
 * hands each setting to the function that a table of keys names for it. The tables for the panel
 * and the bus are in panel.c and bus.c, and the others are here. report.c collects the mistakes.
 */
#include "conf/conf.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/timestamp.h"
#include "conf/bus.h"
#include "conf/buttons.h"
#include "conf/keys.h"
#include "conf/panel.h"
#include "conf/report.h"
#include "conf/text.h"
#include "conf/value.h"

#define DAY_MINUTES (24 * 60)
#define TOO_LARGE "larger than the limit of 1 MiB; is this the right file?"

static void set_defaults(struct conf *conf)
{
	memset(conf, 0, sizeof(*conf));
	conf->brightness = PANEL_FULL_BRIGHTNESS;
	conf->refresh_every = 60 * SECOND_MS;
	conf->page_every = DEFAULT_PAGE_EVERY_MS;
	conf->burn_in.shift_every = 600 * SECOND_MS;
}

/* Steps over H:MM or HH:MM and the blanks around it. Returns minutes after midnight, or -1. */
static int take_time(const char **text)
{
	const char *at = *text + strspn(*text, " \t");
	size_t digits = strspn(at, "0123456789");
	int minutes, total;

	if (digits < 1 || digits > 2 || at[digits] != ':' ||
	    strspn(at + digits + 1, "0123456789") != 2)
		return -1;
	minutes = (int)strtol(at + digits + 1, NULL, 10);
	total = 60 * (int)strtol(at, NULL, 10) + minutes;
	at += digits + 3;
	*text = at + strspn(at, " \t");
	return minutes < 60 && total <= DAY_MINUTES ? total % DAY_MINUTES : -1;
}

static void read_night(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const char *text = conf_string(reader, setting), *at = text;
	struct burn_in_conf *burn_in = field;

	if (!text || !strcasecmp(text, "off"))
		return;
	burn_in->night_start = take_time(&at);
	burn_in->night_end = *at++ == '-' ? take_time(&at) : -1;
	if (burn_in->night_start < 0 || burn_in->night_end < 0 || *at)
		conf_mistake(reader, setting,
			     "\"%.60s\" is not two times of day, as in \"23:00-07:00\"", text);
	else if (burn_in->night_start == burn_in->night_end)
		conf_mistake(reader, setting,
			     "starts and ends at the same time; for none, \"off\"");
}

static const struct conf_key burn_in_keys[] = {
	{ "shift_every", conf_read_duration, .offset = CONF_FIELD(burn_in.shift_every) },
	{ "dim_after", conf_read_duration, .offset = CONF_FIELD(burn_in.dim_after) },
	{ "sleep_after", conf_read_duration, .offset = CONF_FIELD(burn_in.sleep_after) },
	{ "night", read_night, .offset = CONF_FIELD(burn_in) },
	{ 0 },
};

static void read_burn_in(struct conf_reader *reader, const config_setting_t *group, void *field)
{
	const struct burn_in_conf *burn_in = field;

	if (!conf_check_group(reader, group))
		return;
	conf_read_keys(reader, group, burn_in_keys);
	if (burn_in->sleep_after && burn_in->dim_after >= burn_in->sleep_after)
		conf_warning(reader, conf_member(group, "dim_after"),
			     "has no effect, because the panel is asleep by then");
}

static void read_script_line(struct conf_reader *reader, const config_setting_t *setting,
			     struct script *script)
{
	const struct conf_reporter *reporter = reader->reporter;
	const char *line = conf_string(reader, setting);
	struct error error;
	int result = 0;

	if (!line)
		return;
	if (strpbrk(line, "\r\n")) {
		conf_mistake(reader, setting, "holds a line break; give each line its own string");
		return;
	}
	if (reporter->check_line && reader->conf->hardware.panel.profile)
		result = reporter->check_line(reporter->context, reader->conf, line, &error);
	if (result > 0)
		conf_warning(reader, setting, "%s", error.text);
	if (result < 0) {
		conf_mistake(reader, setting, "%s", error.text);
		return;
	}
	script->lines[script->count] = strdup(line);
	if (script->lines[script->count])
		script->count++;
	else
		conf_mistake(reader, setting, "out of memory");
}

/* Accepts a list of strings or a single string. */
static void read_script(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct script *script = field;
	bool is_list = conf_is_list(setting);
	unsigned int count = is_list ? conf_length(setting) : 1;

	if (!count)
		return;
	script->lines = calloc(count, sizeof(*script->lines));
	if (!script->lines) {
		conf_mistake(reader, setting, "out of memory");
		return;
	}
	for (unsigned int i = 0; i < count; i++)
		read_script_line(reader, is_list ? config_setting_get_elem(setting, i) : setting,
				 script);
}

static void read_on_exit(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	static const char *const choices[] = { "off", "keep", NULL };
	int index;

	if (conf_choice(reader, setting, choices, &index))
		*(bool *)field = index == 1;
}

static const struct conf_key daemon_keys[] = {
	{ "bus", conf_read_bus, .offset = CONF_FIELD(hardware.bus) },
	{ "keys", conf_read_buttons, .offset = CONF_FIELD(keys) },
	{ "brightness", conf_read_percent, .offset = CONF_FIELD(brightness) },
	{ "on_exit", read_on_exit, .offset = CONF_FIELD(keep_on_exit) },
	{ "allow_raw", conf_read_bool, .offset = CONF_FIELD(allow_raw) },
	{ "refresh_every", conf_read_duration, .offset = CONF_FIELD(refresh_every) },
	{ "page_every", conf_read_duration, .offset = CONF_FIELD(page_every) },
	{ "care", read_burn_in, .offset = CONF_FIELD(burn_in) },
	/* The scripts come last, because check_line() uses the other settings. */
	{ "splash", read_script, .offset = CONF_FIELD(splash) },
	{ "farewell", read_script, .offset = CONF_FIELD(farewell) },
	{ 0 },
};

/* No key is in two groups. */
static const struct conf_group groups[] = {
	{ "", conf_panel_keys },
	{ "", daemon_keys },
	{ "bus", conf_bus_keys },
	{ "care", burn_in_keys },
	{ "gamma", conf_gamma_keys },
	{ "ssd1305", conf_ssd1305_keys },
	{ 0 },
};

static void read_settings(struct conf_reader *reader, const config_setting_t *root)
{
	reader->groups = groups;
	reader->bus_types = CONF_ANY_BUS;
	conf_check_group(reader, root);
	if (!conf_member(root, "panel"))
		conf_mistake_at(
			reader, 1,
			"no panel is named; add panel = \"NAME\"; from oledd --list-panels");
	conf_read_keys(reader, root, conf_panel_keys);
	if (!conf_member(root, "bus"))
		conf_mistake_at(
			reader, 1,
			"no bus is given; add bus = { type = \"spi\"; ... }; as in oledd.conf(5)");
	conf_read_keys(reader, root, daemon_keys);
}

static void report_syntax(struct conf_reader *reader, const config_t *config, const char *text)
{
	const char *cause = config_error_text(config), *hint = "write KEY = VALUE; and [ A, B ]";
	int line = config_error_line(config);

	for (int i = 1; i < line && strchr(text, '\n'); i++)
		text = strchr(text, '\n') + 1;
	text += strspn(text, " \t");

	if (strstr(cause, "duplicate"))
		hint = "keep one of them";
	else if (strstr(cause, "mismatched"))
		hint = "all values in [ ] must be of one kind";
	conf_mistake_at(reader, (unsigned int)line, "%s in '%.*s'; %s", cause,
			(int)min_size(strcspn(text, "\n"), 100), text, hint);
}

static void read_text(struct conf_reader *reader, const char *text)
{
	struct buffer plain = { 0 };
	config_t config;

	config_init(&config);
	if (conf_normalise(reader, text, &plain)) {
		if (config_read_string(&config, plain.data)) {
			read_settings(reader, config_root_setting(&config));
			if (reader->reporter->settings_out)
				config_write(&config, reader->reporter->settings_out);
		} else {
			report_syntax(reader, &config, text);
		}
	}
	config_destroy(&config);
	buffer_finish(&plain);
}

static unsigned int count_lines(const char *text)
{
	unsigned int lines = 1;

	for (; *text; text++)
		lines += *text == '\n';
	return lines;
}

int conf_parse(struct conf *conf, const char *path, const void *bytes, size_t length,
	       const struct conf_reporter *reporter)
{
	struct conf_reader reader = { .conf = conf, .path = path, .reporter = reporter };
	struct decoder decoder = { 0 };
	struct buffer text = { 0 };
	struct error error;
	int err;

	set_defaults(conf);
	if (length > CONF_MAX_BYTES)
		conf_mistake_at(&reader, 0, TOO_LARGE);
	else if ((length && decoder_feed(&decoder, bytes, length, &text, &error)) ||
		 decoder_feed(&decoder, "", 0, &text, &error))
		conf_mistake_at(&reader, 1, "%s", error.text);
	else if (text.length && strlen(text.data) != text.length)
		conf_mistake_at(&reader, count_lines(text.data),
				"a NUL byte, so this is not text; is this the right file?");
	else
		read_text(&reader, text.length ? text.data : "");
	buffer_finish(&text);
	err = conf_report(&reader);
	if (err)
		conf_finish(conf);
	return err;
}

static void report_unreadable(struct conf_reader *reader, int err)
{
	if (err == -EFBIG)
		conf_mistake_at(reader, 0, TOO_LARGE);
	else if (err == -EISDIR || err == -EINVAL)
		conf_mistake_at(reader, 0, "%s; name a configuration file",
				err == -EISDIR ? "is a directory" : "is not a regular file");
	else
		conf_mistake_at(reader, 0, "%s; %s", strerror(-err),
				err == -ENOENT ?
					"name a file with --config, or try --virtual PANEL" :
					"check the path and its permissions");
}

int conf_load(struct conf *conf, const char *path, const struct conf_reporter *reporter)
{
	struct conf_reader reader = { .conf = conf, .path = path, .reporter = reporter };
	struct buffer bytes = { 0 };
	int err = file_read(path, CONF_MAX_BYTES, &bytes);

	set_defaults(conf);
	if (err)
		report_unreadable(&reader, err);
	err = err ? conf_report(&reader) :
		    conf_parse(conf, path, bytes.data, bytes.length, reporter);
	buffer_finish(&bytes);
	return err;
}

int conf_virtual(struct conf *conf, const char *panel, struct error *error)
{
	const struct profile *profile = conf_find_profile(panel, error);

	set_defaults(conf);
	if (!profile)
		return -EINVAL;
	panel_setup_init(&conf->hardware.panel, profile);
	conf->hardware.bus.type = BUS_VIRTUAL;
	conf->hardware.bus.speed_hz = profile->controller->max_spi_hz;
	return 0;
}

size_t conf_list_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_LINES])
{
	size_t count = conf_list_bus_lines(conf, lines);

	return count + conf_list_button_lines(&conf->keys, lines + count);
}

static void script_finish(struct script *script)
{
	for (size_t i = 0; i < script->count; i++)
		free(script->lines[i]);
	free(script->lines);
	*script = (struct script){ 0 };
}

void conf_finish(struct conf *conf)
{
	script_finish(&conf->splash);
	script_finish(&conf->farewell);
}
