// SPDX-License-Identifier: MIT
/* The bus group: the device, and the GPIO lines. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "conf/reader.h"

#define DEFAULT_ADDRESS 0x3c
#define I2C_MAX_HZ 400000

/* Below this, someone meant kilohertz or megahertz. */
#define MIN_SPEED_HZ 1000
#define MAX_SPEED_HZ 1000000000

enum {
	SPI = 1 << BUS_SPI,
	SPI3 = 1 << BUS_SPI3,
	I2C = 1 << BUS_I2C,
	I8080 = 1 << BUS_8080,
	M6800 = 1 << BUS_6800,
	PARALLEL = I8080 | M6800,
	ANY = (1 << BUS_TYPE_COUNT) - 1,
};

#define LINE(member) offsetof(struct conf, member)

static const struct bus_key {
	const char *name;
	unsigned int types;
	enum feature feature;
	const char *example; /* if those types need the key */
	size_t line;	     /* where in struct conf it goes, if it names one GPIO line */
} bus_keys[] = {
	{ "device", SPI | SPI3, .example = "\"/dev/spidev0.0\"" },
	{ "device", I2C, .example = "\"/dev/i2c-1\"" },
	{ "speed_hz", .types = SPI | SPI3 | I2C },
	{ "address", .types = I2C },
	{ "ignore_nak", .types = I2C },
	{ "data", PARALLEL, .example = "[ eight lines, D0 first ]" },
	{ "dc", SPI | PARALLEL, .example = "\"GPIO24\"", .line = LINE(hardware.bus.dc) },
	{ "cs", PARALLEL, .example = "\"GPIO22\"", .line = LINE(hardware.bus.cs) },
	{ "wr", I8080, .example = "\"GPIO17\"", .line = LINE(hardware.bus.wr) },
	{ "rd", I8080, .example = "\"GPIO27\"", .line = LINE(hardware.bus.rd) },
	{ "rw", M6800, .example = "\"GPIO17\"", .line = LINE(hardware.bus.rw) },
	{ "e", M6800, .example = "\"GPIO27\"", .line = LINE(hardware.bus.e) },
	{ "reset", ANY, .line = LINE(hardware.bus.reset) },
	{ "vcc", ANY, .line = LINE(hardware.bus.vcc) },
	{ "frame_sync", ANY, FEATURE_FRAME_SYNC, .line = LINE(hardware.bus.frame_sync) },
	{ "card_detect", ANY, FEATURE_CARD_SLOT, .line = LINE(card_detect) },
	{ "wake_button", ANY, .line = LINE(wake_button) },
};

struct bus_reader {
	struct conf_reader *reader;
	const config_setting_t *group;
	struct bus_config *bus;
	const struct profile *profile;
	unsigned int types; /* one bit, or ANY while the type is unknown */
	struct {
		const struct gpio_name *name;
		const char *key;
	} taken[ARRAY_SIZE(bus_keys) + BUS_DATA_LINES];
	size_t taken_count;
};

static void join_types(char *out, size_t size, unsigned int types)
{
	const char *names[BUS_TYPE_COUNT];

	for (int type = 0; type < BUS_TYPE_COUNT; type++)
		names[type] = bus_type_name((enum bus_type)type);
	conf_join(out, size, names, types);
}

static void read_type(struct bus_reader *in)
{
	const config_setting_t *setting = conf_member(in->group, "type");
	unsigned int usable = in->profile ? in->profile->buses | 1U << BUS_VIRTUAL : ANY;
	const char *names[BUS_TYPE_COUNT + 1] = { 0 };
	char list[64];
	int type;

	for (type = 0; type < BUS_TYPE_COUNT; type++)
		names[type] = bus_type_name((enum bus_type)type);
	conf_join(list, sizeof(list), names, usable);
	if (!setting)
		conf_mistake(in->reader, in->group, "needs a type: %s", list);
	if (!conf_choice(in->reader, setting, names, &type))
		return;

	in->bus->type = (enum bus_type)type;
	in->types = 1U << type;
	if (in->profile && !(usable & in->types))
		conf_mistake(in->reader, setting, "%s has no %s bus; use %s", in->profile->name,
			     names[type], list);
}

static unsigned int types_with(const char *key)
{
	unsigned int types = 0;

	for (size_t i = 0; i < ARRAY_SIZE(bus_keys); i++)
		if (!strcasecmp(bus_keys[i].name, key))
			types |= bus_keys[i].types;
	return types;
}

static void check_keys(const struct bus_reader *in)
{
	const char *type = bus_type_name(in->bus->type);
	char list[64];

	for (unsigned int i = 0; i < conf_length(in->group); i++) {
		const config_setting_t *setting = config_setting_get_elem(in->group, i);
		unsigned int types = types_with(config_setting_name(setting));

		join_types(list, sizeof(list), types);
		if (types && !(types & in->types))
			conf_mistake(in->reader, setting, "is for type %s, not for %s; remove it",
				     list, type);
	}
	for (const struct bus_key *key = bus_keys; key < bus_keys + ARRAY_SIZE(bus_keys); key++)
		if (key->types & in->types && key->example && !conf_member(in->group, key->name))
			conf_mistake(in->reader, in->group, "type %s needs %s, as in %s = %s;",
				     type, key->name, key->name, key->example);
}

/* NULL also for a key of another type of bus, which check_keys() reports. */
static const config_setting_t *member(const struct bus_reader *in, const char *key)
{
	return types_with(key) & in->types ? conf_member(in->group, key) : NULL;
}

static void read_device(const struct bus_reader *in)
{
	const config_setting_t *setting = member(in, "device");
	const char *path = conf_string(in->reader, setting);

	if (!path)
		return;
	if (path[0] != '/')
		conf_mistake(in->reader, setting, "\"%.60s\" is not a full path, such as \"%s\"",
			     path, in->types == I2C ? "/dev/i2c-1" : "/dev/spidev0.0");
	else if (strlen(path) >= sizeof(in->bus->device))
		conf_mistake(in->reader, setting, "is longer than %zu bytes",
			     sizeof(in->bus->device) - 1);
	else
		memcpy(in->bus->device, path, strlen(path) + 1);
}

static void read_speed(const struct bus_reader *in)
{
	const config_setting_t *setting = member(in, "speed_hz");
	uint32_t limit = in->profile ? in->profile->controller->max_spi_hz : 0;
	int speed;

	if (in->types == I2C)
		limit = I2C_MAX_HZ;
	else if (!(in->types & PARALLEL))
		in->bus->speed_hz = limit;

	if (!conf_int(in->reader, setting, MIN_SPEED_HZ, MAX_SPEED_HZ, &speed))
		return;
	in->bus->speed_hz = (uint32_t)speed;
	if (limit && in->bus->speed_hz > limit)
		conf_warning(in->reader, setting,
			     "%d is above the datasheet's %u; lower it if the picture breaks up",
			     speed, (unsigned int)limit);
}

static bool is_usual_address(int address)
{
	return address == DEFAULT_ADDRESS || address == DEFAULT_ADDRESS + 1;
}

static void read_address(const struct bus_reader *in)
{
	const config_setting_t *setting = member(in, "address");
	uint8_t address;

	if (in->types == I2C)
		in->bus->address = DEFAULT_ADDRESS;
	if (!conf_byte(in->reader, setting, 0, UINT8_MAX, &address))
		return;

	in->bus->address = address;
	if (is_usual_address(address >> 1))
		conf_mistake(in->reader, setting,
			     "0x%02x is the 8-bit form of the address; write 0x%02x", address,
			     address >> 1);
	else if (address < 0x08 || address > 0x77)
		conf_mistake(in->reader, setting, "0x%02x is no I2C address; write 0x3c or 0x3d",
			     address);
	else if (!is_usual_address(address))
		conf_warning(in->reader, setting,
			     "0x%02x (%d) is unusual; these panels answer at 0x3c or 0x3d", address,
			     address);
}

static const char *without_dev(const char *text)
{
	return strncmp(text, "/dev/", 5) ? text : text + 5;
}

/* As far as the names tell. Only the kernel knows that a name and an offset are the same line. */
static bool same_line(const struct gpio_name *first, const struct gpio_name *second)
{
	const char *a = without_dev(first->text), *b = without_dev(second->text);
	const char *a_colon = strrchr(a, ':'), *b_colon = strrchr(b, ':');

	if (!a_colon || !b_colon || a_colon - a != b_colon - b)
		return !strcasecmp(a, b);
	return !strncasecmp(a, b, (size_t)(a_colon - a)) &&
	       !strcasecmp(a_colon + strspn(a_colon, ":0"), b_colon + strspn(b_colon, ":0"));
}

static void read_line(struct bus_reader *in, const config_setting_t *setting, const char *key,
		      struct gpio_name *name)
{
	struct error error;
	const char *text;

	if (config_setting_type(setting) == CONFIG_TYPE_INT) {
		int number = config_setting_get_int(setting);

		conf_mistake(in->reader, setting,
			     "a number alone names no line; write \"GPIO%d\" or \"CHIP:%d\"",
			     number, number);
		return;
	}
	text = conf_string(in->reader, setting);
	if (!text)
		return;
	if (gpio_name_parse(name, text, &error)) {
		conf_mistake(in->reader, setting, "%s", error.text);
		return;
	}
	for (size_t i = 0; i < in->taken_count; i++) {
		if (same_line(in->taken[i].name, name)) {
			conf_mistake(in->reader, setting,
				     "\"%s\" is already used for %s; each needs a line of its own",
				     name->text, in->taken[i].key);
			return;
		}
	}
	in->taken[in->taken_count].name = name;
	in->taken[in->taken_count++].key = key;
}

static void read_data_lines(struct bus_reader *in)
{
	const config_setting_t *list = member(in, "data");

	if (!list)
		return;
	if (!conf_is_list(list) || conf_length(list) != BUS_DATA_LINES) {
		conf_mistake(in->reader, list, "must be a list of %d lines, D0 first; it has %u",
			     BUS_DATA_LINES, conf_is_list(list) ? conf_length(list) : 1);
		return;
	}
	for (unsigned int i = 0; i < BUS_DATA_LINES; i++)
		read_line(in, config_setting_get_elem(list, i), "data", &in->bus->data[i]);
}

static void read_lines(struct bus_reader *in)
{
	read_data_lines(in);
	for (const struct bus_key *key = bus_keys; key < bus_keys + ARRAY_SIZE(bus_keys); key++) {
		const config_setting_t *setting = key->line ? member(in, key->name) : NULL;

		if (setting && (!key->feature || conf_needs(in->reader, setting, key->feature)))
			read_line(in, setting, key->name,
				  (void *)((char *)in->reader->conf + key->line));
	}
}

void conf_read_bus(struct conf_reader *reader, const config_setting_t *root)
{
	struct bus_reader in = {
		.reader = reader,
		.group = conf_member(root, "bus"),
		.bus = &reader->conf->hardware.bus,
		.profile = reader->conf->hardware.panel.profile,
		.types = ANY,
	};

	if (!in.group)
		conf_mistake_at(
			reader, 1,
			"no bus is given; add bus = { type = \"spi\"; ... }; as in oledd.conf(5)");
	if (!conf_check_group(reader, in.group))
		return;

	read_type(&in);
	if (in.types != ANY)
		check_keys(&in);
	read_device(&in);
	read_speed(&in);
	read_address(&in);
	conf_bool(reader, member(&in, "ignore_nak"), &in.bus->ignore_nak);
	read_lines(&in);
}
