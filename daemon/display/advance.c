// SPDX-License-Identifier: MIT
#include "display/advance.h"

#include <string.h>

#include "display/dialog-stack.h"
#include "scene/pages.h"

#define DIM_DIVISOR 4 /* a dimmed panel has a quarter of its brightness */

/* Animation may use a quarter of the time. The pause is capped in case the whole system stalled. */
#define PAUSE_PER_RENDER_TIME 3
#define LONGEST_PAUSE_MS (2 * SECOND_MS)

/*
 * Runs a periodic timer, and returns whether it expired. A timer that comes due while paused
 * expires afterwards; otherwise a panel that is only awake briefly would never be refreshed or
 * shifted.
 */
static bool run_timer(int64_t *due, int64_t every, bool paused, int64_t now, int64_t *next)
{
	bool expired = *due <= now;

	if (!every || paused)
		return false;
	if (expired || *due == NEVER)
		*due = now + every;
	*next = min_int64(*next, *due);
	return expired;
}

static struct panel_controls idle_controls(const struct display *display)
{
	struct panel_controls controls = display->controls;

	if (display->idle == IDLE_ASLEEP || display->idle == IDLE_NIGHT)
		controls.on = false;
	if (display->idle != IDLE_AWAKE && controls.brightness)
		controls.brightness = max_int(controls.brightness / DIM_DIVISOR, 1);
	return controls;
}

static bool same_controls(const struct panel_controls *a, const struct panel_controls *b)
{
	return a->on == b->on && a->invert == b->invert && a->brightness == b->brightness &&
	       a->scroll == b->scroll && !memcmp(a->pins, b->pins, sizeof(a->pins));
}

static bool has_notice(const struct scene *scene)
{
	return scene->count && scene->layers[scene->count - 1]->settings.z == NOTICE_Z;
}

static void send_request(struct display *display, struct box damage,
			 const struct panel_controls *controls)
{
	struct worker_request *request = &display->sent;

	if (request->hardware || controls->invert != request->controls.invert)
		damage = canvas_box(&display->picture);
	if (box_is_empty(damage) && same_controls(controls, &request->controls) &&
	    !display->must_send && !request->refresh)
		return;

	request->sequence++;
	request->frame = display->picture.pixels;
	request->damage = damage;
	request->controls = *controls;
	worker_request(display->worker, request);
	request->hardware = NULL;
	request->reset = request->refresh = display->must_send = false;
	wear_set_picture(&display->wear, &display->picture, damage,
			 panel_orientation(&display->conf->hardware.panel), controls->invert);
}

int64_t display_advance(struct display *display, struct timestamp now)
{
	const struct conf *conf = display->conf;
	int64_t next = display_expire_dialogs(display, now.ms);
	struct scene *scene = display->splash.frame.pixels && !display->dialog ? &display->splash :
										 &display->scene;
	size_t layers = scene->count;
	struct panel_controls controls;
	struct box damage;
	bool lit, animating;

	next = min_int64(next, scene_expire(scene, now.ms));
	if (scene->count != layers || display->dialog)
		display->controls.scroll = SCROLL_STOP;
	/* A notice with a TTL inhibits dimming and sleep. */
	if (has_notice(scene) && scene->layers[scene->count - 1]->settings.ttl)
		display->idle = IDLE_AWAKE;
	else
		display->idle = display_idle_state(display, display->shows_farewell, now, &next);
	controls = idle_controls(display);

	/* While the panel is dark or offline, animation and its timers stop. */
	lit = controls.on && controls.brightness && display->result.tried && !display->result.fault;
	display_note_seen_dialog(display, lit, now.ms);
	animating = lit && controls.scroll == SCROLL_STOP;
	next = min_int64(
		next,
		pages_advance(scene, animating && !display->dialog ? conf->page_every : 0, now.ms));
	if (animating)
		next = min_int64(next, now.ms < display->animate_after ? display->animate_after :
									 scene_animate(scene, now));
	display->sent.refresh =
		run_timer(&display->refresh_due, conf->refresh_every, !animating, now.ms, &next);

	damage = scene_compose(scene, display->fonts);
	if (run_timer(&display->shift_due, conf->burn_in.shift_every, !animating, now.ms, &next))
		shift_advance(&display->shift, &scene->frame);
	damage = shift_apply(&display->shift, &scene->frame, damage, has_notice(scene),
			     &display->picture);

	wear_set_drive(&display->wear, lit ? controls.brightness : 0, now.ms);
	send_request(display, damage, &controls);
	return next;
}

void display_note_render_time(struct display *display, int64_t began, int64_t ended)
{
	if (display->animate_after <= began)
		display->animate_after = ended + min_int64(PAUSE_PER_RENDER_TIME * (ended - began),
							   LONGEST_PAUSE_MS);
}
