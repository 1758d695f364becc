// SPDX-License-Identifier: MIT
#include "client/aligned.h"

#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "client/characters.h"

/* Steps through the words of a line. Start with { .rest = line }. */
struct word {
	const char *text, *rest;
	int start, end; /* positions; `end` is the first after the word */
};

static bool next_word(struct word *word)
{
	size_t spaces = strspn(word->rest, " ");

	word->text = word->rest += spaces;
	word->start = word->end += (int)spaces;
	while (*word->rest && *word->rest != ' ')
		word->end += character_width(utf8_next(&word->rest));
	return *word->text != '\0';
}

static int count_words(const char *line)
{
	int count = 0;

	for (struct word word = { .rest = line }; next_word(&word);)
		count++;
	return count;
}

static bool is_capital(char letter)
{
	return letter >= 'A' && letter <= 'Z';
}

static bool is_small(char letter)
{
	return letter >= 'a' && letter <= 'z';
}

/*
 * A gutter of one space may be a space within a cell, with which the other lines happen to agree.
 * The first line decides: `word` is its first word after the gutter, and `previous` the one before.
 */
static bool begins_column(const struct word *word, const struct word *previous, bool has_text_below)
{
	/* This is the second word of a heading such as "Mounted on". */
	if (previous->end + 1 == word->start && is_capital(previous->text[0]) &&
	    is_small(previous->text[1]) && is_small(word->text[0]))
		return false;
	/* A word in capitals with nothing below it is the heading of an empty column. */
	return has_text_below || is_capital(word->text[0]);
}

enum { IN_FIRST_LINE = 1, IN_OTHER_LINE = 2 };

/* `used` says for each position which lines have text there. It has a 0 after the last. */
static void find_starts(struct alignment *alignment, const uint8_t *used, int width,
			const char *first_line)
{
	struct word word = { .rest = first_line }, previous = { .text = "" };

	next_word(&word);
	for (int start = 0, end = 0; start < width; start = end + 1) {
		bool is_after_wide_gutter = start < 2 || !used[start - 2];
		uint8_t users = 0;

		for (end = start; used[end]; end++)
			users |= used[end];
		if (!users)
			continue;
		for (; *word.text && word.start < start; next_word(&word))
			previous = word;
		if (!is_after_wide_gutter &&
		    !(users & IN_FIRST_LINE &&
		      begins_column(&word, &previous, users & IN_OTHER_LINE)))
			continue;
		if (alignment->count == ALIGNED_MAX_COLUMNS) {
			alignment->count = 0;
			return;
		}
		alignment->starts[alignment->count++] = start;
	}
}

static int find_columns(struct alignment *alignment, const char *const *lines, int count,
			struct error *error)
{
	/* No character takes more columns than bytes. */
	uint8_t *used = calloc(LIMIT_LINE_BYTES + 1, 1);
	int width = 0;

	*alignment = (struct alignment){ 0 };
	if (!used)
		return fail_no_memory(error);
	for (int i = 0; i < count; i++) {
		for (struct word word = { .rest = lines[i] }; next_word(&word);) {
			for (int at = word.start; at < word.end; at++)
				used[at] |= i ? IN_OTHER_LINE : IN_FIRST_LINE;
			width = max_int(width, word.end);
		}
	}
	find_starts(alignment, used, width, lines[0]);
	free(used);
	return 0;
}

static int column_at(const struct alignment *alignment, int position)
{
	int column = 0;

	while (column + 1 < alignment->count && alignment->starts[column + 1] <= position)
		column++;
	return column;
}

/*
 * ps lets a wide value push the rest of its line to the right, which closes gutters. Two headings
 * then share a column. They are not one heading of two words, such as docker's "NET I/O", if they
 * are several spaces apart, or if one space is enough to separate other headings.
 */
static bool has_merged_headings(const struct alignment *alignment, const char *heading)
{
	struct word word = { .rest = heading };
	bool shares_column = false, one_space_separates = false;

	next_word(&word);
	for (struct word previous = word; next_word(&word); previous = word) {
		bool is_shared =
			column_at(alignment, previous.start) == column_at(alignment, word.start);
		bool is_close = word.start == previous.end + 1;

		if (is_shared && !is_close)
			return true;
		shares_column |= is_shared;
		one_space_separates |= is_close && !is_shared;
	}
	return shares_column && one_space_separates;
}

/* Whether the first line is in capitals, and every line has a word for each of its words. */
static bool has_word_for_each_heading(const char *const *lines, int count)
{
	int headings = count_words(lines[0]);

	for (const char *at = lines[0]; *at; at++)
		if (is_small(*at))
			return false;
	for (int i = 1; i < count; i++)
		if (count_words(lines[i]) < headings)
			return false;
	return true;
}

static bool is_within_first_column(const struct alignment *alignment, const char *line)
{
	for (struct word word = { .rest = line }; next_word(&word);)
		if (column_at(alignment, word.start))
			return false;
	return true;
}

bool aligned_is_likely(const char *const *lines, int count)
{
	bool is_uneven = false, is_padded = false;
	int words = count_words(lines[0]);

	for (int i = 0; i < count; i++) {
		is_uneven |= count_words(lines[i]) != words;
		is_padded |= strstr(lines[i], "  ") != NULL;
	}
	return is_uneven && is_padded;
}

int aligned_find(struct alignment *alignment, const char *const *lines, int count,
		 struct error *error)
{
	int err = find_columns(alignment, lines, count, error);

	if (err)
		return err;
	if (has_word_for_each_heading(lines, count) && has_merged_headings(alignment, lines[0])) {
		*alignment = (struct alignment){ count_words(lines[0]), .is_by_words = true };
		return 0;
	}
	/* A title, such as the "total 48" of ls -l, says nothing about the columns. */
	if (count > 2 && is_within_first_column(alignment, lines[0]))
		return find_columns(alignment, lines + 1, count - 1, error);
	return 0;
}

static bool runs_across_columns(const struct alignment *alignment, const char *line)
{
	for (struct word word = { .rest = line }; next_word(&word);)
		if (column_at(alignment, word.start) != column_at(alignment, word.end))
			return true;
	return false;
}

void aligned_split(const struct alignment *alignment, const char *line, struct cells *cells)
{
	struct word word = { .rest = line };

	if (!alignment->is_by_words && runs_across_columns(alignment, line)) {
		cells_add(cells, line, strlen(line));
		return;
	}
	next_word(&word);
	for (int column = 1; column < alignment->count; column++) {
		const char *cell = word.text;

		if (alignment->is_by_words)
			next_word(&word);
		else
			while (*word.text && word.start < alignment->starts[column])
				next_word(&word);
		cells_add(cells, cell, (size_t)(word.text - cell));
	}
	cells_add(cells, word.text, strlen(word.text));
}
