/* SPDX-License-Identifier: MIT */
/* Splits a line into words with the shell's quoting rules, but without any expansion. */
#ifndef OLEDD_PROTOCOL_WORDS_H
#define OLEDD_PROTOCOL_WORDS_H

#include "base/buffer.h"
#include "base/error.h"

/*
 * Appends each word of the line to `words`, with a terminating NUL. A comment has no words. An
 * unquoted "--" is a word, and the rest of the line after it is one more word.
 */
int words_split(struct buffer *words, const char *line, size_t length, struct error *error);

/*
 * Whether the line has an unquoted word that was probably meant as a comment, an option or a quote,
 * but is plain text in this grammar. If so, `warning` describes the first one.
 */
bool words_find_mistake(const char *line, size_t length, struct error *warning);

/* Adds a space and the word, quoted if words_split() would not give it back otherwise. */
void words_add_quoted(struct buffer *line, const char *word);

#endif
