// SPDX-License-Identifier: MIT
/*
 * Any bytes as a page of oled-status. The figures are replaced here, so that no file that the input
 * names is ever opened, and so that every value tries to be more than text.
 */
#include <stdlib.h>

#include "protocol/protocol.h"
#include "protocol/request.h"
#include "status/page-file.h"
#include "status/template.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct source {
	const char *value; /* or NULL */
	int err;
};

static const struct source sources[] = {
	{ "42%", 0 }, { "--layer=x", 0 }, { "--", 0 },		{ "' --ttl 1 \"\\ {cpu}", 0 },
	{ "", 0 },    { NULL, -ENODATA }, { NULL, -ETIMEDOUT },
};

static void require(bool condition)
{
	if (!condition)
		abort();
}

int figure_parse(struct figure *figure, const char *text, struct error *error)
{
	const char *colon = strchr(text, ':');

	*figure = (struct figure){ .source = &sources[(unsigned char)*text % ARRAY_SIZE(sources)],
				   .which = colon ? colon + 1 : NULL };
	return *text ? 0 : fail(error, -EINVAL, "there is no such source");
}

int figures_list_every(struct figures *figures UNUSED, const struct figure *figure UNUSED,
		       struct buffer *names, struct error *error UNUSED)
{
	buffer_add(names, "a\0b", sizeof("a\0b"));
	return 2;
}

int figures_get(struct figures *figures UNUSED, const struct figure *figure, struct buffer *value,
		struct error *error)
{
	require(!figure->which || strcmp(figure->which, FIGURE_EVERY) != 0);
	if (figure->source->err)
		return fail(error, figure->source->err, "no answer");
	buffer_add_text(value, figure->source->value);
	return 0;
}

/* The daemon must find one drawing command for each origin, and all on the page's own layer. */
static void check_commands(const struct content *content)
{
	struct request request = { 0 };
	struct error error;
	size_t count = 0;

	for (size_t at = 0, length; at < content->text.length; at += length + 1, count++) {
		int err;

		length = template_line_length(&content->text, at);
		err = request_parse_line(&request, content->text.data + at, length, SCOPE_SOCKET,
					 &error);
		if (err == FAULT_LIMIT)
			continue;
		require(!err && request.command && request.command->role == ROLE_DRAW);
		require(!request_has(&request, OPT_LAYER) && !request_has(&request, OPT_TTL));
	}
	require(count * sizeof(unsigned long) == content->origins.length);
	request_finish(&request);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct page_file file = { 0 };
	struct content content = { 0 };

	page_file_decode(&file, (const char *)data, size);
	/* The replacements above never look into the figures. */
	if (!file.problem.text[0])
		template_fill(&file.text, (struct figures *)&file, size % 2, &content);
	if (content.kind == CONTENT_COMMANDS)
		check_commands(&content);
	content_finish(&content);
	page_file_finish(&file);
	return 0;
}
