// SPDX-License-Identifier: MIT
#include "update/script.h"

#include <string.h>

#include "sys/clock.h"
#include "sys/log.h"

#define SCRIPT_WARNING 1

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

/* Adds the request that was last parsed. */
static int add_request(struct update *update, const struct request *request, struct error *error)
{
	struct buffer line = { 0 };
	int err;

	request_write(request, &line);
	err = line.failed ? fail_no_memory(error) :
			    update_add(update, request, line.data, line.length, error);
	buffer_finish(&line);
	return err;
}

static int run_update(struct update *update, const struct update_context *context,
		      struct timestamp now, struct error *error)
{
	int err;

	do
		err = update_step(update, context, now, error);
	while (err == UPDATE_MORE);
	return err;
}

/* Draws the line, or adds it to `rows` if it is a row. Returns 0, SCRIPT_WARNING or an error. */
static int draw_line(const struct update_context *context, const char *line, struct update *rows,
		     struct timestamp now, struct error *error)
{
	struct update update = { 0 };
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

	if (request_has(context->request, OPT_TRANSIENT))
		return fail(error, -EINVAL,
			    "--transient needs a client's connection; use --ttl instead");

	if (rows && request_id(context->request) == CMD_ROW)
		return add_request(rows, context->request, error);

	lacks_font = remove_missing_font(context, error);
	err = add_request(&update, context->request, error);
	if (!err)
		err = run_update(&update, context, now, error);
	update_finish(&update);
	return !err && lacks_font ? SCRIPT_WARNING : err;
}

void script_draw(const struct update_context *context, const struct script *script,
		 struct timestamp now)
{
	struct update rows = { 0 };
	struct error error;

	for (size_t i = 0; i < script->count; i++)
		if (draw_line(context, script->lines[i], &rows, now, &error) < 0)
			log_warning("%.80s: %s", script->lines[i], error.text);
	if (run_update(&rows, context, now, &error))
		log_warning("%s", error.text);
	update_finish(&rows);
}

int script_check_line(void *data UNUSED, const struct conf *conf, const char *line,
		      struct error *error)
{
	struct request request = { 0 };
	struct scene scene;
	struct update_context context = { &scene, NULL, &conf->hardware.panel, &request,
					  conf_row_turn_ms(conf) };
	int err;

	if (scene_init_for_panel(&scene, context.panel) || fonts_new(&context.fonts))
		err = fail_no_memory(error);
	else
		err = draw_line(&context, line, NULL, timestamp_now(), error);
	fonts_free(context.fonts);
	scene_finish(&scene);
	request_finish(&request);
	return err;
}
