// SPDX-License-Identifier: MIT
#include "base/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

#define MAX_LENGTH 48

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts insertions, deletions, replacements and swaps of adjacent letters, ignoring case. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
	int cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = { 0 };

	for (int i = 0; i <= a_length; i++) {
		for (int j = 0; j <= b_length; j++) {
			int best = i + j;

			if (i && j)
				best = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
					       cost[i - 1][j - 1] +
						       !same_letter(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				best = min_int(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
	int typed = (int)strnlen(suggestion->typed, MAX_LENGTH + 1);
	int offered = (int)strnlen(candidate, MAX_LENGTH + 1);
	int shorter = min_int(typed, offered);
	int distance;
	bool shares_start;

	if (typed > MAX_LENGTH || offered > MAX_LENGTH)
		return;

	distance = edit_distance(suggestion->typed, typed, candidate, offered);
	shares_start = shorter >= 3 && !strncasecmp(suggestion->typed, candidate, (size_t)shorter);
	/* Accept a prefix, or about one edit in three letters. */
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
