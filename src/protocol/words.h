/* SPDX-License-Identifier: MIT */
/* A line as words, with the quotes of a shell and none of its expansions. */
#ifndef OLEDD_PROTOCOL_WORDS_H
#define OLEDD_PROTOCOL_WORDS_H

#include "base/buffer.h"
#include "base/error.h"

/*
 * Adds each word of the line to `words`, with its NUL. A comment has none. After a bare "--",
 * which is a word too, the rest of the line is one word.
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
