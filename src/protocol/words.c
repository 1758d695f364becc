// SPDX-License-Identifier: MIT
#include "protocol/words.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/protocol.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct scanner {
	const char *at, *end;
	struct buffer *out;
};

static bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static void skip_blanks(struct scanner *scanner)
{
	while (scanner->at < scanner->end && is_blank(*scanner->at))
		scanner->at++;
}

static bool next_is_one_of(const struct scanner *scanner, const char *set)
{
	return scanner->at < scanner->end && strchr(set, *scanner->at);
}

static char take_number(struct scanner *scanner, const char *digits, size_t most, int base)
{
	char number[4] = "";

	for (size_t i = 0; i < most && next_is_one_of(scanner, digits); i++)
		number[i] = *scanner->at++;
	return (char)strtol(number, NULL, base);
}

/* What a backslash within $'...' stands for, as the shells' "printf %q" writes it. */
static char take_escape(struct scanner *scanner)
{
	static const char letters[] = "abeEfnrtv\\'\"", meanings[] = "\a\b\033\033\f\n\r\t\v\\'\"";

	if (next_is_one_of(scanner, letters))
		return meanings[strchr(letters, *scanner->at++) - letters];
	if (next_is_one_of(scanner, "01234567"))
		return take_number(scanner, "01234567", 3, 8);
	if (!next_is_one_of(scanner, "x"))
		return '\\';
	scanner->at++;
	return take_number(scanner, "0123456789abcdefABCDEF", 2, 16);
}

static int take_quoted(struct scanner *scanner, bool has_escapes, struct error *error)
{
	char quote = *scanner->at++;

	while (scanner->at < scanner->end) {
		char c = *scanner->at++;

		if (c == quote)
			return 0;
		if (c == '\\' && has_escapes)
			c = take_escape(scanner);
		else if (c == '\\' && quote == '"' && next_is_one_of(scanner, "\"\\$`"))
			c = *scanner->at++;
		if (!c)
			return fail(error, -EINVAL,
				    "an escape stands for a NUL byte; leave it out");
		buffer_add(scanner->out, &c, 1);
	}
	return fail(error, FAULT_USAGE,
		    "a quote (%c) is not closed; close it, or put the text after \" -- \"", quote);
}

static int take_word(struct scanner *scanner, struct error *error)
{
	int ret = 0;

	while (!ret && scanner->at < scanner->end && !is_blank(*scanner->at)) {
		char c = *scanner->at;

		if (c == '\'' || c == '"') {
			ret = take_quoted(scanner, false, error);
			continue;
		}
		scanner->at++;
		if (c == '$' && next_is_one_of(scanner, "'")) {
			ret = take_quoted(scanner, true, error);
			continue;
		}
		if (c == '\\' && scanner->at < scanner->end)
			c = *scanner->at++;
		buffer_add(scanner->out, &c, 1);
	}
	buffer_add(scanner->out, "", 1);
	return ret;
}

static void take_rest(struct scanner *scanner)
{
	if (scanner->at < scanner->end)
		scanner->at++;
	buffer_add(scanner->out, scanner->at, (size_t)(scanner->end - scanner->at));
	buffer_add(scanner->out, "", 1);
	scanner->at = scanner->end;
}

int words_split(struct buffer *words, const char *line, size_t length, struct error *error)
{
	struct scanner scanner = { line, line + length, words };

	if (length > LIMIT_LINE_BYTES)
		return fail(error, FAULT_LIMIT,
			    "the line is longer than the limit of 64 KiB; shorten it");
	if (memchr(line, '\0', length))
		return fail(error, -EINVAL,
			    "the line holds a NUL byte; commands are plain UTF-8 text");

	/* Files that were joined have one at the start of each. */
	if (length >= strlen(BYTE_ORDER_MARK) &&
	    !memcmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		scanner.at += strlen(BYTE_ORDER_MARK);
	skip_blanks(&scanner);
	if (next_is_one_of(&scanner, "#"))
		return 0;
	while (scanner.at < scanner.end) {
		const char *start = scanner.at;
		int ret = take_word(&scanner, error);

		if (ret)
			return ret;
		if (scanner.at - start == 2 && !memcmp(start, "--", 2))
			take_rest(&scanner);
		skip_blanks(&scanner);
	}
	return words->failed ? fail_no_memory(error) : 0;
}

static bool is_plain(const char *word)
{
	if (!*word || !strcmp(word, "--"))
		return false;
	return !strpbrk(word, " \t\r\n'\"\\");
}

void words_add_quoted(struct buffer *line, const char *word)
{
	buffer_add_text(line, " ");
	if (is_plain(word)) {
		buffer_add_text(line, word);
		return;
	}
	buffer_add_text(line, "$'");
	for (; *word; word++) {
		if (*word == '\n')
			buffer_add_text(line, "\\n");
		else if (*word == '\'')
			buffer_add_text(line, "\\'");
		else if (*word == '\\')
			buffer_add_text(line, "\\\\");
		else
			buffer_add(line, word, 1);
	}
	buffer_add_text(line, "'");
}
