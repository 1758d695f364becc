// SPDX-License-Identifier: MIT
/* Power, controls, retries and refresh. The contents of RAM are left to flush.c. */
#include "panel/panel.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "panel/flush.h"

#define ATTEMPTS 3

/* For a retry. The profiles' long waits are only needed while the supply is still rising. */
#define QUICK_RESET_MS 2

/* The internal regulator needs this long before RAM can be written. */
#define REGULATOR_MS 1
#define REFRESH_SLICE_NS 10000000

/* Pixels are dimmed no further, because white would fall to a grey level that gives no light. */
#define LEAST_SCALE (SHADOW_FULL_SCALE / 8)

enum state {
	STATE_UNKNOWN,
	STATE_ASLEEP,
	STATE_DARK, /* awake with the display off, so that RAM can be written; only within a call */
	STATE_LIT,
};

enum refresh { REFRESH_NONE, REFRESH_REGISTERS, REFRESH_RAM };

struct panel {
	const struct profile *profile;
	struct registers registers;
	struct stream stream;
	struct panel_counters counters;

	struct panel_controls wanted, sent;
	struct box damage; /* the part of the frame that is not yet in the shadow */
	int scale;	   /* by which the pixels in the shadow are dimmed */

	enum state state;
	bool ram_is_stale;
	enum refresh refresh;
	int refresh_line;

	struct flush flush;
};

static bool setup_is_valid(const struct panel_setup *setup)
{
	const struct profile *profile = setup->profile;
	const struct controller *controller = profile->controller;
	struct error ignored;

	for (size_t i = 0; i < setup->init_count; i++) {
		if (controller_check_command(controller, &setup->init[i], &ignored))
			return false;
	}
	if (setup->gamma.kind != GAMMA_LINEAR && !(profile->features & FEATURE_GAMMA))
		return false;
	if (setup->gamma.kind == GAMMA_PER_COLOR && !(profile->features & FEATURE_GAMMA_PER_COLOR))
		return false;
	return controller->depths & 1U << setup->depth && setup->column_offset >= 0 &&
	       setup->column_offset <= controller->ram_columns - profile->width &&
	       setup->row_offset >= 0 && setup->row_offset < controller->ram_rows &&
	       setup->com_offset >= 0 && setup->com_offset < controller->ram_rows;
}

static struct box frame_box(const struct panel *panel)
{
	return (struct box){ 0, 0, panel->flush.shadow.view.width,
			     panel->flush.shadow.view.height };
}

int panel_new(struct panel **out, const struct panel_setup *setup, struct bus *bus)
{
	const struct controller *controller = setup->profile->controller;
	const struct controller_config config = {
		.profile_init = setup->profile->init,
		.depth = setup->depth,
		.bgr = setup->bgr,
		.com_offset = setup->com_offset,
		.gamma = &setup->gamma,
		.ssd1305 = &setup->ssd1305,
		.init = setup->init,
		.init_count = setup->init_count,
	};
	struct panel *panel;
	int err;

	if (!setup_is_valid(setup))
		return -EINVAL;
	panel = calloc(1, sizeof(*panel));
	if (!panel)
		return -ENOMEM;

	panel->profile = setup->profile;
	registers_init(&panel->registers, controller, &config);
	err = stream_init(&panel->stream, bus, controller, shadow_ram_bytes(setup));
	if (!err)
		err = flush_init(&panel->flush, setup, &panel->stream, &panel->registers);
	if (err) {
		panel_free(panel);
		return err;
	}
	bus->pixel_bytes = (size_t)panel->flush.shadow.cell_bytes;
	bus->nop = controller->nop;
	*out = panel;
	return 0;
}

void panel_free(struct panel *panel)
{
	if (!panel)
		return;
	flush_destroy(&panel->flush);
	stream_destroy(&panel->stream);
	free(panel);
}

static bool pins_differ(const struct panel *panel)
{
	return memcmp(panel->wanted.pins, panel->sent.pins, sizeof(panel->sent.pins)) != 0;
}

static void send_controls(struct panel *panel, bool all)
{
	const struct registers *registers = &panel->registers;
	const struct panel_controls *wanted = &panel->wanted;
	struct panel_controls *sent = &panel->sent;

	if (all || wanted->brightness != sent->brightness)
		registers_send_brightness(registers, &panel->stream, wanted->brightness);
	if (all || wanted->invert != sent->invert)
		registers_send_invert(registers, &panel->stream, wanted->invert);
	if (all || pins_differ(panel))
		registers_send_spare_pins(registers, &panel->stream, wanted->pins);

	sent->brightness = wanted->brightness;
	sent->invert = wanted->invert;
	memcpy(sent->pins, wanted->pins, sizeof(sent->pins));
}

static void send_registers(struct panel *panel)
{
	registers_send_fixed(&panel->registers, &panel->stream, panel->state == STATE_DARK);
	flush_send_start_line(&panel->flush);
	flush_forget_address(&panel->flush);
	send_controls(panel, true);
}

/* A hardware scroll moves the contents of RAM, so all of it must be written again. */
static void stop_scroll(struct panel *panel)
{
	const struct controller *controller = panel->profile->controller;

	STREAM_COMMAND(&panel->stream, controller_role(controller, OPCODE_SCROLL)->first);
	if (controller->scroll_stop_ms)
		stream_delay(&panel->stream, controller->scroll_stop_ms);
	panel->sent.scroll = SCROLL_STOP;
	panel->ram_is_stale = true;
	flush_forget_address(&panel->flush);
}

static void start_scroll(struct panel *panel)
{
	bool right =
		(panel->wanted.scroll == SCROLL_RIGHT) == (panel->flush.shadow.view.x_step > 0);

	panel->profile->controller->ops->start_scroll(&panel->stream, &panel->registers, right);
	panel->sent.scroll = panel->wanted.scroll;
}

/* Sends all the registers too, in case they were lost during the sleep. */
static void wake(struct panel *panel)
{
	bool may_scroll = panel->state == STATE_UNKNOWN && !panel->stream.bus->has_reset;

	registers_send_wake(&panel->registers, &panel->stream);
	STREAM_COMMAND(&panel->stream, OP_DISPLAY_OFF);
	stream_delay(&panel->stream, REGULATOR_MS);
	if (may_scroll && controller_role(panel->profile->controller, OPCODE_SCROLL))
		stop_scroll(panel);
	panel->state = STATE_DARK;
	send_registers(panel);
}

/* The number of no-ops that end any half-sent command. */
static int resync_length(const struct controller *controller)
{
	int longest = 1;

	for (int opcode = 0; controller->parameter_kind == BUS_COMMAND && opcode <= UINT8_MAX;
	     opcode++) {
		const struct opcode *row = controller_opcode(controller, (uint8_t)opcode);

		longest = max_int(longest, row ? row->parameters : 0);
	}
	return longest;
}

/*
 * A failed transfer may have stopped inside a command or a pixel, and only RESET is sure to undo
 * that. Without a RESET line, no-ops are sent instead. A controller that takes parameters as data
 * drops a half-sent command at the first no-op. Any other takes the no-ops as the missing
 * parameters, which does no harm because every register is set afterwards.
 */
static void initialize(struct panel *panel, bool quick)
{
	struct stream *stream = &panel->stream;

	stream_reset(stream, quick ? QUICK_RESET_MS : panel->profile->reset_ms);
	stream_delay(stream, quick ? QUICK_RESET_MS : panel->profile->settle_ms);
	for (int i = stream->bus->has_reset ? 0 : resync_length(stream->controller); i > 0; i--)
		STREAM_COMMAND(stream, stream->controller->nop);

	panel->sent.scroll = SCROLL_STOP;
	panel->ram_is_stale = true;
	panel->refresh = REFRESH_NONE;
	wake(panel);
}

static void enter_sleep(struct panel *panel)
{
	if (panel->state == STATE_ASLEEP) {
		if (!pins_differ(panel))
			return;
		wake(panel);
	}
	STREAM_COMMAND(&panel->stream, OP_DISPLAY_OFF);
	if (panel->sent.scroll != SCROLL_STOP)
		stop_scroll(panel);
	send_controls(panel, false);
	stream_vcc(&panel->stream, false);
	stream_commands(&panel->stream, panel->profile->controller->sleep);
	panel->state = STATE_ASLEEP;
}

/*
 * Takes the frame into the shadow, and returns whether the picture changed. A brightness below the
 * least that the registers can give is reached by dimming the pixels.
 */
static bool load(struct panel *panel, const uint32_t *frame)
{
	int scale = panel->wanted.brightness * SHADOW_FULL_SCALE /
		    registers_least_brightness(&panel->registers);
	bool changed;

	scale = clamp_int(scale, LEAST_SCALE, SHADOW_FULL_SCALE);
	changed = flush_load(&panel->flush, frame,
			     scale == panel->scale ? panel->damage : frame_box(panel), scale);
	panel->scale = scale;
	panel->damage = (struct box){ 0 };
	panel->counters.frames += changed;
	return changed;
}

static void show(struct panel *panel, bool changed)
{
	if (panel->state == STATE_ASLEEP) {
		/* Complete a refresh that was begun during the sleep, before the display is on. */
		panel->ram_is_stale |= panel->refresh != REFRESH_NONE;
		panel->refresh = REFRESH_NONE;
		wake(panel);
	}
	if (panel->sent.scroll != SCROLL_STOP &&
	    (changed || panel->wanted.scroll != panel->sent.scroll))
		stop_scroll(panel);

	if (panel->ram_is_stale)
		flush_send_all(&panel->flush);
	else if (changed)
		flush_send_changes(&panel->flush, panel->state == STATE_LIT);
	panel->ram_is_stale = false;
	send_controls(panel, false);

	if (panel->state == STATE_DARK) {
		stream_vcc(&panel->stream, true);
		STREAM_COMMAND(&panel->stream, panel->registers.display_on);
		panel->state = STATE_LIT;
	}
	if (panel->wanted.scroll != panel->sent.scroll)
		start_scroll(panel);
}

/* Brightness 0 switches the display off, because a contrast of 0 is not dark on every chip. */
static bool wants_light(const struct panel *panel)
{
	return panel->wanted.on && panel->wanted.brightness > 0;
}

static void reach_wanted(struct panel *panel, bool changed)
{
	if (wants_light(panel))
		show(panel, changed);
	else
		enter_sleep(panel);
}

static int count_failure(struct panel *panel, int err)
{
	if (err) {
		panel->counters.errors++;
		panel->state = STATE_UNKNOWN;
	}
	return err;
}

static int finish(struct panel *panel, struct error *error)
{
	return count_failure(panel, stream_finish(&panel->stream, error));
}

/* GPIO lines often still work when the bus does not. RESET switches the display off first. */
static void cut_supply(struct panel *panel)
{
	struct error ignored;

	if (!panel->stream.bus->has_vcc || !panel->stream.bus->has_reset)
		return;
	stream_reset(&panel->stream, QUICK_RESET_MS);
	stream_vcc(&panel->stream, false);
	stream_finish(&panel->stream, &ignored);
}

static int finish_or_retry(struct panel *panel, struct error *error)
{
	int err = finish(panel, error);

	for (int attempt = 1; err && attempt < ATTEMPTS; attempt++) {
		initialize(panel, true);
		reach_wanted(panel, false);
		err = finish(panel, error);
	}
	if (err)
		cut_supply(panel);
	return err;
}

int panel_update(struct panel *panel, const uint32_t *frame, struct box damage,
		 const struct panel_controls *controls, struct error *error)
{
	panel->wanted = *controls;
	panel->damage = box_union(panel->damage, box_intersect(damage, frame_box(panel)));

	if (panel->state == STATE_UNKNOWN)
		initialize(panel, false);
	reach_wanted(panel, wants_light(panel) && load(panel, frame));
	return finish_or_retry(panel, error);
}

void panel_forget(struct panel *panel)
{
	panel->state = STATE_UNKNOWN;
}

void panel_refresh_begin(struct panel *panel)
{
	panel->refresh = REFRESH_REGISTERS;
}

static bool ram_is_accessible(const struct panel *panel)
{
	return panel->state == STATE_LIT && panel->sent.scroll == SCROLL_STOP;
}

/* The display is switched on last, so that a controller that was reset shows no random RAM. */
int panel_refresh_step(struct panel *panel, struct error *error)
{
	int err;

	if (panel->refresh == REFRESH_NONE || !ram_is_accessible(panel))
		return 0;

	if (panel->refresh == REFRESH_REGISTERS) {
		registers_send_wake(&panel->registers, &panel->stream);
		send_registers(panel);
		panel->refresh = REFRESH_RAM;
		panel->refresh_line = 0;
	} else {
		panel->refresh_line =
			flush_send_slice(&panel->flush, panel->refresh_line, REFRESH_SLICE_NS);
		if (!panel->refresh_line) {
			STREAM_COMMAND(&panel->stream, panel->registers.display_on);
			panel->refresh = REFRESH_NONE;
		}
	}
	err = finish_or_retry(panel, error);
	return err ? err : panel->refresh != REFRESH_NONE;
}

int panel_send_raw(struct panel *panel, const struct controller_command *command,
		   struct error *error)
{
	if (panel->state == STATE_UNKNOWN)
		return fail(error, -EAGAIN,
			    "the panel is not initialised; wait until it is online");

	stream_command(&panel->stream, command->bytes, command->length);
	flush_forget_address(&panel->flush);
	return finish(panel, error);
}

int panel_verify(struct panel *panel, struct error *error)
{
	int err;

	if (!panel->stream.bus->ops->read)
		return fail(error, -EOPNOTSUPP,
			    "this bus cannot read from the panel; only 8080 and 6800 can");
	if (!ram_is_accessible(panel))
		return fail(
			error, -EAGAIN,
			"the panel's RAM cannot be read while it is off or scrolling; switch it on, or stop the scroll");

	err = flush_verify(&panel->flush, error);
	return err == -EILSEQ ? err : count_failure(panel, err);
}

struct panel_counters panel_counters(const struct panel *panel)
{
	return panel->counters;
}
