/* SPDX-License-Identifier: MIT */
/*
 * Sets of GPIO lines, for the buses and for switches. Bit N of a value belongs to the Nth pin, and
 * is the pin's level unless its name is inverted. gpio_release() frees a set, and accepts NULL.
 */
#ifndef OLEDD_GPIO_GPIO_H
#define OLEDD_GPIO_GPIO_H

#include "gpio/find.h"

struct gpio;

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
int gpio_request(struct gpio **out, const struct gpio_name *name, const char *role,
		 enum gpio_mode mode, bool value, struct error *error);

/* Sets the outputs, with one system call for each chip on which a level changes. */
int gpio_set(struct gpio *gpio, unsigned int value, struct error *error);

/* Returns the value, or a negative errno. */
int gpio_get(struct gpio *gpio, struct error *error);

size_t gpio_chip_count(const struct gpio *gpio);

/* Discards the queued edges and waits for a new one. Returns -ETIMEDOUT if none comes. */
int gpio_wait_edge(struct gpio *gpio, unsigned int timeout_ms, struct error *error);

/*
 * Claims a switch to ground until gpio_release(): an input with a pull-up that reports edges, or
 * that can only be read if its chip has no interrupts and `needs_edges` is false. `role` is the
 * configuration key, for messages.
 */
int gpio_request_switch(struct gpio **out, const struct gpio_name *name, const char *role,
			bool needs_edges, struct error *error);
void gpio_release(struct gpio *gpio);

/* False if the kernel cannot switch a pull-up on, so that the switch needs a resistor. */
bool gpio_has_pull_up(const struct gpio *gpio);

/* 1 while the switch is closed, 0 while it is open, or a negative errno. */
int gpio_switch_is_closed(struct gpio *gpio, struct error *error);

/* Returns a descriptor that is readable while edges are queued, or -1 if the line reports none. */
int gpio_edge_fd(const struct gpio *gpio);

/*
 * Takes the oldest queued edges without blocking. Returns their number, or a negative errno. A
 * full queue loses edges, so after GPIO_EDGE_BATCH of them the last may not tell the line's level.
 */
int gpio_read_edges(struct gpio *gpio, struct gpio_edge edges[GPIO_EDGE_BATCH],
		    struct error *error);

/* Returns the time of an edge in milliseconds of CLOCK_MONOTONIC. */
int64_t gpio_edge_ms(const struct gpio_edge *edge);

#endif
