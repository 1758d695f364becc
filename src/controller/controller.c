// SPDX-License-Identifier: MIT
#include "controller/controller.h"

#include <errno.h>

/* The row at that index in all of the controller's tables together, or NULL past the last. */
static const struct opcode *row_at(const struct controller *controller, size_t index)
{
	for (size_t i = 0; i < ARRAY_SIZE(controller->opcodes); i++) {
		if (index < controller->opcodes[i].count)
			return &controller->opcodes[i].rows[index];
		index -= controller->opcodes[i].count;
	}
	return NULL;
}

const struct opcode *controller_opcode(const struct controller *controller, uint8_t opcode)
{
	const struct opcode *row = row_at(controller, 0);

	for (size_t i = 1; row && (opcode < row->first || opcode > row->last); i++)
		row = row_at(controller, i);
	return row;
}

const struct opcode *controller_role(const struct controller *controller, enum opcode_role role)
{
	const struct opcode *row = row_at(controller, 0);

	for (size_t i = 1; row && row->role != role; i++)
		row = row_at(controller, i);
	return row;
}

int controller_check_command(const struct controller *controller,
			     const struct controller_command *command, struct error *error)
{
	const struct opcode *opcode;

	if (!command->length)
		return fail(error, -EINVAL,
			    "the command is empty; give an opcode, then its parameters");

	opcode = controller_opcode(controller, command->bytes[0]);
	if (!opcode)
		return fail(error, -EINVAL, "the %s has no command 0x%02X; see its datasheet",
			    controller->name, command->bytes[0]);
	if (command->length != 1 + opcode->parameters)
		return fail(
			error, -EINVAL,
			"the %s's command 0x%02X takes %d parameter%s, not %d; give one whole command at a time",
			controller->name, command->bytes[0], opcode->parameters,
			opcode->parameters == 1 ? "" : "s", command->length - 1);
	return 0;
}
