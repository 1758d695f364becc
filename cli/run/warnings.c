// SPDX-License-Identifier: MIT
#include "run/warnings.h"

#include "run/executable.h"
#include "run/report.h"

void warnings_check_program(struct warnings *warnings, const char *command)
{
	static const char *const obstacles[] = {
		[EXECUTABLE_STATIC] =
			"is linked statically, so its own calls go to the real devices; unless it only starts another program, build it without -static",
		[EXECUTABLE_OTHER_WORD_SIZE] =
			"is built for another word size than oled-run, so its own calls go to the real devices; build both as 32-bit or both as 64-bit programs",
		[EXECUTABLE_SET_ID] =
			"is set-user-ID or set-group-ID, so its calls go to the real devices; for sudo, write: sudo oled-run COMMAND",
	};
	enum executable_kind kind = executable_inspect(command);

	warnings->command = command;
	warnings->explained_program = kind != EXECUTABLE_ORDINARY;
	if (warnings->explained_program)
		report("%s %s", command, obstacles[kind]);
}

void warnings_check_commands(struct warnings *warnings, const struct screen *screen)
{
	const struct profile *profile =
		warnings->suggested_panel ? NULL : screen_suggest_panel(screen);

	if (!profile)
		return;
	report("%s sends the commands of an SH1106; if its picture is two columns off, run it with --as %s",
	       warnings->command, profile->name);
	warnings->suggested_panel = true;
}

void warnings_report_unused_panel(const struct warnings *warnings, const struct board *board,
				  const char *verb)
{
	const char *command = warnings->command;

	if (board->i2c.addressed_panel)
		report("%s %s the panel: it only probed it or read from it", command, verb);
	else if (board->i2c.other_address)
		report("%s %s the panel: it used the I2C address 0x%02x, and the panel is at 0x3c and 0x3d",
		       command, verb, (unsigned int)board->i2c.other_address);
	else if (board->opened_device)
		report("%s %s the panel: it opened a device, but sent the panel nothing", command,
		       verb);
	else if (!warnings->explained_program)
		report("%s %s the panel: oled-run saw it open neither an I2C bus nor the panel's SPI device. See CAVEATS in oled-run(1); a Python program can use the module oledd instead",
		       command, verb);
}
