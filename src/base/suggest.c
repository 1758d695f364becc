// SPDX-License-Identifier: MIT
#include "base/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

#define LONGEST 48

static bool same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
	int cost[LONGEST + 1][LONGEST + 1] = { 0 };

	for (int i = 0; i <= a_length; i++) {
		for (int j = 0; j <= b_length; j++) {
			int best = i + j;

			if (i && j)
				best = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
					       cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
				best = min_int(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
	int typed = (int)strnlen(suggestion->typed, LONGEST + 1);
	int offered = (int)strnlen(candidate, LONGEST + 1);
	int shorter = min_int(typed, offered);
	int distance;
	bool shares_start;

	if (typed > LONGEST || offered > LONGEST)
		return;

	distance = edit_distance(suggestion->typed, typed, candidate, offered);
	shares_start = shorter >= 3 && !strncasecmp(suggestion->typed, candidate, (size_t)shorter);
	if (!shares_start && distance > (shorter + 1) / 3 + (shorter > 6))
		return;
	if (!suggestion->best || distance < suggestion->distance) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

const char *suggestion_hint(struct suggestion *suggestion, const char *otherwise)
{
	if (!suggestion->best)
		return otherwise;
	snprintf(suggestion->hint, sizeof(suggestion->hint), "did you mean \"%s\"?",
		 suggestion->best);
	return suggestion->hint;
}
