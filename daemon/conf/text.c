// SPDX-License-Identifier: MIT
/*
 * Splits the text into tokens and writes them out again for libconfig, which then checks the
 * grammar. This is needed because versions of libconfig disagree about leading zeros, large
 * numbers, trailing commas and escapes. They also ignore the rest of a file after an unclosed
 * comment, exit on some @include lines, and describe most mistakes only as "syntax error".
 *
 * The functions that scan return false after a mistake that makes it impossible to continue.
 */
#include "conf/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"
#include "conf/report.h"

/* These limits protect libconfig, which is quadratic in keys and recurses for each bracket. */
#define MAX_DEPTH 8
#define MAX_KEYS 1000
#define MAX_VALUES 20000

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define NO_BREAK_SPACE "\xc2\xa0"
#define QUOTED_BYTES 60

struct scanner {
	struct conf_reader *reader;
	struct buffer *out;
	const char *at;		     /* the next byte of the input */
	unsigned int line, out_line; /* the current line of the input and of the output */
	/* The previous token: a punctuation mark, or 'k' (key), '"' (string) or 'v' (value). */
	char last;
	struct {
		char closer;
		unsigned int line;
	} open[MAX_DEPTH]; /* the brackets that are not closed yet */
	int depth, keys, values;
	const char *key; /* the most recent key; not NUL-terminated */
	size_t key_length;
};

#define scan_mistake(scanner, ...) conf_mistake_at((scanner)->reader, (scanner)->line, __VA_ARGS__)
#define scan_fail(scanner, ...) (scan_mistake(scanner, __VA_ARGS__), false)

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* Limits how much of the input a message quotes. */
static int quoted(size_t length)
{
	return (int)min_size(length, QUOTED_BYTES);
}

static bool skip_comment(struct scanner *scanner)
{
	const char *end = strstr(scanner->at + 2, "*/");

	if (!end)
		return scan_fail(scanner, "this comment never ends; close it with */");
	for (; scanner->at < end + 2; scanner->at++)
		scanner->line += *scanner->at == '\n';
	return true;
}

static bool skip_blanks(struct scanner *scanner)
{
	for (;;) {
		const char *at = scanner->at;

		if (*at == '#' || starts_with(at, "//")) {
			scanner->at += strcspn(at, "\n");
		} else if (starts_with(at, "/*")) {
			if (!skip_comment(scanner))
				return false;
		} else if (starts_with(at, NO_BREAK_SPACE)) {
			scanner->at += strlen(NO_BREAK_SPACE);
		} else if (isspace((unsigned char)*at)) {
			scanner->line += *scanner->at++ == '\n';
		} else {
			return true;
		}
	}
}

/*
 * libconfig gives a string in a list the line number of the token after it. To keep that number
 * right, newlines are written only before a key, a value or an opening bracket, so that separators
 * and closing brackets stay on the previous line.
 */
static void begin_token(struct scanner *scanner, char kind)
{
	for (; scanner->out_line < scanner->line; scanner->out_line++)
		buffer_add_text(scanner->out, "\n");
	buffer_add_text(scanner->out, " ");
	scanner->last = kind;
}

static bool in_list(const struct scanner *scanner)
{
	return scanner->depth && scanner->open[scanner->depth - 1].closer != '}';
}

static bool expects_value(const struct scanner *scanner)
{
	return strchr("=:[(", scanner->last) || (scanner->last == ',' && in_list(scanner));
}

/* Writes the placeholder for a value whose mistake has been reported already. */
static void put_placeholder(struct scanner *scanner)
{
	buffer_add_text(scanner->out, "\"" CONF_REPORTED "\"");
}

/* Copies one character or escape of a string. Returns what is wrong with it, or NULL. */
static const char *copy_character(struct scanner *scanner)
{
	const char *start = scanner->at, *problem = NULL;
	uint32_t code = utf8_next(&scanner->at);

	if (code == UTF8_INVALID && scanner->at == start + 1) {
		problem = "the text is not UTF-8; save the file as UTF-8";
	} else if (code == '\\' && start[1] && strchr("\\\"fnrt", start[1])) {
		scanner->at++;
	} else if (code == '\\' && tolower((unsigned char)start[1]) == 'x' &&
		   isxdigit((unsigned char)start[2]) && isxdigit((unsigned char)start[3])) {
		code = start[2] < '2' ? 0 : code; /* \x00 to \x1f are control characters */
		scanner->at += 3;
	} else if (code == '\\') {
		buffer_add_text(scanner->out, "\\"); /* any other backslash is literal */
	}
	if (code < ' ' && code != '\t')
		problem = "the text holds a control character; remove it";
	buffer_add(scanner->out, start, (size_t)(scanner->at - start));
	return problem;
}

static bool scan_string(struct scanner *scanner)
{
	const char *problem = NULL;
	size_t start;

	/* Refuse an unexpected string here, because libconfig 1.5 would leak it. */
	if (!expects_value(scanner) && scanner->last != '"')
		return scan_fail(scanner, "unexpected %.*s; %s",
				 quoted(strcspn(scanner->at, ";\n")), scanner->at,
				 in_list(scanner) ? "put a comma before it" : "write KEY = VALUE;");
	begin_token(scanner, '"');
	start = scanner->out->length;
	buffer_add(scanner->out, scanner->at++, 1);
	while (*scanner->at != '"') {
		const char *found;

		if (!*scanner->at || *scanner->at == '\n')
			return scan_fail(scanner, "a closing \" is missing on this line");
		found = copy_character(scanner);
		problem = problem ? problem : found;
	}
	buffer_add(scanner->out, scanner->at++, 1);
	if (problem) {
		scan_mistake(scanner, "%s", problem);
		buffer_truncate(scanner->out, start);
		put_placeholder(scanner);
	}
	return true;
}

static size_t word_length(const char *text, const char *ends)
{
	size_t length = 0;

	while (text[length] && !strchr(ends, text[length]) && !starts_with(text + length, "/*") &&
	       !starts_with(text + length, "//") && !starts_with(text + length, NO_BREAK_SPACE))
		length++;
	return length;
}

static bool is_word(const char *text, size_t length, const char *word)
{
	return length == strlen(word) && !strncasecmp(text, word, length);
}

/* Writes a whole number in its plainest form. Returns false if the word is not a whole number. */
static bool put_integer(struct scanner *scanner, size_t length)
{
	const char *word = scanner->at;
	char *end;
	bool is_hex = !strncasecmp(word, "0x", 2);
	long long value = strtoll(word, &end, is_hex ? 16 : 10);

	if (end == word || end + min_size(strspn(end, "L"), 2) != word + length)
		return false;
	if (value > INT32_MAX || value < -INT32_MAX) {
		scan_mistake(scanner, "%.*s is too large", quoted(length), word);
		put_placeholder(scanner);
	} else if (is_hex) {
		buffer_printf(scanner->out, "0x%llx", (unsigned long long)value);
	} else {
		buffer_printf(scanner->out, "%lld", value);
	}
	return true;
}

static bool is_decimal(const char *word, size_t length)
{
	char *end;

	if (!length || strspn(word, DIGITS "+-.eE") != length)
		return false;
	(void)strtod(word, &end);
	return end == word + length;
}

static const char *bare_value_hint(const char *word, size_t length)
{
	if (is_word(word, length, "yes") || is_word(word, length, "no"))
		return "write true or false";
	if (is_word(word, length, "on") || is_word(word, length, "off"))
		return "write true or false, or \"off\" in double quotes";
	if (isdigit((unsigned char)*word))
		return "write a plain number, or text such as \"10s\" in double quotes";
	return "text goes between straight double quotes";
}

static void scan_value(struct scanner *scanner)
{
	const char *word = scanner->at;
	size_t length = word_length(word, " \t\n\f\v;,)]}#\"");

	begin_token(scanner, 'v');
	if (put_integer(scanner, length)) {
		scanner->at += length;
		return;
	}
	if (is_word(word, length, "true") || is_word(word, length, "false") ||
	    is_decimal(word, length)) {
		buffer_add(scanner->out, word, length);
	} else {
		length = word_length(word, "\n;,)]}#");
		while (length > 1 && isspace((unsigned char)word[length - 1]))
			length--;
		scan_mistake(scanner, "%.*s is not a value; %s", quoted(length), word,
			     bare_value_hint(word, length));
		put_placeholder(scanner);
	}
	scanner->at += length;
}

/* Parses a byte as datasheets and i2cdetect print it (3c, 3Dh, x3c, $3c), or returns -1. */
static long parse_datasheet_byte(const char *text, size_t length)
{
	size_t start = strncasecmp(text, "0x", 2) ? strspn(text, "xX$") : 2;
	size_t digits = strspn(text + start, DIGITS "abcdefABCDEF"), end = start + digits;

	if (!digits || digits > 2 || end + (tolower((unsigned char)text[end]) == 'h') != length ||
	    strspn(text, DIGITS) == length)
		return -1;
	return strtol(text + start, NULL, 16);
}

/* Parses a frequency with a unit (8MHz, 4.5 MHz, 400k, 100000 Hz) into hertz, or returns -1. */
static long parse_frequency(const char *text, size_t length)
{
	size_t digits = strspn(text, DIGITS ".");
	const char *unit = text + digits + strspn(text + digits, " \t");
	double hertz = strtod(text, NULL);

	if (!is_decimal(text, digits) || unit >= text + length)
		return -1;
	if (strchr("kKmM", *unit))
		hertz *= tolower((unsigned char)*unit++) == 'k' ? 1e3 : 1e6;
	if (!strncasecmp(unit, "Hz", 2))
		unit += 2;
	return unit == text + length && hertz < INT32_MAX ? lround(hertz) : -1;
}

static bool is_at_key(const struct scanner *scanner, const char *key)
{
	return is_word(scanner->key, scanner->key_length, key);
}

/*
 * Reports a number that is written as in a datasheet, with or without quotes, and says how to write
 * it here. Returns false, having consumed nothing, for any other value. The key decides whether
 * "3d" is a byte or a duration.
 */
static bool scan_datasheet_number(struct scanner *scanner)
{
	size_t quotes = *scanner->at == '"';
	const char *text = scanner->at + quotes;
	size_t length = word_length(text, "\n;,)]}#\"");
	long number;

	while (length && isspace((unsigned char)text[length - 1]))
		length--;
	if (quotes && text[length] != '"')
		return false;

	if (is_at_key(scanner, "speed_hz")) {
		number = parse_frequency(text, length);
		if (number < 0)
			return false;
		scan_mistake(scanner, "%.*s is not a plain number of hertz; write %ld",
			     quoted(length + 2 * quotes), scanner->at, number);
	} else if (is_at_key(scanner, "address") || is_at_key(scanner, "init")) {
		number = parse_datasheet_byte(text, length);
		if (number < 0 || (!quotes && !strncasecmp(text, "0x", 2) &&
				   isxdigit((unsigned char)text[length - 1])))
			return false;
		scan_mistake(scanner, "%.*s is not a number; write 0x%02lx",
			     quoted(length + 2 * quotes), scanner->at, (unsigned long)number);
	} else {
		return false;
	}
	begin_token(scanner, 'v');
	/* Text among the numbers of a list would cause a second message. */
	if (in_list(scanner))
		buffer_printf(scanner->out, "%ld", number);
	else
		put_placeholder(scanner);
	scanner->at += length + 2 * quotes;
	return true;
}

static bool scan_key(struct scanner *scanner)
{
	const char *word = scanner->at;
	size_t length = word_length(word, " \t\n\f\v=:;,()[]{}#\"");

	if (*word == '@')
		return scan_fail(scanner,
				 "@include is not supported; put the settings in this file");
	if (in_list(scanner))
		return scan_fail(scanner, "unexpected %.*s; a comma or a closing %c is missing",
				 quoted(length), word, scanner->open[scanner->depth - 1].closer);
	if (!strchr(LETTERS, *word) && word[length + strspn(word + length, " \t")] == '=')
		return scan_fail(scanner,
				 "\"%.*s\" is not a key; a key begins with a letter from a to z",
				 quoted(length), word);
	if (!strchr(LETTERS, *word) || strspn(word, LETTERS DIGITS "_-") != length)
		return scan_fail(scanner, "\"%.*s\" is not a key; %s", quoted(length), word,
				 scanner->last == ',' && isdigit((unsigned char)*word) ?
					 "write numbers without commas, as in 4000000 or 2.2" :
					 "write KEY = VALUE; or GROUP = { KEY = VALUE; };");
	begin_token(scanner, 'k');
	buffer_add(scanner->out, word, length);
	scanner->at += length;
	scanner->key = word;
	scanner->key_length = length;
	scanner->keys++;
	return true;
}

static bool open_bracket(struct scanner *scanner, char bracket)
{
	if (scanner->depth && scanner->open[scanner->depth - 1].closer == ']')
		return scan_fail(scanner, "[ ] cannot hold brackets; write ( [ A ], [ B ] )");
	if (scanner->depth == MAX_DEPTH)
		return scan_fail(scanner, "brackets are nested more than %d deep", MAX_DEPTH);
	scanner->open[scanner->depth].closer = bracket == '(' ? ')' : bracket == '[' ? ']' : '}';
	scanner->open[scanner->depth++].line = scanner->line;
	begin_token(scanner, bracket);
	return true;
}

static bool close_bracket(struct scanner *scanner, char bracket)
{
	if (!scanner->depth)
		return scan_fail(scanner, "this %c closes nothing; remove it", bracket);
	if (scanner->open[--scanner->depth].closer != bracket)
		return scan_fail(scanner, "found %c where the bracket from line %u needs its %c",
				 bracket, scanner->open[scanner->depth].line,
				 scanner->open[scanner->depth].closer);
	/* Remove a trailing comma, which older versions of libconfig refuse. */
	if (scanner->last == ',' && bracket != '}' && !scanner->out->failed)
		buffer_truncate(scanner->out, scanner->out->length - 1);
	return true;
}

static bool scan_punctuation(struct scanner *scanner)
{
	char mark = *scanner->at++;

	if (strchr("([{", mark) && !open_bracket(scanner, mark))
		return false;
	if (strchr(")]}", mark) && !close_bracket(scanner, mark))
		return false;
	buffer_add(scanner->out, &mark, 1);
	scanner->last = mark;
	return true;
}

static bool scan_token(struct scanner *scanner)
{
	bool is_value = expects_value(scanner);

	scanner->values += is_value;
	if (scanner->keys > MAX_KEYS || scanner->values > MAX_VALUES)
		return scan_fail(scanner, "more than %d keys or %d values; is this the right file?",
				 MAX_KEYS, MAX_VALUES);
	if (is_value && scan_datasheet_number(scanner))
		return true;
	if (*scanner->at == '"')
		return scan_string(scanner);
	if (strchr("=:;,()[]{}", *scanner->at))
		return scan_punctuation(scanner);
	if (!is_value)
		return scan_key(scanner);
	scan_value(scanner);
	return true;
}

bool conf_normalise(struct conf_reader *reader, const char *text, struct buffer *out)
{
	struct scanner scanner = { reader, out, text, .line = 1, .out_line = 1, .last = ';' };

	buffer_add_text(out, " ");
	for (;;) {
		if (!skip_blanks(&scanner))
			return false;
		if (!*scanner.at)
			break;
		if (!scan_token(&scanner))
			return false;
	}
	if (scanner.depth) {
		scanner.line = scanner.open[scanner.depth - 1].line;
		return scan_fail(&scanner, "a bracket on this line is never closed; add its %c",
				 scanner.open[scanner.depth - 1].closer);
	}
	return !out->failed || scan_fail(&scanner, "out of memory");
}
