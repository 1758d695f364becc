/* SPDX-License-Identifier: MIT */
/* The version, limits and error kinds of oledd-protocol(7). */
#ifndef OLEDD_PROTOCOL_PROTOCOL_H
#define OLEDD_PROTOCOL_PROTOCOL_H

#include <errno.h>

#define PROTOCOL_VERSION 1

#define LIMIT_LINE_BYTES 65536
#define LIMIT_UPDATE_COMMANDS 10000
#define LIMIT_UPDATE_BYTES (4 << 20)
#define LIMIT_ALL_INPUT_BYTES (8 << 20)
#define LIMIT_COORDINATE 32767
#define LIMIT_PANEL_SIDE 4096 /* of a panel's size in a reply */
#define LIMIT_Z 1000000
#define LIMIT_FONT_SIZE 512
#define LIMIT_LAYERS 64
#define LIMIT_CLIENTS 256
#define LIMIT_NAME_BYTES 64
#define LIMIT_RAW_BYTES 64
#define LIMIT_LOG_LINE_BYTES 4096
#define LIMIT_ROWS 256
#define LIMIT_ALL_ROWS 1024		/* of all layers together */
#define LIMIT_ALL_ROW_BYTES (256 << 10) /* of their text */
#define LIMIT_ROW_CELLS 16
#define LIMIT_GRAPH_VALUES 1024
#define LIMIT_MENU_ITEMS 1000
#define LIMIT_MENU_BYTES (240 << 10)
#define LIMIT_LIST_INPUT_BYTES (4 << 20) /* that oledctl reads for a table or a menu */
#define LIMIT_DIALOG_TEXT_BYTES 4096	 /* so much of an item, a title or a question is shown */
#define LIMIT_INPUT_BYTES 256		 /* of the text of "input" */
#define LIMIT_DIALOGS 8
#define LIMIT_UNREAD_KEYS 256
#define LIMIT_KEY_NAMES 32 /* in one "keys" */

/* The layer of a command that names none. */
#define DEFAULT_LAYER "main"

/* The start of the line that tells a client the state of its dialog, after "resume". */
#define DIALOG_STATE_EVENT "state "

/* The start of the line that has the new number, during "number --live". */
#define DIALOG_VALUE_EVENT "value "

/* What stands between "ok " and the text in the reply to "input". */
#define DIALOG_TEXT_ANSWER "text "

/* The start of the line that has the new status, after "status --follow". */
#define STATUS_EVENT "status "

/* Messages for the limits that both oledctl and oledd enforce. */
#define UPDATE_TOO_LONG "an update is limited to 10000 commands; commit more often"
#define TOO_MANY_ROWS "a layer is limited to 256 rows; send fewer, for example with head"
#define TOO_MANY_ITEMS "a menu is limited to 1000 items; give fewer, for example with head"
#define UPDATE_TOO_LARGE "an update is limited to 4 MiB; commit more often"

/* The kinds of error in a reply. Any other negative errno is of the kind "input". */
#define FAULT_USAGE (-EPROTO)
#define FAULT_LIMIT (-E2BIG)
#define FAULT_OFFLINE (-ENOLINK) /* the update was accepted, but cannot be shown yet */

/* Convert between an error code and the word that follows "error" in a reply. */
const char *fault_name(int code);
int fault_from_name(const char *name);

#endif
