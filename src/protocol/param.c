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
	[OPT_AT] = { "at", "X,Y", TYPE_POINT, "where its top left goes", POSITION },
	[OPT_FRAME] = { "size", "WxH", TYPE_SIZE, "the room that it gets", LENGTH(1) },
	[OPT_AREA] = { "area", "X,Y,WxH", TYPE_AREA, "the part of the panel to use", POSITION },
	[OPT_FIT] = { "fit", NULL, TYPE_CHOICE, "how it is scaled (contain)",
		      CHOICES("contain", "cover", "stretch", "none") },
	[OPT_DITHER] = { "dither", NULL, TYPE_CHOICE, "how shades are mixed (auto)",
			 CHOICES("auto", "none", "ordered", "diffuse") },
	[OPT_INVERT] = { "invert", .help = "show its negative" },
	[OPT_LOOP] = { "loop", .help = "start again at the end" },
	[OPT_RAW] = { "raw", "WxH", TYPE_SIZE, "the input is RGB frames of this size", LENGTH(1) },
	[OPT_FPS] = { "fps", "N", TYPE_NUMBER, .help = "frames a second (the input's own pace)" },
	[OPT_HEADING] = { "heading", .help = "set the (first) row apart as a heading" },
	[OPT_BIG] = { "big", .help = "centre it, as large as the spare height allows" },
	[OPT_ICON] = { "icon", "NAME", TYPE_WORD, .help = "an icon in front of it" },
	[OPT_BAR] = { "bar", "VALUE", TYPE_READING, .help = "show the value as a bar" },
	[OPT_GAUGE] = { "gauge", "VALUE", TYPE_READING, .help = "show the value as a half ring" },
	[OPT_GRAPH] = { "graph", "VALUE", TYPE_READING, .help = "add the value to the row's graph" },
	[OPT_CLOCK] = { "clock", "FORMAT", TYPE_WORD,
			.help = "a running clock as the last cell, such as %H:%M" },
	[OPT_SCROLL] = { "scroll", .help = "move text that does not fit" },
	[OPT_COLOR] = { "color", "COLOR", TYPE_COLOR,
			.help = "a CSS name, or rgb, rrggbb or rrggbbaa in hex" },
	[OPT_BACKGROUND] = { "background", "COLOR", TYPE_COLOR, .help = "the colour behind it" },
	[OPT_FILL] = { "fill", .help = "fill the shape" },
	[OPT_FONT] = { "font", "NAME", TYPE_WORD, .help = "an installed font, or builtin" },
	[OPT_SIZE] = { "size", "N", TYPE_INT, "its height in pixels", 1, .max = LIMIT_FONT_SIZE },
	[OPT_WIDTH] = { "width", "W", TYPE_INT, "the room for it; more is cut off", LENGTH(1) },
	[OPT_ALIGN] = { "align", NULL, TYPE_CHOICE, "its place within that room",
			CHOICES("left", "center", "right") },
	[OPT_WRAP] = { "wrap", .help = "break long lines" },
	[OPT_SHRINK] = { "shrink", .help = "use a smaller size if it does not fit" },
	[OPT_CUT] = { "cut", .help = "cut long lines instead of breaking them" },
	[OPT_SPEED] = { "speed", "N", TYPE_INT, "pixels a second (25)", 1, .max = 1000 },
	[OPT_MIN] = { "min", "N", TYPE_QUANTITY,
		      .help = "the lowest value (0; automatic in a graph)" },
	[OPT_MAX] = { "max", "N", TYPE_QUANTITY,
		      .help = "the highest value (100; automatic in a graph)" },
	[OPT_LABEL] = { "label", "TEXT", TYPE_WORD, .help = "text to show on it" },
	[OPT_BARS] = { "bars", .help = "draw the values as bars" },
	[OPT_LEVEL] = { "level", "PERCENT", TYPE_READING,
			.help = "how full battery, wifi or volume is" },
	[OPT_TITLE] = { "title", "TEXT", TYPE_WORD, .help = "a heading above the items" },
	[OPT_DEFAULT_ITEM] = { "default", "ITEM", TYPE_WORD,
			       .help = "the item that is marked at first (the first)" },
	[OPT_DEFAULT_ANSWER] = { "default", NULL, TYPE_CHOICE,
				 "the answer that is marked at first (no)", CHOICES("no", "yes") },
	[OPT_INDEX] = { "index", .help = "print the item's number, from 1" },
	[OPT_DIALOG_TTL] = { "ttl", "DURATION", TYPE_DURATION,
			     .help = "exit with 6 after so long without a key (off)" },
	[OPT_COUNT] = { "count", "N", TYPE_INT, "exit after N presses", 1, .max = INT_MAX },
	[OPT_LONG] = { "long", .help = "hold it for 0.6s" },
	[OPT_SCALE] = { "scale", "N", TYPE_INT, "enlarge N times", 1, .max = 64 },
	[OPT_JSON] = { "json", .help = "print one line of JSON" },
	[OPT_ALL] = { "all", .help = "every layer" },
	[OPT_ONCE] = { "once", .help = "print one picture, and exit" },
	[OPT_KEEP_GOING] = { "keep-going", .help = "skip an update that has a bad line, and go on" },
	[OPT_ALPHA] = { "alpha", .help = "an alpha plane follows the pixels" },
	[OPT_ERASE] = { "erase", .help = "make the box transparent first" },
	[OPT_UNFINISHED] = { "unfinished", .help = "the next line replaces this one" },
	[OPT_NEXT] = { "next", .help = "wait until the picture changes" },

	[OPT_LAYER] = { "layer", "NAME", TYPE_NAME, .help = "the layer to draw on (main)" },
	[OPT_Z] = { "z", "N", TYPE_INT, "higher is on top (0)", -LIMIT_Z, .max = LIMIT_Z },
	[OPT_TTL] = { "ttl", "DURATION", TYPE_DURATION,
		      .help = "drop the layer unless it is drawn on again in time" },
	[OPT_PAGE] = { "page", "NAME", TYPE_NAME, .help = "show the layer only on this page" },
	[OPT_REPLACE] = { "replace", .help = "clear the layer in the same update" },
	[OPT_WAKE] = { "wake", .help = "wake the panel" },
	[OPT_TRANSIENT] = { "transient", .help = "drop the layer when this oledctl ends" },

	[OPT_SOCKET] = { "socket", "PATH", TYPE_WORD, "oledd's socket ($OLEDD_SOCKET)",
			 .letter = 's' },
	[OPT_DISPLAY] = { "display", "NAME", TYPE_WORD, "one of several panels", .letter = 'd' },
	[OPT_NO_WAIT] = { "no-wait", .help = "return before the change is on the glass" },
	[OPT_TIMEOUT] = { "timeout", "DURATION", TYPE_DURATION,
			  .help = "how long to wait for an answer (15s)" },
	[OPT_RETRY] = { "retry", "DURATION", TYPE_DURATION,
			.help = "how long to keep trying to reach oledd (off)" },
	[OPT_HELP] = { "help", .help = "show help, for a command too", .letter = 'h' },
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
	[ARG_VALUES] = { NULL, "VALUE...", TYPE_READING, .max_count = LIMIT_GRAPH_VALUES },
	[ARG_TEXT] = { NULL, "TEXT", .type = TYPE_WORDS },
	[ARG_CELLS] = { NULL, "CELL...", TYPE_WORD, .max_count = LIMIT_ROW_CELLS },
	[ARG_ITEMS] = { NULL, "ITEM...", TYPE_WORD, .max_count = LIMIT_MENU_ITEMS },
	[ARG_KEY] = { NULL, "KEY", .type = TYPE_KEY },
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

int param_parse(const struct param *param, struct value *value, struct error *error)
{
	const char *text = value->text;
	char key[KEY_NAME_SIZE];

	switch (param->type) {
	case TYPE_INT:
		return value_parse_int(text, param->min, param->max, &value->integer, error);
	case TYPE_PERCENT:
		return value_parse_percent(text, &value->integer, error);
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
