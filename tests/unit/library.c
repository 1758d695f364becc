// SPDX-License-Identifier: MIT
#include <errno.h>
#include <png.h>

#include "base/library.h"
#include "support/suite.h"

void no_such_function(void);

#define PNG_FUNCTIONS(F) F(png_sig_cmp) F(png_access_version_number)
LIBRARY(png, LIBPNG_SONAME, PNG_FUNCTIONS);
LIBRARY(absent, "libno-such-library.so.1", PNG_FUNCTIONS);

#define NEWER_FUNCTIONS(F) F(png_sig_cmp) F(no_such_function)
LIBRARY(older, LIBPNG_SONAME, NEWER_FUNCTIONS);

static struct error error;

START_TEST(functions_can_be_called_once_it_is_loaded)
{
	ck_assert_int_eq(library_load(&png_library, &error), 0);
	ck_assert_int_eq(library_load(&png_library, &error), 0);
	ck_assert_uint_eq(png.png_access_version_number() / 100, PNG_LIBPNG_VER / 100);
	ck_assert_int_eq(png.png_sig_cmp((const uint8_t *)"\x89PNG", 0, 4), 0);
}
END_TEST

START_TEST(a_missing_library_or_function_is_named_each_time)
{
	for (int i = 0; i < 2; i++) {
		assert_fails(library_load(&absent_library, &error), -ENOTSUP, &error,
			     "install the package that has libno-such-library.so.1");
		assert_fails(library_load(&older_library, &error), -ENOTSUP, &error,
			     "lacks no_such_function");
	}
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, functions_can_be_called_once_it_is_loaded);
	tcase_add_test(tests, a_missing_library_or_function_is_named_each_time);
}
