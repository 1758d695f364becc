// SPDX-License-Identifier: MIT
/*
 * A line is parsed as a request while its figures are still in braces, and only the values of that
 * request are filled in. So a figure can never become an option, a quote or another line.
 */
#include "status/template.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/suggest.h"
#include "protocol/protocol.h"
#include "protocol/request.h"
#include "protocol/value.h"
#include "widget/icon.h"

#define NO_DATA "n/a"
#define CELSIUS "°C"

struct filler {
	struct figures *figures; /* NULL while a line is only checked */
	bool fahrenheit;
	struct content *content;
	unsigned long number; /* of the line */
	bool has_body;	      /* some command draws more than a heading */

	struct request request;
	struct figure every; /* the line's figure with "*"; its source is NULL if there is none */
	const char *which;   /* what "*" stands for in this repetition */
	bool drops_out;	     /* a figure with "?" has no data */
};

/* What fill_text() found. */
struct findings {
	bool has_figure, lacks_data;
};

/* A figure that cannot be read does not stop the page, which shows the first such problem. */
static void note_problem(struct filler *filler, const struct error *problem)
{
	if (!filler->content->problem.text[0])
		filler->content->problem = *problem;
}

static int note_every(struct filler *filler, const struct figure *figure, struct error *error)
{
	if (filler->every.source && filler->every.source != figure->source)
		return fail(error, -EINVAL,
			    "two sources have * in one line; give each a line of its own");
	filler->every = *figure;
	filler->every.which = FIGURE_EVERY;
	return 0;
}

/* `text` is what stands between the braces. */
static int fill_figure(struct filler *filler, const char *text, size_t length, struct buffer *out,
		       struct findings *findings, struct error *error)
{
	bool is_optional = length && text[length - 1] == '?', is_every;
	size_t start = out->length;
	char name[PATH_MAX];
	struct figure figure;
	int err;

	snprintf(name, sizeof(name), "%.*s", (int)(length - is_optional), text);
	if (figure_parse(&figure, name, error))
		return -EINVAL;
	findings->has_figure = true;
	is_every = figure.which && !strcmp(figure.which, FIGURE_EVERY);
	if (!filler->figures)
		return is_every ? note_every(filler, &figure, error) : 0;

	if (is_every)
		figure.which = filler->which;
	err = figures_get(filler->figures, &figure, out, error);
	if (!err)
		return 0;
	if (err != -ENODATA)
		note_problem(filler, error);
	buffer_truncate(out, start);
	buffer_add_text(out, NO_DATA);
	findings->lacks_data = true;
	filler->drops_out |= is_optional;
	return 0;
}

static int fill_text(struct filler *filler, const char *text, struct buffer *out,
		     struct findings *findings, struct error *error)
{
	for (;;) {
		size_t plain = strcspn(text, "{}");
		const char *end;
		int err;

		buffer_add(out, text, plain);
		text += plain;
		if (!*text)
			return out->failed ? fail_no_memory(error) : 0;
		if (text[0] == '}' || text[1] == '{') {
			buffer_add(out, text, 1);
			text += text[1] == text[0] ? 2 : 1;
			continue;
		}
		end = strchr(text, '}');
		if (!end)
			return fail(
				error, -EINVAL,
				"\"%.64s\" lacks its }; add it, quote a figure that has a space, or write {{ for a brace",
				text);
		err = fill_figure(filler, text + 1, (size_t)(end - text - 1), out, findings, error);
		if (err)
			return err;
		text = end + 1;
	}
}

static void convert_limit(enum param_id id, struct buffer *text)
{
	bool is_limit = id == OPT_WARN || id == OPT_ALARM || id == OPT_MIN || id == OPT_MAX;
	struct error ignored;
	double degrees;

	if (!is_limit || !strstr(text->data, CELSIUS) ||
	    value_parse_quantity(text->data, &degrees, &ignored))
		return;
	buffer_truncate(text, 0);
	buffer_printf(text, "%.1f", degrees * 9 / 5 + 32);
}

/* An icon may also be one character, which only the daemon can judge. */
static int check_icon(const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	if (!isalpha((unsigned char)name[0]) || !isalpha((unsigned char)name[1]))
		return 0;
	for (size_t i = 0; icon_name(i); i++) {
		if (!strcasecmp(name, icon_name(i)))
			return 0;
		suggestion_offer(&suggestion, icon_name(i));
	}
	return fail(error, -EINVAL, "unknown icon \"%.64s\"; %s", name,
		    suggestion_hint(&suggestion, "oledctl icon --help lists them"));
}

/* Fills in one value, whose text is then in `out`. An option that cannot be n/a is left out. */
static int fill_value(struct filler *filler, enum param_id id, struct value *value,
		      struct buffer *out, struct error *error)
{
	const struct param *param = &params[id];
	struct findings findings = { 0 };
	int err = fill_text(filler, value->text, out, &findings, error);

	if (err)
		return err;
	if (filler->fahrenheit)
		convert_limit(id, out);
	value->text = out->data;
	if (!findings.has_figure && (id == OPT_ICON || id == ARG_ICON))
		return check_icon(value->text, error);
	if ((findings.has_figure && !filler->figures) || filler->drops_out ||
	    !param_parse(param, value, error))
		return 0;
	if (!param->name)
		return fail(error, -EINVAL, "%s: %s", filler->request.command->name, error->text);
	if (!findings.lacks_data)
		return fail(error, -EINVAL, "--%s: %s", param->name, error->text);
	value->text = NULL;
	return 0;
}

static int add_command(struct filler *filler, const struct request *request, struct error *error)
{
	struct content *content = filler->content;

	request_write(request, &content->text);
	buffer_add_text(&content->text, "\n");
	buffer_add(&content->origins, &filler->number, sizeof(filler->number));
	content->has_graph |= request_id(request) == CMD_GRAPH || request_has(request, OPT_GRAPH);
	filler->has_body |= request_id(request) != CMD_CLEAR && !request_has(request, OPT_HEADING);
	if (content->text.failed || content->origins.failed)
		return fail_no_memory(error);
	if (content->text.length > LIMIT_UPDATE_BYTES)
		return fail(error, FAULT_LIMIT, "a filled page is limited to 4 MiB; shorten it");
	return 0;
}

/* Fills in a copy of the line's request. Unless the line is only checked, it adds the command. */
static int fill_request(struct filler *filler, struct error *error)
{
	size_t count = request_list_count(&filler->request), used = 0;
	struct buffer *texts = calloc(PARAM_COUNT + count, sizeof(*texts));
	struct request filled = filler->request;
	int err = 0;

	filled.list = (struct buffer){ 0 };
	if (count)
		buffer_add(&filled.list, filler->request.list.data, filler->request.list.length);
	if (!texts || filled.list.failed)
		err = fail_no_memory(error);
	filler->drops_out = false;
	for (enum param_id id = FIRST_OPTION; !err && id < PARAM_COUNT; id++) {
		if (!request_has(&filled, id))
			continue;
		err = fill_value(filler, id, &filled.values[id], &texts[used++], error);
		for (size_t i = 1; !err && params[id].max_count && i < count; i++)
			err = fill_value(filler, id, &request_list(&filled)[i], &texts[used++],
					 error);
	}
	if (!err && filler->figures && !filler->drops_out)
		err = add_command(filler, &filled, error);

	while (used)
		buffer_finish(&texts[--used]);
	free(texts);
	buffer_finish(&filled.list);
	return err;
}

static int check_command(const struct request *request, struct error *error)
{
	static const enum param_id reserved[] = { OPT_LAYER, OPT_PAGE, OPT_TTL, OPT_TRANSIENT };
	const struct command *command = request->command;

	if (command->role == ROLE_FRAMING)
		return fail(error, -EINVAL, "a page is one update; leave out %s", command->name);
	if (command->role != ROLE_DRAW || !(command->scopes & SCOPE_SOCKET) ||
	    request_id(request) == CMD_NOTIFY)
		return fail(
			error, -EINVAL,
			"%s cannot be a line of a page; make the page a program that starts with #!/bin/sh and runs oledctl %s",
			command->name, command->name);
	for (size_t i = 0; i < ARRAY_SIZE(reserved); i++)
		if (request_has(request, reserved[i]))
			return fail(error, -EINVAL, "oled-status sets --%s itself; leave it out",
				    params[reserved[i]].name);
	return 0;
}

/* Leaves the line's request in the filler. Its command is NULL for a comment or an empty line. */
static int parse_line(struct filler *filler, const char *line, size_t length, struct error *error)
{
	struct figures *figures = filler->figures;
	int err = request_parse_line(&filler->request, line, length, SCOPE_BATCH, error);

	/* -EINVAL is about a value, which may be a figure. fill_value() checks each value. */
	if (!filler->request.command || (err && err != -EINVAL))
		return err;
	err = check_command(&filler->request, error);
	if (err)
		return err;
	filler->every.source = NULL;
	filler->figures = NULL;
	err = fill_request(filler, error);
	filler->figures = figures;
	return err;
}

int template_check_line(const char *line, size_t length, struct error *error)
{
	struct filler filler = { 0 };
	int err = parse_line(&filler, line, length, error);

	request_finish(&filler.request);
	return err;
}

static int fill_repeatedly(struct filler *filler, struct error *error)
{
	struct buffer names = { 0 };
	int count = figures_list_every(filler->figures, &filler->every, &names, error), err = 0;

	if (count < 0 && count != -ENODATA)
		note_problem(filler, error);
	filler->which = names.data;
	for (int i = 0; !err && i < count; i++) {
		err = fill_request(filler, error);
		filler->which += strlen(filler->which) + 1;
	}
	buffer_finish(&names);
	return err;
}

void template_fill(const struct buffer *text, struct figures *figures, bool fahrenheit,
		   struct content *content)
{
	struct filler filler = { .figures = figures, .fahrenheit = fahrenheit, .content = content };
	struct error error;
	int err = 0;

	for (size_t at = 0, length; !err && at < text->length; at += length + 1) {
		length = template_line_length(text, at);
		filler.number++;
		err = parse_line(&filler, text->data + at, length, &error);
		if (!err && filler.request.command)
			err = filler.every.source ? fill_repeatedly(&filler, &error) :
						    fill_request(&filler, &error);
	}
	request_finish(&filler.request);

	if (err) {
		content->problem = error;
		content->problem_line = filler.number;
	}
	if (!err && filler.has_body)
		content->kind = CONTENT_COMMANDS;
	else
		content->kind = content->problem.text[0] ? CONTENT_PROBLEM : CONTENT_NONE;
}
