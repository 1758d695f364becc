/* SPDX-License-Identifier: MIT */
/* The types of conf.h, apart from its functions so that the modules below conf.c can use them. */
#ifndef OLEDD_DAEMON_CONF_TYPES_H
#define OLEDD_DAEMON_CONF_TYPES_H

#include <stdio.h>

#include "bus/bus.h"
#include "panel/panel.h"
#include "protocol/key.h"

#define DEFAULT_PAGE_EVERY_MS 10000
#define CONF_MAX_BYTES (1024 * 1024)
#define CONF_MAX_BUTTONS 32
#define ENCODER_LINES 2
#define CONF_MAX_BUS_LINES 32 /* GPIO lines in the bus group */
#define CONF_MAX_LINES (CONF_MAX_BUS_LINES + CONF_MAX_BUTTONS + ENCODER_LINES)
#define CONF_ENCODER_ROLE "keys.encoder"

/* The settings that the worker thread needs. The padding is zeroed, so memcmp() can compare two. */
struct hardware {
	struct panel_setup panel;
	struct bus_config bus; /* the default speed is filled in, for SPI and the virtual bus */
};

/* Durations are milliseconds; 0 is off. */
struct burn_in_conf {
	int64_t shift_every, dim_after, sleep_after;
	int night_start, night_end; /* minutes after local midnight; equal if there is no night */
};

/* The drawing commands of `splash` or `farewell`, in the syntax of oledctl batch. */
struct script {
	char **lines;
	size_t count;
};

struct button_conf {
	char name[KEY_NAME_SIZE];		    /* in lower case */
	char role[sizeof("keys.") + KEY_NAME_SIZE]; /* "keys.NAME", for messages */
	struct gpio_name line;
};

struct keys_conf {
	struct button_conf buttons[CONF_MAX_BUTTONS];
	size_t button_count;
	struct gpio_name encoder[ENCODER_LINES]; /* both are wired, or neither */
	int encoder_clicks;			 /* 0 if it is not given */
};

struct conf {
	struct hardware hardware;
	struct gpio_name card_detect, wake_button;
	struct keys_conf keys;
	int brightness; /* up to PANEL_FULL_BRIGHTNESS */
	struct script splash, farewell;
	bool keep_on_exit, allow_raw;
	int64_t refresh_every, page_every; /* milliseconds; 0 is off */
	struct burn_in_conf burn_in;
};

/* Receives each mistake and warning as one printable line: "FILE:LINE: what is wrong". */
struct conf_reporter {
	void (*report)(void *context, bool is_warning, const char *message);
	/*
	 * If set, this checks each splash and farewell line. It returns 0, a negative number for a
	 * mistake or a positive number for a warning, and puts the message in `error`.
	 */
	int (*check_line)(void *context, const struct conf *conf, const char *line,
			  struct error *error);
	void *context;
	/* If set, a file without syntax errors is written here, in libconfig's layout. */
	FILE *settings_out;
};

struct conf_line {
	const struct gpio_name *name; /* points into the configuration */
	const char *key;
	bool is_for_bus; /* the bus requests the line; otherwise the daemon reads it as an input */
};

#endif
