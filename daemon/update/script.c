// SPDX-License-Identifier: MIT
#include "update/script.h"

#include <string.h>

int script_init_scene(struct scene *scene, const struct panel_setup *panel)
{
	struct orientation size = panel_orientation(panel);

	return scene_init(scene, size.width, size.height, panel->depth == DEPTH_MONO);
}

/* Takes --font out of the request if that font cannot be had, and says why in `warning`. */
static bool remove_missing_font(const struct stage *stage, struct error *warning)
{
	struct text_style style = { .font = request_text(stage->request, OPT_FONT),
				    .size = request_int(stage->request, OPT_SIZE) };
	struct error cause;
	int width, height;

	if (!style.font || text_measure(&stage->scene->frame, stage->fonts, "", &style, &width,
					&height, &cause) != -ENOENT)
		return false;
	stage->request->values[OPT_FONT].text = NULL;
	error_set(warning, "using the default font: %s", cause.text);
	return true;
}

static int draw_request(const struct stage *stage, struct instant now, struct error *error)
{
	struct update update = { 0 };
	struct buffer line = { 0 };
	int ret;

	request_write(stage->request, &line);
	ret = line.failed ? fail_no_memory(error) :
			    update_add(&update, stage->request, line.data, line.length, error);
	if (!ret)
		ret = update_step(&update, stage, now, error);
	update_finish(&update);
	buffer_finish(&line);
	return ret;
}

int script_draw_line(const struct stage *stage, const char *line, struct instant now,
		     struct error *error)
{
	const struct command *command;
	bool lacks_font;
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

	lacks_font = remove_missing_font(stage, error);
	ret = draw_request(stage, now, error);
	return !ret && lacks_font ? SCRIPT_WARNING : ret;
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
