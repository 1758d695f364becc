// SPDX-License-Identifier: MIT
#include "controller/registers.h"

#include <assert.h>
#include <string.h>

#include "controller/controller.h"

static size_t command_length(const struct settings *settings, uint8_t opcode)
{
	return 1 + (size_t)controller_opcode(settings->controller, opcode)->parameters;
}

static uint8_t register_of(const struct settings *settings, uint8_t opcode)
{
	const struct opcode *row = controller_opcode(settings->controller, opcode);

	return row->same_register_as ? row->same_register_as : row->first;
}

static bool has_flag(const struct settings *settings, uint8_t opcode, enum opcode_flag flag)
{
	return controller_opcode(settings->controller, opcode)->flags & flag;
}

/* The index of the command for the same register, or settings->count if there is none. */
static size_t find_register(const struct settings *settings, uint8_t opcode)
{
	for (size_t i = 0; i < settings->count; i++) {
		if (register_of(settings, settings->commands[i].bytes[0]) ==
		    register_of(settings, opcode))
			return i;
	}
	return settings->count;
}

void settings_put(struct settings *settings, uint8_t opcode, const uint8_t *parameters)
{
	/* The driver's own commands are a sequence: one opcode works both of the SSD1351's locks.
	 */
	size_t i = has_flag(settings, opcode, OPCODE_DRIVER_ONLY) ? settings->count :
								    find_register(settings, opcode);
	struct panel_command *command = &settings->commands[i];

	assert(i < SETTINGS_MAX_COMMANDS);
	settings->count += i == settings->count;
	command->length = (uint8_t)command_length(settings, opcode);
	command->bytes[0] = opcode;
	if (parameters)
		memcpy(command->bytes + 1, parameters, command->length - 1U);
}

void settings_remove(struct settings *settings, uint8_t opcode)
{
	size_t i = controller_opcode(settings->controller, opcode) ?
			   find_register(settings, opcode) :
			   settings->count;

	if (i < settings->count)
		memmove(&settings->commands[i], &settings->commands[i + 1],
			(--settings->count - i) * sizeof(settings->commands[0]));
}

static void put_list(struct settings *settings, struct command_list list)
{
	for (size_t at = 0; at < list.length; at += command_length(settings, list.bytes[at]))
		settings_put(settings, list.bytes[at], list.bytes + at + 1);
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

		if (has_flag(settings, command[0], OPCODE_DRIVER_ONLY))
			continue;
		if (command[0] == OP_NORMAL || command[0] == OP_INVERSE)
			settings->inverse = command[0] == OP_INVERSE;
		else if (!family->adopt(settings, setup, command))
			settings_put(settings, command[0], command + 1);
	}
}

void settings_send_wake(const struct settings *settings, struct stream *stream)
{
	for (size_t i = 0; i < settings->wake_count; i++)
		stream_command(stream, settings->commands[i].bytes, settings->commands[i].length);
}

void settings_send_rest(const struct settings *settings, struct stream *stream, bool display_is_off)
{
	for (size_t i = settings->wake_count; i < settings->count; i++) {
		const struct panel_command *command = &settings->commands[i];

		if (display_is_off ||
		    !has_flag(settings, command->bytes[0], OPCODE_NEEDS_DISPLAY_OFF))
			stream_command(stream, command->bytes, command->length);
	}
}

void settings_send_sleep(const struct settings *settings, struct stream *stream)
{
	struct command_list list = settings->controller->sleep;

	for (size_t at = 0; at < list.length; at += command_length(settings, list.bytes[at]))
		stream_command(stream, list.bytes + at, command_length(settings, list.bytes[at]));
}
