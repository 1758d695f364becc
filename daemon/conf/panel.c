// SPDX-License-Identifier: MIT
#include "conf/panel.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "conf/report.h"
#include "conf/value.h"

#define MIN_EXPONENT 0.25
#define MAX_EXPONENT 4.0

#define SMALLEST_BAND 8 /* rows of split glass */

#define PANEL_FIELD(member) CONF_FIELD(hardware.panel.member)

/* Returns NULL if the panel is missing or unknown. */
static const struct profile *profile_of(const struct conf_reader *reader)
{
	return reader->conf->hardware.panel.profile;
}

/* Whether the name is written as those of real panels are, such as CHIP-WIDTHxHEIGHT. */
static bool is_well_formed(const char *name)
{
	int end = 0;

	sscanf(name, "%*[a-zA-Z]%*[0-9]-%*[0-9]%*[xX]%*[0-9]%n", &end);
	if (!end)
		sscanf(name, "%*[nN]%*[hH]%*[dD]-%*[0-9].%*[0-9]-%*[0-9]%*[a-zA-Z0-9-]%n", &end);
	return end && !name[end];
}

/*
 * Whether a well-formed name may be a slip for a known one: its letters are wrong, its end is
 * missing, or two neighbours are exchanged. With other digits it is a different panel.
 */
static bool may_be_typo_of(const char *name, const char *known)
{
	name += strcspn(name, "0123456789");
	known += strcspn(known, "0123456789");
	while (*name && tolower((unsigned char)*name) == tolower((unsigned char)*known)) {
		name++;
		known++;
	}
	return !*name || (*known && name[0] == known[1] && name[1] == known[0] &&
			  !strcasecmp(name + 2, known + 2));
}

/* Lists the panels that have this controller. Those named after it are commoner, and come first. */
static void list_panels_with(const char *controller, char *list, size_t size)
{
	for (size_t i = 0; i < profile_count; i++)
		if (!strcasecmp(profiles[i].controller->name, controller) &&
		    !strncasecmp(profiles[i].name, controller, strlen(controller)))
			conf_list_add(list, size, profiles[i].name);
	for (size_t i = 0; i < profile_count; i++)
		if (!strcasecmp(profiles[i].controller->name, controller) &&
		    strncasecmp(profiles[i].name, controller, strlen(controller)) != 0)
			conf_list_add(list, size, profiles[i].name);
}

const struct profile *conf_find_profile(const char *name, struct error *error)
{
	const struct profile *profile = profile_find(name);
	struct suggestion near = { .typed = name };
	char panels[256] = "";

	if (profile)
		return profile;
	list_panels_with(name, panels, sizeof(panels));
	if (*panels) {
		error_set(error, "\"%s\" is a controller; name the panel: %s", name, panels);
		return NULL;
	}
	for (size_t i = 0; i < profile_count; i++) {
		if (!is_well_formed(name) || may_be_typo_of(name, profiles[i].name))
			suggestion_offer(&near, profiles[i].name);
	}
	if (is_well_formed(name) && !near.best)
		error_set(
			error,
			"the panel \"%.60s\" is unsupported; oledd --list-panels names those that oledd drives",
			name);
	else
		error_set(error, "unknown panel \"%.60s\"; %s", name,
			  suggestion_hint(&near, "oledd --list-panels names them all"));
	return NULL;
}

static void read_profile(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const char *name = conf_string(reader, setting);
	const struct profile *profile;
	struct error error;

	if (!name)
		return;
	profile = conf_find_profile(name, &error);
	if (profile)
		panel_setup_init(field, profile);
	else
		conf_mistake_at(reader, config_setting_source_line(setting), "%s", error.text);
}

static void read_depth(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const struct profile *profile = profile_of(reader);
	unsigned int usable = profile ? profile->controller->depths : (1U << DEPTH_COUNT) - 1;
	const char *name = conf_string(reader, setting);
	enum depth depth;
	char list[64] = "";

	if (!name)
		return;
	if (depth_from_name(name, &depth) && usable & 1U << depth) {
		*(enum depth *)field = depth;
		return;
	}
	for (size_t i = 0; i < DEPTH_COUNT; i++)
		if (usable & 1U << i)
			conf_list_add(list, sizeof(list), pixel_formats[i].name);
	conf_mistake(reader, setting, "%s has no depth \"%.60s\"; use %s",
		     profile ? profile->name : "oledd", name, list);
}

static void read_rotation(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	double degrees;

	if (!conf_number(reader, setting, &degrees))
		return;
	if (degrees == 0 || degrees == 90 || degrees == 180 || degrees == 270)
		*(int *)field = (int)degrees;
	else
		conf_mistake(reader, setting, "must be 0, 90, 180 or 270, not %.10g", degrees);
}

static void read_column_offset(struct conf_reader *reader, const config_setting_t *setting,
			       void *field)
{
	const struct profile *profile = profile_of(reader);

	conf_int(reader, setting, 0,
		 profile ? profile->controller->ram_columns - profile->width : UINT8_MAX, field);
}

static void read_row_offset(struct conf_reader *reader, const config_setting_t *setting,
			    void *field)
{
	const struct profile *profile = profile_of(reader);

	conf_int(reader, setting, 0,
		 profile ? profile->controller->ram_rows - profile->height : UINT8_MAX, field);
}

/* This is read after "rotate". */
static void read_split_at(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const struct panel_setup *setup = container_of(field, struct panel_setup, split_at);
	int height = setup->profile ? setup->profile->height : UINT8_MAX;

	if (!conf_int(reader, setting, 0, height - SMALLEST_BAND, field) || !setup->split_at)
		return;
	if (setup->split_at < SMALLEST_BAND)
		conf_mistake(reader, setting,
			     "a line of text needs %d rows; give at least that, or 0 for no split",
			     SMALLEST_BAND);
	else if (setup->rotate % 180)
		conf_mistake(
			reader, setting,
			"at rotate = %d the gap runs down the picture; remove split_at, or use rotate = 0 or 180",
			setup->rotate);
}

static void read_com_offset(struct conf_reader *reader, const config_setting_t *setting,
			    void *field)
{
	const struct profile *profile = profile_of(reader);

	conf_int(reader, setting, 0, profile ? profile->controller->ram_rows - 1 : UINT8_MAX,
		 field);
}

static void read_bgr(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const struct panel_setup *setup = &reader->conf->hardware.panel;

	conf_read_bool(reader, setting, field);
	if (setup->bgr && setup->profile && !depth_has_color(setup->depth))
		conf_mistake(reader, setting, "%s has only one colour; remove this key",
			     setup->profile->name);
}

static void read_grey_table(struct conf_reader *reader, const config_setting_t *setting,
			    uint8_t *table, const struct grey_table_format *format)
{
	if (!conf_bytes(reader, setting, format->steps, format->first > 0, format->max_last, table))
		return;
	for (unsigned int i = 0; i < format->steps; i++) {
		const config_setting_t *element = config_setting_get_elem(setting, i);
		int previous = i ? table[i - 1] : -1;

		if (table[i] <= previous)
			conf_mistake(reader, element,
				     "each number must be above the one before, but %d follows %d",
				     table[i], previous);
		else if (format->max_rise && table[i] > previous + format->max_rise)
			conf_mistake(
				reader, element,
				"%d rises too steeply for this controller; the most here is %d",
				table[i], previous + format->max_rise);
	}
	if (table[format->steps - 1] < format->min_last)
		conf_mistake(reader, setting, "the last number must be at least %d",
			     format->min_last);
}

/* The controller whose grey tables to read. While the panel is unknown, one that has every kind. */
static const struct controller *gamma_controller(const struct conf_reader *reader)
{
	return profile_of(reader) ? profile_of(reader)->controller : &controller_ssd1333;
}

/* Fills a grey-scale table from an exponent or from a list of pulse widths. */
static void read_curve(struct conf_reader *reader, const config_setting_t *setting, uint8_t *table,
		       const struct grey_table_format *format)
{
	double exponent = 1;

	if (conf_is_list(setting))
		read_grey_table(reader, setting, table, format);
	else if (!config_setting_is_number(setting))
		conf_mistake(reader, setting,
			     "must be an exponent such as 2.2, or a list of %zu numbers",
			     format->steps);
	else if (conf_number(reader, setting, &exponent) &&
		 (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT))
		conf_mistake(reader, setting, "the exponent must be from %g to %g, not %.10g",
			     MIN_EXPONENT, MAX_EXPONENT, exponent);
	else
		gamma_from_exponent(table, format, exponent);
}

static void read_full_curve(struct conf_reader *reader, const config_setting_t *setting,
			    void *field)
{
	read_curve(reader, setting, field, &gamma_controller(reader)->grey_table);
}

static void read_short_curve(struct conf_reader *reader, const config_setting_t *setting,
			     void *field)
{
	read_curve(reader, setting, field, &gamma_controller(reader)->short_grey_table);
}

const struct conf_key conf_gamma_keys[] = {
	{ "red", read_short_curve, .offset = PANEL_FIELD(gamma.red) },
	{ "green", read_full_curve, .offset = PANEL_FIELD(gamma.shared) },
	{ "blue", read_short_curve, .offset = PANEL_FIELD(gamma.blue) },
	{ 0 },
};

static void read_gamma(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const struct controller *controller = gamma_controller(reader);
	struct gamma *gamma = field;

	if (!config_setting_is_group(setting)) {
		gamma->kind = GAMMA_SHARED;
		read_full_curve(reader, setting, gamma->shared);
	} else if (conf_needs(reader, setting, FEATURE_GAMMA_PER_COLOR) &&
		   conf_check_group(reader, setting)) {
		gamma->kind = GAMMA_PER_COLOR;
		/* A colour that the group leaves out is linear. */
		gamma_from_exponent(gamma->red, &controller->short_grey_table, 1);
		gamma_from_exponent(gamma->shared, &controller->grey_table, 1);
		gamma_from_exponent(gamma->blue, &controller->short_grey_table, 1);
		conf_read_keys(reader, setting, conf_gamma_keys);
	}
}

static void read_banks(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct ssd1305_setup *ssd1305 = field;
	const char *text = conf_string(reader, setting);
	size_t count = 0;

	if (!text)
		return;
	for (; *text && strchr("ABCDabcd ", *text); text++) {
		if (*text != ' ' && count < ARRAY_SIZE(ssd1305->banks))
			ssd1305->banks[count] = (uint8_t)(toupper((unsigned char)*text) - 'A');
		count += *text != ' ';
	}
	if (*text || count != ARRAY_SIZE(ssd1305->banks))
		conf_mistake(reader, setting, "must be %zu letters from A to D, one for each bank",
			     ARRAY_SIZE(ssd1305->banks));
}

static void read_pulse_widths(struct conf_reader *reader, const config_setting_t *setting,
			      void *field)
{
	struct ssd1305_setup *ssd1305 = field;

	conf_bytes(reader, setting, ARRAY_SIZE(ssd1305->pulse_widths), 31, 63,
		   ssd1305->pulse_widths);
}

const struct conf_key conf_ssd1305_keys[] = {
	{ "dim", conf_read_bool, .offset = PANEL_FIELD(ssd1305.dim) },
	{ "dim_contrast", conf_read_byte, .offset = PANEL_FIELD(ssd1305.dim_contrast) },
	{ "dim_brightness", conf_read_byte, .offset = PANEL_FIELD(ssd1305.dim_brightness) },
	{ "area_color", conf_read_bool, .offset = PANEL_FIELD(ssd1305.area_color) },
	{ "low_power", conf_read_bool, .offset = PANEL_FIELD(ssd1305.low_power) },
	{ "pulse_widths", read_pulse_widths, .offset = PANEL_FIELD(ssd1305) },
	{ "banks", read_banks, .offset = PANEL_FIELD(ssd1305) },
	{ 0 },
};

static void read_ssd1305(struct conf_reader *reader, const config_setting_t *setting,
			 void *field UNUSED)
{
	if (conf_check_group(reader, setting))
		conf_read_keys(reader, setting, conf_ssd1305_keys);
}

static void read_command(struct conf_reader *reader, const config_setting_t *setting,
			 struct controller_command *command)
{
	const struct profile *profile = profile_of(reader);
	unsigned int length = conf_length(setting);
	struct error error;

	if (!length || length > COMMAND_MAX_BYTES) {
		conf_mistake(reader, setting, "a command has 1 to %d bytes, not %u",
			     COMMAND_MAX_BYTES, length);
		return;
	}
	command->length = (uint8_t)length;
	if (conf_bytes(reader, setting, length, 0, UINT8_MAX, command->bytes) && profile &&
	    controller_check_command(profile->controller, command, &error))
		conf_mistake(reader, setting, "%s", error.text);
}

static bool is_list_of_lists(const config_setting_t *setting)
{
	for (unsigned int i = 0; i < conf_length(setting); i++)
		if (!conf_is_list(config_setting_get_elem(setting, i)))
			return false;
	return conf_is_list(setting);
}

static void read_init(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct panel_setup *setup = field;

	if (!is_list_of_lists(setting)) {
		conf_mistake(reader, setting,
			     "must be a list of commands, as in ( [0xC1, 0x8A, 0x70, 0x8A] )");
		return;
	}
	if (conf_length(setting) > INIT_MAX_COMMANDS) {
		conf_mistake(reader, setting, "has %u commands; the limit is %d",
			     conf_length(setting), INIT_MAX_COMMANDS);
		return;
	}
	setup->init_count = conf_length(setting);
	for (unsigned int i = 0; i < setup->init_count; i++)
		read_command(reader, config_setting_get_elem(setting, i), &setup->init[i]);
}

/* "panel" comes first, because it sets the defaults and limits of the other keys. */
const struct conf_key conf_panel_keys[] = {
	{ "panel", read_profile, .offset = CONF_FIELD(hardware.panel) },
	{ "depth", read_depth, .offset = PANEL_FIELD(depth) },
	{ "rotate", read_rotation, .offset = PANEL_FIELD(rotate) },
	{ "mirror", conf_read_bool, .offset = PANEL_FIELD(mirror) },
	{ "partial_updates", conf_read_bool, .offset = PANEL_FIELD(partial_updates) },
	{ "column_offset", read_column_offset, .offset = PANEL_FIELD(column_offset) },
	{ "row_offset", read_row_offset, .offset = PANEL_FIELD(row_offset) },
	{ "com_offset", read_com_offset, .offset = PANEL_FIELD(com_offset) },
	{ "split_at", read_split_at, .offset = PANEL_FIELD(split_at) },
	{ "bgr", read_bgr, .offset = PANEL_FIELD(bgr) },
	{ "gamma", read_gamma, PANEL_FIELD(gamma), .feature = FEATURE_GAMMA },
	{ "ssd1305", read_ssd1305, .feature = FEATURE_AREA_COLOR },
	{ "init", read_init, .offset = CONF_FIELD(hardware.panel) },
	{ 0 },
};
