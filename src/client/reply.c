// SPDX-License-Identifier: MIT
#include "client/reply.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "client/socket.h"
#include "protocol/protocol.h"

int reply_fail_garbled(struct error *error)
{
	return fail(error, FAULT_NO_DAEMON,
		    "the answer makes no sense; check that the socket is oledd's");
}

int reply_parse(char *line, struct reply *reply, struct error *error)
{
	const char *word = strsep(&line, " "), *kind;

	if (!strcmp(word, "ok")) {
		reply->text = line ? line : "";
		return 0;
	}
	kind = strsep(&line, " ");
	if (strcmp(word, "error") != 0 || !line)
		return reply_fail_garbled(error);
	if (line[0] == '#')
		reply->failed = strtoul(line + 1, &line, 10);
	return fail(error, fault_from_name(kind), "%s", line + strspn(line, " "));
}

/* Parses "WIDTH HEIGHT". Returns the text that follows, or NULL if a side is out of range. */
static const char *parse_size(const char *text, int *width, int *height)
{
	char *end;
	long columns = strtol(text, &end, 10), rows = strtol(end, &end, 10);

	if (columns < 1 || columns > LIMIT_PANEL_SIDE || rows < 1 || rows > LIMIT_PANEL_SIDE)
		return NULL;
	*width = (int)columns;
	*height = (int)rows;
	return end;
}

int reply_parse_panel(const char *text, struct panel_info *panel, struct error *error)
{
	struct panel_info parsed;
	const char *rest = parse_size(text, &parsed.width, &parsed.height);
	char depth[16];

	if (!rest || sscanf(rest, "%15s", depth) != 1 || !depth_from_name(depth, &parsed.depth))
		return reply_fail_garbled(error);
	*panel = parsed;
	return 0;
}

int reply_parse_picture(const struct reply *reply, struct snapshot *snapshot, struct error *error)
{
	if (!parse_size(reply->text, &snapshot->width, &snapshot->height) ||
	    reply->payload_length != 3 * (size_t)snapshot->width * (size_t)snapshot->height)
		return reply_fail_garbled(error);
	snapshot->rgb = reply->payload;
	return 0;
}

/* Returns the quote that closes the JSON string whose opening quote is given, or NULL. */
static const char *find_closing_quote(const char *text)
{
	for (text++; *text && *text != '"'; text++)
		if (*text == '\\' && text[1])
			text++;
	return *text ? text : NULL;
}

/* Returns the value of a member of the outermost JSON object, or NULL. oledd adds no spaces. */
static const char *find_member(const char *text, const char *name)
{
	size_t length = strlen(name);
	int depth = 0;

	for (; *text; text++) {
		if (*text == '{') {
			depth++;
		} else if (*text == '}') {
			depth--;
		} else if (*text == '"') {
			const char *string = text + 1;

			text = find_closing_quote(text);
			if (!text)
				return NULL;
			if (depth == 1 && text[1] == ':' && (size_t)(text - string) == length &&
			    !memcmp(string, name, length))
				return text + 2;
		}
	}
	return NULL;
}

bool reply_parse_status_field(const char *text, const char *name, char *value, size_t size)
{
	const char *opening = find_member(text, name);
	const char *closing = opening && *opening == '"' ? find_closing_quote(opening) : NULL;

	if (!closing || (size_t)(closing - opening) > size)
		return false;
	snprintf(value, size, "%.*s", (int)(closing - opening - 1), opening + 1);
	return true;
}

bool reply_parse_status_line(const char *text, size_t index, char *value, size_t size)
{
	text = find_member(text, "lines");
	for (; text && *text && *text != ']'; text++) {
		if (*text == '{' && !index--)
			return reply_parse_status_field(text, "line", value, size);
		if (*text == '"')
			text = find_closing_quote(text);
		if (!text)
			break;
	}
	return false;
}
