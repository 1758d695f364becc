/* SPDX-License-Identifier: MIT */
/*
 * Sets of GPIO lines, as the buses use them. Bit N of a value belongs to the Nth pin, and is the
 * pin's level unless its name is inverted. gpio_release() frees a set.
 */
#ifndef OLEDD_GPIO_LINES_H
#define OLEDD_GPIO_LINES_H

#include "gpio/chip.h"
#include "gpio/gpio.h"

struct gpio_pin {
	const struct gpio_name *name;
	const char *role; /* the configuration key; it must outlive the request */
};

/* Finds up to GPIO_MAX_LINES free pins, on any chips, and claims none of them yet. */
int gpio_new(struct gpio **out, const struct gpio_pin *pins, size_t count, struct error *error);

/*
 * Requests all the pins from the kernel, or none. Outputs start at `value`. Pins that are already
 * requested stay as they are. gpio_drop_request() gives them back, and keeps the set.
 */
int gpio_acquire(struct gpio *gpio, enum gpio_mode mode, unsigned int value, struct error *error);
void gpio_drop_request(struct gpio *gpio);

/* Finds and acquires one pin. */
int gpio_request(struct gpio **out, struct gpio_pin pin, enum gpio_mode mode, bool value,
		 struct error *error);

/* One system call for each chip on which a level changes. */
int gpio_set(struct gpio *gpio, unsigned int value, struct error *error);

/* Returns the value, or a negative errno. */
int gpio_get(struct gpio *gpio, struct error *error);

size_t gpio_chip_count(const struct gpio *gpio);

/* Waits for an edge later than those that are waiting already. -ETIMEDOUT if none comes. */
int gpio_wait_edge(struct gpio *gpio, unsigned int timeout_ms, struct error *error);

#endif
