// SPDX-License-Identifier: MIT
#include "panel/settings.h"

#include <assert.h>
#include <string.h>

#include "panel/family.h"

static size_t command_length(const struct settings *settings, uint8_t opcode)
{
	return 1 + (size_t)controller_opcode(settings->controller, opcode)->parameters;
}

static struct panel_command *find_place(struct settings *settings, uint8_t opcode)
{
	const struct opcode *wanted = controller_opcode(settings->controller, opcode);

	/* One opcode works two separate locks. */
	for (size_t i = 0; opcode != OP_LOCK && i < settings->count; i++) {
		if (controller_opcode(settings->controller, settings->commands[i].bytes[0]) ==
		    wanted)
			return &settings->commands[i];
	}
	assert(settings->count < SETTINGS_MAX_COMMANDS);
	return &settings->commands[settings->count++];
}

void settings_put(struct settings *settings, uint8_t opcode, const uint8_t *parameters)
{
	struct panel_command *command = find_place(settings, opcode);

	command->length = (uint8_t)command_length(settings, opcode);
	command->bytes[0] = opcode;
	if (parameters)
		memcpy(command->bytes + 1, parameters, command->length - 1U);
}

static void put_list(struct settings *settings, struct command_list list)
{
	for (size_t at = 0; at < list.length; at += command_length(settings, list.bytes[at]))
		settings_put(settings, list.bytes[at], list.bytes + at + 1);
}

uint8_t settings_display_offset(const struct profile *profile)
{
	return (uint8_t)max_int(profile->bonding.top_com - (profile->scanned_rows - 1), 0);
}

/* A reversed scan may begin above the glass. This puts the profile's first row at its top. */
static int first_start_line(const struct profile *profile)
{
	int rows = profile->controller->ram_rows;
	int unseen = max_int(profile->scanned_rows - 1 - profile->bonding.top_com, 0);

	return (profile->row_offset - unseen + rows) % rows;
}

void settings_init(struct settings *settings, const struct family *family,
		   const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;

	*settings = (struct settings){
		.controller = profile->controller,
		.start_line = first_start_line(profile),
		.display_on = OP_DISPLAY_ON,
	};
	put_list(settings, profile->controller->wake);
	settings->wake_count = settings->count;
	put_list(settings, profile->drive);
	family->describe(settings, setup);

	for (size_t i = 0; i < setup->init_count; i++) {
		const uint8_t *command = setup->init[i].bytes;

		/* A vendor's list switches the display on, which must wait until RAM is written. */
		if (command[0] == OP_DISPLAY_ON || command[0] == OP_DISPLAY_OFF)
			continue;
		if (command[0] == OP_NORMAL || command[0] == OP_INVERSE)
			settings->inverse = command[0] == OP_INVERSE;
		else if (!family->adopt(settings, setup, command))
			settings_put(settings, command[0], command + 1);
	}
}

static void send_range(const struct settings *settings, struct stream *stream, size_t first,
		       size_t end)
{
	for (size_t i = first; i < end; i++)
		stream_command(stream, settings->commands[i].bytes, settings->commands[i].length);
}

void settings_send_wake(const struct settings *settings, struct stream *stream)
{
	send_range(settings, stream, 0, settings->wake_count);
}

void settings_send_rest(const struct settings *settings, struct stream *stream)
{
	send_range(settings, stream, settings->wake_count, settings->count);
}

void settings_send_sleep(const struct settings *settings, struct stream *stream)
{
	struct command_list list = settings->controller->sleep;

	for (size_t at = 0; at < list.length; at += command_length(settings, list.bytes[at]))
		stream_command(stream, list.bytes + at, command_length(settings, list.bytes[at]));
}
