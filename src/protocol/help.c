// SPDX-License-Identifier: MIT
#include "protocol/help.h"

#include <stdio.h>
#include <string.h>

#define COLUMN 24

/* oledctl does not link the widgets. tests/unit/manuals.c checks this list against them. */
static const char icon_list[] =
	"\nIcons:\n"
	"  battery bell bulb check clock cloud cpu cross disk download error fan fog\n"
	"  heart home humidity info lock mail memory moon music mute network next pause\n"
	"  play power previous rain snow stop storm sun temperature upload volume\n"
	"  warning wifi\n";

static void append(char out[HELP_SYNOPSIS_SIZE], const char *text)
{
	size_t used = strlen(out);

	snprintf(out + used, HELP_SYNOPSIS_SIZE - used, "%s", text);
}

static void append_value(char out[HELP_SYNOPSIS_SIZE], const struct param *param)
{
	if (param->placeholder)
		append(out, param->placeholder);
	for (size_t i = 0; param->choices && param->choices[i]; i++) {
		append(out, i ? "|" : "");
		append(out, param->choices[i]);
	}
}

void help_synopsis(const struct command *command, char out[HELP_SYNOPSIS_SIZE])
{
	snprintf(out, HELP_SYNOPSIS_SIZE, "%s", command->name);
	for (const enum param_id *id = command->arguments; *id; id++) {
		bool optional = command->last_is_optional && !id[1];

		append(out, optional ? " [" : " ");
		append_value(out, &params[*id]);
		append(out, optional ? "]" : "");
	}
}

static void add_entry(struct buffer *out, const char *term, const char *meaning)
{
	if (strlen(term) + 2 > COLUMN)
		buffer_printf(out, "  %s\n  %*s%s\n", term, COLUMN, "", meaning);
	else
		buffer_printf(out, "  %-*s%s\n", COLUMN, term, meaning);
}

/* Lists the options of the group that `command` takes, or all of them if `command` is NULL. */
static void add_options(struct buffer *out, enum option_group group, const struct command *command)
{
	static const char *const headings[] = {
		[GROUP_COMMAND] = "Options",
		[GROUP_LAYER] = "Options of the commands that draw",
		[GROUP_PROGRAM] = "Options of every command",
	};
	size_t start = out->length;

	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++) {
		const struct param *option = &params[id];
		char term[HELP_SYNOPSIS_SIZE] = "";

		if (option_group(id) != group || (command && !command->options[id]))
			continue;
		if (out->length == start)
			buffer_printf(out, "\n%s:\n", headings[group]);
		if (option->letter)
			snprintf(term, sizeof(term), "-%c, ", option->letter);
		append(term, "--");
		append(term, option->name);
		append(term, option->type == TYPE_FLAG ? "" : " ");
		append_value(term, option);
		add_entry(out, term, option->help);
	}
}

void help_overview(struct buffer *out)
{
	buffer_add_text(out, "Usage: oledctl [OPTION...] COMMAND [ARGUMENT...]\n"
			     "Put pictures and drawings on the panel that oledd drives.\n"
			     "\nCommands:\n");
	for (size_t i = 0; i < COMMAND_COUNT; i++) {
		char synopsis[HELP_SYNOPSIS_SIZE];

		if (!(commands[i].scopes & SCOPE_SHELL))
			continue;
		help_synopsis(&commands[i], synopsis);
		add_entry(out, synopsis, commands[i].summary);
	}
	add_entry(out, HELP_COMMAND " [COMMAND]", params[OPT_HELP].help);
	add_options(out, GROUP_LAYER, NULL);
	add_options(out, GROUP_PROGRAM, NULL);
	buffer_add_text(
		out, "\nExit status: 0 done, 1 bad input, 2 usage, 3 no daemon, 4 panel offline,\n"
		     "5 the answer was no, 6 no key was pressed in time.\n"
		     "See oledctl COMMAND --help, and oledctl(1).\n");
}

void help_command(const struct command *command, struct buffer *out)
{
	char synopsis[HELP_SYNOPSIS_SIZE];

	help_synopsis(command, synopsis);
	buffer_printf(out, "Usage: oledctl [OPTION...] %s\n  %s\n", synopsis, command->summary);
	add_options(out, GROUP_COMMAND, command);
	add_options(out, GROUP_LAYER, command);
	add_options(out, GROUP_PROGRAM, NULL);
	if (command->example)
		buffer_printf(out, "\nExample: oledctl %s %s\n", command->name, command->example);
	if (command == &commands[CMD_ICON])
		buffer_add_text(out, icon_list);
}
