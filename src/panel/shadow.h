/* SPDX-License-Identifier: MIT */
/*
 * A copy of what the controller's RAM holds, and the picture that it should hold. Both are rows of
 * pixel codes (see pixel/format.h) as wide as RAM, and black where there is no glass.
 *
 * RAM is a ring of rows, in which the start line decides where the picture begins. `top` is always
 * the row of RAM that holds the picture's first row.
 *
 * Rows are always COM lines here, so on a sideways controller the picture is kept transposed. Boxes
 * of cells are always as the controller addresses them.
 */
#ifndef OLEDD_PANEL_SHADOW_H
#define OLEDD_PANEL_SHADOW_H

#include "panel/plan/dirty.h"
#include "panel/setup.h"

#define SHADOW_FULL_SCALE 256

struct shadow {
	const struct controller *controller;
	enum depth depth;
	int rows;	  /* of RAM */
	int stride;	  /* from one row of codes to the next; a multiple of 32 */
	struct box cells; /* all of RAM, in cells */
	int cell_bytes;
	int home;		 /* `top` before the picture has scrolled */
	struct box glass;	 /* the part of the picture that is on the glass */
	struct orientation view; /* from a client's pixel to its index in `picture` */
	uint32_t *stored, *picture;
	uint32_t *scratch; /* two rows of a client's frame */
};

/* The bytes that writing all of RAM takes. */
size_t shadow_ram_bytes(const struct panel_setup *setup);

/* RAM and picture start black. Fails only with -ENOMEM. shadow_destroy() accepts all zeros. */
int shadow_init(struct shadow *shadow, const struct panel_setup *setup);
void shadow_destroy(struct shadow *shadow);

/*
 * Copies the damaged part of a client's frame into the picture, rotated, and dimmed by
 * scale / SHADOW_FULL_SCALE. Returns the box of the picture that was written.
 */
struct box shadow_load(struct shadow *shadow, const uint32_t *frame, struct box damage, int scale);

/* Finds the cells in which RAM differs from a box of the picture. */
void shadow_compare(const struct shadow *shadow, struct box box, int top, struct dirty *dirty);

/* Copies a box of the picture into the copy of RAM. */
void shadow_store(struct shadow *shadow, struct box box, int top);

/* The smallest box of cells that holds all of the glass. */
struct box shadow_glass_cells(const struct shadow *shadow, int top);

/* Writes a box of RAM's cells as they go on the bus. */
void shadow_pack(const struct shadow *shadow, struct box cells, uint8_t *out);

#endif
