// SPDX-License-Identifier: MIT
#include "ctl/terminal.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>

#include "base/utf8.h"
#include "protocol/protocol.h"

#define TAB_COLUMNS 8
#define BYTE_ORDER_MARK 0xfeff

/* An escape sequence that is still incomplete at this length is dropped. */
#define LONGEST_SEQUENCE 4096

static const struct terminal_cell blank = { .text = " " }, tab = { .text = "\t" };

void terminal_finish(struct terminal *terminal)
{
	buffer_finish(&terminal->pending);
}

static void move_to(struct terminal *terminal, int column)
{
	terminal->column = clamp_int(column, 0, TERMINAL_COLUMNS);
}

/* Lengthens the line to the cursor. */
static void pad(struct terminal *terminal, struct terminal_cell cell)
{
	while (terminal->length < terminal->column)
		terminal->cells[terminal->length++] = cell;
}

static void put_cell(struct terminal *terminal, struct terminal_cell cell)
{
	int column = terminal->column;

	if (column == TERMINAL_COLUMNS)
		return;
	move_to(terminal, column + 1);
	pad(terminal, blank);
	/* Overwriting either half of a wide character erases the other half. */
	if (!terminal->cells[column].text[0])
		terminal->cells[column - 1] = blank;
	if (column + 1 < terminal->length && !terminal->cells[column + 1].text[0])
		terminal->cells[column + 1] = blank;
	terminal->cells[column] = cell;
}

/* Adds a character of no width, such as an accent, to the character before the cursor. */
static void add_mark(struct terminal *terminal, const char *mark)
{
	struct terminal_cell *cell = &terminal->cells[terminal->column - 1];
	size_t used;

	if (!cell->text[0])
		cell--;
	used = strlen(cell->text);
	if (used + strlen(mark) < sizeof(cell->text))
		memcpy(cell->text + used, mark, strlen(mark) + 1);
}

static void put_character(struct terminal *terminal, uint32_t code)
{
	struct terminal_cell cell = { .rendition = terminal->rendition };
	int width = wcwidth((wchar_t)code);

	utf8_encode(code, cell.text);
	if (!width && terminal->column && terminal->column <= terminal->length) {
		add_mark(terminal, cell.text);
		return;
	}
	put_cell(terminal, cell);
	if (width == 2)
		put_cell(terminal, (struct terminal_cell){ .rendition = cell.rendition });
}

static void take_character(struct terminal *terminal, uint32_t code, struct buffer *lines)
{
	if (code == '\n') {
		terminal_get_line(terminal, lines);
		buffer_add(lines, "", 1);
		terminal->length = terminal->column = 0;
		terminal->cursor_is_saved = terminal->cursor_is_away = false;
	} else if (terminal->cursor_is_away) {
		return;
	} else if (code == '\r') {
		move_to(terminal, 0);
	} else if (code == '\b') {
		move_to(terminal, terminal->column - 1);
	} else if (code == '\t') {
		pad(terminal, blank);
		move_to(terminal, (terminal->column / TAB_COLUMNS + 1) * TAB_COLUMNS);
		pad(terminal, tab);
	} else if (!utf8_is_control(code) && code != BYTE_ORDER_MARK) {
		put_character(terminal, code);
	}
}

static void erase_in_line(struct terminal *terminal, int mode)
{
	enum { TO_END, TO_START, WHOLE_LINE };

	if (mode == TO_END)
		terminal->length = min_int(terminal->length, terminal->column);
	else if (mode == WHOLE_LINE)
		terminal->length = 0;
	for (int i = 0; mode == TO_START && i < terminal->length && i <= terminal->column; i++)
		terminal->cells[i] = blank;
}

static void take_escape(struct terminal *terminal, const struct escape *escape)
{
	int distance = max_int(escape->parameters[0], 1);

	if (!escape->is_csi && (escape->final == '7' || escape->final == '8')) {
		terminal->cursor_is_saved = escape->final == '7';
		terminal->cursor_is_away = false;
	}
	if (!escape->is_csi || terminal->cursor_is_away)
		return;
	switch (escape->final) {
	case 'C': /* cursor forward */
		move_to(terminal, terminal->column + distance);
		break;
	case 'D': /* cursor back */
		move_to(terminal, terminal->column - distance);
		break;
	case 'G': /* cursor to a column */
		move_to(terminal, distance - 1);
		break;
	case 'H': /* cursor to a row and a column */
	case 'f':
		terminal->cursor_is_away = terminal->cursor_is_saved;
		if (!terminal->cursor_is_away)
			move_to(terminal, escape->parameters[1] - 1);
		break;
	case 'J': /* erase in the display, of which only this line can change */
	case 'K':
		erase_in_line(terminal, escape->parameters[0]);
		break;
	default:
		rendition_apply(&terminal->rendition, escape);
	}
}

/* Whether the text ends before the last byte of its first character. */
static bool is_partial_character(const char *text)
{
	unsigned char first = (unsigned char)*text;
	int length = 1 + (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0), i = 1;

	while (i < length && (text[i] & 0xc0) == 0x80)
		i++;
	return i < length && !text[i];
}

int terminal_feed(struct terminal *terminal, const char *bytes, size_t length, struct buffer *lines)
{
	struct buffer *pending = &terminal->pending;
	const char *at;

	/* NULs are left out, as a terminal ignores them. */
	for (size_t i = 0; i < length; i++) {
		size_t count = strnlen(bytes + i, length - i);

		buffer_add(pending, bytes + i, count);
		i += count;
	}
	if (!pending->length)
		return pending->failed ? -ENOMEM : 0;

	for (at = pending->data; *at && !is_partial_character(at);) {
		const char *end = at;
		struct escape escape;

		if (*at != ESC) {
			take_character(terminal, utf8_next(&at), lines);
			continue;
		}
		escape = escape_next(&end);
		if (!escape.is_complete && end - at < LONGEST_SEQUENCE)
			break;
		take_escape(terminal, &escape);
		at = end;
	}
	buffer_consume(pending, (size_t)(at - pending->data));
	return pending->failed || lines->failed ? -ENOMEM : 0;
}

static bool is_tab(const struct terminal_cell *cell)
{
	return cell->text[0] == '\t';
}

static bool is_invisible(const struct terminal_cell *cell)
{
	return (is_tab(cell) || !strcmp(cell->text, " ")) && !cell->rendition.background &&
	       !cell->rendition.reverse;
}

/* The cells that a tab passed give one tab, or spaces if a later one of them was overwritten. */
static const char *text_at(const struct terminal *terminal, int column)
{
	if (!is_tab(&terminal->cells[column]))
		return terminal->cells[column].text;
	for (int i = column + 1; i % TAB_COLUMNS; i++)
		if (i == terminal->length || !is_tab(&terminal->cells[i]))
			return " ";
	return (column + 1) % TAB_COLUMNS ? "" : "\t";
}

void terminal_get_line(const struct terminal *terminal, struct buffer *out)
{
	struct rendition rendition = { 0 };
	size_t start = out->length;
	int length = terminal->length;

	while (length && is_invisible(&terminal->cells[length - 1]))
		length--;
	buffer_add_text(out, "");
	for (int i = 0; i < length; i++) {
		size_t before = out->length;

		if (!rendition_equal(rendition, terminal->cells[i].rendition)) {
			rendition = terminal->cells[i].rendition;
			rendition_write(rendition, out);
		}
		buffer_add_text(out, text_at(terminal, i));
		if (out->length - start > LIMIT_LOG_LINE_BYTES) {
			buffer_truncate(out, before);
			break;
		}
	}
}
