// SPDX-License-Identifier: MIT
#include "controller/registers.h"

#define FULL_MASTER 16

/* Each spare pin has two bits of its register. */
enum { PIN_LOW = 2, PIN_HIGH = 3, PIN_MASK = 3, PIN_BITS = 2 };

static int divide_up(int dividend, int divisor)
{
	return (dividend + divisor - 1) / divisor;
}

static enum opcode_role role_of(const struct registers *registers, size_t index)
{
	return controller_opcode(registers->controller, registers->commands[index].bytes[0])->role;
}

static int register_of(const struct registers *registers, uint8_t opcode)
{
	const struct opcode *row = controller_opcode(registers->controller, opcode);

	if (!row)
		return -1;
	return row->same_register_as ? row->same_register_as : row->first;
}

/* The index of the command for this opcode's register, or registers->count if there is none. */
static size_t find(const struct registers *registers, uint8_t opcode)
{
	size_t i = 0;

	while (i < registers->count && register_of(registers, registers->commands[i].bytes[0]) !=
					       register_of(registers, opcode))
		i++;
	return i;
}

void registers_put(struct registers *registers, uint8_t opcode, const uint8_t *parameters)
{
	size_t i = find(registers, opcode);
	struct controller_command *command = &registers->commands[i];

	registers->count += i == registers->count;
	command->length = (uint8_t)controller_command_length(registers->controller, opcode);
	command->bytes[0] = opcode;
	if (parameters)
		memcpy(command->bytes + 1, parameters, command->length - 1U);
}

const uint8_t *registers_get(const struct registers *registers, uint8_t opcode)
{
	size_t i = find(registers, opcode);

	return i < registers->count ? registers->commands[i].bytes + 1 : NULL;
}

void registers_remove(struct registers *registers, uint8_t opcode)
{
	size_t i = find(registers, opcode);

	if (i < registers->count)
		memmove(&registers->commands[i], &registers->commands[i + 1],
			(--registers->count - i) * sizeof(registers->commands[0]));
}

static void add_command(struct registers *registers, const struct controller_config *config,
			const uint8_t *command)
{
	const struct controller_ops *ops = registers->controller->ops;
	const struct opcode *row = controller_opcode(registers->controller, command[0]);

	if (row->role == OPCODE_SCROLL || row->role == OPCODE_DRIVER_ONLY)
		return;
	if (row->role == OPCODE_NORMAL || row->role == OPCODE_INVERSE)
		registers->inverse = row->role == OPCODE_INVERSE;
	else if (row->role == OPCODE_START_LINE)
		registers->start_line = row->parameters ? command[1] : command[0] - row->first;
	else if (!ops->intercept || !ops->intercept(registers, config, command))
		registers_put(registers, command[0], command + 1);
}

static void add_list(struct registers *registers, const struct controller_config *config,
		     struct command_list list)
{
	for (size_t at = 0; at < list.length;
	     at += controller_command_length(registers->controller, list.bytes[at]))
		add_command(registers, config, list.bytes + at);
}

void registers_init(struct registers *registers, const struct controller *controller,
		    const struct controller_config *config)
{
	*registers = (struct registers){ .controller = controller, .display_on = OP_DISPLAY_ON };
	add_list(registers, config, controller->wake);
	registers->wake_count = registers->count;
	add_list(registers, config, config->profile_init);

	REGISTERS_PUT(registers, controller_role(controller, OPCODE_DISPLAY_OFFSET)->first,
		      (uint8_t)config->com_offset);
	if (controller->ops->configure)
		controller->ops->configure(registers, config);
	for (size_t i = 0; i < config->init_count; i++)
		add_command(registers, config, config->init[i].bytes);
}

void registers_send_wake(const struct registers *registers, struct stream *stream)
{
	stream_commands(stream, registers->controller->unlock);
	for (size_t i = 0; i < registers->wake_count; i++)
		stream_command(stream, registers->commands[i].bytes, registers->commands[i].length);
}

void registers_send_fixed(const struct registers *registers, struct stream *stream,
			  bool display_is_off)
{
	for (size_t i = registers->wake_count; i < registers->count; i++) {
		const struct controller_command *command = &registers->commands[i];
		enum opcode_role role = role_of(registers, i);

		if (role != OPCODE_CONTRAST && role != OPCODE_MASTER_CONTRAST &&
		    role != OPCODE_SPARE_PINS &&
		    (display_is_off || role != OPCODE_NEEDS_DISPLAY_OFF))
			stream_command(stream, command->bytes, command->length);
	}
}

void registers_send_start_line(const struct registers *registers, struct stream *stream, int rows)
{
	const struct opcode *row = controller_role(registers->controller, OPCODE_START_LINE);
	int line = (registers->start_line + rows) % registers->controller->ram_rows;

	if (row->parameters)
		STREAM_COMMAND(stream, row->first, (uint8_t)line);
	else
		STREAM_COMMAND(stream, (uint8_t)(row->first + line));
}

void registers_send_invert(const struct registers *registers, struct stream *stream, bool invert)
{
	enum opcode_role role = invert != registers->inverse ? OPCODE_INVERSE : OPCODE_NORMAL;

	STREAM_COMMAND(stream, controller_role(registers->controller, role)->first);
}

void registers_send_spare_pins(const struct registers *registers, struct stream *stream,
			       const enum spare_pin pins[PANEL_SPARE_PINS])
{
	const struct opcode *row = controller_role(registers->controller, OPCODE_SPARE_PINS);
	const uint8_t *initial = row ? registers_get(registers, row->first) : NULL;
	int value = initial ? *initial : 0;

	for (int i = 0; i < PANEL_SPARE_PINS; i++) {
		if (pins[i] == SPARE_PIN_OFF)
			continue;
		value &= ~(PIN_MASK << i * PIN_BITS);
		value |= (pins[i] == SPARE_PIN_HIGH ? PIN_HIGH : PIN_LOW) << i * PIN_BITS;
	}
	if (row)
		STREAM_COMMAND(stream, row->first, (uint8_t)value);
}

/* In sixteenths, at full brightness. It is 1 on a controller that has no master contrast. */
static int full_master(const struct registers *registers)
{
	const struct opcode *row = controller_role(registers->controller, OPCODE_MASTER_CONTRAST);
	const uint8_t *value = row ? registers_get(registers, row->first) : NULL;

	if (!row)
		return 1;
	return value ? *value % FULL_MASTER + 1 : FULL_MASTER;
}

int registers_least_brightness(const struct registers *registers)
{
	int needed = registers->controller->least_drive * PANEL_FULL_BRIGHTNESS, least = 1;
	int master = full_master(registers);

	for (size_t i = 0; needed && i < registers->count; i++) {
		const struct controller_command *command = &registers->commands[i];

		if (role_of(registers, i) != OPCODE_CONTRAST)
			continue;
		for (size_t j = 1; j < command->length; j++) {
			if (command->bytes[j])
				least = max_int(least,
						divide_up(needed, command->bytes[j] * master));
		}
	}
	return min_int(least, PANEL_FULL_BRIGHTNESS);
}

/*
 * The current is the contrast times the master contrast. The lowest master that reaches the
 * brightness leaves the contrasts their finest steps, which keeps the colours in balance.
 */
void registers_send_brightness(const struct registers *registers, struct stream *stream,
			       int brightness)
{
	const struct opcode *row = controller_role(registers->controller, OPCODE_MASTER_CONTRAST);
	int drive =
		max_int(brightness, registers_least_brightness(registers)) * full_master(registers);
	int master = divide_up(drive, PANEL_FULL_BRIGHTNESS),
	    divisor = master * PANEL_FULL_BRIGHTNESS;

	for (size_t i = 0; i < registers->count; i++) {
		struct controller_command command = registers->commands[i];

		if (role_of(registers, i) != OPCODE_CONTRAST)
			continue;
		/* A contrast never falls to 0, at which some modules are dark. */
		for (size_t j = 1; j < command.length; j++)
			command.bytes[j] =
				(uint8_t)max_int((command.bytes[j] * drive + divisor / 2) / divisor,
						 command.bytes[j] > 0);
		stream_command(stream, command.bytes, command.length);
	}
	if (row)
		STREAM_COMMAND(stream, row->first, (uint8_t)(master - 1));
}
