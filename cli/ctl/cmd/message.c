// SPDX-License-Identifier: MIT
#include <string.h>

#include "client/lines.h"
#include "ctl/cmd/commands.h"
#include "protocol/protocol.h"

int cmd_add_message(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct request with_text = *request;
	struct lines lines;
	struct buffer *text = &lines.text;
	int err;

	if (strcmp(request_text(request, ARG_TEXT), "-") != 0 || request->after_dashes)
		return builder_add(ctl->builder, request, error);
	err = lines_open(&lines, "-", error);
	lines.decoder.is_free_text = true;
	while (!err && !lines.ended && text->length <= LIMIT_LINE_BYTES)
		err = lines_read(&lines, error);
	if (!err && text->length > LIMIT_LINE_BYTES)
		err = fail(error, FAULT_LIMIT,
			   "stdin: a message is limited to 64 KiB; shorten it, or use oledctl log");
	if (!err && text->length && strlen(text->data) != text->length)
		err = fail(error, -EINVAL, "stdin: it holds a NUL byte; a message is plain text");

	while (text->length && text->data[text->length - 1] == '\n')
		buffer_truncate(text, text->length - 1);
	with_text.values[ARG_TEXT].text = text->length ? text->data : "";
	if (!err)
		err = builder_add(ctl->builder, &with_text, error);
	lines_close(&lines);
	return err;
}
