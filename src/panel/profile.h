/* SPDX-License-Identifier: MIT */
/* The panels that oledd drives. A profile is one kind of glass on one controller, as data. */
#ifndef OLEDD_PANEL_PROFILE_H
#define OLEDD_PANEL_PROFILE_H

#include "controller/controller.h"

enum feature {
	FEATURE_GAMMA = 1 << 0,
	FEATURE_GAMMA_PER_COLOR = 1 << 1,
	FEATURE_SCROLL = 1 << 2,
	FEATURE_SPARE_PINS = 1 << 3,
	FEATURE_AREA_COLOR = 1 << 4, /* and dim mode */
	FEATURE_FRAME_SYNC = 1 << 5,
	FEATURE_CARD_SLOT = 1 << 6,
};

/*
 * Which of the controller's lines the upright glass is bonded to. Only the virtual panel reads
 * this; the driver goes by `init` and `column_offset`, so that each checks the other.
 * On a sideways controller, the segments run down the glass and the COM lines run to the right.
 */
struct bonding {
	int left_segment;
	int segment_step; /* going right: +1 or -1, or twice that if a pixel has two segments */
	int top_com;
	bool coms_rise; /* going down */
};

struct profile {
	const char *name;
	const struct controller *controller;
	int width, height;
	struct bonding bonding;
	int column_offset;		  /* the column of RAM that the left edge shows */
	unsigned int buses;		  /* a bit for each enum bus_type that it has */
	unsigned int features;		  /* enum feature */
	unsigned int reset_ms, settle_ms; /* how long RESET is held, and the wait after it */
	unsigned int rated_hours;	  /* until half brightness; 0 if no datasheet says */
	bool has_color_suffix;		  /* it is sold under names such as NAMEB3 and NAMEY2 */
	const char *aliases[2];		  /* other modules that are driven in the same way */
	struct command_list init; /* the registers for an upright picture at full brightness */
};

extern const struct profile profiles[];
extern const size_t profile_count;

/* Accepts any letter case, and a colour suffix. Returns NULL if no profile has that name. */
const struct profile *profile_find(const char *name);

/*
 * Copies the first `size` parameters of the commands in `init` that have this role. Values for
 * which there is no parameter are left as they are.
 */
void profile_parameters(const struct profile *profile, enum opcode_role role, uint8_t *values,
			size_t size);

#endif
