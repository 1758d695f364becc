// SPDX-License-Identifier: MIT
#include "protocol/command.h"

#define OLEDCTL_ONLY (SCOPE_SHELL | SCOPE_BATCH)
#define ANYWHERE (SCOPE_SHELL | SCOPE_BATCH | SCOPE_SOCKET)
#define BATCH_OR_SOCKET (SCOPE_BATCH | SCOPE_SOCKET)

#define BOX ARG_X, ARG_Y, ARG_W, ARG_H

/* Initializers for the `options` of a command. */
#define OPTION(id) [id] = true
#define LAYER_OPTIONS                                                                             \
	OPTION(OPT_LAYER), OPTION(OPT_Z), OPTION(OPT_TTL), OPTION(OPT_PAGE), OPTION(OPT_REPLACE), \
		OPTION(OPT_WAKE), OPTION(OPT_TRANSIENT)
#define COLOR_OPTIONS LAYER_OPTIONS, OPTION(OPT_COLOR)
#define SHAPE_OPTIONS COLOR_OPTIONS, OPTION(OPT_FILL)
#define BACKGROUND_OPTIONS COLOR_OPTIONS, OPTION(OPT_BACKGROUND)
#define METER_OPTIONS BACKGROUND_OPTIONS, OPTION(OPT_MIN), OPTION(OPT_MAX)
#define FONT_OPTIONS BACKGROUND_OPTIONS, OPTION(OPT_FONT), OPTION(OPT_SIZE)
#define MESSAGE_OPTIONS FONT_OPTIONS, OPTION(OPT_ALIGN)
#define TEXT_OPTIONS MESSAGE_OPTIONS, OPTION(OPT_WIDTH), OPTION(OPT_SHRINK)
#define LOG_OPTIONS FONT_OPTIONS, OPTION(OPT_CUT), OPTION(OPT_AREA)
#define AREA_OPTIONS LAYER_OPTIONS, OPTION(OPT_AT), OPTION(OPT_FRAME)
#define IMAGE_OPTIONS                                                                             \
	AREA_OPTIONS, OPTION(OPT_FIT), OPTION(OPT_DITHER), OPTION(OPT_INVERT), OPTION(OPT_COLOR), \
		OPTION(OPT_BACKGROUND)

/* clang-format off */
const struct command commands[COMMAND_COUNT] = {
	[CMD_ROW] = { "row", ROLE_DRAW, ANYWHERE,
		"show a row; those of a batch are laid out together",
		{ ARG_CELLS },
		{ COLOR_OPTIONS, OPTION(OPT_HEADING), OPTION(OPT_BIG), OPTION(OPT_ICON),
		  OPTION(OPT_BAR), OPTION(OPT_GAUGE), OPTION(OPT_GRAPH), OPTION(OPT_MIN),
		  OPTION(OPT_MAX), OPTION(OPT_CLOCK), OPTION(OPT_SCROLL), OPTION(OPT_AREA) },
		.last_is_optional = true, .example = "--icon cpu --bar 42 CPU 42%" },
	[CMD_TABLE] = { "table", ROLE_DRAW, OLEDCTL_ONLY,
		"show each line of a text as a row",
		{ ARG_FILE },
		{ LAYER_OPTIONS, OPTION(OPT_HEADING), OPTION(OPT_BARS), OPTION(OPT_SCROLL) },
		.last_is_optional = true, .example = "disks.txt --heading --bars" },
	[CMD_IMAGE] = { "image", ROLE_DRAW, OLEDCTL_ONLY,
		"show a picture file; - is standard input",
		{ ARG_FILE }, { IMAGE_OPTIONS }, .example = "cover.jpg --at 0,0 --size 64x64" },
	[CMD_CLEAR] = { "clear", ROLE_DRAW, ANYWHERE,
		"make the layer transparent, or one colour",
		{ ARG_COLOR }, { LAYER_OPTIONS }, .last_is_optional = true, .example = "navy" },
	[CMD_PIXEL] = { "pixel", ROLE_DRAW, ANYWHERE,
		"draw one pixel; 0 0 is the top left",
		{ ARG_X, ARG_Y }, { SHAPE_OPTIONS }, .example = "3 4 --color red" },
	[CMD_LINE] = { "line", ROLE_DRAW, ANYWHERE,
		"draw a line, both ends included",
		{ ARG_X0, ARG_Y0, ARG_X1, ARG_Y1 }, { SHAPE_OPTIONS }, .example = "0 9 127 9" },
	[CMD_RECT] = { "rect", ROLE_DRAW, ANYWHERE,
		"draw a rectangle",
		{ BOX }, { SHAPE_OPTIONS }, .example = "4 4 40 20 --fill --color ff8000" },
	[CMD_CIRCLE] = { "circle", ROLE_DRAW, ANYWHERE,
		"draw a circle around X Y",
		{ ARG_X, ARG_Y, ARG_R }, { SHAPE_OPTIONS }, .example = "16 16 10 --fill" },
	[CMD_TEXT] = { "text", ROLE_DRAW, ANYWHERE,
		"draw text with its top left at X Y",
		{ ARG_X, ARG_Y, ARG_TEXT }, { TEXT_OPTIONS, OPTION(OPT_WRAP) },
		.example = "0 0 '21.5°C' --size 16 --replace" },
	[CMD_MESSAGE] = { "message", ROLE_DRAW, ANYWHERE,
		"fill the layer with text; - is standard input",
		{ ARG_TEXT }, { MESSAGE_OPTIONS }, .example = "'Back at 3'" },
	[CMD_BAR] = { "bar", ROLE_DRAW, ANYWHERE,
		"draw a progress bar",
		{ BOX, ARG_VALUE }, { METER_OPTIONS, OPTION(OPT_LABEL) },
		.example = "0 24 128 8 42%" },
	[CMD_GAUGE] = { "gauge", ROLE_DRAW, ANYWHERE,
		"draw a half ring that fills clockwise",
		{ BOX, ARG_VALUE }, { METER_OPTIONS, OPTION(OPT_LABEL) },
		.example = "0 0 64 32 45.3 --min 20 --max 90 --label 45°C" },
	[CMD_GRAPH] = { "graph", ROLE_DRAW, ANYWHERE,
		"add a value to the graph at X Y, or show several",
		{ BOX, ARG_VALUES }, { METER_OPTIONS, OPTION(OPT_BARS) },
		.example = "0 8 128 24 0.42 --min 0" },
	[CMD_MARQUEE] = { "marquee", ROLE_DRAW, ANYWHERE,
		"show text that moves if it is wider than W",
		{ ARG_X, ARG_Y, ARG_W, ARG_TEXT }, { MESSAGE_OPTIONS, OPTION(OPT_SPEED) },
		.example = "0 0 128 'A title that is too long for one line'" },
	[CMD_CLOCK] = { "clock", ROLE_DRAW, ANYWHERE,
		"show a running clock; FORMAT is strftime's (%H:%M)",
		{ ARG_X, ARG_Y, ARG_FORMAT }, { TEXT_OPTIONS }, .last_is_optional = true,
		.example = "0 0 %T --size 24 --align center" },
	[CMD_ICON] = { "icon", ROLE_DRAW, ANYWHERE,
		"draw a built-in icon",
		{ ARG_X, ARG_Y, ARG_ICON }, { COLOR_OPTIONS, OPTION(OPT_SIZE), OPTION(OPT_LEVEL) },
		.example = "0 0 wifi --size 16" },
	[CMD_QR] = { "qr", ROLE_DRAW, ANYWHERE,
		"show a QR code, as large as fits",
		{ ARG_TEXT }, { AREA_OPTIONS }, .example = "https://example.org" },
	[CMD_NOTIFY] = { "notify", ROLE_DRAW, ANYWHERE,
		"wake the panel and cover it with a message for 5s",
		{ ARG_TEXT }, { MESSAGE_OPTIONS },
		.example = "'Backup failed' --ttl 30s --color red" },
	[CMD_TEST] = { "test", ROLE_DRAW, ANYWHERE,
		"show a test card", .options = { LAYER_OPTIONS } },
	[CMD_LOG] = { "log", ROLE_ALONE, SCOPE_SHELL,
		"show standard input as a scrolling console",
		.options = { LOG_OPTIONS } },
	[CMD_PLAY] = { "play", ROLE_ALONE, OLEDCTL_ONLY,
		"play an animated GIF or raw frames; - is standard input",
		{ ARG_FILE }, { IMAGE_OPTIONS, OPTION(OPT_LOOP), OPTION(OPT_RAW), OPTION(OPT_FPS) },
		.example = "spinner.gif --loop" },
	[CMD_BATCH] = { "batch", ROLE_ALONE, SCOPE_SHELL,
		"show many commands, one a line, all at once",
		{ ARG_FILE }, { LAYER_OPTIONS, OPTION(OPT_KEEP_GOING) }, .last_is_optional = true,
		.example = "screen.txt --layer status --replace" },

	[CMD_DROP] = { "drop", ROLE_CONTROL, ANYWHERE,
		"remove a layer, or with --all every one",
		{ ARG_LAYER }, { OPTION(OPT_ALL) }, .last_is_optional = true, .example = "music" },
	[CMD_PAGE] = { "page", ROLE_CONTROL, ANYWHERE,
		"turn the page", { ARG_PAGE }, .example = "next" },
	[CMD_ON] = { "on", ROLE_CONTROL, ANYWHERE, .summary = "wake the panel" },
	[CMD_OFF] = { "off", ROLE_CONTROL, ANYWHERE, .summary = "put the panel to sleep" },
	[CMD_BRIGHTNESS] = { "brightness", ROLE_CONTROL, ANYWHERE,
		"set the brightness, 0 to 100", { ARG_PERCENT }, .example = "40" },
	[CMD_INVERT] = { "invert", ROLE_CONTROL, ANYWHERE,
		"show the picture's negative", { ARG_SWITCH }, .example = "on" },
	[CMD_RESET] = { "reset", ROLE_CONTROL, ANYWHERE,
		.summary = "reset the controller and send the picture again" },
	[CMD_SCROLL] = { "scroll", ROLE_CONTROL, ANYWHERE,
		"run the controller's own scroll", { ARG_DIRECTION }, .example = "left" },
	[CMD_GPIO] = { "gpio", ROLE_CONTROL, ANYWHERE,
		"set one of the SSD1351's two spare pins", { ARG_PIN, ARG_LEVEL },
		.example = "0 high" },
	[CMD_VERIFY] = { "verify", ROLE_ALONE, ANYWHERE,
		.summary = "read the controller's RAM back and compare it" },
	[CMD_RAW] = { "raw", ROLE_ALONE, ANYWHERE,
		"send an opcode and its parameters (needs allow_raw)", { ARG_HEX },
		.example = "c1 8a 70 8a" },

	[CMD_STATUS] = { "status", ROLE_ALONE, ANYWHERE,
		"describe the panel and its layers", .options = { OPTION(OPT_JSON) },
		.example = "--json" },
	[CMD_SIZE] = { "size", ROLE_ALONE, OLEDCTL_ONLY,
		.summary = "print the panel's width and height" },
	[CMD_SCREENSHOT] = { "screenshot", ROLE_ALONE, OLEDCTL_ONLY,
		"save the picture as a PNG; - is standard output",
		{ ARG_FILE }, { OPTION(OPT_SCALE) }, .example = "panel.png --scale 4" },
	[CMD_WATCH] = { "watch", ROLE_ALONE, SCOPE_SHELL,
		"show the picture live in this terminal", .options = { OPTION(OPT_ONCE) } },
	[CMD_WEAR] = { "wear", ROLE_ALONE, OLEDCTL_ONLY,
		"save a heat map of each pixel's lit time as a PNG",
		{ ARG_FILE }, { OPTION(OPT_SCALE) }, .example = "wear.png --scale 4" },

	[CMD_BEGIN] = { "begin", ROLE_FRAMING, BATCH_OR_SOCKET, .options = { LAYER_OPTIONS } },
	[CMD_COMMIT] = { "commit", ROLE_FRAMING, .scopes = BATCH_OR_SOCKET },
	[CMD_ABORT] = { "abort", ROLE_FRAMING, .scopes = BATCH_OR_SOCKET },
	[CMD_PIXELS] = { "pixels", ROLE_DRAW, SCOPE_SOCKET, NULL,
		{ BOX, ARG_LENGTH },
		.options = { LAYER_OPTIONS, OPTION(OPT_ALPHA), OPTION(OPT_ERASE) } },
	[CMD_PRINT] = { "print", ROLE_DRAW, BATCH_OR_SOCKET, NULL,
		{ ARG_TEXT }, .options = { FONT_OPTIONS, OPTION(OPT_CUT) } },
	[CMD_LOGLINE] = { "logline", ROLE_DRAW, SCOPE_SOCKET, NULL,
		{ ARG_TEXT }, .options = { LOG_OPTIONS, OPTION(OPT_UNFINISHED) } },
	[CMD_VERSION] = { "version", ROLE_ALONE, .scopes = SCOPE_SOCKET },
	[CMD_PANEL] = { "panel", ROLE_ALONE, .scopes = SCOPE_SOCKET },
	[CMD_PAGEOF] = { "pageof", ROLE_ALONE, SCOPE_SOCKET, .arguments = { ARG_LAYER } },
	[CMD_SUMMARY] = { "summary", ROLE_ALONE, .scopes = SCOPE_SOCKET },
	[CMD_FRAME] = { "frame", ROLE_ALONE, .scopes = SCOPE_SOCKET },
	[CMD_WEARMAP] = { "wearmap", ROLE_ALONE, .scopes = SCOPE_SOCKET },
};
/* clang-format on */
