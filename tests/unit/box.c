// SPDX-License-Identifier: MIT
#include "base/box.h"

#include "support/drawing.h"

static const struct box square = { 0, 0, 10, 10 };

START_TEST(an_intersection_is_what_both_hold)
{
	assert_box(box_intersect(square, (struct box){ -5, 4, 8, 20 }), 0, 4, 3, 6);
	assert_box(box_intersect(square, (struct box){ 10, 0, 5, 5 }), 0, 0, 0, 0);
	assert_box(box_intersect(square, (struct box){ 5, 5, -2, 3 }), 0, 0, 0, 0);
}
END_TEST

START_TEST(a_union_ignores_an_empty_box)
{
	struct box empty = { 50, 50, 0, 7 };

	assert_box(box_union(square, (struct box){ -5, 20, 1, 1 }), -5, 0, 15, 21);
	assert_same_box(box_union(square, empty), square);
	assert_same_box(box_union(empty, square), square);
}
END_TEST

START_TEST(an_inset_shrinks_or_grows_every_side)
{
	assert_box(box_inset(square, 2), 2, 2, 6, 6);
	assert_box(box_inset(square, -1), -1, -1, 12, 12);
	ck_assert(box_is_empty(box_inset(square, 5)));
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_test(tests, an_intersection_is_what_both_hold);
	tcase_add_test(tests, a_union_ignores_an_empty_box);
	tcase_add_test(tests, an_inset_shrinks_or_grows_every_side);
}
