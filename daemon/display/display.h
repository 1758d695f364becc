/* SPDX-License-Identifier: MIT */
/*
 * Holds all that decides what the panel shows: the scene, the controls, the splash and the idle
 * state. advance.h turns them into requests to the worker. Times are in monotonic milliseconds.
 * Other folders may read the fields, but change them only through these functions.
 */
#ifndef OLEDD_DAEMON_DISPLAY_DISPLAY_H
#define OLEDD_DAEMON_DISPLAY_DISPLAY_H

#include "display/dialog.h"
#include "display/idle.h"
#include "display/shift.h"
#include "display/wear.h"
#include "update/update.h"
#include "worker/worker.h"

struct display {
	const struct conf *conf;
	struct worker *worker;
	struct worker_result result; /* the latest from worker_collect() */
	struct fonts *fonts;
	struct request request; /* scratch space for parsing a line */

	/* The state that clients set, which is saved across restarts. */
	struct scene scene;
	struct panel_controls controls;
	bool drawn_on; /* a client has drawn, so the splash is over */
	bool unsaved;

	struct dialog *dialog;		   /* the newest one that is open, or NULL */
	const struct dialog *seen;	   /* that dialog, while it is lit and not covered */
	int64_t seen_since;		   /* when it came into view */
	uint64_t seen_sequence;		   /* the worker's request that brings it into view */
	struct offset shift_before_dialog; /* pixel shift returns there after the last dialog */

	struct scene splash; /* the splash or farewell that hides `scene`, or zeros */
	bool shows_farewell;
	struct canvas picture; /* the scene's frame after pixel shift */
	struct activity activity;
	enum idle_state idle;
	struct shift shift;
	struct wear wear;
	int64_t shift_due, refresh_due;
	int64_t animate_after; /* animation pauses until this time */

	struct worker_request sent; /* the last request, plus flags for the next */
	bool must_send;		    /* a request is due even if nothing looks different */
	uint64_t job;		    /* the number of the last job that was started */
};

/* Call display_configure() next. Call display_finish() even if this fails. */
int display_init(struct display *display, struct worker *worker, struct timestamp now,
		 struct error *error);
void display_finish(struct display *display);

/* Whether the panel differs so much that the layers, wear and connections must be discarded. */
bool display_needs_restart(const struct conf *old, const struct conf *conf);

/* Borrows `conf` until the next call. Empties the scene if display_needs_restart() is true. */
int display_configure(struct display *display, const struct conf *conf, struct timestamp now,
		      struct error *error);

/* Returns the context in which to make a widget for the scene. */
struct widget_context display_widget_context(const struct display *display, struct timestamp now);

/* Returns the context for update_step(). Give display_apply() the change that results. */
struct update_context display_update_context(struct display *display);
void display_apply(struct display *display, const struct change *change, int64_t now);

/* Takes ownership of a scene that was loaded from the saved state, and sets the controls. */
void display_restore(struct display *display, const struct scene *scene,
		     const struct panel_controls *controls, bool drawn_on);

/* Returns the sequence number of the request that includes everything applied so far. */
uint64_t display_sequence(const struct display *display);

/* Makes a request due even if nothing looks different, and returns its sequence number. */
uint64_t display_force_request(struct display *display);

/* Calls worker_start_job(), and returns the job's number. */
uint64_t display_start_job(struct display *display, const struct controller_command *command);

/* Updates `result` from the worker. */
void display_collect_result(struct display *display);

/* Removes the topmost notice that is shown. Returns false if there is none. */
bool display_end_notice(struct display *display);

void display_note_activity(struct display *display, int64_t now);
void display_stop_scroll(struct display *display);
void display_switch_off(struct display *display);

/* For the store: the state has been saved; the time of the last activity has been read. */
void display_note_saved(struct display *display);
void display_restore_activity(struct display *display, int64_t last);

/* Wakes the panel, or turns the page if the panel is already awake. */
void display_press_button(struct display *display, int64_t now);

/* Wakes the panel, and calls pages_step() unless `steps` is 0. */
void display_wake(struct display *display, int steps, int64_t now);

/*
 * Calls idle_state_at(). For a farewell it ignores sleep_after; counting the farewell as activity
 * instead would also light the panel at night.
 */
enum idle_state display_idle_state(const struct display *display, bool farewell,
				   struct timestamp now, int64_t *next);

/*
 * Shows the farewell, also on a panel that sleep_after has put to sleep. Returns false if there is
 * none, if the panel is switched off or offline, or if it is night.
 */
bool display_show_farewell(struct display *display, struct timestamp now);

/* Whether the last request has the panel on. */
static inline bool display_is_awake(const struct display *display)
{
	return display->sent.controls.on;
}

#endif
