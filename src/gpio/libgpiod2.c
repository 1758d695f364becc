// SPDX-License-Identifier: MIT
/* libgpiod 2, where a request has a descriptor of its own and outlives the chip. */
#include "gpio/chip.h"

#include <errno.h>
#include <gpiod.h>
#include <stdlib.h>

/* Lets an encoder turn on while the daemon is busy. Version 1 cannot ask for a longer queue. */
#define SWITCH_QUEUE_EDGES 256

struct gpio_handle {
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *edges;
};

static const struct {
	enum gpiod_line_bias bias;
	enum gpiod_line_edge edge;
} modes[] = {
	[GPIO_OUTPUT] = { GPIOD_LINE_BIAS_AS_IS, GPIOD_LINE_EDGE_NONE },
	[GPIO_INPUT] = { GPIOD_LINE_BIAS_AS_IS, GPIOD_LINE_EDGE_NONE },
	[GPIO_PULLED_UP] = { GPIOD_LINE_BIAS_PULL_UP, GPIOD_LINE_EDGE_NONE },
	[GPIO_PULLED_UP_EDGES] = { GPIOD_LINE_BIAS_PULL_UP, GPIOD_LINE_EDGE_BOTH },
	[GPIO_BOTH_EDGES] = { GPIOD_LINE_BIAS_AS_IS, GPIOD_LINE_EDGE_BOTH },
	[GPIO_RISING_EDGES] = { GPIOD_LINE_BIAS_AS_IS, GPIOD_LINE_EDGE_RISING },
	[GPIO_FALLING_EDGES] = { GPIOD_LINE_BIAS_AS_IS, GPIOD_LINE_EDGE_FALLING },
};

int gpio_chip_open(struct gpio_chip **out, const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *found = chip ? gpiod_chip_get_info(chip) : NULL;
	int err = -errno;

	if (!found) {
		gpiod_chip_close(chip);
		return err;
	}
	gpio_copy_label(info->label, gpiod_chip_info_get_label(found));
	info->lines = (unsigned int)gpiod_chip_info_get_num_lines(found);
	gpiod_chip_info_free(found);
	*out = (struct gpio_chip *)chip;
	return 0;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_close((struct gpiod_chip *)chip);
}

int gpio_chip_line(struct gpio_chip *chip, unsigned int offset, struct gpio_line_info *info)
{
	struct gpiod_line_info *found = gpiod_chip_get_line_info((struct gpiod_chip *)chip, offset);

	if (!found)
		return -errno;
	gpio_copy_label(info->name, gpiod_line_info_get_name(found));
	gpio_copy_label(info->consumer, gpiod_line_info_get_consumer(found));
	info->used = gpiod_line_info_is_used(found);
	gpiod_line_info_free(found);
	return 0;
}

/* Converts a bit mask to libgpiod's array of values. */
static void unpack_levels(unsigned int levels, enum gpiod_line_value values[GPIO_MAX_LINES])
{
	for (size_t i = 0; i < GPIO_MAX_LINES; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static int configure(struct gpiod_line_config *lines, const unsigned int *offsets, size_t count,
		     enum gpio_mode mode, unsigned int levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	enum gpiod_line_direction direction =
		mode == GPIO_OUTPUT ? GPIOD_LINE_DIRECTION_OUTPUT : GPIOD_LINE_DIRECTION_INPUT;
	enum gpiod_line_value values[GPIO_MAX_LINES];
	int err = 0;

	unpack_levels(levels, values);
	if (!settings || gpiod_line_settings_set_direction(settings, direction) ||
	    gpiod_line_settings_set_bias(settings, modes[mode].bias) ||
	    gpiod_line_settings_set_edge_detection(settings, modes[mode].edge) ||
	    gpiod_line_config_add_line_settings(lines, offsets, count, settings) ||
	    (mode == GPIO_OUTPUT && gpiod_line_config_set_output_values(lines, values, count)))
		err = -errno;
	gpiod_line_settings_free(settings);
	return err;
}

static int request(struct gpio_handle *handle, const char *path, struct gpiod_line_config *lines,
		   enum gpio_mode mode)
{
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_chip *chip;
	int err;

	if (!config)
		return -ENOMEM;
	gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
	if (modes[mode].edge == GPIOD_LINE_EDGE_BOTH)
		gpiod_request_config_set_event_buffer_size(config, SWITCH_QUEUE_EDGES);
	chip = gpiod_chip_open(path);
	handle->request = chip ? gpiod_chip_request_lines(chip, config, lines) : NULL;
	err = handle->request ? 0 : -errno;
	gpiod_chip_close(chip);
	gpiod_request_config_free(config);
	return err;
}

int gpio_handle_new(struct gpio_handle **out, const char *path, const unsigned int *offsets,
		    size_t count, enum gpio_mode mode, unsigned int levels)
{
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpio_handle *handle = calloc(1, sizeof(*handle));
	int err = lines && handle ? configure(lines, offsets, count, mode, levels) : -ENOMEM;

	if (!err && modes[mode].edge != GPIOD_LINE_EDGE_NONE) {
		handle->edges = gpiod_edge_event_buffer_new(GPIO_EDGE_BATCH);
		err = handle->edges ? 0 : -ENOMEM;
	}
	if (!err)
		err = request(handle, path, lines, mode);
	gpiod_line_config_free(lines);
	if (err) {
		gpio_handle_free(handle);
		return err;
	}
	*out = handle;
	return 0;
}

void gpio_handle_free(struct gpio_handle *handle)
{
	if (!handle)
		return;
	gpiod_line_request_release(handle->request);
	gpiod_edge_event_buffer_free(handle->edges);
	free(handle);
}

int gpio_handle_set(struct gpio_handle *handle, unsigned int levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	unpack_levels(levels, values);
	return gpiod_line_request_set_values(handle->request, values) ? -errno : 0;
}

int gpio_handle_get(struct gpio_handle *handle)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];
	int levels = 0;

	if (gpiod_line_request_get_values(handle->request, values))
		return -errno;
	for (size_t i = 0; i < gpiod_line_request_get_num_requested_lines(handle->request); i++)
		levels |= (values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return levels;
}

int gpio_handle_edge_fd(struct gpio_handle *handle)
{
	return gpiod_line_request_get_fd(handle->request);
}

int gpio_handle_read_edges(struct gpio_handle *handle, struct gpio_edge edges[GPIO_EDGE_BATCH])
{
	int count = gpiod_line_request_read_edge_events(handle->request, handle->edges,
							GPIO_EDGE_BATCH);

	if (count < 0)
		return -errno;
	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(handle->edges, (unsigned long)i);

		edges[i].stamp_ns = (int64_t)gpiod_edge_event_get_timestamp_ns(event);
		edges[i].level =
			gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	}
	return count;
}
