// SPDX-License-Identifier: MIT
#include "protocol/help.h"

#include <stdio.h>
#include <string.h>

#define COLUMN 24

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

static void add_options(struct buffer *out, const char *heading, uint64_t options)
{
	if (options)
		buffer_printf(out, "\n%s:\n", heading);
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++) {
		const struct param *option = &params[id];
		char term[HELP_SYNOPSIS_SIZE] = "";

		if (!(options & OPTION(id)))
			continue;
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
	add_options(out, "Options of the commands that draw", LAYER_OPTIONS);
	add_options(out, "Options of every command", PROGRAM_OPTIONS);
	buffer_add_text(
		out, "\nExit status: 0 done, 1 bad input, 2 usage, 3 no daemon, 4 panel offline.\n"
		     "See oledctl COMMAND --help, and oledctl(1).\n");
}

void help_command(const struct command *command, struct buffer *out)
{
	char synopsis[HELP_SYNOPSIS_SIZE];

	help_synopsis(command, synopsis);
	buffer_printf(out, "Usage: oledctl [OPTION...] %s\n  %s\n", synopsis, command->summary);
	add_options(out, "Options", command->options & ~LAYER_OPTIONS);
	add_options(out, "Options of the commands that draw", command->options & LAYER_OPTIONS);
	add_options(out, "Options of every command", PROGRAM_OPTIONS);
	if (command->example)
		buffer_printf(out, "\nExample: oledctl %s %s\n", command->name, command->example);
}
