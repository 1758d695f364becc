// SPDX-License-Identifier: MIT
#include "probe.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/device.h"
#include "base/reserved.h"
#include "bus/flash.h"
#include "gpio/find.h"

/* How long a controller needs after RESET is released before it answers. */
#define WAKE_MS 10

/* The controller's SA0 pin chooses between these two I2C addresses. */
#define ADDRESS_SA0_LOW 0x3c
#define ADDRESS_SA0_HIGH 0x3d

struct report {
	FILE *out;
	int problems;
	bool oledd_runs;   /* a running oledd holds the bus */
	size_t line_count; /* the GPIO lines that have been checked so far */
	struct {
		struct gpio_line line;
		const char *role;
	} lines[CONF_MAX_LINES];
};

/* Labels and paths may hold control characters, which error_set() replaces. */
#define print_line(report, ...)                               \
	do {                                                  \
		struct error text_;                           \
                                                              \
		error_set(&text_, __VA_ARGS__);               \
		fprintf((report)->out, "  %s\n", text_.text); \
	} while (0)

static void print_problem(struct report *report, const struct error *error)
{
	fprintf(report->out, "  PROBLEM: %s\n", error->text);
	report->problems++;
}

static void show_node(struct report *report, const char *path, const struct device_class *class)
{
	char attribute[2 * DEVICE_PATH_SIZE], adapter[64] = "";
	struct error error;
	int fd = device_open(path, class, &error);

	if (fd < 0) {
		print_line(report, "%s", error.text);
		return;
	}
	close(fd);
	if (class == &i2c_devices) {
		snprintf(attribute, sizeof(attribute), "/sys/bus/i2c/devices/%s/name",
			 path_file_name(path));
		device_read_attribute(attribute, adapter, sizeof(adapter) - 1);
		adapter[strcspn(adapter, "\n")] = '\0';
	}
	print_line(report, "%s%s%s", path, *adapter ? ": " : "", adapter);
}

static void show_chip(struct report *report, const char *path)
{
	struct gpio_chip_info info;
	struct gpio_chip *chip;
	struct error error;
	int err = gpio_chip_open(&chip, path, &info);

	if (err) {
		device_explain(path, &gpio_devices, err, &error);
		print_line(report, "%s", error.text);
		return;
	}
	gpio_chip_close(chip);
	print_line(report, "%s: \"%s\", %u lines", path, info.label, info.lines);
}

/* A device that cannot be opened is not counted as a problem here, as it may not be needed. */
static void show_devices(struct report *report, const struct device_class *class)
{
	struct device_list list;

	device_scan(&list, class);
	fprintf(report->out, "%s devices\n", class->name);
	if (!list.count)
		print_line(report, "none that a panel could be on; if it needs one, %s",
			   class->remedy);
	for (size_t i = 0; i < list.count; i++) {
		if (class == &gpio_devices)
			show_chip(report, list.paths[i]);
		else
			show_node(report, list.paths[i], class);
	}
}

static bool held_by_oledd(const struct gpio_line *line)
{
	return line->info.used && !strcmp(line->info.consumer, GPIO_CONSUMER);
}

static bool is_free(const struct gpio_name *name)
{
	struct gpio_line line;
	struct error error;

	return gpio_is_wired(name) && !gpio_find(&line, name, "", &error) && !line.info.used;
}

/*
 * Opens the device as oledd would, but without the lines, which are checked one by one later. The
 * one exception is to release RESET on I2C, without which a panel does not answer.
 */
static int open_device(struct bus **bus, const struct bus_config *config, struct error *error)
{
	struct bus_config bare = *config;

	bare.vcc = bare.frame_sync = (struct gpio_name){ 0 };
	if (config->type != BUS_I2C || !is_free(&config->reset))
		bare.reset = (struct gpio_name){ 0 };
	if (config->type == BUS_SPI)
		bare.type = BUS_SPI3; /* the same device, without D/C */
	return bus_open(bus, &bare, error);
}

/* Opens the device and, on I2C, sends one no-op command to see whether it is acknowledged. */
static int try_device(const struct bus_config *config, uint8_t nop, struct error *error)
{
	struct bus *bus = NULL;
	int err = open_device(&bus, config, error);

	if (!err && config->type == BUS_I2C) {
		if (bus->has_reset)
			bus->ops->delay(bus, WAKE_MS);
		err = bus_send(bus, &(struct bus_run){ BUS_COMMAND, &nop, 1 }, 1, error);
	}
	bus_close(bus);
	return err;
}

/* Adapters differ in how they report a missing acknowledgement. */
static bool is_unanswered(int err)
{
	return err == -ENXIO || err == -EREMOTEIO || err == -EIO;
}

/* Rewrites `error` if the panel answers at the other of its two possible addresses. */
static void try_other_address(const struct bus_config *config, uint8_t nop, struct error *error)
{
	struct bus_config other = *config;
	struct error ignored;

	if (config->address != ADDRESS_SA0_LOW && config->address != ADDRESS_SA0_HIGH)
		return;
	other.address = config->address == ADDRESS_SA0_LOW ? ADDRESS_SA0_HIGH : ADDRESS_SA0_LOW;
	if (!try_device(&other, nop, &ignored))
		error_set(error,
			  "%s: no answer from 0x%02x, but the panel answers at 0x%02x; write "
			  "address = 0x%02x; in the bus group",
			  config->device, config->address, other.address, other.address);
}

/*
 * Asks an SPI device whether it is a flash, with those of RESET and D/C that are free. Without
 * either, a panel would take the question for commands, so it is not asked.
 */
static int check_for_flash(struct report *report, const struct bus_config *config,
			   struct error *error)
{
	struct bus_config asking = *config;

	asking.vcc = asking.frame_sync = (struct gpio_name){ 0 };
	if (!is_free(&config->dc))
		asking.type = BUS_SPI3;
	if (!is_free(&config->reset))
		asking.reset = (struct gpio_name){ 0 };
	if (asking.type == BUS_SPI || gpio_is_wired(&asking.reset))
		return flash_rule_out(&asking, error);
	print_line(report, "%s: not checked for being a flash chip, which takes a free reset or dc",
		   config->device);
	return 0;
}

static void print_ready(struct report *report, const struct bus_config *config)
{
	if (config->type != BUS_I2C)
		print_line(report, "%s: ready; SPI cannot tell whether a panel is there",
			   config->device);
	else if (reserved_use_of(config->device) == RESERVED_VIDEO_PORT)
		print_line(report,
			   "%s: belongs to a video port, which can answer with no panel on it; if "
			   "the panel is on the header, %s",
			   config->device, i2c_devices.remedy);
	else if (config->ignore_nak)
		print_line(report, "%s: ready; ignore_nak hides whether a panel is there",
			   config->device);
	else
		print_line(report, "%s: 0x%02x answers", config->device, config->address);
}

static void check_device(struct report *report, const struct bus_config *config, uint8_t nop)
{
	struct error error;
	int err = try_device(config, nop, &error);

	if (config->type == BUS_I2C && is_unanswered(err))
		try_other_address(config, nop, &error);
	if (config->type != BUS_I2C && !err)
		err = check_for_flash(report, config, &error);

	report->oledd_runs = err == -EADDRINUSE;
	if (report->oledd_runs)
		print_line(report, "%s: held by a running oledd; oledctl status tells how it fares",
			   config->device);
	else if (err)
		print_problem(report, &error);
	else
		print_ready(report, config);
}

static int check_unique(struct report *report, const struct gpio_line *line,
			const struct gpio_name *name, const char *role, struct error *error)
{
	for (size_t i = 0; i < report->line_count; i++) {
		const struct gpio_line *other = &report->lines[i].line;

		if (other->offset == line->offset && !strcmp(other->chip, line->chip))
			return fail(
				error, -EINVAL,
				"%s \"%s\": the same line as %s; give each pin a line of its own",
				role, name->text, report->lines[i].role);
	}
	report->lines[report->line_count].line = *line;
	report->lines[report->line_count++].role = role;
	return 0;
}

static void check_line(struct report *report, const struct gpio_name *name, const char *role,
		       bool oledd_may_hold)
{
	struct gpio_line line;
	struct error error;
	int err = gpio_find(&line, name, role, &error);

	if (!err)
		err = check_unique(report, &line, name, role, &error);
	if (!err && !(oledd_may_hold && held_by_oledd(&line)))
		err = gpio_check_free(&line, name, role, &error);
	if (err)
		print_problem(report, &error);
	else
		print_line(report, "%s \"%s\": line %u of %s, %s", role, name->text, line.offset,
			   line.chip, line.info.used ? "held by a running oledd" : "free");
}

static void check_lines(struct report *report, const struct conf *conf)
{
	struct conf_line lines[CONF_MAX_LINES];
	size_t count = conf_list_lines(conf, lines);

	for (const struct conf_line *line = lines; line < lines + count; line++) {
		/* oledd holds its inputs even while it has no bus. The virtual bus uses no lines.
		 */
		if (!line->is_for_bus)
			check_line(report, line->name, line->key, true);
		else if (conf->hardware.bus.type != BUS_VIRTUAL)
			check_line(report, line->name, line->key, report->oledd_runs);
	}
}

static void check_conf(struct report *report, const struct conf *conf)
{
	const struct bus_config *bus = &conf->hardware.bus;
	struct gpio_line cs;
	struct error error;

	fprintf(report->out, "%s on %s\n", conf->hardware.panel.profile->name,
		bus_type_name(bus->type));
	if (bus->type == BUS_VIRTUAL)
		print_line(report, "needs no device");
	else if (bus->device[0])
		check_device(report, bus, conf->hardware.panel.profile->controller->nop);
	else
		report->oledd_runs = !gpio_find(&cs, &bus->cs, "cs", &error) && held_by_oledd(&cs);
	check_lines(report, conf);
}

int probe_run(const struct conf *conf, FILE *out)
{
	struct report report = { .out = out };

	show_devices(&report, &spi_devices);
	show_devices(&report, &i2c_devices);
	show_devices(&report, &gpio_devices);
	if (!conf) {
		fputs("\nNo panel was checked: run \"sudo oled-setup\", or name a configuration with --config.\n",
		      out);
		return 0;
	}

	check_conf(&report, conf);
	if (report.problems)
		fprintf(out, "\n%d problem%s found.\n", report.problems,
			report.problems == 1 ? "" : "s");
	else if (conf->hardware.bus.type == BUS_VIRTUAL)
		fputs("\nNo real panel is configured, only a virtual one. To set one up, run: sudo oled-setup\n",
		      out);
	else
		fputs("\nNo problem found. With oledd running, try: oledctl test\n", out);
	return report.problems;
}
