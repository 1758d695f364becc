// SPDX-License-Identifier: MIT
#include "controller/registers.h"

#include <assert.h>
#include <string.h>

#include "controller/controller.h"

static size_t command_length(const struct registers *registers, uint8_t opcode)
{
	return 1 + (size_t)controller_opcode(registers->controller, opcode)->parameters;
}

static uint8_t register_of(const struct registers *registers, uint8_t opcode)
{
	const struct opcode *row = controller_opcode(registers->controller, opcode);

	return row->same_register_as ? row->same_register_as : row->first;
}

static bool has_flag(const struct registers *registers, uint8_t opcode, enum opcode_flag flag)
{
	return controller_opcode(registers->controller, opcode)->flags & flag;
}

/* The index of the command for the same register, or settings->count if there is none. */
static size_t find_register(const struct registers *registers, uint8_t opcode)
{
	for (size_t i = 0; i < registers->count; i++) {
		if (register_of(registers, registers->commands[i].bytes[0]) ==
		    register_of(registers, opcode))
			return i;
	}
	return registers->count;
}

void registers_put(struct registers *registers, uint8_t opcode, const uint8_t *parameters)
{
	/* The driver's own commands are a sequence: one opcode works both of the SSD1351's locks.
	 */
	size_t i = has_flag(registers, opcode, OPCODE_DRIVER_ONLY) ?
			   registers->count :
			   find_register(registers, opcode);
	struct panel_command *command = &registers->commands[i];

	assert(i < REGISTERS_MAX_COMMANDS);
	registers->count += i == registers->count;
	command->length = (uint8_t)command_length(registers, opcode);
	command->bytes[0] = opcode;
	if (parameters)
		memcpy(command->bytes + 1, parameters, command->length - 1U);
}

void registers_remove(struct registers *registers, uint8_t opcode)
{
	size_t i = controller_opcode(registers->controller, opcode) ?
			   find_register(registers, opcode) :
			   registers->count;

	if (i < registers->count)
		memmove(&registers->commands[i], &registers->commands[i + 1],
			(--registers->count - i) * sizeof(registers->commands[0]));
}

static void put_list(struct registers *registers, struct command_list list)
{
	for (size_t at = 0; at < list.length; at += command_length(registers, list.bytes[at]))
		registers_put(registers, list.bytes[at], list.bytes + at + 1);
}

/* A reversed scan may begin above the glass. This puts the profile's first row at its top. */
static int first_start_line(const struct profile *profile)
{
	int rows = profile->controller->ram_rows;
	int unseen = max_int(profile->scanned_rows - 1 - profile->bonding.top_com, 0);

	return (profile->row_offset - unseen + rows) % rows;
}

void registers_init(struct registers *registers, const struct family *family,
		    const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;

	*registers = (struct registers){
		.controller = profile->controller,
		.start_line = first_start_line(profile),
		.display_on = OP_DISPLAY_ON,
	};
	put_list(registers, profile->controller->wake);
	registers->wake_count = registers->count;
	put_list(registers, profile->drive);
	family->describe(registers, setup);

	for (size_t i = 0; i < setup->init_count; i++) {
		const uint8_t *command = setup->init[i].bytes;

		if (has_flag(registers, command[0], OPCODE_DRIVER_ONLY))
			continue;
		if (command[0] == OP_NORMAL || command[0] == OP_INVERSE)
			registers->inverse = command[0] == OP_INVERSE;
		else if (!family->adopt(registers, setup, command))
			registers_put(registers, command[0], command + 1);
	}
}

void registers_send_wake(const struct registers *registers, struct stream *stream)
{
	for (size_t i = 0; i < registers->wake_count; i++)
		stream_command(stream, registers->commands[i].bytes, registers->commands[i].length);
}

void registers_send_rest(const struct registers *registers, struct stream *stream,
			 bool display_is_off)
{
	for (size_t i = registers->wake_count; i < registers->count; i++) {
		const struct panel_command *command = &registers->commands[i];

		if (display_is_off ||
		    !has_flag(registers, command->bytes[0], OPCODE_NEEDS_DISPLAY_OFF))
			stream_command(stream, command->bytes, command->length);
	}
}

void registers_send_sleep(const struct registers *registers, struct stream *stream)
{
	struct command_list list = registers->controller->sleep;

	for (size_t at = 0; at < list.length; at += command_length(registers, list.bytes[at]))
		stream_command(stream, list.bytes + at, command_length(registers, list.bytes[at]));
}
