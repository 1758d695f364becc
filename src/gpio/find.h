/* SPDX-License-Identifier: MIT */
/* From a line's name in the configuration to its chip and offset. */
#ifndef OLEDD_GPIO_FIND_H
#define OLEDD_GPIO_FIND_H

#include "base/device.h"
#include "gpio/chip.h"
#include "gpio/gpio.h"

struct gpio_line {
	char chip[DEVICE_PATH_SIZE]; /* with links resolved, so that it can be compared */
	unsigned int offset;
	struct gpio_line_info info;
};

/* Does not request the line. `role` is the configuration key, for messages. */
int gpio_find(struct gpio_line *line, const struct gpio_name *name, const char *role,
	      struct error *error);

/* -EBUSY, naming the holder, if the line was in use when it was found. */
int gpio_check_free(const struct gpio_line *line, const struct gpio_name *name, const char *role,
		    struct error *error);

#endif
