// SPDX-License-Identifier: MIT
/* "oledctl log": runs standard input through a terminal, and sends the daemon its lines. */
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "ctl/cmd/commands.h"
#include "ctl/log-decoder.h"
#include "ctl/terminal.h"

/* Of a burst, only the newest lines are sent: enough to fill the panel with the smallest font. */
#define SMALLEST_LINE_HEIGHT 4
#define MIN_LINES_SENT 40

struct log {
	struct ctl *ctl;
	const struct request *request;
	struct log_decoder decoder;
	struct terminal terminal;
	struct buffer lines; /* the finished lines that have not been sent, each with a NUL */
	struct buffer unfinished;
	bool shows_unfinished; /* the panel shows an unfinished line */
	bool started, ended;
};

static int read_input(struct log *log, struct error *error)
{
	char bytes[16384];
	ssize_t length = file_read_some(STDIN_FILENO, bytes, sizeof(bytes));
	struct buffer decoded = { 0 };
	bool has_warned = log->decoder.began_like_utf32;
	int err;

	if (length < 0)
		return fail(error, -EIO, "stdin: %s; give log a pipe or a text file",
			    strerror((int)-length));
	log->ended = !length;

	log_decoder_feed(&log->decoder, bytes, (size_t)length, &decoded);
	if (log->decoder.began_like_utf32 && !has_warned)
		fputs("oledctl: warning: stdin begins like UTF-32, and is read as UTF-8; if it is "
		      "UTF-32, convert it with iconv\n",
		      stderr);
	err = decoded.failed ?
		      -ENOMEM :
		      terminal_feed(&log->terminal, decoded.data, decoded.length, &log->lines);
	buffer_finish(&decoded);

	buffer_truncate(&log->unfinished, 0);
	terminal_get_line(&log->terminal, &log->unfinished);
	return err || log->unfinished.failed ? fail_no_memory(error) : 0;
}

static int add_line(struct log *log, const char *text, bool unfinished, struct error *error)
{
	struct request line = *log->request;

	line.command = &commands[CMD_LOGLINE];
	line.values[ARG_TEXT].text = text;
	line.values[OPT_UNFINISHED].text = unfinished ? "" : NULL;
	line.values[OPT_REPLACE].text = line.values[OPT_WAKE].text = NULL;
	log->shows_unfinished = unfinished && *text;
	return builder_add(log->ctl->builder, &line, error);
}

static int add_finished_lines(struct log *log, struct error *error)
{
	const char *line = log->lines.data;
	struct panel_info panel = { 0 };
	size_t count = 0, wanted;
	int err = 0;

	for (size_t i = 0; i < log->lines.length; i++)
		count += !line[i];
	if (count > MIN_LINES_SENT)
		err = client_get_panel(log->ctl->client, &panel, error);
	wanted = (size_t)max_int(panel.height / SMALLEST_LINE_HEIGHT, MIN_LINES_SENT);
	for (; !err && count; count--, line += strlen(line) + 1)
		if (count <= wanted)
			err = add_line(log, line, false, error);
	buffer_truncate(&log->lines, 0);
	return err;
}

/* Sends all that was read as one update, so that a burst costs one frame. */
static int show_input(struct log *log, struct error *error)
{
	bool has_text = log->unfinished.length;
	int err;

	builder_begin(log->ctl->builder, log->started ? NULL : log->request);
	err = add_finished_lines(log, error);
	/* The end of the input finishes the last line. A line that was erased is sent as empty. */
	if (!err && (has_text || log->shows_unfinished))
		err = add_line(log, log->unfinished.data, !(log->ended && has_text), error);
	if (err || !builder_count(log->ctl->builder))
		return err;
	log->started = true;
	return ctl_send(log->ctl, log->ended || !request_has(log->request, OPT_NO_WAIT), error);
}

int cmd_run_log(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct log log = { .ctl = ctl, .request = request };
	int err = client_connect(ctl->client, error);

	/* This is for wcwidth(). Where the locale is missing, every character takes one column. */
	setlocale(LC_CTYPE, "C.UTF-8");
	ctl->is_stream = true;
	while (!err && !log.ended) {
		err = read_input(&log, error);
		if (!err)
			err = show_input(&log, error);
	}
	log_decoder_finish(&log.decoder);
	terminal_finish(&log.terminal);
	buffer_finish(&log.lines);
	buffer_finish(&log.unfinished);
	return err ? err : ctl_end_stream(ctl, error);
}
