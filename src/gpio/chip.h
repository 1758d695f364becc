/* SPDX-License-Identifier: MIT */
/*
 * The part of libgpiod that oledd uses, in one shape for both versions: libgpiod1.c or libgpiod2.c
 * implements it. Levels are electrical, with bit N for the Nth line of a request.
 */
#ifndef OLEDD_GPIO_CHIP_H
#define OLEDD_GPIO_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define GPIO_CONSUMER "oledd"
#define GPIO_LABEL_SIZE 32 /* the kernel's limit for every name and label */
#define GPIO_MAX_LINES 9   /* in one request: a data bus and its strobe */
#define GPIO_EDGE_BATCH 16 /* the shortest queue of edges that a kernel has for a line */

enum gpio_mode {
	GPIO_OUTPUT,
	GPIO_INPUT,
	GPIO_PULLED_UP,
	/* These report edges, and take one line only. */
	GPIO_PULLED_UP_EDGES,
	GPIO_BOTH_EDGES,
	GPIO_RISING_EDGES,
	GPIO_FALLING_EDGES,
};

struct gpio_chip_info {
	char label[GPIO_LABEL_SIZE];
	unsigned int lines;
};

struct gpio_line_info {
	char name[GPIO_LABEL_SIZE], consumer[GPIO_LABEL_SIZE]; /* either may be empty */
	bool used;
};

struct gpio_edge {
	int64_t stamp_ns; /* on the clock that the kernel chose; see gpio_edge_ms() */
	bool level;	  /* after the edge */
};

static inline void gpio_copy_label(char out[GPIO_LABEL_SIZE], const char *label)
{
	snprintf(out, GPIO_LABEL_SIZE, "%s", label ? label : "");
}

/* Never defined: it stands for libgpiod's struct gpiod_chip. */
struct gpio_chip;

int gpio_chip_open(struct gpio_chip **out, const char *path, struct gpio_chip_info *info);
void gpio_chip_close(struct gpio_chip *chip);
int gpio_chip_line(struct gpio_chip *chip, unsigned int offset, struct gpio_line_info *info);

/* Lines of one chip that are requested together. gpio_handle_free() accepts NULL. */
struct gpio_handle;

/* Outputs start at `levels`, without a glitch. */
int gpio_handle_new(struct gpio_handle **out, const char *path, const unsigned int *offsets,
		    size_t count, enum gpio_mode mode, unsigned int levels);
void gpio_handle_free(struct gpio_handle *handle);

/* Each makes one system call for all the lines. gpio_handle_get() returns the levels. */
int gpio_handle_set(struct gpio_handle *handle, unsigned int levels);
int gpio_handle_get(struct gpio_handle *handle);

/* gpio_handle_read_edges() blocks until there is an edge, and returns how many it has read. */
int gpio_handle_edge_fd(struct gpio_handle *handle);
int gpio_handle_read_edges(struct gpio_handle *handle, struct gpio_edge edges[GPIO_EDGE_BATCH]);

#endif
