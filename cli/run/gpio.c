// SPDX-License-Identifier: MIT
#include "run/gpio.h"

#include <errno.h>

#include "run/gpio-calls.h"
#include "run/report.h"

static void release_lines(struct board *board, struct open_file *file)
{
	for (size_t i = 0; i < MAX_CLAIMS; i++)
		if (board->shared->claims[i].handle == file->gpio_handle)
			board->shared->claims[i].handle = 0;
}

static int claim_line(struct shared *shared, uint32_t handle, const struct requested_line *line)
{
	struct claim *unused = NULL;

	for (size_t i = 0; i < MAX_CLAIMS; i++) {
		struct claim *claim = &shared->claims[i];

		if (!claim->handle)
			unused = claim;
		else if (claim->line.offset == line->offset &&
			 !strncmp(claim->line.chip, line->chip, sizeof(line->chip)))
			return -EBUSY;
	}
	if (!unused)
		return -ENOMEM;
	unused->line = *line;
	unused->flags = GPIO_V2_LINE_FLAG_INPUT;
	unused->level = 1;
	unused->handle = handle;
	return 0;
}

static int claim_lines(struct board *board, struct open_file *file, const struct message *message)
{
	struct requested_line line;
	int err = 0;

	for (size_t at = 0; !err && at + sizeof(line) <= message->length; at += sizeof(line)) {
		memcpy(&line, message->bytes + at, sizeof(line));
		err = claim_line(board->shared, file->gpio_handle, &line);
	}
	if (err)
		release_lines(board, file);
	return err;
}

static struct answer gpio_call(struct board *board, struct open_file *file, const struct call *call,
			       const struct message *message)
{
	switch (call->kind) {
	case CALL_GPIO_CLAIM:
		file->gpio_handle = (uint32_t)call->value;
		return (struct answer){ .result = claim_lines(board, file, message) };
	case CALL_GPIO_MIXED_EDGES:
		report("the program asked for edge events in one request for both oledd's GPIO lines and others; request those apart, or take the line out of oledd.conf");
		return (struct answer){ .result = -EBUSY };
	default:
		return (struct answer){ .result = -ENOTTY };
	}
}

const struct device_ops gpio_device_ops = {
	.call = gpio_call,
	.close = release_lines,
	.read_blocks = true,
};
