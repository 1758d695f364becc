// SPDX-License-Identifier: MIT
/* The pins, and the command decoder that all the controllers share. */
#include "virtual/virtual.h"

#include <assert.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "virtual/model.h"

enum { COMMAND_LOCK = 0xfd, NOP = 0xe3, DISPLAY_OFF = 0xae, DISPLAY_ON = 0xaf, DISPLAY_DIM = 0xac };
enum { UNLOCK = 0x12, LOCK = 0x16, GUARD = 0xb0, UNGUARD = 0xb1 };

void chip_violation(struct virtual_panel *panel, const char *format, ...)
{
	va_list arguments;

	if (panel->violation[0])
		return;
	va_start(arguments, format);
	vsnprintf(panel->violation, sizeof(panel->violation), format, arguments);
	va_end(arguments);
}

/* No datasheet says whether a command for one axis, or 5C, moves the pointer on the other. */
void chip_check_pointer(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	if (state->addressed &&
	    (state->column.at != state->column.start || state->row.at != state->row.start))
		chip_violation(panel, "pixels came after an address command, with the pointer in "
				      "the middle of its window");
	state->addressed = false;
}

static void reverse(uint8_t *bytes, int length)
{
	for (int low = 0, high = length - 1; low < high; low++, high--) {
		uint8_t byte = bytes[low];

		bytes[low] = bytes[high];
		bytes[high] = byte;
	}
}

void chip_rotate(uint8_t *bytes, int length, int distance)
{
	distance = wrap_around(distance, length);
	reverse(bytes, length);
	reverse(bytes, distance);
	reverse(bytes + distance, length - distance);
}

size_t chip_ram_size(const struct chip *chip)
{
	return (size_t)(chip->columns * chip->rows * chip->family->bits_per_pixel / 8);
}

static void reset_state(struct virtual_panel *panel)
{
	const struct chip *chip = panel->chip;
	struct chip_state *state = &panel->state;
	int rows = chip->rows / chip->family->rows_per_address;

	memset(state, 0, sizeof(*state));
	for (size_t slot = 1; slot < MAX_COMMANDS && panel->commands[slot]; slot++)
		memcpy(state->registers[slot], panel->commands[slot]->reset,
		       sizeof(panel->commands[slot]->reset));
	state->column = axis_between(0, (chip->columns >> chip->address_shift) - 1);
	state->row = axis_between(0, rows - 1);
	if (panel->lenient)
		lenient_fit_glass(panel);
}

void virtual_brownout(struct virtual_panel *panel)
{
	size_t size = chip_ram_size(panel->chip);
	uint32_t noise = panel->noise;

	reset_state(panel);
	for (size_t i = 0; i < size; i++) {
		noise = noise * 1664525 + 1013904223;
		panel->ram[i] = (uint8_t)(noise >> 24);
	}
	panel->noise = noise;
}

static void learn_command(struct virtual_panel *panel, const struct chip_command *command,
			  uint8_t slot)
{
	assert(slot < MAX_COMMANDS);
	panel->commands[slot] = command;
	for (int bits = 0; bits <= command->operand_bits; bits++)
		panel->slots[command->opcode | (bits & command->operand_bits)] = slot;
	for (int i = 1; i <= command->further_opcodes; i++)
		panel->slots[command->opcode + i] = slot;
}

void chip_learn_commands(struct virtual_panel *panel, const struct chip_command *table)
{
	uint8_t slot = 1;

	while (slot < MAX_COMMANDS && panel->commands[slot])
		slot++;
	for (const struct chip_command *command = table; command->name; command++)
		learn_command(panel, command, slot++);
}

/* Whether `count` lines, which rise or fall from `first`, are all below `limit`. */
static bool lines_fit(int first, int count, bool rising, int limit)
{
	return count > 0 && first >= 0 && first < limit &&
	       count <= (rising ? limit - first : first + 1);
}

static bool fits(const struct chip *chip, const struct virtual_glass *glass)
{
	bool sideways = chip->family->sideways;
	int step = abs(glass->segment_step);

	return step <= chip->family->max_segment_step && glass->full_master <= 16 &&
	       lines_fit(glass->left_segment, step * (sideways ? glass->height : glass->width),
			 glass->segment_step > 0, chip->columns) &&
	       lines_fit(glass->top_com, sideways ? glass->width : glass->height, glass->coms_rise,
			 chip->rows);
}

int virtual_new(struct virtual_panel **out, const struct virtual_glass *glass)
{
	const struct chip *chip = chip_find(glass->controller);
	struct virtual_panel *panel;

	if (!chip)
		return -ENODEV;
	if (!fits(chip, glass))
		return -EINVAL;
	panel = calloc(1, sizeof(*panel) + chip_ram_size(chip));
	if (!panel)
		return -ENOMEM;

	panel->chip = chip;
	panel->glass = *glass;
	panel->vcc = true;
	for (const struct chip_command *const *table = chip->tables; *table; table++)
		chip_learn_commands(panel, *table);
	virtual_brownout(panel);
	*out = panel;
	return 0;
}

void virtual_free(struct virtual_panel *panel)
{
	free(panel);
}

static bool has_valid_fields(const struct chip_command *command, const uint8_t *parameters)
{
	for (size_t i = 0; i < MAX_FIELDS; i++) {
		const struct field *field = &command->fields[i];
		int value = parameters[field->parameter] & field->mask;

		if (value < field->min || value > field->max)
			return false;
	}
	return true;
}

/* Only a controller that has guarded commands takes the values for them. */
static bool is_lock_value(const struct virtual_panel *panel, uint8_t value)
{
	for (size_t slot = 1; slot < MAX_COMMANDS && panel->commands[slot]; slot++)
		if (panel->commands[slot]->guarded && (value == GUARD || value == UNGUARD))
			return true;
	return value == LOCK || value == UNLOCK;
}

static const char *refusal(const struct virtual_panel *panel, const struct chip_command *command)
{
	const struct chip_state *state = &panel->state;

	if (state->opcode == COMMAND_LOCK)
		return is_lock_value(panel, state->parameters[0]) ? NULL : "an invalid parameter";
	if (state->locked && state->opcode != NOP)
		return "commands are locked";
	if (command->guarded && !state->unguarded)
		return "it is locked until FD B1";
	if (command->only_as_successor && !state->predecessor)
		return "it may only follow the command that it completes";
	if (command->needs_display_off && chip_is_on(panel))
		return "the display is still on";
	if (!has_valid_fields(command, state->parameters))
		return "an invalid parameter";
	return panel->chip->family->refuse(panel, state->opcode, state->parameters);
}

/* A real chip checks its locks, and ignores the bits of a parameter that it has no use for. */
static bool is_tolerated(struct virtual_panel *panel, const struct chip_command *command)
{
	struct chip_state *state = &panel->state;

	if (state->opcode == COMMAND_LOCK)
		return is_lock_value(panel, state->parameters[0]);
	if (state->locked || (command->guarded && !state->unguarded))
		return false;
	return panel->chip->family->tolerate(panel, state->opcode, state->parameters);
}

static void set_lock(struct chip_state *state, uint8_t value)
{
	if (value == LOCK || value == UNLOCK)
		state->locked = value == LOCK;
	else
		state->unguarded = value == UNGUARD;
}

static void check_switching_on(struct virtual_panel *panel)
{
	if (!panel->vcc)
		chip_violation(panel, "the display was switched on before VCC");
	for (size_t slot = 1; slot < MAX_COMMANDS && panel->commands[slot]; slot++) {
		const struct chip_command *command = panel->commands[slot];

		if (command->needed_before_on && !panel->state.seen[command->opcode])
			chip_violation(panel,
				       "the display was switched on before command %02X (%s)",
				       command->opcode, command->name);
	}
}

/* Call this when anything other than an awaited successor comes. */
static void drop_predecessor(struct virtual_panel *panel)
{
	const struct chip_command *command = panel->state.predecessor;

	if (command)
		chip_violation(panel, "command %02X (%s): %02X must follow it", command->opcode,
			       command->name, command->successor);
	panel->state.predecessor = NULL;
}

/* A refused command is dropped, so that the registers always hold values that can be shown. */
static void finish_command(struct virtual_panel *panel, const struct chip_command *command)
{
	struct chip_state *state = &panel->state;
	uint8_t opcode = state->opcode, *value = state->registers[panel->slots[opcode]];
	const char *reason;

	if (panel->lenient)
		reason = is_tolerated(panel, command) ? NULL : "the chip ignores it";
	else
		reason = refusal(panel, command);
	state->pending = NULL;
	state->predecessor = !reason && command->has_successor ? command : NULL;
	if (reason) {
		chip_violation(panel, "command %02X (%s): %s", opcode, command->name, reason);
		return;
	}
	if (opcode == DISPLAY_ON || opcode == DISPLAY_DIM) {
		check_switching_on(panel);
		state->registers[panel->slots[DISPLAY_OFF]][0] = opcode;
	}
	if (opcode == COMMAND_LOCK)
		set_lock(state, state->parameters[0]);

	panel->chip->family->execute(panel, opcode, state->parameters);
	value[0] = opcode;
	memcpy(value, state->parameters, command->parameters);
	state->seen[opcode] = true;
	if (panel->lenient)
		lenient_execute(panel, opcode);
}

static void take_opcode(struct virtual_panel *panel, uint8_t opcode)
{
	const struct chip_command *command = panel->commands[panel->slots[opcode]];
	struct chip_state *state = &panel->state;

	if (state->cell_bytes)
		chip_violation(panel, "command %02X came in the middle of a RAM cell", opcode);
	state->cell_bytes = 0;
	if (state->predecessor && opcode != state->predecessor->successor)
		drop_predecessor(panel);
	state->access = RAM_CLOSED;
	state->opcode = opcode;
	state->parameter_count = 0;
	state->pending = command;

	if (!command)
		chip_violation(panel, "the %s has no command %02X", panel->chip->name, opcode);
	else if (!command->parameters)
		finish_command(panel, command);
}

static void take_parameter(struct virtual_panel *panel, uint8_t byte)
{
	struct chip_state *state = &panel->state;

	state->parameters[state->parameter_count++] = byte;
	if (state->parameter_count == state->pending->parameters)
		finish_command(panel, state->pending);
}

/* Where parameters are data, a command may end early. The rest then keep their values. */
static void finish_early(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;
	const uint8_t *old = chip_register(panel, state->opcode);

	while (state->pending)
		take_parameter(panel, old[state->parameter_count]);
}

static void drop_pending(struct virtual_panel *panel)
{
	struct chip_state *state = &panel->state;

	if (panel->lenient && panel->chip->parameters_are_data && state->parameter_count)
		finish_early(panel);
	if (state->pending)
		chip_violation(panel, "command %02X (%s): only %zu of its %d parameters came",
			       state->opcode, state->pending->name, state->parameter_count,
			       state->pending->parameters);
	state->pending = NULL;
}

void virtual_write(struct virtual_panel *panel, enum bus_payload kind, const uint8_t *bytes,
		   size_t length)
{
	struct chip_state *state = &panel->state;
	size_t at = 0;

	if (!length)
		return;
	if (panel->in_reset) {
		chip_violation(panel, "bytes came while RESET was held");
		return;
	}
	if ((kind == BUS_DATA) != panel->chip->parameters_are_data)
		drop_pending(panel);
	state->read_primed = false;

	for (; at < length && (state->pending || kind == BUS_COMMAND); at++) {
		if (panel->lenient && kind == BUS_COMMAND && panel->chip->parameters_are_data)
			drop_pending(panel);
		if (state->pending)
			take_parameter(panel, bytes[at]);
		else
			take_opcode(panel, bytes[at]);
	}
	if (at == length)
		return;
	drop_predecessor(panel);
	if (panel->lenient)
		lenient_note_pixels(panel);
	if (state->locked)
		chip_violation(panel, "RAM was written while commands were locked");
	else
		panel->chip->family->write(panel, bytes + at, length - at);
}

void virtual_read(struct virtual_panel *panel, uint8_t *bytes, size_t length)
{
	size_t dummy = !panel->state.read_primed;

	if (!length)
		return;
	/* The dummy cycle and refused reads give a value that no black or white picture has. */
	memset(bytes, 0xa5, length);
	drop_pending(panel);
	drop_predecessor(panel);
	if (panel->in_reset || panel->state.locked) {
		chip_violation(panel, "RAM was read while the controller was in reset or locked");
		return;
	}
	panel->state.read_primed = true;
	panel->chip->family->read(panel, bytes + dummy, length - dummy);
}

void virtual_end_i2c_message(struct virtual_panel *panel, bool with_stop)
{
	if (!with_stop)
		chip_violation(panel,
			       "an I2C message ended with a repeated start, not with a stop");
	if (panel->state.cell_bytes)
		chip_violation(panel, "an I2C message ended in the middle of a RAM cell");
}

void virtual_set_reset(struct virtual_panel *panel, bool asserted)
{
	panel->in_reset = asserted;
	if (asserted) {
		panel->was_reset = true;
		reset_state(panel);
	}
}

void virtual_set_vcc(struct virtual_panel *panel, bool on)
{
	if (on && !panel->vcc && !panel->was_reset)
		chip_violation(panel, "VCC came before the first reset");
	if (!on && panel->vcc && chip_is_on(panel))
		chip_violation(panel, "VCC went while the display was on");
	panel->vcc = on;
}

void virtual_render(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors)
{
	int count = panel->glass.width * panel->glass.height;

	for (int i = 0; i < count; i++)
		colors[i] = COLOR_BLACK;
	if (panel->vcc && chip_is_on(panel))
		panel->chip->family->render(panel, max_int64(scrolled_ms, 0), colors);
}

const char *virtual_violation(const struct virtual_panel *panel)
{
	return panel->violation[0] ? panel->violation : NULL;
}

const uint8_t *virtual_register(const struct virtual_panel *panel, uint8_t opcode)
{
	return panel->state.seen[opcode] ? chip_register(panel, opcode) : NULL;
}
