// SPDX-License-Identifier: MIT
#include "run/sh1106-signs.h"

enum { CONVERTER = 0xad, CONVERTER_ON = 0x8b };
enum { FIRST_COLUMN = 2, PAGE_LENGTH = 128 };

void sh1106_signs_add_commands(struct sh1106_signs *signs, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		if (signs->last_command == CONVERTER && bytes[i] == CONVERTER_ON)
			signs->switched_converter = true;
		if (signs->run_is_shifted && signs->run_length == PAGE_LENGTH)
			signs->wrote_shifted_page = true;
		signs->last_command = bytes[i];
		signs->run_length = 0;
	}
}

/* The SH1106 has no windows, so a window that starts at that column is no sign of it. */
void sh1106_signs_add_cell(struct sh1106_signs *signs, const struct virtual_cell *cell)
{
	if (!signs->run_length++)
		signs->run_is_shifted =
			cell->column == FIRST_COLUMN && cell->window.x != FIRST_COLUMN;
}
