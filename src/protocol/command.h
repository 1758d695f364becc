/* SPDX-License-Identifier: MIT */
/* The table of commands. It defines oledctl's arguments, batch files, the protocol and --help. */
#ifndef OLEDD_PROTOCOL_COMMAND_H
#define OLEDD_PROTOCOL_COMMAND_H

#include "protocol/param.h"

enum command_id {
	CMD_ROW,
	CMD_TABLE,
	CMD_IMAGE,
	CMD_CLEAR,
	CMD_PIXEL,
	CMD_LINE,
	CMD_RECT,
	CMD_CIRCLE,
	CMD_TEXT,
	CMD_MESSAGE,
	CMD_BAR,
	CMD_GAUGE,
	CMD_GRAPH,
	CMD_MARQUEE,
	CMD_CLOCK,
	CMD_ICON,
	CMD_QR,
	CMD_NOTIFY,
	CMD_TEST,
	CMD_LOG,
	CMD_PLAY,
	CMD_BATCH,
	CMD_MENU,
	CMD_ASK,
	CMD_NUMBER,
	CMD_INPUT,
	CMD_KEYS,
	CMD_PRESS,
	CMD_DROP,
	CMD_PAGE,
	CMD_ON,
	CMD_OFF,
	CMD_BRIGHTNESS,
	CMD_INVERT,
	CMD_RESET,
	CMD_SCROLL,
	CMD_GPIO,
	CMD_VERIFY,
	CMD_RAW,
	CMD_STATUS,
	CMD_SIZE,
	CMD_SCREENSHOT,
	CMD_WATCH,
	CMD_WEAR,
	CMD_BEGIN,
	CMD_COMMIT,
	CMD_ABORT,
	CMD_PIXELS,
	CMD_PRINT,
	CMD_LOGLINE,
	CMD_ITEM,
	CMD_RESUME,
	CMD_VERSION,
	CMD_PANEL,
	CMD_PAGEOF,
	CMD_SUMMARY,
	CMD_FRAME,
	CMD_WEARMAP,
	COMMAND_COUNT,
};

/* Where a command may be given. */
enum scope {
	SCOPE_SHELL = 1 << 0,
	SCOPE_BATCH = 1 << 1,
	SCOPE_SOCKET = 1 << 2,
};

enum role {
	ROLE_DRAW,    /* part of an update, on a layer */
	ROLE_CONTROL, /* part of an update */
	ROLE_FRAMING, /* begins or ends an update */
	ROLE_ALONE,   /* cannot be part of an update */
};

#define COMMAND_MAX_ARGUMENTS 5

struct command {
	const char *name;
	enum role role;
	unsigned int scopes;
	const char *summary;
	enum param_id arguments[COMMAND_MAX_ARGUMENTS + 1]; /* ends with NO_PARAM */
	bool options[FIRST_ARGUMENT]; /* by enum param_id: whether the command takes the option */
	bool last_is_optional;
	const char *example; /* arguments for the example in --help */
};

extern const struct command commands[COMMAND_COUNT];

#endif
