/* SPDX-License-Identifier: MIT */
/* Finds the closest match for a misspelled word, for "did you mean" hints. */
#ifndef OLEDD_BASE_SUGGEST_H
#define OLEDD_BASE_SUGGEST_H

struct suggestion {
	const char *typed;
	const char *best; /* NULL while no candidate is near enough */
	int distance;
	char hint[96];
};

/* Start with { .typed = word } and offer each candidate; they must outlive the suggestion. */
void suggestion_offer(struct suggestion *suggestion, const char *candidate);

/* Returns 'did you mean "rotate"?', or `otherwise` when nothing was near. */
const char *suggestion_hint(struct suggestion *suggestion, const char *otherwise);

#endif
