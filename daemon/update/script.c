// SPDX-License-Identifier: MIT
#include "update/script.h"

#include <string.h>

#include "sys/clock.h"

int scene_init_for_panel(struct scene *scene, const struct panel_setup *panel)
{
	struct orientation size = panel_orientation(panel);

	return scene_init(scene, size.width, size.height, panel->depth);
}

/* Removes --font from the request if that font is not installed, and fills in `warning`. */
static bool remove_missing_font(const struct update_context *context, struct error *warning)
{
	struct text_style style = { .font = request_text(context->request, OPT_FONT),
				    .size = request_int(context->request, OPT_SIZE) };
	struct error cause;
	int width, height;

	if (!style.font || text_measure(&context->scene->frame, context->fonts, "", &style, &width,
					&height, &cause) != -ENOENT)
		return false;
	context->request->values[OPT_FONT].text = NULL;
	error_set(warning, "using the default font: %s", cause.text);
	return true;
}

static int draw_request(const struct update_context *context, struct timestamp now,
			struct error *error)
{
	struct update update = { 0 };
	struct buffer line = { 0 };
	int err;

	request_write(context->request, &line);
	err = line.failed ? fail_no_memory(error) :
			    update_add(&update, context->request, line.data, line.length, error);
	if (!err)
		err = update_step(&update, context, now, error);
	update_finish(&update);
	buffer_finish(&line);
	return err;
}

int script_draw_line(const struct update_context *context, const char *line, struct timestamp now,
		     struct error *error)
{
	const struct command *command;
	bool lacks_font;
	int err;

	if (strchr(line, '\n'))
		return fail(error, -EINVAL,
			    "a line holds a newline; make it two lines, or write $'a\\\\nb'");
	err = request_parse_line(context->request, line, strlen(line), SCOPE_BATCH, error);
	command = context->request->command;
	if (err || !command)
		return err;
	if (!(command->scopes & SCOPE_SOCKET))
		return fail(
			error, -EINVAL,
			"%s needs a file, and oledd opens none; call oledctl from a unit instead",
			command->name);
	if (command->role != ROLE_DRAW)
		return fail(error, -EINVAL,
			    "%s does not draw; only commands that do can stand here",
			    command->name);

	lacks_font = remove_missing_font(context, error);
	err = draw_request(context, now, error);
	return !err && lacks_font ? SCRIPT_WARNING : err;
}

int script_check_line(void *data UNUSED, const struct conf *conf, const char *line,
		      struct error *error)
{
	struct request request = { 0 };
	struct scene scene;
	struct update_context context = { &scene, NULL, &conf->hardware.panel, &request };
	int err;

	if (scene_init_for_panel(&scene, context.panel) || fonts_new(&context.fonts))
		err = fail_no_memory(error);
	else
		err = script_draw_line(&context, line, timestamp_now(), error);
	fonts_free(context.fonts);
	scene_finish(&scene);
	request_finish(&request);
	return err;
}
