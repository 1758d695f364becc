// SPDX-License-Identifier: MIT
/* The panel's RESET and supply, and its 8080 and 6800 interfaces. */
#include "support/board-kernel.h"

#define LINE_BIT(line) (UINT64_C(1) << (line))

static bool is_high(unsigned int line)
{
	return board.lines[line].level;
}

static void latch(uint64_t others_moved)
{
	unsigned int byte = 0;

	if (others_moved)
		ck_abort_msg("another line moved together with the latching edge");
	for (unsigned int i = 0; i < BUS_DATA_LINES; i++) {
		if (!board.lines[board.data_lines[i]].output)
			ck_abort_msg("D%u is not driven during a write", i);
		byte |= (unsigned int)is_high(board.data_lines[i]) << i;
	}
	board_deliver(is_high(LINE_DC), (uint8_t)byte);
}

/* The byte stays only as long as the pulse, so a late read gets its complement. */
static void answer(bool pulse_begins)
{
	unsigned int byte = 0;

	if (!is_high(LINE_DC))
		ck_abort_msg("a read with D/C low");
	if (pulse_begins && board.panel.read)
		byte = board.panel.read(board.panel.context);
	for (unsigned int i = 0; i < BUS_DATA_LINES; i++) {
		struct board_line *line = &board.lines[board.data_lines[i]];

		if (line->output)
			ck_abort_msg("both ends drive D%u", i);
		line->level = pulse_begins ? byte >> i & 1 : !line->level;
	}
}

static void follow_parallel(uint64_t moved)
{
	bool first = is_high(LINE_WR_OR_RW), second = is_high(LINE_RD_OR_E);

	if (!board.lines[LINE_WR_OR_RW].output || !board.lines[LINE_RD_OR_E].output)
		ck_abort_msg("a control line floats while the panel is selected");
	if (board.wiring == BUS_8080) {
		if (!first && !second)
			ck_abort_msg("WR and RD are both low");
		if (moved & LINE_BIT(LINE_WR_OR_RW) && first)
			latch(moved & ~LINE_BIT(LINE_WR_OR_RW));
		if (moved & LINE_BIT(LINE_RD_OR_E))
			answer(!second);
	} else if (moved & LINE_BIT(LINE_RD_OR_E)) {
		if (first)
			answer(second);
		else if (!second)
			latch(moved & ~LINE_BIT(LINE_RD_OR_E));
	}
}

void board_pins_moved(uint64_t moved)
{
	const struct board_panel *panel = &board.panel;

	if (moved & LINE_BIT(LINE_RESET) && panel->set_reset)
		panel->set_reset(panel->context, !is_high(LINE_RESET));
	if (moved & LINE_BIT(LINE_VCC) && panel->set_vcc)
		panel->set_vcc(panel->context, is_high(LINE_VCC));
	if ((board.wiring == BUS_8080 || board.wiring == BUS_6800) && !is_high(LINE_CS))
		follow_parallel(moved);
}
