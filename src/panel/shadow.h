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

struct ram {
	enum depth depth;
	int columns, rows;
	int stride;	/* a multiple of BITS_PER_WORD */
	int line_shift; /* from a row to its line */
	int lines, cell_bytes;
	int height;		 /* of the picture */
	struct orientation view; /* from a client's pixel to its index in `picture` */
	uint32_t *held, *picture;
};

/* Both start black. */
int ram_init(struct ram *ram, const struct panel_setup *setup);
void ram_destroy(struct ram *ram);

/*
 * Takes part of a client's frame into the picture, dimmed to `scale`. Returns where it went. That
 * is the kind of box that the next three take, with the RAM row that the picture starts at.
 */
struct box ram_load(struct ram *ram, const uint32_t *frame, struct box damage, int scale);

void ram_compare(const struct ram *ram, struct box box, int top, struct dirty *dirty);
void ram_store(struct ram *ram, struct box box, int top);

/* The box of cells that holds it. */
struct box ram_cells(const struct ram *ram, struct box box, int top);

/* Held cells as they go on the wire. Returns the end of `out`. */
uint8_t *ram_pack(const struct ram *ram, int line, int left, int count, uint8_t *out);

#endif
