/* SPDX-License-Identifier: MIT */
/*
 * A virtual panel for other people's drivers, which rely on what the chips do beyond their
 * datasheets. It differs from the strict panel in these ways:
 *
 * - RAM starts dark, and may be written during a scroll.
 * - A window that leaves RAM is cut to fit, and other parameters lose their unused bits.
 * - Commands may come in any order, and RAM works with the VDD regulator off.
 * - Where parameters are data, a command takes effect with the first few of them.
 * - The drawing commands and read-modify-write are carried out.
 * - A scroll that is stopped leaves RAM as it was written.
 * - Grey tables and the balance of the colours' currents have no effect, because a program chose
 *   them to suit other glass. Full brightness is the highest current at which the program has
 *   shown pixels. If that is below a quarter of the glass's own, the program means to be dim, and
 *   the glass's own is full brightness.
 *
 * On the SSD1305 and its relatives, also:
 *
 * - Page commands and window commands work in every addressing mode.
 * - The glass is as high as the multiplex ratio, unless the offset suits its real height. It is
 *   bonded to suit any setting of the COM pins.
 * - The glass is lit without the charge pump, and at contrast 0.
 */
#ifndef OLEDD_VIRTUAL_LENIENT_H
#define OLEDD_VIRTUAL_LENIENT_H

#include "base/box.h"
#include "base/buffer.h"
#include "virtual/virtual.h"

/* A cell is what one address of RAM holds. No controller has more columns or rows of them. */
#define VIRTUAL_MAX_CELLS_ACROSS 176

struct virtual_cell {
	int column, row;
	struct box window; /* what the pointer runs through; empty in page addressing */
};

struct virtual_observer {
	/* These may render the panel, but must not write to it. */
	void (*before_store)(void *context, const struct virtual_cell *cell);
	/* For a drawing command of the SSD1331. `filled` is empty unless it fills a rectangle. */
	void (*before_drawing)(void *context, struct box filled);
	void *context;
};

/* Call this on a new panel. Its glass then has the greatest height that it will ever have. */
void virtual_make_lenient(struct virtual_panel *panel, struct virtual_observer observer);

/* The size of what virtual_render() gives at present. */
void virtual_get_size(const struct virtual_panel *panel, int *width, int *height);

/* The cells that the glass shows while the start line is 0. */
struct box virtual_visible_cells(const struct virtual_panel *panel);

bool virtual_is_on(const struct virtual_panel *panel);

/* Whether what virtual_render() gives depends on the time. */
bool virtual_is_scrolling(const struct virtual_panel *panel);

/* The byte that a read with D/C low gives. */
uint8_t virtual_read_status(const struct virtual_panel *panel);

/*
 * The registers, the pointer, an unfinished command and RAM. virtual_load() takes what a panel
 * with the same controller saved. It returns -EBADMSG, and changes nothing, for a wrong length or
 * a value that is out of range.
 */
void virtual_save(const struct virtual_panel *panel, struct buffer *out);
int virtual_load(struct virtual_panel *panel, const uint8_t *bytes, size_t length);

#endif
