// SPDX-License-Identifier: MIT
/* The manuals and --help agree with the command table. */
#include "support/suite.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocol/help.h"
#include "protocol/request.h"
#include "widget/icon.h"

static char manual[65536];

static void read_manual(const char *name)
{
	char path[4096];
	FILE *file;

	snprintf(path, sizeof(path), "%s/man/%s", getenv("SOURCE_DIR"), name);
	file = fopen(path, "r");
	ck_assert_msg(file, "cannot read %s", path);
	manual[fread(manual, 1, sizeof(manual) - 1, file)] = '\0';
	ck_assert(feof(file));
	fclose(file);
}

static const char *find_word(const char *text, const char *before, const char *word)
{
	char wanted[64];

	snprintf(wanted, sizeof(wanted), "%s%s", before, word);
	for (const char *at = text; (at = strstr(at, wanted)); at++)
		if (isspace((unsigned char)at[strlen(wanted)]))
			return at;
	return NULL;
}

static void assert_word(const char *text, const char *before, const char *word)
{
	ck_assert_msg(find_word(text, before, word), "\"%s%s\" is missing", before, word);
}

/* The command's own entry, and what its section says before the first entry. */
static void describe(const struct command *command, struct buffer *out)
{
	const char *entry = find_word(manual, "\n.It Ic ", command->name), *section = manual, *end;

	ck_assert_msg(entry, "%s has no entry", command->name);
	for (const char *at = manual; (at = strstr(at, "\n.Sh ")) && at < entry; at++)
		section = at;
	buffer_add(out, section, (size_t)(strstr(section, "\n.It Ic ") - section));
	for (end = entry + 1; strncmp(end, "\n.It Ic ", 8) != 0 && strncmp(end, "\n.Sh ", 5) != 0;)
		end++;
	buffer_add(out, entry, (size_t)(end + 1 - entry));
}

START_TEST(each_command_is_described_with_its_options)
{
	const struct command *command = &commands[_i];
	struct buffer text = { 0 };

	read_manual(command->scopes & SCOPE_SHELL ? "oledctl.1" : "oledd-protocol.7");
	describe(command, &text);
	for (const enum param_id *id = command->arguments; *id; id++)
		for (size_t i = 0; params[*id].choices && params[*id].choices[i]; i++)
			assert_word(text.data, " ", params[*id].choices[i]);

	/* "print" refers to "log" for its options. */
	for (enum param_id id = FIRST_OPTION; id < OPT_LAYER && _i != CMD_PRINT; id++)
		if (command->options[id])
			assert_word(text.data, " -", params[id].name);
	buffer_finish(&text);
}
END_TEST

START_TEST(the_manual_has_the_shared_options_and_their_choices)
{
	read_manual("oledctl.1");
	for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++) {
		if (id >= OPT_LAYER)
			assert_word(manual, " -", params[id].name);
		for (size_t i = 0; params[id].choices && params[id].choices[i]; i++)
			assert_word(manual, " ", params[id].choices[i]);
	}
}
END_TEST

START_TEST(the_manuals_name_nothing_that_the_table_lacks)
{
	char name[32];

	read_manual(_i ? "oledctl.1" : "oledd-protocol.7");
	for (const char *at = manual; (at = strstr(at, "\n.It Ic ")); at++) {
		size_t i = 0;

		ck_assert_int_eq(sscanf(at, " .It Ic %31s", name), 1);
		while (i < COMMAND_COUNT && strcmp(commands[i].name, name) != 0)
			i++;
		ck_assert_msg(i < COMMAND_COUNT, "there is no command %s", name);
	}
	for (const char *at = manual; (at = strstr(at, "\n.It Fl -")); at++) {
		enum param_id id = FIRST_OPTION;

		ck_assert_int_eq(sscanf(at, " .It Fl -%31s", name), 1);
		while (id < FIRST_ARGUMENT && strcmp(params[id].name, name) != 0)
			id++;
		ck_assert_msg(id < FIRST_ARGUMENT, "there is no option --%s", name);
	}
}
END_TEST

START_TEST(help_has_each_command_and_option_and_its_example_parses)
{
	const struct command *command = &commands[_i];
	struct buffer overview = { 0 }, help = { 0 };
	struct request request = { 0 };
	struct error error;

	help_overview(&overview);
	ck_assert_int_eq(!!find_word(overview.data, "\n  ", command->name),
			 !!(command->scopes & SCOPE_SHELL));
	if (command->scopes & SCOPE_SHELL) {
		help_command(command, &help);
		for (enum param_id id = FIRST_OPTION; id < FIRST_ARGUMENT; id++)
			if (command->options[id] || option_group(id) == GROUP_PROGRAM)
				assert_word(help.data, " --", params[id].name);
		buffer_truncate(&help, 0);
		buffer_printf(&help, "%s %s", command->name,
			      command->example ? command->example : "");
		ck_assert_msg(
			!request_parse_line(&request, help.data, help.length, SCOPE_SHELL, &error),
			"%s", error.text);
	}
	request_finish(&request);
	buffer_finish(&overview);
	buffer_finish(&help);
}
END_TEST

START_TEST(help_lists_exactly_the_icons_that_exist)
{
	struct buffer help = { 0 };
	size_t count = 0;
	char *list;

	help_command(&commands[CMD_ICON], &help);
	list = strstr(help.data, "Icons:") + strlen("Icons:");
	for (const char *name; (name = strtok_r(list, " \n", &list)); count++)
		ck_assert_pstr_eq(name, icon_name(count));
	ck_assert_pstr_eq(icon_name(count), NULL);
	buffer_finish(&help);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, help_lists_exactly_the_icons_that_exist);
	tcase_add_loop_test(tests, each_command_is_described_with_its_options, 0, COMMAND_COUNT);
	tcase_add_test(tests, the_manual_has_the_shared_options_and_their_choices);
	tcase_add_loop_test(tests, the_manuals_name_nothing_that_the_table_lacks, 0, 2);
	tcase_add_loop_test(tests, help_has_each_command_and_option_and_its_example_parses, 0,
			    COMMAND_COUNT);
}
