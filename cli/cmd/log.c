// SPDX-License-Identifier: MIT
#include "cmd/commands.h"
#include "cmd/escapes.h"
#include "lines.h"

/* No panel can show this many bytes of one line. */
#define LONGEST_LINE 4096

/* Of a burst, only the newest lines are sent: enough to fill the panel with the smallest font. */
#define SMALLEST_LINE_HEIGHT 4
#define MIN_LINES_SENT 40

struct console {
	struct update_builder *builder;
	const struct request *request;
	struct lines lines;
	struct buffer text;
	bool started;
};

static int add_line(struct console *console, const char *line, size_t length, struct error *error)
{
	struct request print = *console->request;

	buffer_truncate(&console->text, 0);
	escapes_strip(line, length, &console->text);
	buffer_truncate(&console->text, LONGEST_LINE);

	print.command = &commands[CMD_PRINT];
	print.values[ARG_TEXT].text = console->text.length ? console->text.data : "";
	print.values[OPT_REPLACE].text = print.values[OPT_WAKE].text = NULL;
	return builder_add(console->builder, &print, error);
}

/* Sends the lines read so far as one update, so that a burst costs one frame. */
static int show_lines(struct console *console, struct error *error)
{
	struct lines ahead = console->lines;
	struct panel_info panel = { 0 };
	size_t count = 0, length, wanted;
	const char *line;
	int err = 0;

	while (lines_next(&ahead, &line, &length))
		count++;
	if (count > MIN_LINES_SENT)
		err = connection_get_panel(console->builder->connection, &panel, error);
	if (err || !count)
		return err;
	wanted = (size_t)max_int(panel.height / SMALLEST_LINE_HEIGHT, MIN_LINES_SENT);

	builder_begin(console->builder, console->started ? NULL : console->request);
	console->started = true;
	for (; !err && lines_next(&console->lines, &line, &length); count--)
		if (count <= wanted)
			err = add_line(console, line, length, error);
	return err ? err :
		     builder_send(console->builder,
				  console->lines.ended ||
					  !request_has(console->request, OPT_NO_WAIT),
				  error);
}

int run_log(struct update_builder *builder, const struct request *request, struct error *error)
{
	struct console console = { .builder = builder, .request = request };
	int err = lines_open(&console.lines, "-", error);

	console.lines.decoder.is_free_text = true;
	builder->is_stream = true;
	if (!err)
		err = connection_connect(builder->connection, error);
	while (!err && !console.lines.ended) {
		err = lines_read(&console.lines, error);
		if (!err)
			err = show_lines(&console, error);
	}
	lines_close(&console.lines);
	buffer_finish(&console.text);
	return err ? err : builder_end_stream(builder, error);
}
