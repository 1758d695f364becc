/* SPDX-License-Identifier: MIT */
/* A profile together with what the user has configured for it. Nothing here needs a bus. */
#ifndef OLEDD_PANEL_SETUP_H
#define OLEDD_PANEL_SETUP_H

#include "base/box.h"
#include "controller/registers.h"
#include "panel/profile.h"

/* oledd.conf(5) describes the fields. It is plain data, so that it can be copied and compared. */
struct panel_setup {
	const struct profile *profile;
	enum depth depth;
	int rotate;  /* degrees clockwise, after the mirror */
	bool mirror; /* exchanges left and right */
	int column_offset, row_offset, com_offset;
	int split_at; /* the glass changes colour above this row; 0 if it has one colour */
	bool bgr;     /* red and blue are bonded the other way round than in the profile */
	bool partial_updates;
	struct gamma gamma;
	struct ssd1305_setup ssd1305;
	size_t init_count;
	struct controller_command init[INIT_MAX_COMMANDS];
};

/*
 * How the picture that clients see, of `width` by `height` pixels, lies on the glass. Its pixel x,y
 * is pixel number origin + x * x_step + y * y_step of the glass, counted row by row.
 */
struct orientation {
	int width, height;
	int origin, x_step, y_step;
};

/* Fills in the profile's defaults. */
void panel_setup_init(struct panel_setup *setup, const struct profile *profile);
struct orientation panel_orientation(const struct panel_setup *setup);

/* Returns the smaller part of split glass, as clients see it, or an empty box for other glass. */
struct box panel_band(const struct panel_setup *setup);

/* Fills a grey table with a curve that ends where the linear table does. */
void gamma_from_exponent(uint8_t *table, const struct grey_table_format *format, double exponent);

#endif
