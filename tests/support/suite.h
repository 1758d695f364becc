/* SPDX-License-Identifier: MIT */
/* Each test program is one file that defines its cases, linked with suite.c. */
#ifndef OLEDD_SUPPORT_SUITE_H
#define OLEDD_SUPPORT_SUITE_H

#include <check.h>
#include <stdint.h>

/* Check has a fail() of its own. */
#undef fail

#include "base/error.h"

/* No profile is larger, however it is turned. */
#define TEST_MAX_SIDE 256
#define TEST_MAX_PIXELS (160 * 128)

/* The file adds its tests with tcase_add_test() and its relatives. */
void add_tests(TCase *tests);

/* Asserts the code of a failure, and a part of its message. */
#define assert_fails(call, code, error, part)                                                    \
	do {                                                                                     \
		ck_assert_int_eq(call, code);                                                    \
		ck_assert_msg(strstr((error)->text, part), "\"%s\" lacks \"%s\"", (error)->text, \
			      part);                                                             \
	} while (0)

/* The same numbers on every machine. */
void random_seed(uint32_t seed);
uint32_t random_next(void);
int random_between(int low, int high);

#endif
