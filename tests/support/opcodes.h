/* SPDX-License-Identifier: MIT */
/* Drives a virtual panel with bytes written out in hex, without the driver. */
#ifndef OLEDD_SUPPORT_OPCODES_H
#define OLEDD_SUPPORT_OPCODES_H

#include <stdlib.h>
#include <string.h>

#include "base/color.h"
#include "support/suite.h"
#include "virtual/virtual.h"

/* Glass whose COM numbers fall going down. The last arguments are its full contrast. */
#define GLASS(name, w, h, left, step, com, ...)                               \
	{                                                                     \
		name, w, h, left, step, com, .full_contrast = { __VA_ARGS__ } \
	}

struct sample {
	struct virtual_panel *panel;
	struct virtual_glass glass;
	uint32_t colors[160 * 128];
};

static inline void sample_open(struct sample *sample, const struct virtual_glass *glass)
{
	virtual_free(sample->panel);
	sample->glass = *glass;
	ck_assert_int_eq(virtual_new(&sample->panel, glass), 0);
}

/* "A0(74) 5C(F8 00)": the bytes in brackets go with D/C high. Each is a write of its own. */
static inline void sample_send(struct sample *sample, const char *script)
{
	enum bus_payload kind = BUS_COMMAND;

	while (*script) {
		char *end;
		uint8_t byte;

		if (strchr("() ", *script)) {
			kind = *script == ' ' ? kind : *script == '(' ? BUS_DATA : BUS_COMMAND;
			script++;
			continue;
		}
		byte = (uint8_t)strtoul(script, &end, 16);
		ck_assert_ptr_eq(end, script + 2);
		virtual_write(sample->panel, kind, &byte, 1);
		script = end;
	}
}

static inline void sample_send_zeros(struct sample *sample, size_t count)
{
	static const uint8_t zeros[1024];

	for (size_t at = 0; at < count; at += sizeof(zeros))
		virtual_write(sample->panel, BUS_DATA, zeros, min_size(count - at, sizeof(zeros)));
}

/* Renders the glass, and counts the pixels that are not black. */
static inline int sample_look(struct sample *sample, int64_t scrolled_ms)
{
	int lit = 0;

	virtual_render(sample->panel, scrolled_ms, sample->colors);
	for (int i = 0; i < sample->glass.width * sample->glass.height; i++)
		lit += sample->colors[i] != COLOR_BLACK;
	return lit;
}

static inline uint32_t sample_pixel(struct sample *sample, int x, int y)
{
	virtual_render(sample->panel, 0, sample->colors);
	return sample->colors[y * sample->glass.width + x];
}

static inline const char *sample_violation(const struct sample *sample)
{
	return virtual_violation(sample->panel) ? virtual_violation(sample->panel) : "none";
}

#define assert_no_violation(sample) ck_assert_str_eq(sample_violation(sample), "none")

#define assert_violation(sample, part)                                               \
	ck_assert_msg(strstr(sample_violation(sample), part), "\"%s\" lacks \"%s\"", \
		      sample_violation(sample), part)

#define assert_only_lit(sample, scrolled_ms, x, y, color)                                      \
	do {                                                                                   \
		ck_assert_int_eq(sample_look(sample, scrolled_ms), 1);                         \
		ck_assert_uint_eq((sample)->colors[(y) * (sample)->glass.width + (x)], color); \
		assert_no_violation(sample);                                                   \
	} while (0)

#endif
