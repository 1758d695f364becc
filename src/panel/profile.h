/* SPDX-License-Identifier: MIT */
/* What is known about each panel and each controller, as data. */
#ifndef OLEDD_PANEL_PROFILE_H
#define OLEDD_PANEL_PROFILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "pixel/format.h"

enum feature {
	FEATURE_GAMMA = 1 << 0,
	FEATURE_GAMMA_PER_COLOR = 1 << 1,
	FEATURE_SCROLL = 1 << 2,
	FEATURE_SPARE_PINS = 1 << 3,
	FEATURE_AREA_COLOR = 1 << 4, /* and dim mode */
	FEATURE_FRAME_SYNC = 1 << 5,
	FEATURE_CARD_SLOT = 1 << 6,
};

enum family_id { FAMILY_COLOR, FAMILY_MONO };

enum opcode_flag {
	/*
	 * It addresses RAM, locks the controller, starts or stops a scroll, or switches the
	 * display. The driver sends these when it needs them, and leaves them out of `init`, so
	 * that a vendor's whole list can be pasted there.
	 */
	OPCODE_DRIVER_ONLY = 1 << 0,
	OPCODE_NEEDS_DISPLAY_OFF = 1 << 1,
};

/* The opcodes from `first` to `last` set one register. A table ends with a `last` of 0. */
struct opcode {
	uint8_t first, last, parameters;
	uint8_t flags;
	uint8_t same_register_as; /* the `first` of another row, or 0 */
};

/* Opcodes, each followed by its parameters. */
struct command_list {
	const uint8_t *bytes;
	size_t length;
};

struct controller {
	const char *name; /* "SSD1351" */
	enum family_id family;
	int ram_columns, ram_rows;
	uint32_t max_spi_hz;
	unsigned int depths; /* a bit for each enum depth */
	enum depth default_depth;
	bool page_mode_only;
	const struct opcode *opcodes[3]; /* its family's tables and its own */
	struct command_list wake, sleep; /* out of and into the deepest sleep */
};

/* NULL if the controller does not have it. */
const struct opcode *controller_opcode(const struct controller *controller, uint8_t opcode);

/* How the glass is bonded to the controller, as seen upright. COM numbers fall downwards. */
struct bonding {
	int left_segment;
	int segment_step; /* +1 or -1, going right */
	int top_com;
};

struct profile {
	const char *name;
	const char *suffixes[3]; /* for the colours that it is sold in */
	const struct controller *controller;
	int width, height;
	struct bonding bonding;
	unsigned int buses; /* a bit for each enum bus_type that the panel brings out */
	unsigned int features;
	int column_offset, row_offset;	  /* where in RAM the top left pixel is */
	uint8_t contrast[3];		  /* the vendor's drive; mono panels use the first */
	int scanned_rows;		  /* the multiplex ratio that the drive is meant for */
	unsigned int reset_ms, settle_ms; /* RESET low, and the wait after it */
	unsigned int rated_hours;	  /* to half brightness; 0 if no datasheet says */
	struct command_list drive;	  /* clocks and voltages */
};

extern const struct profile profiles[];
extern const size_t profile_count;

/* In any letter case, and with a Newhaven colour suffix. NULL if there is none of that name. */
const struct profile *profile_find(const char *name);

#endif
