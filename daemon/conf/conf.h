/* SPDX-License-Identifier: MIT */
/* The configuration file, as oledd.conf(5) describes it. */
#ifndef OLEDD_DAEMON_CONF_CONF_H
#define OLEDD_DAEMON_CONF_CONF_H

#include "bus/bus.h"
#include "panel/panel.h"

#define CONF_MAX_BYTES (1024 * 1024)

/* All that the panel's thread needs. Plain data with zeroed padding: memcmp() compares it. */
struct hardware {
	struct panel_setup panel;
	struct bus_config bus; /* the default speed is filled in, for SPI and the virtual bus */
};

/* Durations are milliseconds; 0 is off. */
struct burn_in_conf {
	int64_t shift_every, dim_after, sleep_after;
	int night_start, night_end; /* minutes after local midnight; equal if there is no night */
};

/* Batch lines that draw and read no file. */
struct script {
	char **lines;
	size_t count;
};

struct conf {
	struct hardware hardware;
	struct gpio_name card_detect, wake_button;
	int brightness; /* up to PANEL_FULL_BRIGHTNESS */
	struct script splash, farewell;
	bool keep_on_exit, allow_raw;
	int64_t refresh_every, page_every;
	struct burn_in_conf burn_in;
};

/* Where findings go, each as one printable line: "FILE:LINE: what is wrong". */
struct conf_reporter {
	void (*report)(void *context, bool is_warning, const char *message);
	/*
	 * If set, a further check of each splash and farewell line, once the panel is known.
	 * A negative result is a mistake, and a positive one a warning.
	 */
	int (*check_line)(void *context, const struct conf *conf, const char *line,
			  struct error *error);
	void *context;
};

/*
 * These touch no device. They report every mistake and then fail with -EINVAL, leaving nothing to
 * free; after success, conf_finish() frees.
 */
int conf_load(struct conf *conf, const char *path, const struct conf_reporter *reporter);
int conf_parse(struct conf *conf, const char *path, const void *bytes, size_t length,
	       const struct conf_reporter *reporter);

/* The defaults, with the named panel on the virtual bus. */
int conf_virtual(struct conf *conf, const char *panel, struct error *error);
void conf_finish(struct conf *conf);

#endif
