// SPDX-License-Identifier: MIT
#include "support/suite.h"

#include <errno.h>
#include <stdlib.h>

/* Only a guard against a hang: sanitisers and emulators are slow. */
#define TIMEOUT_SECONDS 300

static uint64_t random_state;

void random_seed(uint32_t seed)
{
	random_state = seed;
}

uint32_t random_next(void)
{
	random_state = random_state * 6364136223846793005U + 1442695040888963407U;
	return (uint32_t)(random_state >> 32);
}

int random_between(int low, int high)
{
	return low + (int)(random_next() % (uint32_t)(high - low + 1));
}

int main(void)
{
	Suite *suite = suite_create(program_invocation_short_name);
	TCase *tests = tcase_create("all");
	SRunner *runner = srunner_create(suite);
	int failed;

	tcase_set_timeout(tests, TIMEOUT_SECONDS);
	add_tests(tests);
	suite_add_tcase(suite, tests);
	srunner_run_all(runner, CK_ENV);
	failed = srunner_ntests_failed(runner) || !srunner_ntests_run(runner);
	srunner_free(runner);
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
