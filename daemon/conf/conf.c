// SPDX-License-Identifier: MIT
/* From a file to libconfig's tree, and the keys that concern the daemon itself. */
#include "conf/conf.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/encoding.h"
#include "conf/reader.h"

#define SECOND_MS INT64_C(1000)
#define DAY_MINUTES (24 * 60)

static void set_defaults(struct conf *conf)
{
	memset(conf, 0, sizeof(*conf));
	conf->brightness = PANEL_FULL_BRIGHTNESS;
	conf->refresh_every = 60 * SECOND_MS;
	conf->page_every = 10 * SECOND_MS;
	conf->burn_in.shift_every = 600 * SECOND_MS;
}

/* Reads H:MM or HH:MM, and the blanks around it. Minutes after midnight, or -1. */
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

static void read_night(struct conf_reader *reader, const config_setting_t *setting)
{
	const char *text = conf_string(reader, setting), *at = text;
	struct burn_in_conf *care = &reader->conf->burn_in;

	if (!text || !strcasecmp(text, "off"))
		return;
	care->night_start = take_time(&at);
	care->night_end = *at++ == '-' ? take_time(&at) : -1;
	if (care->night_start < 0 || care->night_end < 0 || *at)
		conf_mistake(reader, setting,
			     "\"%.60s\" is not two times of day, as in \"23:00-07:00\"", text);
	else if (care->night_start == care->night_end)
		conf_mistake(reader, setting,
			     "starts and ends at the same time; for none, \"off\"");
}

static void read_burn_in(struct conf_reader *reader, const config_setting_t *group)
{
	struct burn_in_conf *care = &reader->conf->burn_in;

	if (!conf_check_group(reader, group))
		return;
	conf_duration(reader, conf_member(group, "shift_every"), &care->shift_every);
	conf_duration(reader, conf_member(group, "dim_after"), &care->dim_after);
	conf_duration(reader, conf_member(group, "sleep_after"), &care->sleep_after);
	read_night(reader, conf_member(group, "night"));
	if (care->sleep_after && care->dim_after >= care->sleep_after)
		conf_warning(reader, conf_member(group, "dim_after"),
			     "has no effect, because the panel is asleep by then");
}

static void read_script_line(struct conf_reader *reader, const config_setting_t *setting,
			     struct script *script)
{
	const struct conf_reporter *reporter = reader->reporter;
	const char *line = conf_string(reader, setting);
	struct error error;
	int verdict = 0;

	if (!line)
		return;
	if (strpbrk(line, "\r\n")) {
		conf_mistake(reader, setting, "holds a line break; give each line its own string");
		return;
	}
	if (reporter->check_line && reader->conf->hardware.panel.profile)
		verdict = reporter->check_line(reporter->context, reader->conf, line, &error);
	if (verdict > 0)
		conf_warning(reader, setting, "%s", error.text);
	if (verdict < 0) {
		conf_mistake(reader, setting, "%s", error.text);
		return;
	}
	script->lines[script->count] = strdup(line);
	if (script->lines[script->count])
		script->count++;
	else
		conf_mistake(reader, setting, "out of memory");
}

/* A list of lines, or one line alone. */
static void read_script(struct conf_reader *reader, const config_setting_t *setting,
			struct script *script)
{
	bool is_list = setting && conf_is_list(setting);
	unsigned int count = is_list ? conf_length(setting) : 1;

	if (!setting || !count)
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

static void read_settings(struct conf_reader *reader, const config_setting_t *root)
{
	static const char *const exits[] = { "off", "keep", NULL };
	struct conf *conf = reader->conf;
	int on_exit;

	conf_check_group(reader, root);
	conf_read_panel(reader, root);
	conf_read_bus(reader, root);
	conf_percent(reader, conf_member(root, "brightness"), &conf->brightness);
	if (conf_choice(reader, conf_member(root, "on_exit"), exits, &on_exit))
		conf->keep_on_exit = on_exit == 1;
	conf_bool(reader, conf_member(root, "allow_raw"), &conf->allow_raw);
	conf_duration(reader, conf_member(root, "refresh_every"), &conf->refresh_every);
	conf_duration(reader, conf_member(root, "page_every"), &conf->page_every);
	read_burn_in(reader, conf_member(root, "care"));

	/* Last, because their check looks at the rest. */
	read_script(reader, conf_member(root, "splash"), &conf->splash);
	read_script(reader, conf_member(root, "farewell"), &conf->farewell);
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
		if (config_read_string(&config, plain.data))
			read_settings(reader, config_root_setting(&config));
		else
			report_syntax(reader, &config, text);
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

static void read_bytes(struct conf_reader *reader, const void *bytes, size_t length)
{
	struct decoder decoder = { 0 };
	struct buffer text = { 0 };
	struct error error;

	if (length > CONF_MAX_BYTES)
		conf_mistake_at(reader, 0,
				"larger than the limit of 1 MiB; is this the right file?");
	else if ((length && decoder_feed(&decoder, bytes, length, &text, &error)) ||
		 decoder_feed(&decoder, "", 0, &text, &error))
		conf_mistake_at(reader, 1, "%s", error.text);
	else if (text.length && strlen(text.data) != text.length)
		conf_mistake_at(reader, count_lines(text.data),
				"a NUL byte, so this is not text; is this the right file?");
	else
		read_text(reader, text.length ? text.data : "");
	buffer_finish(&text);
}

static int conclude(struct conf_reader *reader)
{
	int err = conf_report(reader);

	if (err)
		conf_finish(reader->conf);
	return err;
}

int conf_parse(struct conf *conf, const char *path, const void *bytes, size_t length,
	       const struct conf_reporter *reporter)
{
	struct conf_reader reader = { .conf = conf, .path = path, .reporter = reporter };

	set_defaults(conf);
	read_bytes(&reader, bytes, length);
	return conclude(&reader);
}

/* Stops soon after the limit, which leaves enough to tell that it was passed. */
static int read_all(int fd, struct buffer *bytes, struct error *error)
{
	char block[4096];
	struct stat status;

	if (fstat(fd, &status))
		return fail(error, -EIO, "%s", strerror(errno));
	if (!S_ISREG(status.st_mode))
		return fail(error, -EINVAL, "%s; name a configuration file",
			    S_ISDIR(status.st_mode) ? "is a directory" : "is not a regular file");

	while (bytes->length <= CONF_MAX_BYTES && !bytes->failed) {
		ssize_t got = read(fd, block, sizeof(block));

		if (got < 0 && errno == EINTR)
			continue;
		if (got < 0)
			return fail(error, -EIO, "%s", strerror(errno));
		if (!got)
			break;
		buffer_add(bytes, block, (size_t)got);
	}
	return bytes->failed ? fail_no_memory(error) : 0;
}

static int read_file(const char *path, struct buffer *bytes, struct error *error)
{
	/* Without O_NONBLOCK, a FIFO would hold the daemon here. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY), err;

	if (fd < 0)
		return fail(error, -EIO, "%s; %s", strerror(errno),
			    errno == ENOENT ? "name a file with --config, or try --virtual PANEL" :
					      "check the path and its permissions");
	err = read_all(fd, bytes, error);
	close(fd);
	return err;
}

int conf_load(struct conf *conf, const char *path, const struct conf_reporter *reporter)
{
	struct conf_reader reader = { .conf = conf, .path = path, .reporter = reporter };
	struct buffer bytes = { 0 };
	struct error error;

	set_defaults(conf);
	if (read_file(path, &bytes, &error))
		conf_mistake_at(&reader, 0, "%s", error.text);
	else
		read_bytes(&reader, bytes.data, bytes.length);
	buffer_finish(&bytes);
	return conclude(&reader);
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
