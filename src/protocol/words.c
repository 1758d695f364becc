// SPDX-License-Identifier: MIT
#include "protocol/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "protocol/param.h"
#include "protocol/protocol.h"
#include "protocol/value.h"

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
	int err = 0;

	while (!err && scanner->at < scanner->end && !is_blank(*scanner->at)) {
		char c = *scanner->at;

		if (c == '\'' || c == '"') {
			err = take_quoted(scanner, false, error);
			continue;
		}
		scanner->at++;
		if (c == '$' && next_is_one_of(scanner, "'")) {
			err = take_quoted(scanner, true, error);
			continue;
		}
		if (c == '\\' && scanner->at < scanner->end)
			c = *scanner->at++;
		buffer_add(scanner->out, &c, 1);
	}
	buffer_add(scanner->out, "", 1);
	return err;
}

/* Moves to the first word, or in a comment to the end. */
static void skip_to_first_word(struct scanner *scanner)
{
	size_t mark_length = strlen(BYTE_ORDER_MARK);

	/* Concatenated files may each start with a byte order mark. */
	if ((size_t)(scanner->end - scanner->at) >= mark_length &&
	    !memcmp(scanner->at, BYTE_ORDER_MARK, mark_length))
		scanner->at += mark_length;
	skip_blanks(scanner);
	if (next_is_one_of(scanner, "#"))
		scanner->at = scanner->end;
}

static bool is_bare_dashes(const char *start, const char *end)
{
	return end - start == 2 && !memcmp(start, "--", 2);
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

	skip_to_first_word(&scanner);
	while (scanner.at < scanner.end) {
		const char *start = scanner.at;
		int err = take_word(&scanner, error);

		if (err)
			return err;
		if (is_bare_dashes(start, scanner.at)) {
			/* After one blank, the rest of the line is a single word. */
			const char *rest = scanner.at + (scanner.at < scanner.end);

			buffer_add(words, rest, (size_t)(scanner.end - rest));
			buffer_add(words, "", 1);
			break;
		}
		skip_blanks(&scanner);
	}
	return words->failed ? fail_no_memory(error) : 0;
}

/* "#42" is a number in a text, and "#ff8000" a colour. */
static bool looks_like_comment(const char *word)
{
	struct error ignored;
	uint32_t color;

	return word[0] == '#' && !isdigit((unsigned char)word[1]) &&
	       value_parse_color(word, &color, &ignored);
}

/* The hyphens and dashes of U+2010 to U+2015, and the minus sign. */
static bool is_typographic_dash(uint32_t code)
{
	return (code >= 0x2010 && code <= 0x2015) || code == 0x2212;
}

/* If the word is an option typed with typographic dashes, returns its name, and otherwise NULL. */
static const char *option_after_typographic_dash(const char *word)
{
	bool typographic = false;
	size_t length;

	for (const char *next = word; *word; word = next) {
		uint32_t code = utf8_next(&next);

		if (code != '-' && !is_typographic_dash(code))
			break;
		typographic |= code != '-';
	}
	length = strcspn(word, "=");
	for (enum param_id id = FIRST_OPTION; typographic && id < FIRST_ARGUMENT; id++)
		if (!strncasecmp(word, params[id].name, length) && !params[id].name[length])
			return params[id].name;
	return NULL;
}

/* The quotes of U+2018 to U+201F, at the start of a word or of an option's value. */
static bool starts_with_typographic_quote(const char *word)
{
	uint32_t code;

	if (!strncmp(word, "--", 2) && strchr(word, '='))
		word = strchr(word, '=') + 1;
	code = *word ? utf8_next(&word) : 0;
	return code >= 0x2018 && code <= 0x201f;
}

/* `word` is as it was typed, so one that begins with a quote or a backslash never matches. */
static bool describe_mistake(const char *word, struct error *warning)
{
	const char *option = option_after_typographic_dash(word);

	if (option)
		error_set(warning,
			  "\"%.64s\" has a typographic dash, so it is not an option; type --%s",
			  word, option);
	else if (looks_like_comment(word))
		error_set(
			warning,
			"a # after a command does not start a comment; give the comment its own line, or quote the #");
	else if (starts_with_typographic_quote(word))
		error_set(
			warning,
			"%.64s has a typographic quote, which is taken as text; type \" or ', or put the text after \" -- \"",
			word);
	else
		return false;
	return true;
}

bool words_find_mistake(const char *line, size_t length, struct error *warning)
{
	struct buffer word = { 0 };
	struct scanner scanner = { line, line + length, &word };
	bool found = false;

	if (length > LIMIT_LINE_BYTES || memchr(line, '\0', length))
		return false;
	skip_to_first_word(&scanner);
	while (!found && scanner.at < scanner.end) {
		const char *start = scanner.at;
		struct error ignored;

		/* This only finds the word's end. A word with an open quote is examined too. */
		(void)take_word(&scanner, &ignored);
		if (is_bare_dashes(start, scanner.at))
			break;
		buffer_truncate(&word, 0);
		buffer_add(&word, start, (size_t)(scanner.at - start));
		found = !word.failed && describe_mistake(word.data, warning);
		skip_blanks(&scanner);
	}
	buffer_finish(&word);
	return found;
}

void words_add_quoted(struct buffer *line, const char *word)
{
	buffer_add_text(line, " ");
	if (*word && strcmp(word, "--") != 0 && !strpbrk(word, " \t\r\n'\"\\")) {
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
