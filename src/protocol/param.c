// SPDX-License-Identifier: MIT
#include "protocol/param.h"

#include <limits.h>
#include <string.h>

#include "base/utf8.h"
#include "protocol/key.h"
#include "protocol/protocol.h"
#include "protocol/value.h"

/* Initializers for the range or the choices of a parameter. */
#define POSITION .min = -LIMIT_COORDINATE, .max = LIMIT_COORDINATE
#define LENGTH(least) .min = (least), .max = LIMIT_COORDINATE
#define CHOICES(...)                     \
	.choices = (const char *const[]) \
	{                                \
		__VA_ARGS__, NULL        \
	}

/* clang-format off */
const struct param params[PARAM_COUNT] = {
	[OPT_AT] = { "at", "X,Y", TYPE_POINT, "the position of the top left corner", POSITION },
	[OPT_FRAME] = { "size", "WxH", TYPE_SIZE, "the size of the box to fit the picture into", LENGTH(1) },
	[OPT_AREA] = { "area", "X,Y,WxH", TYPE_AREA, "the part of the panel to use", POSITION },
	[OPT_SIDE] = { "side", .help = "take a square beside the rows of the same update" },
	[OPT_FIT] = { "fit", NULL, TYPE_CHOICE, "how the picture is scaled (default: contain)",
		      CHOICES("contain", "cover", "stretch", "none") },
	[OPT_DITHER] = { "dither", NULL, TYPE_CHOICE, "the method of dithering (default: auto)",
			 CHOICES("auto", "none", "ordered", "diffuse") },
	[OPT_INVERT] = { "invert", .help = "show the picture's negative" },
	[OPT_LOOP] = { "loop", .help = "start again at the end" },
	[OPT_RAW] = { "raw", "WxH", TYPE_SIZE, "the input is RGB frames of this size", LENGTH(1) },
	[OPT_FPS] = { "fps", "N", TYPE_NUMBER, .help = "frames a second (default: the input's own timing)" },
	[OPT_HEADING] = { "heading", .help = "make the row, or a table's first line, a heading" },
	[OPT_BIG] = { "big", .help = "centre the row, and make it as large as fits" },
	[OPT_ICON] = { "icon", "NAME", TYPE_WORD, .help = "put this icon, or one character, before the first cell" },
	[OPT_BAR] = { "bar", "VALUE", TYPE_READING, .help = "show the value as a bar" },
	[OPT_GAUGE] = { "gauge", "VALUE", TYPE_READING, .help = "show the value as a half ring" },
	[OPT_GRAPH] = { "graph", "VALUE", TYPE_READING, .help = "add the value to the row's graph" },
	[OPT_CLOCK] = { "clock", "FORMAT", TYPE_WORD,
			.help = "add a running clock, such as %H:%M, as the last cell" },
	[OPT_SCROLL] = { "scroll", .help = "scroll text that does not fit, instead of cutting it" },
	[OPT_WARN] = { "warn", "VALUE", TYPE_QUANTITY,
		       .help = "show a warning when the meter or the last cell reaches this" },
	[OPT_ALARM] = { "alarm", "VALUE", TYPE_QUANTITY,
			.help = "the same for an alarm; if below --warn, low values are bad" },
	[OPT_STATE] = { "state", NULL, TYPE_CHOICE, "the state of a row that has no number",
			CHOICES("ok", "warn", "alarm") },
	[OPT_IN_TABLE] = { "in-table", .help = "keep the same columns as the rows around it, as table does" },
	[OPT_CSV] = { "csv", .help = "the input is CSV, with commas or semicolons" },
	[OPT_COLUMNS] = { "columns", "LIST", TYPE_WORD,
			  .help = "show these columns, by heading or by number, as in 1,use%" },
	[OPT_TABLE_WARN] = { "warn", "VALUE|WORDS", TYPE_WORD,
			     .help = "warn of a row that reaches the value, or has one of the words" },
	[OPT_TABLE_ALARM] = { "alarm", "VALUE|WORDS", TYPE_WORD, .help = "the same for an alarm" },
	[OPT_TABLE_BARS] = { "bars", .help = "show each row's percentage as a bar too" },
	[OPT_COLOR] = { "color", "COLOR", TYPE_COLOR,
			.help = "a CSS name, or rgb, rrggbb or rrggbbaa in hex" },
	[OPT_BACKGROUND] = { "background", "COLOR", TYPE_COLOR, .help = "the background colour" },
	[OPT_FILL] = { "fill", .help = "fill the shape" },
	[OPT_FONT] = { "font", "NAME", TYPE_WORD, .help = "an installed font, sans, serif, monospace or builtin" },
	[OPT_SIZE] = { "size", "N", TYPE_INT, "the height of a line of text or an icon, in pixels", 1, .max = LIMIT_FONT_SIZE },
	[OPT_WIDTH] = { "width", "W", TYPE_INT, "cut the text to this width in pixels", LENGTH(1) },
	[OPT_ALIGN] = { "align", NULL, TYPE_CHOICE, "the text's alignment within the available width",
			CHOICES("left", "center", "right") },
	[OPT_WRAP] = { "wrap", .help = "wrap long lines" },
	[OPT_SHRINK] = { "shrink", .help = "use a smaller size if the text does not fit" },
	[OPT_CUT] = { "cut", .help = "cut long lines instead of wrapping them" },
	[OPT_SPEED] = { "speed", "N", TYPE_INT, "the speed in pixels a second (default: 25)", 1, .max = 1000 },
	[OPT_MIN] = { "min", "N", TYPE_QUANTITY,
		      .help = "the lowest value (default: 0; automatic in a graph)" },
	[OPT_MAX] = { "max", "N", TYPE_QUANTITY,
		      .help = "the highest value (default: 100; automatic in a graph)" },
	[OPT_LABEL] = { "label", "TEXT", TYPE_WORD, .help = "text to show in the middle of the widget" },
	[OPT_BARS] = { "bars", .help = "draw the values as bars" },
	[OPT_LEVEL] = { "level", "PERCENT", TYPE_READING,
			.help = "how much of the battery, wifi or volume icon is lit" },
	[OPT_TITLE] = { "title", "TEXT", TYPE_WORD, .help = "a heading for the dialog" },
	[OPT_DEFAULT_ITEM] = { "default", "ITEM", TYPE_WORD,
			       .help = "start with this item selected, instead of the first" },
	[OPT_DEFAULT_ANSWER] = { "default", NULL, TYPE_CHOICE,
				 "start with this answer selected (default: no)", CHOICES("no", "yes") },
	[OPT_INDEX] = { "index", .help = "print the item's number, from 1, instead of its text" },
	[OPT_NUMBER_MIN] = { "min", "N", TYPE_NUMBER, .help = "the lowest number (default: 0)" },
	[OPT_NUMBER_MAX] = { "max", "N", TYPE_NUMBER, .help = "the highest number (default: 100)" },
	[OPT_STEP] = { "step", "N", TYPE_NUMBER, .help = "how much one press changes it (default: 1)" },
	[OPT_DEFAULT_NUMBER] = { "default", "N", TYPE_NUMBER,
				 .help = "start with this number, instead of the lowest" },
	[OPT_UNIT] = { "unit", "TEXT", TYPE_WORD, .help = "text to show after the number" },
	[OPT_LIVE] = { "live", .help = "also print the number after each change" },
	[OPT_DEFAULT_TEXT] = { "default", "TEXT", TYPE_WORD, .help = "start with this text" },
	[OPT_CHARS] = { "chars", "TEXT", TYPE_WORD,
			.help = "the characters to choose from (default: all of ASCII)" },
	[OPT_SECRET] = { "secret", .help = "show a dot for each character of the text" },
	[OPT_DIALOG_TTL] = { "ttl", "DURATION", TYPE_DURATION,
			     .help = "exit with 6 if no key is pressed for this long" },
	[OPT_COUNT] = { "count", "N", TYPE_INT, "exit after N presses", 1, .max = INT_MAX },
	[OPT_HOLD] = { "hold", "DURATION", TYPE_DURATION,
		       .help = "how long a key is held for a long press (default: 600ms)" },
	[OPT_RAW_KEYS] = { "raw", .help = "print when a key is pressed, repeats and is released" },
	[OPT_LONG] = { "long", .help = "simulate a long press" },
	[OPT_SCALE] = { "scale", "N", TYPE_INT, "enlarge the picture N times", 1, .max = 64 },
	[OPT_JSON] = { "json", .help = "print one line of JSON" },
	[OPT_FOLLOW] = { "follow", .help = "with --json, print another line after each change" },
	[OPT_ALL] = { "all", .help = "remove every layer" },
	[OPT_ONCE] = { "once", .help = "print one picture, and exit" },
	[OPT_KEEP_GOING] = { "keep-going", .help = "skip an update that has a bad line, and go on" },
	[OPT_ALPHA] = { "alpha", .help = "an alpha plane follows the pixels" },
	[OPT_ERASE] = { "erase", .help = "make the box transparent first" },
	[OPT_WHOLE] = { "whole", .help = "the picture was given no position or size" },
	[OPT_UNFINISHED] = { "unfinished", .help = "the next line replaces this one" },
	[OPT_NEXT] = { "next", .help = "wait until the picture changes" },

	[OPT_LAYER] = { "layer", "NAME", TYPE_NAME, .help = "the layer to draw on (default: main)" },
	[OPT_Z] = { "z", "N", TYPE_INT, "a layer with a higher N lies on top (default: 0)", -LIMIT_Z, .max = LIMIT_Z },
	[OPT_TTL] = { "ttl", "DURATION", TYPE_DURATION,
		      .help = "remove the layer if it is not drawn on for this long" },
	[OPT_PAGE] = { "page", "NAME", TYPE_NAME, .help = "show the layer only on this page" },
	[OPT_REPLACE] = { "replace", .help = "clear the layer before drawing" },
	[OPT_WAKE] = { "wake", .help = "wake the panel" },
	[OPT_TRANSIENT] = { "transient", .help = "remove the layer when this oledctl process ends" },

	[OPT_SOCKET] = { "socket", "PATH", TYPE_WORD, "oledd's socket (default: $OLEDD_SOCKET, if it is set)",
			 .letter = 's' },
	[OPT_DISPLAY] = { "display", "NAME", TYPE_WORD, "use the panel that NAME.conf configures", .letter = 'd' },
	[OPT_NO_WAIT] = { "no-wait", .help = "do not wait until the panel shows the change" },
	[OPT_TIMEOUT] = { "timeout", "DURATION", TYPE_DURATION,
			  .help = "how long to wait for an answer (default: 15s)" },
	[OPT_RETRY] = { "retry", "DURATION", TYPE_DURATION,
			.help = "how long to keep trying to reach oledd (default: off)" },
	[OPT_HELP] = { "help", .help = "show this help, or the help of a command", .letter = 'h' },
	[OPT_VERSION] = { "version", .help = "show the version" },

	[ARG_X] = { NULL, "X", TYPE_INT, POSITION },
	[ARG_Y] = { NULL, "Y", TYPE_INT, POSITION },
	[ARG_X0] = { NULL, "X0", TYPE_INT, POSITION },
	[ARG_Y0] = { NULL, "Y0", TYPE_INT, POSITION },
	[ARG_X1] = { NULL, "X1", TYPE_INT, POSITION },
	[ARG_Y1] = { NULL, "Y1", TYPE_INT, POSITION },
	[ARG_W] = { NULL, "W", TYPE_INT, LENGTH(0) },
	[ARG_H] = { NULL, "H", TYPE_INT, LENGTH(0) },
	[ARG_R] = { NULL, "R", TYPE_INT, LENGTH(0) },
	[ARG_COLOR] = { NULL, "COLOR", .type = TYPE_COLOR },
	[ARG_PERCENT] = { NULL, "PERCENT", .type = TYPE_PERCENT },
	[ARG_VALUE] = { NULL, "VALUE", .type = TYPE_READING },
	[ARG_VALUES] = { NULL, "VALUE...", TYPE_READING, "values", .max_count = LIMIT_GRAPH_VALUES },
	[ARG_TEXT] = { NULL, "TEXT", .type = TYPE_WORDS },
	[ARG_CELLS] = { NULL, "CELL...", TYPE_WORD, "cells", .max_count = LIMIT_ROW_CELLS },
	[ARG_ITEMS] = { NULL, "ITEM...", TYPE_WORD, "items", .max_count = LIMIT_MENU_ITEMS },
	[ARG_STATE] = { NULL, "STATE", .type = TYPE_WORD },
	[ARG_KEY] = { NULL, "KEY", .type = TYPE_KEY },
	[ARG_KEYS] = { NULL, "KEY...", TYPE_KEY, "keys", .max_count = LIMIT_KEY_NAMES },
	[ARG_FORMAT] = { NULL, "FORMAT", .type = TYPE_WORDS },
	[ARG_FILE] = { NULL, "FILE", .type = TYPE_WORD },
	[ARG_ICON] = { NULL, "NAME", .type = TYPE_WORD },
	[ARG_LAYER] = { NULL, "LAYER", .type = TYPE_NAME },
	[ARG_PAGE] = { NULL, "next|prev|NAME", .type = TYPE_NAME },
	[ARG_SWITCH] = { .type = TYPE_CHOICE, CHOICES("off", "on") },
	[ARG_DIRECTION] = { .type = TYPE_CHOICE, CHOICES("stop", "left", "right") },
	[ARG_PIN] = { NULL, "N", TYPE_INT, .max = 1 },
	[ARG_LEVEL] = { .type = TYPE_CHOICE, CHOICES("off", "low", "high") },
	[ARG_HEX] = { NULL, "HEX...", .type = TYPE_WORDS },
	[ARG_LENGTH] = { NULL, "LENGTH", TYPE_INT, .max = LIMIT_UPDATE_BYTES },
};
/* clang-format on */

bool name_is_valid(const char *text)
{
	if (!*text || strlen(text) > LIMIT_NAME_BYTES)
		return false;
	while (*text) {
		uint32_t code = utf8_next(&text);

		if (code == UTF8_INVALID || utf8_is_control(code))
			return false;
	}
	return true;
}

static int parse_percent(const char *text, int *hundredths, struct error *error)
{
	if (value_parse_percent(text + param_is_relative(text), hundredths, error))
		return fail(
			error, -EINVAL,
			"\"%.64s\" is not a percentage; give 0 to 100, such as 42.5, or a change such as +10",
			text);
	if (*text == '-')
		*hundredths = -*hundredths;
	return 0;
}

int param_parse(const struct param *param, struct value *value, struct error *error)
{
	const char *text = value->text;
	char key[KEY_NAME_SIZE];

	switch (param->type) {
	case TYPE_INT:
		return value_parse_int(text, param->min, param->max, &value->integer, error);
	case TYPE_PERCENT:
		return parse_percent(text, &value->integer, error);
	case TYPE_CHOICE:
		return value_parse_choice(text, param->choices, &value->integer, error);
	case TYPE_NUMBER:
		return value_parse_number(text, &value->number, error);
	case TYPE_QUANTITY:
		return value_parse_quantity(text, &value->number, error);
	case TYPE_READING:
		return value_parse_reading(text, &value->number, error);
	case TYPE_AREA:
		return value_parse_area(text, param->max, &value->area, error);
	case TYPE_DURATION:
		return value_parse_duration(text, &value->ms, error);
	case TYPE_COLOR:
		return value_parse_color(text, &value->color, error);
	case TYPE_POINT:
	case TYPE_SIZE:
		return value_parse_pair(text, param->type == TYPE_POINT ? ',' : 'x', param->min,
					param->max, value->pair, error);
	case TYPE_KEY:
		return key_name_parse(text, key, error);
	case TYPE_NAME:
		if (!name_is_valid(text))
			return fail(error, -EINVAL,
				    "\"%.64s\" is not a name; use 1 to %d bytes of printable UTF-8",
				    text, LIMIT_NAME_BYTES);
		return 0;
	default:
		return 0;
	}
}
