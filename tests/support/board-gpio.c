// SPDX-License-Identifier: MIT
/* The GPIO character device: its first interface for libgpiod 1, and its second for libgpiod 2. */
#include "support/board-kernel.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#define DEFAULT_QUEUE_LENGTH 16

/* A request, from either interface. */
struct wanted {
	const char *consumer;
	const uint32_t *offsets;
	size_t count, event_size, queue_length;
	bool output, pulled_up, rising, falling;
	uint64_t levels;
};

static unsigned int first_line(enum board_node chip)
{
	return chip == NODE_SOC ? 0 : LINE_EXP0;
}

static unsigned int line_count(enum board_node chip)
{
	return chip == NODE_SOC ? LINE_EXP0 : LINE_COUNT - LINE_EXP0;
}

void board_hold(unsigned int line, const char *consumer)
{
	board.lines[line].used = true;
	snprintf(board.lines[line].consumer, sizeof(board.lines[line].consumer), "%s", consumer);
}

static void move_lines(const struct board_file *file, uint64_t mask, uint64_t levels)
{
	uint64_t moved = 0;

	for (size_t i = 0; i < file->count; i++) {
		struct board_line *line = &board.lines[file->lines[i]];

		if (mask >> i & 1 && line->level != (levels >> i & 1)) {
			line->level = !line->level;
			line->changes++;
			moved |= UINT64_C(1) << file->lines[i];
		}
	}
	board_pins_moved(moved);
}

static int check_request(enum board_node chip, const struct wanted *wanted)
{
	if (!wanted->count || wanted->count > line_count(chip) ||
	    (wanted->pulled_up && board.refuses_pull_ups))
		return -EINVAL;
	for (size_t i = 0; i < wanted->count; i++) {
		const struct board_line *line;

		if (wanted->offsets[i] >= line_count(chip))
			return -EINVAL;
		line = &board.lines[first_line(chip) + wanted->offsets[i]];
		if (line->used)
			return -EBUSY;
		if (line->no_interrupt && (wanted->rising || wanted->falling))
			return wanted->event_size == sizeof(struct gpioevent_data) ? -ENODEV :
										     -ENXIO;
	}
	return 0;
}

/* The descriptor is a pipe, down which edges come. */
static int grant(enum board_node chip, const struct wanted *wanted, int *fd)
{
	int ends[2], err = check_request(chip, wanted);
	struct board_file *file;

	if (err)
		return err;
	ck_assert_int_eq(pipe2(ends, O_CLOEXEC), 0);
	ck_assert_int_eq(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
	*fd = ends[0];
	file = board_add_file(*fd, (struct board_file){ .kind = FILE_LINES,
							.count = wanted->count,
							.rising = wanted->rising,
							.falling = wanted->falling,
							.event_size = wanted->event_size,
							.event_pipe = ends[1] });
	file->queue_length = wanted->queue_length ? wanted->queue_length : DEFAULT_QUEUE_LENGTH;
	for (size_t i = 0; i < wanted->count; i++) {
		unsigned int line = first_line(chip) + wanted->offsets[i];

		file->lines[i] = line;
		board_hold(line, wanted->consumer);
		board.lines[line].output = wanted->output;
		board.lines[line].pulled_up = wanted->pulled_up;
	}
	if (wanted->output)
		move_lines(file, UINT64_MAX, wanted->levels);
	return 0;
}

void board_release_lines(struct board_file *file)
{
	for (size_t i = 0; i < file->count; i++) {
		struct board_line *line = &board.lines[file->lines[i]];

		line->used = line->output = false;
		line->consumer[0] = '\0';
	}
	if (file->kind == FILE_LINES)
		close(file->event_pipe);
}

/* If the queue is full, the first interface loses this edge, and the second loses the oldest. */
static void queue_edge(int fd, bool level)
{
	const struct board_file *file = &board_files[fd];
	bool is_first = file->event_size == sizeof(struct gpioevent_data);
	union {
		struct gpioevent_data first;
		struct gpio_v2_line_event second;
	} event;
	int queued = 0;

	if (syscall(SYS_ioctl, fd, FIONREAD, &queued))
		ck_abort_msg("cannot count the queued edges");
	if ((size_t)queued == file->queue_length * file->event_size) {
		if (is_first)
			return;
		ck_assert(read(fd, &event.second, sizeof(event.second)) > 0);
	}
	memset(&event, 0, sizeof(event));
	if (is_first) {
		event.first.timestamp = (uint64_t)board.edge_stamp_ns;
		event.first.id = level ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE;
	} else {
		event.second.timestamp_ns = (uint64_t)board.edge_stamp_ns;
		event.second.id =
			level ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE;
	}
	if (write(file->event_pipe, &event, file->event_size) < 0)
		ck_abort_msg("cannot report an edge");
}

void board_drive(unsigned int line, bool level)
{
	if (board.lines[line].level == level)
		return;
	board.lines[line].level = level;
	for (int fd = 0; fd < BOARD_FILES; fd++) {
		const struct board_file *file = &board_files[fd];

		if (file->kind == FILE_LINES && file->lines[0] == line &&
		    (level ? file->rising : file->falling))
			queue_edge(fd, level);
	}
}

static uint64_t gather(const uint8_t *values, size_t count)
{
	uint64_t levels = 0;

	for (size_t i = 0; i < min_size(count, GPIOHANDLES_MAX); i++)
		levels |= (uint64_t)(values[i] != 0) << i;
	return levels;
}

static int grant_handle(enum board_node chip, struct gpiohandle_request *request)
{
	const struct wanted wanted = {
		.consumer = request->consumer_label,
		.offsets = request->lineoffsets,
		.count = request->lines,
		.output = request->flags & GPIOHANDLE_REQUEST_OUTPUT,
		.pulled_up = request->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
		.levels = gather(request->default_values, request->lines),
	};

	return grant(chip, &wanted, &request->fd);
}

static int grant_events(enum board_node chip, struct gpioevent_request *request)
{
	const struct wanted wanted = {
		.consumer = request->consumer_label,
		.offsets = &request->lineoffset,
		.count = 1,
		.event_size = sizeof(struct gpioevent_data),
		.pulled_up = request->handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
		.rising = request->eventflags & GPIOEVENT_REQUEST_RISING_EDGE,
		.falling = request->eventflags & GPIOEVENT_REQUEST_FALLING_EDGE,
	};

	return grant(chip, &wanted, &request->fd);
}

static int grant_lines(enum board_node chip, struct gpio_v2_line_request *request)
{
	const struct gpio_v2_line_config *config = &request->config;
	struct wanted wanted = {
		.consumer = request->consumer,
		.offsets = request->offsets,
		.count = request->num_lines,
		.event_size = sizeof(struct gpio_v2_line_event),
		.queue_length = request->event_buffer_size,
		.output = config->flags & GPIO_V2_LINE_FLAG_OUTPUT,
		.pulled_up = config->flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP,
		.rising = config->flags & GPIO_V2_LINE_FLAG_EDGE_RISING,
		.falling = config->flags & GPIO_V2_LINE_FLAG_EDGE_FALLING,
	};

	for (size_t i = 0; i < config->num_attrs; i++) {
		ck_assert_uint_eq(config->attrs[i].attr.id, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);
		wanted.levels |= config->attrs[i].attr.values & config->attrs[i].mask;
	}
	return grant(chip, &wanted, &request->fd);
}

/* Returns whether the line is in use. */
static int describe(enum board_node chip, unsigned int offset, char *name, char *consumer)
{
	const struct board_line *line;

	if (offset >= line_count(chip))
		return -EINVAL;
	line = &board.lines[first_line(chip) + offset];
	memcpy(name, line->name, GPIO_MAX_NAME_SIZE);
	memcpy(consumer, line->consumer, GPIO_MAX_NAME_SIZE);
	return line->used;
}

int board_chip_ioctl(enum board_node chip, unsigned int request, void *argument)
{
	struct gpio_v2_line_info *second = argument;
	struct gpioline_info *first = argument;
	struct gpiochip_info *info = argument;
	int used;

	switch (request) {
	case GPIO_GET_CHIPINFO_IOCTL:
		snprintf(info->name, sizeof(info->name), "gpiochip%d", chip != NODE_SOC);
		snprintf(info->label, sizeof(info->label), chip == NODE_SOC ? "soc" : "expander");
		info->lines = line_count(chip);
		return 0;
	case GPIO_GET_LINEINFO_IOCTL:
		used = describe(chip, first->line_offset, first->name, first->consumer);
		first->flags = used ? GPIOLINE_FLAG_KERNEL : 0;
		return min_int(used, 0);
	case GPIO_V2_GET_LINEINFO_IOCTL:
		used = describe(chip, second->offset, second->name, second->consumer);
		second->flags = used ? GPIO_V2_LINE_FLAG_USED : 0;
		return min_int(used, 0);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return grant_handle(chip, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		return grant_events(chip, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return grant_lines(chip, argument);
	default:
		return -ENOTTY;
	}
}

static int set_lines(const struct board_file *file, uint64_t mask, uint64_t levels)
{
	size_t moves = 1;
	int err;

	if (!board.lines[file->lines[0]].output)
		return -EPERM;
	err = board_begin_transfer(&moves);
	board.busy_ns += GPIO_CALL_NS;
	if (moves)
		move_lines(file, mask, levels);
	return err;
}

int board_lines_ioctl(struct board_file *file, unsigned int request, void *argument)
{
	struct gpio_v2_line_values *second = argument;
	struct gpiohandle_data *first = argument;

	switch (request) {
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_lines(file, UINT64_MAX, gather(first->values, file->count));
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_lines(file, second->mask, second->bits);
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		for (size_t i = 0; i < file->count; i++)
			first->values[i] = board.lines[file->lines[i]].level;
		return 0;
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		second->bits = 0;
		for (size_t i = 0; i < file->count; i++)
			second->bits |= (uint64_t)board.lines[file->lines[i]].level << i;
		second->bits &= second->mask;
		return 0;
	default:
		return -ENOTTY;
	}
}
