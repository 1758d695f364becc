// SPDX-License-Identifier: MIT
/* The keys that say which panel it is and how its controller is set up. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"
#include "conf/reader.h"

#define MIN_EXPONENT 0.25
#define MAX_EXPONENT 4.0

static struct panel_setup *setup_of(const struct conf_reader *reader)
{
	return &reader->conf->hardware.panel;
}

const struct profile *conf_find_profile(const char *name, struct error *error)
{
	const struct profile *profile = profile_find(name);
	struct suggestion near = { .typed = name };

	if (profile)
		return profile;
	for (size_t i = 0; i < profile_count; i++)
		suggestion_offer(&near, profiles[i].name);
	error_set(error, "unknown panel \"%.60s\"; %s", name,
		  suggestion_hint(&near, "oledd --list-panels names them all"));
	return NULL;
}

static const char *feature_name(enum feature feature)
{
	switch (feature) {
	case FEATURE_GAMMA:
		return "grey-scale table";
	case FEATURE_GAMMA_PER_COLOR:
		return "grey-scale table for each colour";
	case FEATURE_AREA_COLOR:
		return "dim mode or area colour";
	case FEATURE_FRAME_SYNC:
		return "FR pin";
	case FEATURE_CARD_SLOT:
		return "card slot";
	default:
		return "such feature";
	}
}

bool conf_needs(struct conf_reader *reader, const config_setting_t *setting, enum feature feature)
{
	const struct profile *profile = setup_of(reader)->profile;
	const char *names[32];
	unsigned int have = 0;
	char others[256];

	if (!setting || !profile || profile->features & feature)
		return setting;
	for (size_t i = 0; i < min_size(profile_count, ARRAY_SIZE(names)); i++) {
		names[i] = profiles[i].name;
		if (profiles[i].features & feature)
			have |= 1U << i;
	}
	conf_join(others, sizeof(others), names, have);
	conf_mistake(reader, setting, "%s has no %s; that takes %s", profile->name,
		     feature_name(feature), others);
	return false;
}

static void read_profile(struct conf_reader *reader, const config_setting_t *setting)
{
	const char *name = conf_string(reader, setting);
	const struct profile *profile;
	struct error error;

	if (!setting)
		conf_mistake_at(
			reader, 1,
			"no panel is named; add panel = \"NAME\"; from oledd --list-panels");
	if (!setting || !name)
		return;
	profile = conf_find_profile(name, &error);
	if (profile)
		panel_setup_init(setup_of(reader), profile);
	else
		conf_mistake_at(reader, config_setting_source_line(setting), "%s", error.text);
}

static void read_depth(struct conf_reader *reader, const config_setting_t *setting)
{
	const struct profile *profile = setup_of(reader)->profile;
	unsigned int usable = profile ? profile->controller->depths : (1U << DEPTH_COUNT) - 1;
	const char *name = conf_string(reader, setting), *names[DEPTH_COUNT];
	enum depth depth;
	char list[64];

	if (!name)
		return;
	if (depth_from_name(name, &depth) && usable & 1U << depth) {
		setup_of(reader)->depth = depth;
		return;
	}
	for (size_t i = 0; i < DEPTH_COUNT; i++)
		names[i] = pixel_formats[i].name;
	conf_join(list, sizeof(list), names, usable);
	conf_mistake(reader, setting, "%s has no depth \"%.60s\"; use %s",
		     profile ? profile->name : "oledd", name, list);
}

static void read_rotation(struct conf_reader *reader, const config_setting_t *setting)
{
	double degrees;

	if (!conf_number(reader, setting, &degrees))
		return;
	if (degrees == 0 || degrees == 90 || degrees == 180 || degrees == 270)
		setup_of(reader)->rotate = (int)degrees;
	else
		conf_mistake(reader, setting, "must be 0, 90, 180 or 270, not %.10g", degrees);
}

static void read_bonding(struct conf_reader *reader, const config_setting_t *root)
{
	const config_setting_t *bgr = conf_member(root, "bgr");
	struct panel_setup *setup = setup_of(reader);
	const struct profile *profile = setup->profile;
	int spare_columns = profile ? profile->controller->ram_columns - profile->width : UINT8_MAX;
	int spare_rows = profile ? profile->controller->ram_rows - profile->height : UINT8_MAX;

	conf_int(reader, conf_member(root, "column_offset"), 0, spare_columns,
		 &setup->column_offset);
	conf_int(reader, conf_member(root, "row_offset"), 0, spare_rows, &setup->row_offset);
	conf_int(reader, conf_member(root, "com_offset"), 0,
		 profile ? profile->controller->ram_rows - 1 : UINT8_MAX, &setup->com_offset);
	if (conf_bool(reader, bgr, &setup->bgr) && setup->bgr && profile &&
	    !depth_has_color(setup->depth))
		conf_mistake(reader, bgr, "%s has only one colour; remove this key", profile->name);
}

static void read_grey_table(struct conf_reader *reader, const config_setting_t *setting,
			    uint8_t *table, size_t steps)
{
	if (!conf_bytes(reader, setting, steps, 0, GAMMA_MAX_PULSE, table))
		return;
	for (unsigned int i = 1; i < steps; i++)
		if (table[i] <= table[i - 1])
			conf_mistake(reader, config_setting_get_elem(setting, i),
				     "each number must be above the one before, but %d follows %d",
				     table[i], table[i - 1]);
}

/* An exponent or a table; linear if the setting is NULL. */
static void read_curve(struct conf_reader *reader, const config_setting_t *setting, uint8_t *table,
		       size_t steps)
{
	double exponent = 1;

	if (setting && conf_is_list(setting))
		read_grey_table(reader, setting, table, steps);
	else if (setting && !config_setting_is_number(setting))
		conf_mistake(reader, setting,
			     "must be an exponent such as 2.2, or a list of %zu numbers", steps);
	else if (conf_number(reader, setting, &exponent) &&
		 (exponent < MIN_EXPONENT || exponent > MAX_EXPONENT))
		conf_mistake(reader, setting, "the exponent must be from %g to %g, not %.10g",
			     MIN_EXPONENT, MAX_EXPONENT, exponent);
	else
		gamma_from_exponent(table, steps, exponent);
}

static void read_gamma(struct conf_reader *reader, const config_setting_t *setting)
{
	struct gamma *gamma = &setup_of(reader)->gamma;

	if (!conf_needs(reader, setting, FEATURE_GAMMA))
		return;
	if (!config_setting_is_group(setting)) {
		gamma->kind = GAMMA_SHARED;
		read_curve(reader, setting, gamma->shared, GAMMA_STEPS);
	} else if (conf_needs(reader, setting, FEATURE_GAMMA_PER_COLOR) &&
		   conf_check_group(reader, setting)) {
		gamma->kind = GAMMA_PER_COLOR;
		read_curve(reader, conf_member(setting, "red"), gamma->red, GAMMA_SHORT_STEPS);
		read_curve(reader, conf_member(setting, "green"), gamma->shared, GAMMA_STEPS);
		read_curve(reader, conf_member(setting, "blue"), gamma->blue, GAMMA_SHORT_STEPS);
	}
}

static void read_banks(struct conf_reader *reader, const config_setting_t *setting)
{
	struct ssd1305_setup *ssd1305 = &setup_of(reader)->ssd1305;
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

static void read_ssd1305(struct conf_reader *reader, const config_setting_t *group)
{
	struct ssd1305_setup *ssd1305 = &setup_of(reader)->ssd1305;

	if (!conf_needs(reader, group, FEATURE_AREA_COLOR) || !conf_check_group(reader, group))
		return;
	conf_bool(reader, conf_member(group, "dim"), &ssd1305->dim);
	conf_byte(reader, conf_member(group, "dim_contrast"), 0, UINT8_MAX, &ssd1305->dim_contrast);
	conf_byte(reader, conf_member(group, "dim_brightness"), 0, UINT8_MAX,
		  &ssd1305->dim_brightness);
	conf_bool(reader, conf_member(group, "area_color"), &ssd1305->area_color);
	conf_bool(reader, conf_member(group, "low_power"), &ssd1305->low_power);
	conf_bytes(reader, conf_member(group, "pulse_widths"), ARRAY_SIZE(ssd1305->pulse_widths),
		   31, 63, ssd1305->pulse_widths);
	read_banks(reader, conf_member(group, "banks"));
}

static void read_command(struct conf_reader *reader, const config_setting_t *setting,
			 struct panel_command *command)
{
	const struct profile *profile = setup_of(reader)->profile;
	unsigned int length = conf_length(setting);
	struct error error;

	if (!length || length > PANEL_MAX_COMMAND_BYTES) {
		conf_mistake(reader, setting, "a command has 1 to %d bytes, not %u",
			     PANEL_MAX_COMMAND_BYTES, length);
		return;
	}
	command->length = (uint8_t)length;
	if (conf_bytes(reader, setting, length, 0, UINT8_MAX, command->bytes) && profile &&
	    panel_check_command(profile, command, &error))
		conf_mistake(reader, setting, "%s", error.text);
}

static bool is_list_of_lists(const config_setting_t *setting)
{
	for (unsigned int i = 0; i < conf_length(setting); i++)
		if (!conf_is_list(config_setting_get_elem(setting, i)))
			return false;
	return conf_is_list(setting);
}

static void read_init(struct conf_reader *reader, const config_setting_t *setting)
{
	struct panel_setup *setup = setup_of(reader);

	if (!setting)
		return;
	if (!is_list_of_lists(setting)) {
		conf_mistake(reader, setting,
			     "must be a list of commands, as in ( [0xC1, 0x8A, 0x70, 0x8A] )");
		return;
	}
	if (conf_length(setting) > PANEL_MAX_COMMANDS) {
		conf_mistake(reader, setting, "has %u commands; the limit is %d",
			     conf_length(setting), PANEL_MAX_COMMANDS);
		return;
	}
	setup->init_count = conf_length(setting);
	for (unsigned int i = 0; i < setup->init_count; i++)
		read_command(reader, config_setting_get_elem(setting, i), &setup->init[i]);
}

void conf_read_panel(struct conf_reader *reader, const config_setting_t *root)
{
	struct panel_setup *setup = setup_of(reader);

	read_profile(reader, conf_member(root, "panel"));
	read_depth(reader, conf_member(root, "depth"));
	read_rotation(reader, conf_member(root, "rotate"));
	conf_bool(reader, conf_member(root, "mirror"), &setup->mirror);
	conf_bool(reader, conf_member(root, "partial_updates"), &setup->partial_updates);
	read_bonding(reader, root);
	read_gamma(reader, conf_member(root, "gamma"));
	read_ssd1305(reader, conf_member(root, "ssd1305"));
	read_init(reader, conf_member(root, "init"));
}
