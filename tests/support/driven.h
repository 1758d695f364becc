/* SPDX-License-Identifier: MIT */
/* The panel driver on a virtual panel, through a bus that keeps accounts and can fail. */
#ifndef OLEDD_SUPPORT_DRIVEN_H
#define OLEDD_SUPPORT_DRIVEN_H

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/color.h"
#include "panel/emulate.h"
#include "panel/panel.h"
#include "support/suite.h"

#define SPI_COST            \
	((struct bus_cost){ \
		.byte_ns = 2000, .run_ns = 30000, .chunk_bytes = 4096, .chunk_ns = 25000 })
#define I2C_COST \
	((struct bus_cost){ .byte_ns = 22500, .run_ns = 75000, .inline_command_ns = 22500 })

/* What the bus saw during one call. */
struct traffic {
	size_t bytes;
	uint64_t ns;
	uint8_t first[64];
	unsigned int opcodes[256]; /* how often each byte came with D/C low */
	char events[512];	   /* "reset 10ms release send vcc-on ..." */
};

static struct {
	struct panel_setup setup;
	struct bus bus;
	struct bus_ops ops;
	struct virtual_panel *chip;
	struct panel *panel;
	struct box box; /* the clients' frame */
	struct panel_controls controls;
	struct error error;
	struct traffic traffic;
	long bytes_to_failure; /* negative for none */
	bool dead;
	int frame_result;
	uint32_t frame[TEST_MAX_PIXELS], glass[TEST_MAX_PIXELS];
} driven;

static inline void driven_note(const char *event)
{
	size_t used = strlen(driven.traffic.events);

	snprintf(driven.traffic.events + used, sizeof(driven.traffic.events) - used, "%s%s",
		 used ? " " : "", event);
}

static inline int driven_fail(struct error *error, int code, const char *text)
{
	error_set(error, "%s", text);
	return code;
}

static inline int driven_send(struct bus *bus, const struct bus_run *runs, size_t count,
			      struct error *error)
{
	struct traffic *traffic = &driven.traffic;

	driven_note("send");
	for (const struct bus_run *run = runs; run < runs + count; run++) {
		bool fails = driven.bytes_to_failure >= 0 &&
			     (size_t)driven.bytes_to_failure < run->length;
		size_t length = fails ? (size_t)driven.bytes_to_failure : run->length;

		if (driven.dead)
			return driven_fail(error, -EREMOTEIO, "no answer");
		virtual_write(driven.chip, run->kind, run->bytes, length);
		if (driven.bytes_to_failure >= 0)
			driven.bytes_to_failure -= (long)run->length;
		if (fails)
			return driven_fail(error, -EIO, "a glitch");

		for (size_t i = 0; i < length && traffic->bytes + i < sizeof(traffic->first); i++)
			traffic->first[traffic->bytes + i] = run->bytes[i];
		for (size_t i = 0; i < length && run->kind == BUS_COMMAND; i++)
			traffic->opcodes[run->bytes[i]]++;
		traffic->bytes += length;
		traffic->ns += bus_run_ns(&bus->cost, run->kind, length);
	}
	return 0;
}

static inline int driven_read(struct bus *bus UNUSED, uint8_t *bytes, size_t length,
			      struct error *error)
{
	if (driven.dead)
		return driven_fail(error, -EREMOTEIO, "no answer");
	virtual_read(driven.chip, bytes, length);
	return 0;
}

static inline int driven_set_reset(struct bus *bus UNUSED, bool asserted,
				   struct error *error UNUSED)
{
	driven_note(asserted ? "reset" : "release");
	virtual_set_reset(driven.chip, asserted);
	return 0;
}

static inline int driven_set_vcc(struct bus *bus UNUSED, bool on, struct error *error UNUSED)
{
	driven_note(on ? "vcc-on" : "vcc-off");
	virtual_set_vcc(driven.chip, on);
	return 0;
}

static inline int driven_wait_frame(struct bus *bus UNUSED, unsigned int timeout_ms UNUSED,
				    struct error *error)
{
	driven_note("frame");
	return driven.frame_result ? driven_fail(error, driven.frame_result, "no pulse") : 0;
}

static inline void driven_delay(struct bus *bus UNUSED, unsigned int ms)
{
	char event[16];

	snprintf(event, sizeof(event), "%ums", ms);
	driven_note(event);
}

static inline void driven_stop(void)
{
	panel_free(driven.panel);
	virtual_free(driven.chip);
	driven.panel = NULL;
	driven.chip = NULL;
}

/* The setup and the bus can be changed between this and driven_start(). */
static inline void driven_prepare(const char *name)
{
	driven_stop();
	memset(&driven, 0, sizeof(driven));
	ck_assert_ptr_nonnull(profile_find(name));
	panel_setup_init(&driven.setup, profile_find(name));
	ck_assert_int_eq(emulate_profile(&driven.chip, driven.setup.profile), 0);
	driven.ops = (struct bus_ops){
		.send = driven_send,
		.read = driven_read,
		.set_reset = driven_set_reset,
		.set_vcc = driven_set_vcc,
		.wait_frame = driven_wait_frame,
		.delay = driven_delay,
	};
	driven.bus = (struct bus){ .ops = &driven.ops, .cost = SPI_COST, .has_reset = true };
	driven.controls =
		(struct panel_controls){ .on = true, .brightness = PANEL_FULL_BRIGHTNESS };
	driven.bytes_to_failure = -1;
}

/* One that the panel can show exactly. */
static inline uint32_t driven_random_color(void)
{
	uint32_t bits = random_next(), color;
	uint8_t packed[3] = { (uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8) };

	pixel_unpack_row(driven.setup.depth, packed, 1, &color);
	return color;
}

/* With noise, for COLOR_CLEAR. Returns the part of the box that is in the frame. */
static inline struct box driven_fill(struct box box, uint32_t color)
{
	box = box_intersect(box, driven.box);
	for (int y = box.y; y < box.y + box.height; y++) {
		for (int x = box.x; x < box.x + box.width; x++)
			driven.frame[y * driven.box.width + x] =
				color == COLOR_CLEAR ? driven_random_color() : color;
	}
	return box;
}

/* Up for a positive distance, with noise in the rows that this uncovers. */
static inline void driven_scroll(int rows)
{
	int width = driven.box.width, up = max_int(rows, 0), down = max_int(-rows, 0);
	int kept = driven.box.height - up - down;

	memmove(driven.frame + down * width, driven.frame + up * width,
		(size_t)(kept * width) * sizeof(*driven.frame));
	driven_fill((struct box){ 0, up ? kept : 0, width, up + down }, COLOR_CLEAR);
}

static inline int driven_try(struct box damage)
{
	driven.traffic = (struct traffic){ 0 };
	return panel_update(driven.panel, driven.frame, damage, &driven.controls, &driven.error);
}

static inline void assert_no_violation(void)
{
	const char *violation = virtual_violation(driven.chip);

	ck_assert_msg(!violation, "%s: %s", driven.setup.profile->name, violation);
}

static inline void driven_update(struct box damage)
{
	ck_assert_int_eq(driven_try(damage), 0);
	assert_no_violation();
}

static inline void driven_apply_controls(void)
{
	driven_update((struct box){ 0 });
}

/* Shows a first frame, filled as by driven_fill(). */
static inline void driven_start(uint32_t color)
{
	struct orientation view = panel_orientation(&driven.setup);

	driven.box = (struct box){ 0, 0, view.width, view.height };
	ck_assert_int_eq(panel_new(&driven.panel, &driven.setup, &driven.bus), 0);
	driven_update(driven_fill(driven.box, color));
}

/* Where a client's pixel belongs on the glass, worked out apart from panel_orientation(). */
static inline struct box driven_place(int x, int y)
{
	int right = driven.setup.profile->width - 1, bottom = driven.setup.profile->height - 1;

	if (driven.setup.mirror)
		x = driven.box.width - 1 - x;
	switch (driven.setup.rotate) {
	case 90:
		return (struct box){ right - y, x, 1, 1 };
	case 180:
		return (struct box){ right - x, bottom - y, 1, 1 };
	case 270:
		return (struct box){ y, bottom - x, 1, 1 };
	default:
		return (struct box){ x, y, 1, 1 };
	}
}

/* A client's pixel, as of the last virtual_render() into driven.glass. */
static inline uint32_t driven_seen(int x, int y)
{
	struct box place = driven_place(x, y);

	return driven.glass[place.y * driven.setup.profile->width + place.x];
}

static inline bool driven_shows_frame(void)
{
	virtual_render(driven.chip, 0, driven.glass);
	for (int y = 0; y < driven.box.height; y++) {
		for (int x = 0; x < driven.box.width; x++) {
			if (driven_seen(x, y) != driven.frame[y * driven.box.width + x])
				return false;
		}
	}
	return true;
}

static inline bool driven_is_dark(void)
{
	virtual_render(driven.chip, 0, driven.glass);
	for (int i = 0; i < driven.box.width * driven.box.height; i++) {
		if (driven.glass[i] != COLOR_BLACK)
			return false;
	}
	return true;
}

#define assert_shows_frame()                                                        \
	ck_assert_msg(driven_shows_frame(), "%s: the glass differs from the frame", \
		      driven.setup.profile->name)

#define assert_register(opcode, ...)                                          \
	do {                                                                  \
		const uint8_t wanted[] = { __VA_ARGS__ },                     \
			      *found = virtual_register(driven.chip, opcode); \
                                                                              \
		ck_assert_ptr_nonnull(found);                                 \
		ck_assert_mem_eq(found, wanted, sizeof(wanted));              \
	} while (0)

/* All that the last call sent. */
#define assert_sent(...)                                                        \
	do {                                                                    \
		const uint8_t wanted[] = { __VA_ARGS__ };                       \
                                                                                \
		ck_assert_uint_eq(driven.traffic.bytes, sizeof(wanted));        \
		ck_assert_mem_eq(driven.traffic.first, wanted, sizeof(wanted)); \
	} while (0)

#define COMMAND(...) \
	((struct controller_command){ sizeof((uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ } })

#endif
