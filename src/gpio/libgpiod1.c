// SPDX-License-Identifier: MIT
/* libgpiod 1.6, where the chip owns its lines and closing it releases them. */
#include "gpio/chip.h"

#include <errno.h>
#include <gpiod.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <unistd.h>

struct gpio_handle {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk lines;
};

static const struct gpiod_line_request_config modes[] = {
	[GPIO_OUTPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0 },
	[GPIO_INPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0 },
	[GPIO_PULLED_UP] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
			     GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
	[GPIO_PULLED_UP_EDGES] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
				   GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
	[GPIO_BOTH_EDGES] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES, 0 },
	[GPIO_RISING_EDGES] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_RISING_EDGE, 0 },
	[GPIO_FALLING_EDGES] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_FALLING_EDGE, 0 },
};

int gpio_chip_open(struct gpio_chip **out, const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *handle = gpiod_chip_open(path);

	if (!handle)
		return -errno;
	*out = (struct gpio_chip *)handle;
	gpio_copy_label(info->label, gpiod_chip_label(handle));
	info->lines = gpiod_chip_num_lines(handle);
	return 0;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_close((struct gpiod_chip *)chip);
}

int gpio_chip_line(struct gpio_chip *chip, unsigned int offset, struct gpio_line_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line((struct gpiod_chip *)chip, offset);

	if (!line)
		return -errno;
	gpio_copy_label(info->name, gpiod_line_name(line));
	gpio_copy_label(info->consumer, gpiod_line_consumer(line));
	info->used = gpiod_line_is_used(line);
	return 0;
}

/* Converts a bit mask to libgpiod's array of values. */
static void unpack_levels(unsigned int levels, int values[GPIO_MAX_LINES])
{
	for (size_t i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = (int)(levels >> i & 1);
}

static int request(struct gpio_handle *handle, const char *path, const unsigned int *offsets,
		   size_t count, enum gpio_mode mode, unsigned int levels)
{
	int values[GPIO_MAX_LINES];

	handle->chip = gpiod_chip_open(path);
	if (!handle->chip)
		return -errno;
	for (size_t i = 0; i < count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(handle->chip, offsets[i]);

		if (!line)
			return -errno;
		gpiod_line_bulk_add(&handle->lines, line);
	}
	unpack_levels(levels, values);
	return gpiod_line_request_bulk(&handle->lines, &modes[mode], values) ? -errno : 0;
}

int gpio_handle_new(struct gpio_handle **out, const char *path, const unsigned int *offsets,
		    size_t count, enum gpio_mode mode, unsigned int levels)
{
	struct gpio_handle *handle = calloc(1, sizeof(*handle));
	int err = handle ? request(handle, path, offsets, count, mode, levels) : -ENOMEM;

	if (err)
		gpio_handle_free(handle);
	else
		*out = handle;
	return err;
}

void gpio_handle_free(struct gpio_handle *handle)
{
	if (handle && handle->chip)
		gpiod_chip_close(handle->chip);
	free(handle);
}

/* All lines are set together, because libgpiod 1 drives the others low when it sets only one. */
int gpio_handle_set(struct gpio_handle *handle, unsigned int levels)
{
	int values[GPIO_MAX_LINES];

	unpack_levels(levels, values);
	return gpiod_line_set_value_bulk(&handle->lines, values) ? -errno : 0;
}

int gpio_handle_get(struct gpio_handle *handle)
{
	int values[GPIO_MAX_LINES], levels = 0;

	if (gpiod_line_get_value_bulk(&handle->lines, values))
		return -errno;
	for (unsigned int i = 0; i < gpiod_line_bulk_num_lines(&handle->lines); i++)
		levels |= (values[i] != 0) << i;
	return levels;
}

int gpio_handle_edge_fd(struct gpio_handle *handle)
{
	return gpiod_line_event_get_fd(gpiod_line_bulk_get_line(&handle->lines, 0));
}

/* libgpiod's own event begins with a time_t, which may have another size there than here. */
int gpio_handle_read_edges(struct gpio_handle *handle, struct gpio_edge edges[GPIO_EDGE_BATCH])
{
	struct gpioevent_data events[GPIO_EDGE_BATCH];
	ssize_t length = read(gpio_handle_edge_fd(handle), events, sizeof(events));
	int count = (int)(length / (ssize_t)sizeof(events[0]));

	if (count <= 0)
		return length < 0 ? -errno : -EIO;
	for (int i = 0; i < count; i++) {
		edges[i].stamp_ns = (int64_t)events[i].timestamp;
		edges[i].level = events[i].id == GPIOEVENT_EVENT_RISING_EDGE;
	}
	return count;
}
