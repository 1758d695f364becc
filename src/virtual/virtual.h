/* SPDX-License-Identifier: MIT */
/* A panel in software: it decodes a controller's real opcodes into RAM, and RAM into glass. */
#ifndef OLEDD_VIRTUAL_VIRTUAL_H
#define OLEDD_VIRTUAL_VIRTUAL_H

#include "bus/bus.h"

/*
 * Segments run across the glass and COM lines down it. The SH1107 lies on its side: its segments
 * run down from `left_segment`, and its COM lines run across from `top_com`.
 */
struct virtual_glass {
	const char *controller; /* "SSD1351" */
	int width, height;
	/*
	 * The step is +1 or -1, going right. On greyscale glass with two segments to a pixel it is
	 * +2 or -2, and `left_segment` is the outer one. Where it is negative, the order of the
	 * colour stripes is mirrored too.
	 */
	int left_segment, segment_step;
	int top_com;
	/* The contrast that is rendered as full brightness, in the order of its parameters. */
	uint8_t full_contrast[3];
	bool coms_rise; /* COM numbers rise going down; otherwise they fall */
	/* The master contrast that is rendered as full brightness, in sixteenths. 0 means 16. */
	uint8_t full_master;
};

struct virtual_panel;

/*
 * As after power-up: off, with noise in RAM. -ENODEV for an unknown controller, and -EINVAL for
 * glass that does not fit it.
 */
int virtual_new(struct virtual_panel **out, const struct virtual_glass *glass);
void virtual_free(struct virtual_panel *panel);

/*
 * A bus to the panel, which must outlive it. It has RESET and VCC, can read, never waits, and
 * states the cost of 4-wire SPI at `speed_hz`. Close it with bus_close().
 */
int virtual_bus_open(struct bus **out, struct virtual_panel *panel, uint32_t speed_hz);

/* The panel's pins, for a caller that has a bus of its own. VCC is on until it is switched. */
void virtual_write(struct virtual_panel *panel, enum bus_payload kind, const uint8_t *bytes,
		   size_t length);
void virtual_read(struct virtual_panel *panel, uint8_t *bytes, size_t length);
void virtual_end_i2c_message(struct virtual_panel *panel, bool with_stop);
void virtual_set_reset(struct virtual_panel *panel, bool asserted);
void virtual_set_vcc(struct virtual_panel *panel, bool on);

/* A moment without power: registers and RAM are lost. */
void virtual_brownout(struct virtual_panel *panel);

/*
 * What a person sees, as width * height opaque colours. At full contrast and with the linear
 * grey table, levels widen by repeating their top bits. A hardware scroll has run for
 * `scrolled_ms`.
 */
void virtual_render(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors);

/*
 * Describes the first thing that the panel was sent which its datasheet forbids or leaves open.
 * Returns NULL if there was none. A reset or a brown-out does not clear it.
 */
const char *virtual_violation(const struct virtual_panel *panel);

/* The parameters that an opcode last came with, or NULL if it has not come since a reset. */
const uint8_t *virtual_register(const struct virtual_panel *panel, uint8_t opcode);

#endif
