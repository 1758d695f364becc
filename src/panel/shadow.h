/* SPDX-License-Identifier: MIT */
/*
 * A copy of the controller's RAM, and the picture that it should hold. Both are rows of pixel
 * codes in RAM's columns, black where there is no glass. RAM is a ring of rows: the start line
 * decides which of them is the picture's top.
 */
#ifndef OLEDD_PANEL_SHADOW_H
#define OLEDD_PANEL_SHADOW_H

#include "panel/panel.h"
#include "panel/plan/dirty.h"

#define RAM_FULL_SCALE 256

struct shadow {
	enum depth depth;
	int columns, rows;
	int stride;	/* a multiple of BITS_PER_WORD */
	int line_shift; /* from a row to its line */
	int lines, cell_bytes;
	int height;		 /* of the picture */
	struct orientation view; /* from a client's pixel to its index in `picture` */
	uint32_t *stored, *picture;
};

/* Both start black. */
int shadow_init(struct shadow *shadow, const struct panel_setup *setup);
void shadow_destroy(struct shadow *shadow);

/*
 * Takes part of a client's frame into the picture, dimmed to `scale`. Returns where it went. That
 * is the kind of box that the next three take, with the RAM row that the picture starts at.
 */
struct box shadow_load(struct shadow *shadow, const uint32_t *frame, struct box damage, int scale);

void shadow_compare(const struct shadow *shadow, struct box box, int top, struct dirty *dirty);
void shadow_store(struct shadow *shadow, struct box box, int top);

/* The box of cells that holds it. */
struct box shadow_cells(const struct shadow *shadow, struct box box, int top);

/* Held cells as they go on the wire. Returns the end of `out`. */
uint8_t *shadow_pack(const struct shadow *shadow, int line, int left, int count, uint8_t *out);

#endif
