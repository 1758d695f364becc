/* SPDX-License-Identifier: MIT */
/* The lines of `splash` and `farewell`. */
#ifndef OLEDD_DAEMON_UPDATE_SCRIPT_H
#define OLEDD_DAEMON_UPDATE_SCRIPT_H

#include "conf/conf.h"
#include "update/update.h"

/* A scene of the size that this panel's clients see. */
int script_init_scene(struct scene *scene, const struct panel_setup *panel);

#define SCRIPT_WARNING 1

/* 0, a negative errno, or SCRIPT_WARNING if it drew in the default font; `error` then says why. */
int script_draw_line(const struct update_context *context, const char *line, struct timestamp now,
		     struct error *error);

/* For struct conf_reporter: draws the line where nobody sees it. */
int script_check_line(void *data, const struct conf *conf, const char *line, struct error *error);

#endif
