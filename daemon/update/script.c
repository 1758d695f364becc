// SPDX-License-Identifier: MIT
#include "update/script.h"

#include <string.h>

int script_init_scene(struct scene *scene, const struct panel_setup *panel)
{
	struct orientation size = panel_orientation(panel);

	return scene_init(scene, size.width, size.height, panel->depth == DEPTH_MONO);
}

int script_draw_line(const struct stage *stage, const char *line, struct instant now,
		     struct error *error)
{
	const struct command *command;
	struct update update = { 0 };
	int ret;

	if (strchr(line, '\n'))
		return fail(error, -EINVAL,
			    "a line holds a newline; make it two lines, or write $'a\\\\nb'");
	ret = request_parse_line(stage->request, line, strlen(line), SCOPE_BATCH, error);
	command = stage->request->command;
	if (ret || !command)
		return ret;
	if (!(command->scopes & SCOPE_SOCKET))
		return fail(
			error, -EINVAL,
			"%s needs a file, and oledd opens none; call oledctl from a unit instead",
			command->name);
	if (command->role != ROLE_DRAW)
		return fail(error, -EINVAL,
			    "%s does not draw; only commands that do can stand here",
			    command->name);

	ret = update_add(&update, stage->request, line, strlen(line), error);
	if (!ret)
		ret = update_step(&update, stage, now, error);
	update_finish(&update);
	return ret;
}

int script_check_line(void *context UNUSED, const struct conf *conf, const char *line,
		      struct error *error)
{
	struct request request = { 0 };
	struct scene scene;
	struct stage stage = { &scene, NULL, &conf->hardware.panel, &request };
	int ret;

	if (script_init_scene(&scene, stage.panel) || fonts_new(&stage.fonts))
		ret = fail_no_memory(error);
	else
		ret = script_draw_line(&stage, line, instant_now(), error);
	fonts_free(stage.fonts);
	scene_finish(&scene);
	request_finish(&request);
	return ret;
}
