// SPDX-License-Identifier: MIT
/* The SSD1351 and SSD1333. */
#include <string.h>

#include "controller/controller.h"

enum {
	OP_COLUMNS = 0x15,
	OP_WRITE_RAM = 0x5c,
	OP_READ_RAM = 0x5d,
	OP_ROWS = 0x75,
	OP_SCROLL_SETUP = 0x96,
	OP_SCROLL_STOP = 0x9e,
	OP_SCROLL_START = 0x9f,
	OP_REMAP = 0xa0,
	OP_START_LINE = 0xa1,
	OP_DISPLAY_OFFSET = 0xa2,
	OP_GPIO = 0xb5,
	OP_GREY_TABLE = 0xb8,
	OP_LINEAR_GREY = 0xb9,
	OP_GREY_TABLE_A = 0xbc,
	OP_GREY_TABLE_C = 0xbd,
	OP_CONTRAST = 0xc1,
	OP_MASTER_CONTRAST = 0xc7,
	OP_MUX_RATIO = 0xca,
};

enum {
	REMAP_REVERSE_COLUMNS = 0x02,
	REMAP_A_FIRST = 0x04,
	REMAP_REVERSE_SCAN = 0x10,
	REMAP_SPLIT_COM = 0x20,
	REMAP_BONDING =
		REMAP_REVERSE_COLUMNS | REMAP_A_FIRST | REMAP_REVERSE_SCAN | REMAP_SPLIT_COM,
};

/* The values that every revision of the datasheet agrees on. */
enum {
	SCROLL_TO_HIGHER_SEGMENTS = 0x01,
	SCROLL_TO_LOWER_SEGMENTS = 0xff,
	SCROLL_NORMAL_SPEED = 0x01
};

/* The datasheet asks for 500 ns a pixel after a graphic command. */
#define SCROLL_SETTLE_MS 9

enum { GPIO_LOW = 2, GPIO_HIGH = 3, GPIO_MASK = 3, GPIO_BITS = 2 };

#define FULL_MASTER 16

/* Others have measured an SSD1333 to go dark where contrast times master is less than this. */
#define LEAST_DRIVE 4

static void put_remap(struct registers *registers, const struct panel_setup *setup, int bonding)
{
	static const uint8_t depth_bits[DEPTH_COUNT] = {
		[DEPTH_RGB565] = 0x40, [DEPTH_RGB666] = 0x80
	};

	if (setup->bgr)
		bonding ^= REMAP_A_FIRST;
	REGISTERS_PUT(registers, OP_REMAP, (uint8_t)(depth_bits[setup->depth] | bonding));
}

static void put_gamma(struct registers *registers, const struct panel_setup *setup)
{
	const struct gamma *gamma = &setup->gamma;

	if (gamma->kind == GAMMA_LINEAR) {
		registers_put(registers, OP_LINEAR_GREY, NULL);
		return;
	}
	registers_put(registers, OP_GREY_TABLE, gamma->shared);
	if (gamma->kind == GAMMA_PER_COLOR) {
		registers_put(registers, OP_GREY_TABLE_A, setup->bgr ? gamma->blue : gamma->red);
		registers_put(registers, OP_GREY_TABLE_C, setup->bgr ? gamma->red : gamma->blue);
	}
}

static void describe(struct registers *registers, const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;
	int columns = profile->bonding.segment_step < 0 ? REMAP_REVERSE_COLUMNS : 0;

	REGISTERS_PUT(registers, OP_MUX_RATIO, (uint8_t)(profile->scanned_rows - 1));
	REGISTERS_PUT(registers, OP_DISPLAY_OFFSET, (uint8_t)setup->com_offset);
	put_remap(registers, setup, REMAP_SPLIT_COM | REMAP_REVERSE_SCAN | REMAP_A_FIRST | columns);
	put_gamma(registers, setup);

	memcpy(registers->contrast, profile->contrast, sizeof(registers->contrast));
	registers->master = FULL_MASTER;
	registers->has_spare_pins = controller_opcode(profile->controller, OP_GPIO);
}

static bool adopt(struct registers *registers, const struct panel_setup *setup,
		  const uint8_t *command)
{
	switch (command[0]) {
	case OP_CONTRAST:
		memcpy(registers->contrast, command + 1, sizeof(registers->contrast));
		return true;
	case OP_MASTER_CONTRAST:
		registers->master = (uint8_t)(command[1] % FULL_MASTER + 1);
		return true;
	case OP_START_LINE:
		registers->start_line = command[1];
		return true;
	case OP_GPIO:
		registers->spare_pins = command[1];
		return true;
	case OP_REMAP:
		put_remap(registers, setup, command[1] & REMAP_BONDING);
		return true;
	case OP_LINEAR_GREY:
		/* This resets the tables of all three colours. */
		registers_remove(registers, OP_GREY_TABLE_A);
		registers_remove(registers, OP_GREY_TABLE_C);
		return false;
	default:
		return false;
	}
}

static int divide_up(int dividend, int divisor)
{
	return (dividend + divisor - 1) / divisor;
}

static int dimmest(const struct registers *registers)
{
	int least = 1;

	for (size_t i = 0; i < ARRAY_SIZE(registers->contrast); i++) {
		int drive = registers->contrast[i] * registers->master;

		if (drive)
			least = max_int(least,
					divide_up(LEAST_DRIVE * PANEL_FULL_BRIGHTNESS, drive));
	}
	return min_int(least, PANEL_FULL_BRIGHTNESS);
}

/*
 * The current is contrast times master. The lowest master that will do leaves the contrasts their
 * finest steps, and so the colours their balance.
 */
static void set_brightness(struct stream *stream, const struct registers *registers, int brightness)
{
	int share = brightness * registers->master,
	    master = divide_up(share, PANEL_FULL_BRIGHTNESS);
	int whole = master * PANEL_FULL_BRIGHTNESS;
	uint8_t command[4] = { OP_CONTRAST };

	for (size_t i = 0; i < ARRAY_SIZE(registers->contrast); i++)
		command[1 + i] = (uint8_t)((registers->contrast[i] * share + whole / 2) / whole);
	stream_command(stream, command, sizeof(command));
	STREAM_COMMAND(stream, OP_MASTER_CONTRAST, (uint8_t)(master - 1));
}

static void set_spare_pins(struct stream *stream, const struct registers *registers,
			   const enum spare_pin *pins)
{
	int value = registers->spare_pins;

	for (int i = 0; i < PANEL_SPARE_PINS; i++) {
		if (pins[i] == SPARE_PIN_OFF)
			continue;
		value &= ~(GPIO_MASK << i * GPIO_BITS);
		value |= (pins[i] == SPARE_PIN_HIGH ? GPIO_HIGH : GPIO_LOW) << i * GPIO_BITS;
	}
	STREAM_COMMAND(stream, OP_GPIO, (uint8_t)value);
}

static void address(struct stream *stream, const struct controller *controller UNUSED,
		    unsigned int steps, struct box window, bool reading)
{
	if (steps & STEP_COLUMNS)
		stream_range(stream, OP_COLUMNS, window.x, window.width);
	if (steps & STEP_LINES)
		stream_range(stream, OP_ROWS, window.y, window.height);
	STREAM_COMMAND(stream, reading ? OP_READ_RAM : OP_WRITE_RAM);
}

static void set_start_line(struct stream *stream, int line)
{
	STREAM_COMMAND(stream, OP_START_LINE, (uint8_t)line);
}

static void set_scroll(struct stream *stream, const struct profile *profile, enum scroll scroll)
{
	bool higher = (scroll == SCROLL_RIGHT) == (profile->bonding.segment_step > 0);

	if (scroll == SCROLL_STOP) {
		STREAM_COMMAND(stream, OP_SCROLL_STOP);
		stream_delay(stream, SCROLL_SETTLE_MS);
		return;
	}
	STREAM_COMMAND(stream, OP_SCROLL_SETUP,
		       higher ? SCROLL_TO_HIGHER_SEGMENTS : SCROLL_TO_LOWER_SEGMENTS, 0,
		       (uint8_t)profile->controller->ram_rows, 0, SCROLL_NORMAL_SPEED);
	STREAM_COMMAND(stream, OP_SCROLL_START);
}

const struct family color_family = {
	.parameter_kind = BUS_DATA,
	.stop_scroll = OP_SCROLL_STOP,
	.describe = describe,
	.adopt = adopt,
	.dimmest = dimmest,
	.brightness = set_brightness,
	.spare_pins = set_spare_pins,
	.address = address,
	.start_line = set_start_line,
	.scroll = set_scroll,
};
