// SPDX-License-Identifier: MIT
#include "display/display.h"

#include <string.h>

#include "protocol/value.h"
#include "scene/pages.h"
#include "update/script.h"

_Static_assert(PERCENT_FULL == PANEL_FULL_BRIGHTNESS, "brightness is passed on as it is parsed");

int display_init(struct display *display, struct worker *worker, struct timestamp now,
		 struct error *error)
{
	*display = (struct display){ .worker = worker, .activity = { .last = now.ms } };
	return fonts_new(&display->fonts) ? fail_no_memory(error) : 0;
}

static void finish_pictures(struct display *display)
{
	scene_finish(&display->scene);
	scene_finish(&display->splash);
	canvas_finish(&display->picture);
	wear_finish(&display->wear);
}

void display_finish(struct display *display)
{
	finish_pictures(display);
	request_finish(&display->request);
	fonts_free(display->fonts);
}

static void remove_splash(struct display *display)
{
	scene_finish(&display->splash);
	display->scene.damage = canvas_box(&display->scene.frame);
}

static void show_splash(struct display *display, const struct script *script, struct timestamp now)
{
	struct update_context context = display_update_context(display);

	remove_splash(display);
	context.scene = &display->splash;
	if (!script->count || scene_init_for_panel(&display->splash, context.panel))
		return;
	script_draw(&context, script, now);
}

bool display_needs_restart(const struct conf *old, const struct conf *conf)
{
	const struct panel_setup *was = &old->hardware.panel, *is = &conf->hardware.panel;

	return was->profile != is->profile || was->depth != is->depth ||
	       panel_orientation(was).width != panel_orientation(is).width ||
	       (old->hardware.bus.type == BUS_VIRTUAL) != (conf->hardware.bus.type == BUS_VIRTUAL);
}

static int restart(struct display *display, const struct conf *conf)
{
	const struct canvas *frame = &display->scene.frame;

	finish_pictures(display);
	display->controls = (struct panel_controls){ .on = true, .brightness = conf->brightness };
	display->shift = (struct shift){ 0 };
	display->drawn_on = false;
	if (scene_init_for_panel(&display->scene, &conf->hardware.panel) ||
	    canvas_init(&display->picture, frame->width, frame->height, frame->depth))
		return -ENOMEM;
	return wear_init(&display->wear, conf->hardware.panel.profile);
}

int display_configure(struct display *display, const struct conf *conf, struct timestamp now,
		      struct error *error)
{
	const struct conf *old = display->conf;

	display->conf = conf;
	if ((!old || display_needs_restart(old, conf)) && restart(display, conf))
		return fail_no_memory(error);
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): its padding is zeroed */
	if (!old || memcmp(&old->hardware, &conf->hardware, sizeof(conf->hardware)) != 0) {
		display->sent.hardware = &conf->hardware;
		display->controls.scroll = SCROLL_STOP;
		display->must_send = true;
	}
	/* A reload keeps a client's brightness unless the configured brightness changed. */
	if (old && old->brightness != conf->brightness)
		display->controls.brightness = conf->brightness;
	if (!conf->burn_in.shift_every)
		display->shift.wanted = (struct offset){ 0, 0 };
	display->shift.is_only_sideways = conf->hardware.panel.split_at != 0;
	display->shift_due = display->refresh_due = display->scene.page_due = NEVER;
	for (size_t i = 0; i < display->scene.count; i++) {
		struct widget *rows = layer_find_rows(display->scene.layers[i]);

		if (rows)
			rows->spec.turn_ms = conf_row_turn_ms(conf);
	}
	if (!display->drawn_on)
		show_splash(display, &conf->splash, now);
	return 0;
}

struct widget_context display_widget_context(const struct display *display, struct timestamp now)
{
	return (struct widget_context){ &display->scene.frame, display->fonts, now,
					panel_band(&display->conf->hardware.panel) };
}

struct update_context display_update_context(struct display *display)
{
	return (struct update_context){ &display->scene, display->fonts,
					&display->conf->hardware.panel, &display->request,
					conf_row_turn_ms(display->conf) };
}

static void apply_controls(struct panel_controls *controls, const struct change *change)
{
	if (change->on != UNCHANGED)
		controls->on = change->on;
	if (change->invert != UNCHANGED)
		controls->invert = change->invert;
	if (change->brightness != UNCHANGED)
		controls->brightness = change->brightness;
	controls->brightness =
		clamp_int(controls->brightness + change->brightness_step, 0, PANEL_FULL_BRIGHTNESS);
	if (change->scroll != UNCHANGED)
		controls->scroll = (enum scroll)change->scroll;
	for (size_t i = 0; i < PANEL_SPARE_PINS; i++)
		if (change->pins[i] != UNCHANGED)
			controls->pins[i] = (enum spare_pin)change->pins[i];
}

void display_apply(struct display *display, const struct change *change, int64_t now)
{
	apply_controls(&display->controls, change);
	if (change->wakes)
		activity_note(&display->activity, now);
	if (change->turns_page)
		pages_turn(&display->scene, change->page[0] ? change->page : NULL,
			   change->page_steps, now);
	if (change->draws && !display->drawn_on) {
		display->drawn_on = display->unsaved = true;
		remove_splash(display);
	}
	display->sent.reset |= change->resets;
	display->unsaved |= change->needs_saving || change->wakes;
	display->must_send = true;
}

void display_restore(struct display *display, const struct scene *scene,
		     const struct panel_controls *controls, bool drawn_on)
{
	scene_finish(&display->scene);
	display->scene = *scene;
	display->controls = *controls;
	display->drawn_on = drawn_on;
	if (drawn_on)
		remove_splash(display);
}

uint64_t display_sequence(const struct display *display)
{
	return display->sent.sequence + display->must_send;
}

uint64_t display_force_request(struct display *display)
{
	display->must_send = true;
	return display_sequence(display);
}

uint64_t display_start_job(struct display *display, const struct controller_command *command)
{
	display->job = worker_start_job(display->worker, command);
	return display->job;
}

void display_collect_result(struct display *display)
{
	worker_collect(display->worker, &display->result);
}

bool display_end_notice(struct display *display)
{
	struct layer *notice = scene_find_notice(&display->scene);

	if (!notice)
		return false;
	scene_drop(&display->scene, notice);
	display_stop_scroll(display);
	display->unsaved = true;
	return true;
}

void display_note_activity(struct display *display, int64_t now)
{
	activity_note(&display->activity, now);
}

void display_stop_scroll(struct display *display)
{
	display->controls.scroll = SCROLL_STOP;
}

void display_switch_off(struct display *display)
{
	display->controls.on = false;
}

void display_note_saved(struct display *display)
{
	display->unsaved = false;
}

void display_restore_activity(struct display *display, int64_t last)
{
	display->activity.last = last;
}

void display_wake(struct display *display, int steps, int64_t now)
{
	struct change change;

	change_init(&change);
	change_wake(&change);
	if (steps) {
		pages_step(&display->scene, steps, now);
		display->animate_after = 0;
		change.scroll = SCROLL_STOP;
	}
	display_apply(display, &change, now);
}

void display_press_button(struct display *display, int64_t now)
{
	display_wake(display,
		     display_is_awake(display) && display->idle == IDLE_AWAKE && !display->dialog,
		     now);
}

enum idle_state display_idle_state(const struct display *display, bool farewell,
				   struct timestamp now, int64_t *next)
{
	struct burn_in_conf burn_in = display->conf->burn_in;

	if (farewell)
		burn_in.sleep_after = 0;
	return idle_state_at(&burn_in, &display->activity, now, next);
}

bool display_show_farewell(struct display *display, struct timestamp now)
{
	int64_t ignored = NEVER;

	if (!display->conf->farewell.count || !display->controls.on || display->result.fault ||
	    display_idle_state(display, true, now, &ignored) == IDLE_NIGHT)
		return false;
	display->shows_farewell = true;
	show_splash(display, &display->conf->farewell, now);
	display->controls.scroll = SCROLL_STOP;
	display->must_send = true;
	return true;
}
