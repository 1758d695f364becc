// SPDX-License-Identifier: MIT
#include "status/figures.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/suggest.h"
#include "base/utf8.h"
#include "status/source/mounts.h"
#include "status/source/source.h"

#define VALUE_SIZE 1024

static const struct source *const sources[] = {
	&source_host, &source_cpu, &source_memory,  &source_swap, &source_temp, &source_fan,
	&source_disk, &source_net, &source_battery, &source_raid, &source_file,
};

struct figures {
	struct machine machine;
	struct mounts mounts;
	void *states[ARRAY_SIZE(sources)];
};

static int parse_source(struct figure *figure, const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };

	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		figure->source = sources[i];
		if (strcasecmp(name, sources[i]->name) == 0)
			return 0;
		suggestion_offer(&suggestion, sources[i]->name);
	}
	return fail(error, -EINVAL, "there is no figure \"%s\"; %s", name,
		    suggestion_hint(&suggestion, "\"oled-status --list\" shows them"));
}

static int parse_field(struct figure *figure, const char *name, struct error *error)
{
	const char *const *fields = figure->source->fields;
	struct suggestion suggestion = { .typed = name };
	char choices[128] = "use";

	for (int i = 0; fields[i]; i++) {
		size_t length = strlen(choices);

		figure->field = i;
		if (strcasecmp(name, fields[i]) == 0)
			return 0;
		suggestion_offer(&suggestion, fields[i]);
		snprintf(choices + length, sizeof(choices) - length, "%s %s",
			 i == 0	       ? "" :
			 fields[i + 1] ? "," :
					 " or",
			 fields[i]);
	}
	return fail(error, -EINVAL, "%s has no field \"%s\"; %s", figure->source->name, name,
		    suggestion_hint(&suggestion, choices));
}

static int check_which(const struct figure *figure, struct error *error)
{
	const struct source *source = figure->source;
	const char *which = figure->which;

	if (source->needs_which) {
		if (!which || !*which || strcmp(which, FIGURE_EVERY) == 0)
			return fail(error, -EINVAL, "%s needs one path; write %s:PATH",
				    source->name, source->name);
	} else if (which && !source->list) {
		return fail(error, -EINVAL, "there is only one %s; leave out \":%s\"", source->name,
			    which);
	} else if (which && !*which) {
		return fail(error, -EINVAL,
			    "nothing follows \"%s:\"; add a name or leave out the colon",
			    source->name);
	}
	return 0;
}

int figure_parse(struct figure *figure, const char *text, struct error *error)
{
	size_t length = strcspn(text, ":");
	char name[64], *field = name;
	int status;

	*figure = (struct figure){ .which = text[length] ? text + length + 1 : NULL };
	snprintf(name, sizeof(name), "%.*s", (int)min_size(length, sizeof(name) - 1), text);
	status = parse_source(figure, strsep(&field, "."), error);
	if (status == 0 && field)
		status = parse_field(figure, field, error);
	return status < 0 ? status : check_which(figure, error);
}

struct figures *figures_new(const struct figure_settings *settings)
{
	struct figures *figures = calloc(1, sizeof(*figures));

	if (!figures)
		return NULL;
	mounts_init(&figures->mounts);
	machine_init(&figures->machine, settings, &figures->mounts);
	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		if (sources[i]->state_size == 0)
			continue;
		figures->states[i] = calloc(1, sources[i]->state_size);
		if (!figures->states[i]) {
			figures_free(figures);
			return NULL;
		}
	}
	return figures;
}

void figures_free(struct figures *figures)
{
	if (!figures)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		if (figures->states[i] && sources[i]->finish)
			sources[i]->finish(figures->states[i]);
		free(figures->states[i]);
	}
	machine_finish(&figures->machine);
	mounts_finish(&figures->mounts);
	free(figures);
}

void figures_refresh(struct figures *figures, int64_t now_ms)
{
	machine_refresh(&figures->machine, now_ms);
}

static int ask(struct figures *figures, const struct figure *figure,
	       int (*operation)(const struct query *query), struct buffer *out, struct error *error)
{
	struct query query = { .machine = &figures->machine,
			       .field = figure->field,
			       .which = figure->which,
			       .out = out,
			       .error = error };
	int status;

	for (size_t i = 0; i < ARRAY_SIZE(sources); i++)
		if (sources[i] == figure->source)
			query.state = figures->states[i];
	status = operation(&query);
	return out->failed ? fail_no_memory(error) : status;
}

int figures_list_every(struct figures *figures, const struct figure *figure, struct buffer *names,
		       struct error *error)
{
	size_t end = names->length;
	int count = 0, status;

	if (!figure->source->list)
		return 0;
	status = ask(figures, figure, figure->source->list, names, error);
	for (; status == 0 && end < names->length && count < FIGURE_MAX_REPEATS; count++)
		end += strlen(names->data + end) + 1;
	buffer_truncate(names, end);
	return status < 0 ? status : count;
}

int figures_get(struct figures *figures, const struct figure *figure, struct buffer *value,
		struct error *error)
{
	const char *which = figure->which;
	size_t start = value->length;
	char printable[VALUE_SIZE] = "";
	int status = ask(figures, figure, figure->source->get, value, error);

	if (status == 0)
		utf8_copy_printable(printable, sizeof(printable), value->data + start);
	buffer_truncate(value, start);
	if (status == -ENODATA)
		error_set(error, "%s.%s%s%s: this machine has no such figure", figure->source->name,
			  figure->source->fields[figure->field], which ? ":" : "",
			  which ? which : "");
	if (status < 0)
		return status;
	buffer_add_text(value, printable);
	return value->failed ? fail_no_memory(error) : 0;
}

static void add_fields(struct buffer *names, const struct source *source, const char *which)
{
	for (size_t i = 0; source->fields[i]; i++) {
		buffer_add_text(names, source->name);
		if (i > 0)
			buffer_printf(names, ".%s", source->fields[i]);
		if (which)
			buffer_printf(names, ":%s", which);
		buffer_add(names, "", 1);
	}
}

int figures_list_all(struct figures *figures, struct buffer *names, struct error *error)
{
	for (size_t i = 0; i < ARRAY_SIZE(sources); i++) {
		struct figure figure = { .source = sources[i], .which = FIGURE_EVERY };
		struct buffer every = { 0 };
		int count = figures_list_every(figures, &figure, &every, error);

		if (!sources[i]->needs_which)
			add_fields(names, sources[i], NULL);
		for (size_t at = 0; at < every.length; at += strlen(every.data + at) + 1)
			add_fields(names, sources[i], every.data + at);
		buffer_finish(&every);
		if (count < 0)
			return count;
	}
	return names->failed ? fail_no_memory(error) : 0;
}
