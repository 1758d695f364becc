// SPDX-License-Identifier: MIT
/*
 * libgpiod 1 gives up its search if any one chip cannot be opened, and libgpiod 2 has none, so the
 * search is done here for both.
 */
#include "gpio/find.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"

#define OFFSET_DIGITS 5

static bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

int gpio_name_parse(struct gpio_name *name, const char *text, struct error *error)
{
	bool inverted = text[0] == '!';
	const char *line = text + inverted;
	const char *colon = strrchr(line, ':'); /* the last, as labels have colons too */

	if (!*line || *line == '!')
		return fail(error, -EINVAL,
			    "\"%s\" is not a GPIO line; write a name such as \"GPIO25\", or "
			    "\"CHIP:OFFSET\"",
			    text);
	if (strlen(line) >= sizeof(name->text))
		return fail(error, -EINVAL, "the name of a GPIO line has at most %zu bytes",
			    sizeof(name->text) - 1);
	if (is_number(line))
		return fail(error, -EINVAL,
			    "\"%s\" does not say which chip; write \"GPIO%s\" or \"CHIP:%s\"", text,
			    line, line);
	if (colon && (colon == line || !is_number(colon + 1) || strlen(colon + 1) > OFFSET_DIGITS))
		return fail(error, -EINVAL,
			    "\"%s\" is not CHIP:OFFSET; write it like \"pinctrl-bcm2711:25\"",
			    text);

	memset(name, 0, sizeof(*name));
	memcpy(name->text, line, strlen(line) + 1);
	name->inverted = inverted;
	return 0;
}

/* A search of all chips for a line with the wanted name, or for a chip with that label. */
struct search {
	const char *wanted;
	bool is_label;
	size_t matches;
	struct gpio_line found[2];
	struct suggestion near;
	char nearest[GPIO_LABEL_SIZE];
	const char *unreadable; /* the first chip that could not be searched */
	int unreadable_err;
	struct device_list chips;
};

static void consider(struct search *search, const char *name, const struct gpio_line *line)
{
	if (!strcmp(name, search->wanted)) {
		if (search->matches < ARRAY_SIZE(search->found))
			search->found[search->matches] = *line;
		search->matches++;
	} else if (*name) {
		suggestion_offer(&search->near, name);
		if (search->near.best == name) {
			snprintf(search->nearest, sizeof(search->nearest), "%s", name);
			search->near.best = search->nearest;
		}
	}
}

static int search_chip(struct search *search, const char *path)
{
	struct gpio_line line = { 0 };
	struct gpio_chip_info info;
	struct gpio_chip *chip;
	int err = gpio_chip_open(&chip, path, &info);

	if (err)
		return err;
	memcpy(line.chip, path, sizeof(line.chip));
	if (search->is_label)
		consider(search, info.label, &line);
	for (; !search->is_label && !err && line.offset < info.lines; line.offset++) {
		err = gpio_chip_line(chip, line.offset, &line.info);
		if (!err)
			consider(search, line.info.name, &line);
	}
	gpio_chip_close(chip);
	return err;
}

static int search_failed(struct search *search, struct error *error)
{
	const struct gpio_line *found = search->found;

	if (search->matches && search->is_label)
		return fail(error, -ENOTUNIQ,
			    "%s and %s both have this label; name the chip by its path",
			    found[0].chip, found[1].chip);
	if (search->matches)
		return fail(error, -ENOTUNIQ,
			    "several lines have this name; write \"%s:%u\" or \"%s:%u\"",
			    found[0].chip, found[0].offset, found[1].chip, found[1].offset);
	if (search->unreadable)
		return device_fail(search->unreadable, &gpio_devices, search->unreadable_err,
				   error);
	if (!search->chips.count)
		return fail(error, -ENOENT, "there are no GPIO chips; %s", gpio_devices.remedy);
	if (search->is_label)
		return fail(error, -ENOENT, "no GPIO chip has this label; %s",
			    suggestion_hint(&search->near, "oledd --probe lists the chips"));
	return fail(error, -ENOENT, "no GPIO line has this name; %s",
		    suggestion_hint(&search->near, "gpioinfo lists them, or write CHIP:OFFSET"));
}

static int search_all(struct gpio_line *line, const char *wanted, bool is_label,
		      struct error *error)
{
	struct search search = { .wanted = wanted, .is_label = is_label, .near.typed = wanted };

	device_scan(&search.chips, &gpio_devices);
	for (size_t i = 0; i < search.chips.count; i++) {
		int err = search_chip(&search, search.chips.paths[i]);

		if (err && !search.unreadable) {
			search.unreadable = search.chips.paths[i];
			search.unreadable_err = err;
		}
	}
	if (search.matches != 1)
		return search_failed(&search, error);
	*line = search.found[0];
	return 0;
}

static int find_chip(struct gpio_line *line, const char *chip, struct error *error)
{
	char path[PATH_MAX], resolved[PATH_MAX];

	if (chip[0] != '/' && strncmp(chip, gpio_devices.prefix, strlen(gpio_devices.prefix)) != 0)
		return search_all(line, chip, true, error);

	snprintf(path, sizeof(path), "%s%s", chip[0] == '/' ? "" : "/dev/", chip);
	if (!realpath(path, resolved)) {
		int err = -errno;

		return device_fail(path, &gpio_devices, err, error);
	}
	if (snprintf(line->chip, sizeof(line->chip), "%s", resolved) >= (int)sizeof(line->chip))
		return fail(error, -ENAMETOOLONG, "the path is too long; use the chip's label");
	return 0;
}

static int find_by_offset(struct gpio_line *line, struct gpio_name name, struct error *error)
{
	char *colon = strrchr(name.text, ':');
	struct gpio_chip_info info;
	struct gpio_chip *chip;
	int err;

	*colon = '\0';
	err = find_chip(line, name.text, error);
	if (err)
		return err;
	line->offset = (unsigned int)strtoul(colon + 1, NULL, 10);

	err = gpio_chip_open(&chip, line->chip, &info);
	if (err)
		return device_fail(line->chip, &gpio_devices, err, error);
	err = gpio_chip_line(chip, line->offset, &line->info);
	gpio_chip_close(chip);
	if (line->offset >= info.lines)
		return fail(error, -ENOENT,
			    "%s has only %u lines; count from 0 within the chip, as gpioinfo does",
			    line->chip, info.lines);
	return err ? device_fail(line->chip, &gpio_devices, err, error) : 0;
}

int gpio_find(struct gpio_line *line, const struct gpio_name *name, const char *role,
	      struct error *error)
{
	int err = strchr(name->text, ':') ? find_by_offset(line, *name, error) :
					    search_all(line, name->text, false, error);

	return err ? fail(error, err, "%s \"%s\": %s", role, name->text, error->text) : 0;
}

static const char *how_to_free(const char *consumer)
{
	if (!strcmp(consumer, GPIO_CONSUMER))
		return "give each key, and each panel, a line of its own";
	if (!strncmp(consumer, "spi", 3))
		return "it is a chip select, so choose another line";
	return "stop that program or remove that overlay, or choose another line";
}

int gpio_check_free(const struct gpio_line *line, const struct gpio_name *name, const char *role,
		    struct error *error)
{
	const char *consumer = line->info.consumer;

	if (!line->info.used)
		return 0;
	if (!*consumer)
		return fail(error, -EBUSY,
			    "%s \"%s\": line %u of %s is held by the kernel; disable the interface "
			    "that uses the pin, or choose another line",
			    role, name->text, line->offset, line->chip);
	return fail(error, -EBUSY, "%s \"%s\": line %u of %s is held by \"%s\"; %s", role,
		    name->text, line->offset, line->chip, consumer, how_to_free(consumer));
}
