/* SPDX-License-Identifier: MIT */
/* Finds the chip and offset of a line from its name in the configuration. */
#ifndef OLEDD_GPIO_FIND_H
#define OLEDD_GPIO_FIND_H

#include "base/device.h"
#include "gpio/chip.h"

/* A line as the configuration names it: "GPIO25" or "CHIP:OFFSET". Empty if it is not wired. */
struct gpio_name {
	char text[96];
	bool inverted;
};

static inline bool gpio_is_wired(const struct gpio_name *name)
{
	return name->text[0] != '\0';
}

/* Reads a name with its optional "!". It checks the form only and touches no device. */
int gpio_name_parse(struct gpio_name *name, const char *text, struct error *error);

struct gpio_line {
	char chip[DEVICE_PATH_SIZE]; /* with links resolved, so that it can be compared */
	unsigned int offset;
	struct gpio_line_info info;
};

/* Finds the line without requesting it. `role` is the configuration key, for messages. */
int gpio_find(struct gpio_line *line, const struct gpio_name *name, const char *role,
	      struct error *error);

/* Fails with -EBUSY and names the holder if the line was in use when it was found. */
int gpio_check_free(const struct gpio_line *line, const struct gpio_name *name, const char *role,
		    struct error *error);

#endif
