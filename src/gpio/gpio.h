/* SPDX-License-Identifier: MIT */
/* GPIO lines through libgpiod 1.6 or 2. */
#ifndef OLEDD_GPIO_GPIO_H
#define OLEDD_GPIO_GPIO_H

#include "gpio/find.h"

struct gpio;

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

/* Readable while edges are waiting. -1 for a switch that can only be read. */
int gpio_edge_fd(const struct gpio *gpio);

/* Takes the waiting edges without blocking. Returns how many there were, or a negative errno. */
int gpio_take_edges(struct gpio *gpio, struct error *error);

#endif
