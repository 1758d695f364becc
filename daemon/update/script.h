/* SPDX-License-Identifier: MIT */
/* Draws the lines of the `splash` and `farewell` settings. */
#ifndef OLEDD_DAEMON_UPDATE_SCRIPT_H
#define OLEDD_DAEMON_UPDATE_SCRIPT_H

#include "conf/conf.h"
#include "update/update.h"

/* Initializes a scene with the size and depth that clients see on this panel. */
int scene_init_for_panel(struct scene *scene, const struct panel_setup *panel);

#define SCRIPT_WARNING 1

/*
 * Returns 0, a negative errno, or SCRIPT_WARNING if the line's font is missing and the default font
 * was used. `error` holds the text of the warning too.
 */
int script_draw_line(const struct update_context *context, const char *line, struct timestamp now,
		     struct error *error);

/* A callback for struct conf_reporter: checks a line by drawing it on a scratch scene. */
int script_check_line(void *data, const struct conf *conf, const char *line, struct error *error);

#endif
