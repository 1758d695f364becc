// SPDX-License-Identifier: MIT
#include "cmd/dispatch.h"
#include "cmd/escapes.h"
#include "lines.h"
#include "pixel/format.h"

/* More than any panel can show, of one line and of a burst of them. */
#define LONGEST_LINE 4096
#define MOST_LINES (PANEL_MAX_SIDE / 4)

struct console {
	struct outbox *outbox;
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
	return outbox_add(console->outbox, &print, error);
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
	int ret = 0;

	for (; lines_next(&console->lines, &line, &length); count++) {
		newest[count % MOST_LINES].text = line;
		newest[count % MOST_LINES].length = length;
	}
	if (!count)
		return 0;

	outbox_begin(console->outbox, console->request, console->started ? 0 : LAYER_OPTIONS);
	console->started = true;
	for (size_t i = count - min_size(count, MOST_LINES); !ret && i < count; i++)
		ret = add_line(console, newest[i % MOST_LINES].text, newest[i % MOST_LINES].length,
			       error);
	return ret ? ret :
		     outbox_send(console->outbox,
				 console->lines.ended ||
					 !request_has(console->request, OPT_NO_WAIT),
				 error);
}

int run_log(struct outbox *outbox, const struct request *request, struct error *error)
{
	struct console console = { .outbox = outbox, .request = request };
	int ret = lines_open(&console.lines, "-", error);

	console.lines.decoder.is_free_text = true;
	outbox->is_stream = true;
	if (!ret)
		ret = link_connect(outbox->link, error);
	while (!ret && !console.lines.ended) {
		ret = lines_read(&console.lines, error);
		if (!ret)
			ret = show_lines(&console, error);
	}
	lines_close(&console.lines);
	buffer_finish(&console.text);
	return ret ? ret : outbox_end_stream(outbox, error);
}
