// SPDX-License-Identifier: MIT
#include "base/escapes.h"

#include <string.h>

#include "base/color.h"

#define LARGEST_PARAMETER 9999

/* The bell, and "shift out" and "shift in", of which "tput sgr0" may print one. */
#define SILENT_CONTROLS "\a\016\017"

enum {
	SGR_RESET = 0,
	SGR_REVERSE = 7,
	SGR_NO_REVERSE = 27,
	SGR_COLOR = 30, /* this and the next are each the first of eight colours */
	SGR_BRIGHT_COLOR = 90,
	SGR_EXTENDED_COLOR = 38,
	SGR_DEFAULT_COLOR = 39,
	SGR_TO_BACKGROUND = 10, /* added to any of the four above */
	EXTENDED_RGB = 2,
	EXTENDED_INDEX = 5,
};

static const char *skip_control_string(const char *at, struct escape *escape)
{
	/* The ESC of the usual terminator is left to be read as the next sequence. */
	at += strcspn(at, "\a\033\n");
	escape->is_complete = *at != '\0';
	return at + (*at == '\a');
}

static const char *read_parameters(const char *at, struct escape *escape)
{
	for (; *at >= '0' && *at <= ';'; at++) {
		int *last = &escape->parameters[escape->count - 1];

		/* The form 38:2::R:G:B has an empty field that the form 38;2;R;G;B lacks. */
		if (*at <= '9')
			*last = min_int(*last * 10 + *at - '0', LARGEST_PARAMETER);
		else if (escape->count < ESCAPE_MAX_PARAMETERS && strncmp(at, "::", 2) != 0)
			escape->count++;
	}
	return at;
}

struct escape escape_next(const char **text)
{
	const char *at = *text + 1, *plain_end;
	struct escape escape = { .is_csi = *at == '[', .count = 1 };

	if (*at && strchr("]PX^_", *at)) {
		*text = skip_control_string(at, &escape);
		return escape;
	}
	if (escape.is_csi)
		at = read_parameters(at + 1, &escape);
	plain_end = at;
	while (*at >= ' ' && *at <= (escape.is_csi ? '?' : '/'))
		at++;
	escape.is_complete = *at != '\0';
	if (*at >= '0' && *at <= '~') {
		if (at == plain_end)
			escape.final = *at;
		at++;
	}
	*text = at;
	return escape;
}

/* The 256 colours: 16 named ones, light enough to read on black, a 6x6x6 cube and 24 greys. */
static uint32_t indexed_color(int index)
{
	static const uint32_t named[] = { 0x000000, 0xff3030, 0x30d030, 0xe0c020,
					  0x5070ff, 0xe050e0, 0x20d0d0, 0xd0d0d0,
					  0x808080, 0xff7070, 0x60ff60, 0xffff50,
					  0x90a0ff, 0xff80ff, 0x60ffff, 0xffffff };
	static const uint8_t levels[] = { 0, 95, 135, 175, 215, 255 };
	int cube = index - 16;
	uint32_t grey = (uint32_t)(8 + 10 * (index - 232));

	if (index < 16)
		return COLOR_BLACK | named[index];
	if (index < 232)
		return color_make(levels[cube / 36], levels[cube / 6 % 6], levels[cube % 6], 255);
	return color_make(grey, grey, grey, 255);
}

/* Reads the parameters that follow SGR_EXTENDED_COLOR, and returns how many they are. */
static size_t read_extended_color(const int *parameters, size_t count, uint32_t *color)
{
	if (count >= 2 && parameters[0] == EXTENDED_INDEX) {
		*color = indexed_color((uint8_t)parameters[1]);
		return 2;
	}
	if (count >= 4 && parameters[0] == EXTENDED_RGB) {
		*color = color_make((uint8_t)parameters[1], (uint8_t)parameters[2],
				    (uint8_t)parameters[3], 255);
		return 4;
	}
	return count;
}

void rendition_apply(struct rendition *rendition, const struct escape *escape)
{
	if (!escape->is_csi || escape->final != 'm')
		return;
	for (size_t i = 0; i < escape->count; i++) {
		int code = escape->parameters[i];
		bool is_background = code / 10 == 4 || code / 10 == 10;
		uint32_t *color = is_background ? &rendition->background : &rendition->color;

		if (is_background)
			code -= SGR_TO_BACKGROUND;
		if (code == SGR_RESET)
			*rendition = (struct rendition){ 0 };
		else if (code == SGR_REVERSE || code == SGR_NO_REVERSE)
			rendition->reverse = code == SGR_REVERSE;
		else if (code >= SGR_COLOR && code < SGR_COLOR + 8)
			*color = indexed_color(code - SGR_COLOR);
		else if (code >= SGR_BRIGHT_COLOR && code < SGR_BRIGHT_COLOR + 8)
			*color = indexed_color(code - SGR_BRIGHT_COLOR + 8);
		else if (code == SGR_DEFAULT_COLOR)
			*color = 0;
		else if (code == SGR_EXTENDED_COLOR)
			i += read_extended_color(escape->parameters + i + 1, escape->count - i - 1,
						 color);
	}
}

static void write_color(int code, uint32_t color, struct buffer *out)
{
	if (color)
		buffer_printf(out, ";%d;%d;%d;%d;%d", code, EXTENDED_RGB, color_red(color),
			      color_green(color), color_blue(color));
}

void rendition_write(struct rendition rendition, struct buffer *out)
{
	buffer_printf(out, "%c[%d", ESC, SGR_RESET);
	write_color(SGR_EXTENDED_COLOR, rendition.color, out);
	write_color(SGR_EXTENDED_COLOR + SGR_TO_BACKGROUND, rendition.background, out);
	if (rendition.reverse)
		buffer_printf(out, ";%d", SGR_REVERSE);
	buffer_add_text(out, "m");
}

static void remove_last_character(struct buffer *out)
{
	size_t length = out->length - 1;

	while (length && (out->data[length] & 0xc0) == 0x80)
		length--;
	buffer_truncate(out, length);
}

void escapes_strip(const char *text, struct buffer *out)
{
	size_t start = out->length;
	bool after_return = false;

	buffer_add_text(out, "");
	while (*text) {
		bool within_line = out->length > start && out->data[out->length - 1] != '\n';

		if (*text == ESC) {
			escape_next(&text);
			continue;
		}
		if (*text == '\r') {
			after_return = within_line;
		} else if (*text == '\b') {
			if (within_line)
				remove_last_character(out);
		} else if (!strchr(SILENT_CONTROLS, *text)) {
			if (after_return && *text != '\n')
				buffer_add_text(out, "\n");
			buffer_add(out, text, 1);
			after_return = false;
		}
		text++;
	}
}
