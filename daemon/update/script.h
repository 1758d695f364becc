/* SPDX-License-Identifier: MIT */
/* Draws the lines of the `splash` and `farewell` settings. */
#ifndef OLEDD_DAEMON_UPDATE_SCRIPT_H
#define OLEDD_DAEMON_UPDATE_SCRIPT_H

#include "conf/conf.h"
#include "update/update.h"

/* Initializes a scene with the size and depth that clients see on this panel. */
int scene_init_for_panel(struct scene *scene, const struct panel_setup *panel);

/* Draws each line, and logs those that fail. The rows are laid out together, after the rest. */
void script_draw(const struct update_context *context, const struct script *script,
		 struct timestamp now);

/*
 * A callback for struct conf_reporter: checks a line by drawing it on a scratch scene. A font that
 * is missing is only a warning, because the default font is used instead.
 */
int script_check_line(void *data, const struct conf *conf, const char *line, struct error *error);

#endif
