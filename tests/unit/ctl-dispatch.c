// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include "ctl/cmd/dispatch.h"

START_TEST(each_command_of_the_shell_has_one_handler)
{
	const struct command *command = &commands[_i];
	const struct handler *handler = dispatch_handler(&(struct request){ .command = command });
	int count = (handler->add != NULL) + (handler->run != NULL);

	ck_assert_msg(count == ((command->scopes & SCOPE_SHELL) != 0), "%s has %d handlers",
		      command->name, count);
	ck_assert_msg(!handler->run || command->role == ROLE_ALONE, "%s needs `add`",
		      command->name);
}
END_TEST

/* A batch passes a line of an update on unchanged if the daemon knows the command. */
START_TEST(each_command_that_a_batch_cannot_pass_on_has_a_handler)
{
	const struct command *command = &commands[_i];
	const struct handler *handler = dispatch_handler(&(struct request){ .command = command });
	bool is_passed_on = command->scopes & SCOPE_SOCKET && command->role != ROLE_ALONE;

	ck_assert_msg(!(command->scopes & SCOPE_BATCH) || is_passed_on || handler->add ||
			      handler->run,
		      "%s has no handler", command->name);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, each_command_of_the_shell_has_one_handler, 0, COMMAND_COUNT);
	tcase_add_loop_test(tests, each_command_that_a_batch_cannot_pass_on_has_a_handler, 0,
			    COMMAND_COUNT);
}
