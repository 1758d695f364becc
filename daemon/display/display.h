/* SPDX-License-Identifier: MIT */
/* All that decides what the glass shows. It turns updates and the passing time into orders. */
#ifndef OLEDD_DAEMON_DISPLAY_DISPLAY_H
#define OLEDD_DAEMON_DISPLAY_DISPLAY_H

#include "display/idle.h"
#include "display/shift.h"
#include "display/wear.h"
#include "update/update.h"
#include "worker/worker.h"

struct display {
	const struct conf *conf;
	struct worker *worker;
	struct worker_result result; /* as last collected */
	struct fonts *fonts;
	struct request request; /* scratch */

	/* What clients made, and what is saved. */
	struct scene scene;
	struct panel_controls controls;
	bool drawn_on; /* which ends the splash */
	bool unsaved;

	struct scene splash; /* a splash or farewell, shown instead; else all zeros */
	bool shows_farewell;
	struct canvas picture; /* the frame, shifted */
	struct activity activity;
	enum idle_state idle;
	struct shift shift;
	struct wear wear;
	int64_t shift_due, refresh_due;
	int64_t animate_after; /* widgets wait for it */

	struct worker_request commit; /* the last one, but for what is already due in the next */
	bool must_commit;
	uint64_t job; /* the last one started */
};

/* Needs display_configure() next. Undone by display_finish(), also after a failure. */
int display_init(struct display *display, struct worker *worker, struct timestamp now,
		 struct error *error);
void display_finish(struct display *display);

/* Whether layers, wear and clients' pixels for one configuration are of no use with the other. */
bool display_needs_restart(const struct conf *old, const struct conf *conf);

/* The configuration must last until the next is given. A restart begins with an empty scene. */
int display_configure(struct display *display, const struct conf *conf, struct timestamp now,
		      struct error *error);

/* What updates work on, and the rest of one that is done. */
struct update_context display_update_context(struct display *display);
void display_apply(struct display *display, const struct change *change, int64_t now);

/* Takes over a scene, and the controls, from before a restart. */
void display_restore(struct display *display, const struct scene *scene,
		     const struct panel_controls *controls, bool drawn_on);

/* What has been applied is on the glass once a report has the ticket that this returns. */
uint64_t display_sequence(const struct display *display);

void display_press_button(struct display *display, int64_t now);

/*
 * Shows the farewell, also on a panel that sleep_after has put to sleep. Returns false if there is
 * none, if the panel is switched off or offline, or if it is night.
 */
bool display_show_farewell(struct display *display, struct timestamp now);

/* Does what is due, and orders what has changed. Returns when it must be called again. */
int64_t display_advance(struct display *display, struct timestamp now);

/* How long that took. Widgets that are slow to draw then move less often, and leave time over. */
void display_note_render_time(struct display *display, int64_t began, int64_t ended);

/* Whether the panel was last ordered on. */
static inline bool display_is_awake(const struct display *display)
{
	return display->commit.controls.on;
}

#endif
