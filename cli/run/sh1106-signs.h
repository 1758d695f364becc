/* SPDX-License-Identifier: MIT */
/*
 * Recognises a program for the SH1106 while it drives an SSD1306 or a relative. Such a program
 * switches on the SH1106's DC-DC converter, or writes pages of 128 bytes from column 2.
 */
#ifndef OLEDD_CLI_RUN_SH1106_SIGNS_H
#define OLEDD_CLI_RUN_SH1106_SIGNS_H

#include "virtual/lenient.h"

/* Start with a zeroed struct. */
struct sh1106_signs {
	bool switched_converter, wrote_shifted_page;
	uint8_t last_command;
	size_t run_length; /* the cells that were stored since the latest command */
	bool run_is_shifted;
};

void sh1106_signs_add_commands(struct sh1106_signs *signs, const uint8_t *bytes, size_t length);
void sh1106_signs_add_cell(struct sh1106_signs *signs, const struct virtual_cell *cell);

#endif
