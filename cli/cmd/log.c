// SPDX-License-Identifier: MIT
#include "cmd/dispatch.h"
#include "cmd/escapes.h"
#include "lines.h"
#include "pixel/format.h"

/* More than any panel can show, of one line and of a burst of them. */
#define LONGEST_LINE 4096
#define MOST_LINES (PANEL_MAX_SIDE / 4)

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

/* All that has come makes one update, so a burst costs one frame. */
static int show_lines(struct console *console, struct error *error)
{
	struct {
		const char *text;
		size_t length;
	} newest[MOST_LINES];
	const char *line;
	size_t count = 0, length;
	int err = 0;

	for (; lines_next(&console->lines, &line, &length); count++) {
		newest[count % MOST_LINES].text = line;
		newest[count % MOST_LINES].length = length;
	}
	if (!count)
		return 0;

	builder_begin(console->builder, console->request, console->started ? 0 : LAYER_OPTIONS);
	console->started = true;
	for (size_t i = count - min_size(count, MOST_LINES); !err && i < count; i++)
		err = add_line(console, newest[i % MOST_LINES].text, newest[i % MOST_LINES].length,
			       error);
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
