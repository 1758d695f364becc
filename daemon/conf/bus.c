// SPDX-License-Identifier: MIT
#include "conf/bus.h"

#include <stdlib.h>
#include <string.h>

#include "conf/line.h"
#include "conf/report.h"
#include "conf/value.h"

#define DEFAULT_ADDRESS 0x3c
#define I2C_MAX_HZ 400000

/* A lower speed was probably meant as kilohertz or megahertz. */
#define MIN_SPEED_HZ 1000
#define MAX_SPEED_HZ 1000000000

/* Sets of bus types. */
enum {
	SPI = 1 << BUS_SPI,
	SPI3 = 1 << BUS_SPI3,
	I2C = 1 << BUS_I2C,
	I8080 = 1 << BUS_8080,
	M6800 = 1 << BUS_6800,
	PARALLEL = I8080 | M6800,
};

#define BUS_FIELD(member) CONF_FIELD(hardware.bus.member)

struct type_names {
	char text[64];
};

/* Returns "spi, spi3 or i2c", for example. */
static struct type_names name_types(unsigned int types)
{
	struct type_names names = { "" };

	for (enum bus_type type = 0; type < BUS_TYPE_COUNT; type++)
		if (types & 1U << type)
			conf_list_add(names.text, sizeof(names.text), bus_type_name(type));
	return names;
}

static unsigned int usable_types(const struct conf_reader *reader)
{
	const struct profile *profile = reader->conf->hardware.panel.profile;

	return profile ? profile->buses | 1U << BUS_VIRTUAL : CONF_ANY_BUS;
}

/* Returns the datasheet's limit, or 0 if the panel is unknown. */
static uint32_t max_speed_hz(const struct conf_reader *reader)
{
	const struct profile *profile = reader->conf->hardware.panel.profile;

	if (reader->bus_types == I2C)
		return I2C_MAX_HZ;
	return profile ? profile->controller->max_spi_hz : 0;
}

/* Reports the keys that are for another type of bus, and those that this type needs but lacks. */
static void check_keys(struct conf_reader *reader, const config_setting_t *group)
{
	const char *type = bus_type_name(reader->conf->hardware.bus.type);

	for (const struct conf_key *key = conf_bus_keys; key->name; key++) {
		const config_setting_t *setting = conf_member(group, key->name);
		bool applies = !key->bus_types || key->bus_types & reader->bus_types;
		/* I2C requires only "device", whose example in the table is for SPI. */
		const char *example = reader->bus_types == I2C ? "\"/dev/i2c-1\"" : key->example;

		if (setting && !applies)
			conf_mistake(reader, setting, "is for type %s, not for %s; remove it",
				     name_types(key->bus_types).text, type);
		if (!setting && applies && key->example)
			conf_mistake(reader, group, "type %s needs %s, as in %s = %s;", type,
				     key->name, key->name, example);
	}
}

static void read_type(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const struct profile *profile = reader->conf->hardware.panel.profile;
	const char *names[BUS_TYPE_COUNT + 1] = { 0 };
	struct bus_config *bus = field;
	int type;

	for (type = 0; type < BUS_TYPE_COUNT; type++)
		names[type] = bus_type_name((enum bus_type)type);
	if (!conf_choice(reader, setting, names, &type))
		return;

	bus->type = (enum bus_type)type;
	reader->bus_types = 1U << type;
	if (reader->bus_types == I2C)
		bus->address = DEFAULT_ADDRESS;
	else if (!(reader->bus_types & PARALLEL))
		bus->speed_hz = max_speed_hz(reader);
	if (profile && !(usable_types(reader) & reader->bus_types))
		conf_mistake(reader, setting, "%s has no %s bus; use %s", profile->name,
			     names[type], name_types(usable_types(reader)).text);
	check_keys(reader, config_setting_parent(setting));
}

static void read_device(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	const size_t size = sizeof(reader->conf->hardware.bus.device);
	const char *path = conf_string(reader, setting);

	if (!path)
		return;
	if (path[0] != '/')
		conf_mistake(reader, setting, "\"%.60s\" is not a full path, such as \"%s\"", path,
			     reader->bus_types == I2C ? "/dev/i2c-1" : "/dev/spidev0.0");
	else if (strlen(path) >= size)
		conf_mistake(reader, setting, "is longer than %zu bytes", size - 1);
	else
		memcpy(field, path, strlen(path) + 1);
}

static void read_speed(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct bus_config *bus = field;
	uint32_t limit = max_speed_hz(reader);
	int speed;

	if (!conf_int(reader, setting, MIN_SPEED_HZ, MAX_SPEED_HZ, &speed))
		return;
	bus->speed_hz = (uint32_t)speed;
	if (limit && bus->speed_hz > limit)
		conf_warning(reader, setting,
			     "%d is above the datasheet's %u; lower it if the picture breaks up",
			     speed, (unsigned int)limit);
}

static bool is_usual_address(int address)
{
	return address == DEFAULT_ADDRESS || address == DEFAULT_ADDRESS + 1;
}

static void read_address(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct bus_config *bus = field;
	int address;

	if (!conf_int(reader, setting, 0, UINT8_MAX, &address))
		return;
	bus->address = (uint8_t)address;
	if (is_usual_address(address >> 1))
		conf_mistake(reader, setting,
			     "0x%02x is the 8-bit form of the address; write 0x%02x", address,
			     address >> 1);
	else if (address < 0x08 || address > 0x77)
		conf_mistake(reader, setting, "0x%02x is no I2C address; write 0x3c or 0x3d",
			     address);
	else if (!is_usual_address(address))
		conf_warning(reader, setting,
			     "0x%02x (%d) is unusual; these panels answer at 0x3c or 0x3d", address,
			     address);
}

static void read_line(struct conf_reader *reader, const config_setting_t *setting, void *field)
{
	struct conf_line used[CONF_MAX_BUS_LINES];

	conf_read_line(reader, setting, field, used, conf_list_bus_lines(reader->conf, used));
}

static void read_data_lines(struct conf_reader *reader, const config_setting_t *list, void *field)
{
	if (!conf_is_list(list) || conf_length(list) != BUS_DATA_LINES) {
		conf_mistake(reader, list, "must be a list of %d lines, D0 first; it has %u",
			     BUS_DATA_LINES, conf_is_list(list) ? conf_length(list) : 1);
		return;
	}
	for (unsigned int i = 0; i < BUS_DATA_LINES; i++)
		read_line(reader, config_setting_get_elem(list, i), (struct gpio_name *)field + i);
}

/* "type" comes first, because it decides which of the other keys apply. */
const struct conf_key conf_bus_keys[] = {
	{ "type", read_type, .offset = CONF_FIELD(hardware.bus) },
	{ "device", read_device, BUS_FIELD(device), SPI | SPI3 | I2C,
	  .example = "\"/dev/spidev0.0\"" },
	{ "speed_hz", read_speed, CONF_FIELD(hardware.bus), .bus_types = SPI | SPI3 | I2C },
	{ "address", read_address, CONF_FIELD(hardware.bus), .bus_types = I2C },
	{ "ignore_nak", conf_read_bool, BUS_FIELD(ignore_nak), .bus_types = I2C },
	{ "data", read_data_lines, BUS_FIELD(data), PARALLEL,
	  .example = "[ eight lines, D0 first ]" },
	{ "dc", read_line, BUS_FIELD(dc), SPI | PARALLEL, .example = "\"GPIO24\"" },
	{ "cs", read_line, BUS_FIELD(cs), PARALLEL, .example = "\"GPIO22\"" },
	{ "wr", read_line, BUS_FIELD(wr), I8080, .example = "\"GPIO17\"" },
	{ "rd", read_line, BUS_FIELD(rd), I8080, .example = "\"GPIO27\"" },
	{ "rw", read_line, BUS_FIELD(rw), M6800, .example = "\"GPIO17\"" },
	{ "e", read_line, BUS_FIELD(e), M6800, .example = "\"GPIO27\"" },
	{ "reset", read_line, .offset = BUS_FIELD(reset) },
	{ "vcc", read_line, .offset = BUS_FIELD(vcc) },
	{ "frame_sync", read_line, BUS_FIELD(frame_sync), .feature = FEATURE_FRAME_SYNC },
	{ "card_detect", read_line, CONF_FIELD(card_detect), .feature = FEATURE_CARD_SLOT },
	{ "wake_button", read_line, .offset = CONF_FIELD(wake_button) },
	{ 0 },
};

_Static_assert(ARRAY_SIZE(conf_bus_keys) + BUS_DATA_LINES <= CONF_MAX_BUS_LINES, "too many lines");

size_t conf_list_bus_lines(const struct conf *conf, struct conf_line lines[CONF_MAX_BUS_LINES])
{
	size_t count = 0;

	for (const struct conf_key *key = conf_bus_keys; key->name; key++) {
		const struct gpio_name *names = (const void *)((const char *)conf + key->offset);
		size_t length =
			key->read == read_data_lines ? BUS_DATA_LINES : key->read == read_line;
		bool is_for_bus = key->offset < CONF_FIELD(hardware) + sizeof(conf->hardware);

		for (size_t i = 0; i < length; i++)
			if (gpio_is_wired(&names[i]))
				lines[count++] =
					(struct conf_line){ &names[i], key->name, is_for_bus };
	}
	return count;
}

void conf_read_bus(struct conf_reader *reader, const config_setting_t *setting, void *field UNUSED)
{
	if (!conf_check_group(reader, setting))
		return;
	if (!conf_member(setting, "type"))
		conf_mistake(reader, setting, "needs a type: %s",
			     name_types(usable_types(reader)).text);
	conf_read_keys(reader, setting, conf_bus_keys);
}
