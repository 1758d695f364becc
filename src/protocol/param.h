/* SPDX-License-Identifier: MIT */
/* The table of the options and arguments that commands take. */
#ifndef OLEDD_PROTOCOL_PARAM_H
#define OLEDD_PROTOCOL_PARAM_H

#include <stdbool.h>

#include "base/box.h"
#include "base/error.h"

enum param_id {
	NO_PARAM,

	OPT_AT,
	OPT_FRAME,
	OPT_AREA,
	OPT_SIDE,
	OPT_FIT,
	OPT_DITHER,
	OPT_INVERT,
	OPT_LOOP,
	OPT_RAW,
	OPT_FPS,
	OPT_HEADING,
	OPT_BIG,
	OPT_ICON,
	OPT_BAR,
	OPT_GAUGE,
	OPT_GRAPH,
	OPT_CLOCK,
	OPT_SCROLL,
	OPT_WARN,
	OPT_ALARM,
	OPT_STATE,
	OPT_IN_TABLE,
	OPT_CSV,
	OPT_COLUMNS,
	OPT_TABLE_WARN,
	OPT_TABLE_ALARM,
	OPT_TABLE_BARS,
	OPT_COLOR,
	OPT_BACKGROUND,
	OPT_FILL,
	OPT_FONT,
	OPT_SIZE,
	OPT_WIDTH,
	OPT_ALIGN,
	OPT_WRAP,
	OPT_SHRINK,
	OPT_CUT,
	OPT_SPEED,
	OPT_MIN,
	OPT_MAX,
	OPT_LABEL,
	OPT_BARS,
	OPT_LEVEL,
	OPT_TITLE,
	OPT_DEFAULT_ITEM,
	OPT_DEFAULT_ANSWER,
	OPT_INDEX,
	OPT_NUMBER_MIN,
	OPT_NUMBER_MAX,
	OPT_STEP,
	OPT_DEFAULT_NUMBER,
	OPT_UNIT,
	OPT_LIVE,
	OPT_DEFAULT_TEXT,
	OPT_CHARS,
	OPT_SECRET,
	OPT_DIALOG_TTL,
	OPT_COUNT,
	OPT_HOLD,
	OPT_RAW_KEYS,
	OPT_LONG,
	OPT_SCALE,
	OPT_JSON,
	OPT_FOLLOW,
	OPT_ALL,
	OPT_ONCE,
	OPT_KEEP_GOING,
	OPT_ALPHA,
	OPT_ERASE,
	OPT_WHOLE,
	OPT_UNFINISHED,
	OPT_NEXT,

	OPT_LAYER,
	OPT_Z,
	OPT_TTL,
	OPT_PAGE,
	OPT_REPLACE,
	OPT_WAKE,
	OPT_TRANSIENT,

	OPT_SOCKET,
	OPT_DISPLAY,
	OPT_NO_WAIT,
	OPT_TIMEOUT,
	OPT_RETRY,
	OPT_HELP,
	OPT_VERSION,

	ARG_X,
	ARG_Y,
	ARG_X0,
	ARG_Y0,
	ARG_X1,
	ARG_Y1,
	ARG_W,
	ARG_H,
	ARG_R,
	ARG_COLOR,
	ARG_PERCENT,
	ARG_VALUE,
	ARG_VALUES,
	ARG_TEXT,
	ARG_CELLS,
	ARG_ITEMS,
	ARG_STATE,
	ARG_KEY,
	ARG_KEYS,
	ARG_FORMAT,
	ARG_FILE,
	ARG_ICON,
	ARG_LAYER,
	ARG_PAGE,
	ARG_SWITCH,
	ARG_DIRECTION,
	ARG_PIN,
	ARG_LEVEL,
	ARG_HEX,
	ARG_LENGTH,

	PARAM_COUNT,
};

#define FIRST_OPTION OPT_AT
#define FIRST_ARGUMENT ARG_X

/* An option's group follows from its place in enum param_id. */
enum option_group {
	GROUP_COMMAND, /* options of particular commands */
	GROUP_LAYER,   /* options of every command that draws */
	GROUP_PROGRAM, /* options of oledctl itself */
};

static inline enum option_group option_group(enum param_id id)
{
	if (id < OPT_LAYER)
		return GROUP_COMMAND;
	return id < OPT_SOCKET ? GROUP_LAYER : GROUP_PROGRAM;
}

enum param_type {
	TYPE_FLAG,
	TYPE_INT, /* these three give .integer */
	TYPE_PERCENT,
	TYPE_CHOICE,
	TYPE_NUMBER, /* these three give .number */
	TYPE_QUANTITY,
	TYPE_READING,
	TYPE_DURATION,
	TYPE_COLOR,
	TYPE_POINT, /* these two give .pair */
	TYPE_SIZE,
	TYPE_AREA,
	TYPE_NAME, /* the rest have only their text */
	TYPE_KEY,
	TYPE_WORD,
	TYPE_WORDS, /* all the remaining arguments, joined by spaces */
};

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that the table reads */
struct param {
	const char *name;	 /* of an option, without its dashes */
	const char *placeholder; /* NULL for a flag or a choice */
	enum param_type type;
	const char *help; /* of an option; of a repeated argument, its plural noun */
	int min, max;
	const char *const *choices; /* in the order of the matching enum; ends with NULL */
	char letter;		    /* of the short option, or 0 */
	int max_count;		    /* if not 0, this last argument may be repeated so many times */
};

extern const struct param params[PARAM_COUNT];

struct value {
	const char *text; /* as typed; NULL if it was not given */
	union {
		int integer;
		int pair[2];
		struct box area;
		double number;
		int64_t ms;
		uint32_t color;
	};
};

/* Parses value->text into the member for the parameter's type. Returns 0 or -EINVAL. */
int param_parse(const struct param *param, struct value *value, struct error *error);

/* Whether a TYPE_PERCENT has a sign, and so is a change. It may then be negative. */
static inline bool param_is_relative(const char *text)
{
	return (*text == '+' || *text == '-') && text[1] != '+' && text[1] != '-';
}

/* Whether the text can name a layer or a page. */
bool name_is_valid(const char *text);

#endif
