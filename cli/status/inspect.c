// SPDX-License-Identifier: MIT
#include "status/inspect.h"

#include "output.h"
#include "protocol/words.h"
#include "status/catalog.h"
#include "status/clock.h"
#include "status/log.h"
#include "status/script.h"
#include "status/template.h"

/* Prints "FILE:LINE: message", the form that editors understand. */
static void report(const struct page_file *file, unsigned long line, const char *prefix,
		   const struct error *mistake)
{
	struct error message;

	error_set(&message, "%.200s:%lu: %s%s", file->path, line, prefix, mistake->text);
	fprintf(stderr, "%s\n", message.text);
}

static bool check_page(const struct page_file *file)
{
	struct error mistake = file->problem;
	unsigned long number = 1;
	bool is_sound = true;

	if (mistake.text[0] || (file->is_program && script_check(file, &mistake))) {
		report(file, number, "", &mistake);
		return false;
	}
	for (size_t at = 0, length; !file->is_program && at < file->text.length;
	     at += length + 1, number++) {
		length = template_line_length(&file->text, at);
		if (words_find_mistake(file->text.data + at, length, &mistake))
			report(file, number, "warning: ", &mistake);
		if (template_check_line(file->text.data + at, length, &mistake)) {
			report(file, number, "", &mistake);
			is_sound = false;
		}
	}
	return is_sound;
}

int inspect_pages(const struct options *options, struct error *error)
{
	struct catalog catalog;
	int err = catalog_read(&catalog, options, error);
	bool is_sound = !catalog.problems.length;

	catalog_log_problems(&catalog, NULL);
	for (size_t i = 0; i < catalog.count; i++)
		is_sound &= check_page(&catalog.files[i]);
	catalog_finish(&catalog);
	if (err)
		return err;
	error->text[0] = '\0';
	return is_sound ? 0 : -EINVAL;
}

/* Prints n/a for a figure that cannot be read, and then logs the cause and returns false. */
static bool print_value(struct figures *figures, const struct figure *figure)
{
	struct buffer value = { 0 };
	struct error problem;
	int err = figures_get(figures, figure, &value, &problem);

	puts(err ? "n/a" : value.length ? value.data : "");
	buffer_finish(&value);
	if (!err || err == -ENODATA)
		return true;
	log_problem(&problem);
	return false;
}

int inspect_figure(struct figures *figures, const char *text, struct error *error)
{
	struct buffer names = { 0 };
	struct figure figure;
	bool all_read = true;
	int count = 1;

	if (*text == '{')
		return fail(error, -EINVAL, "--get: \"%s\" has braces; leave them out", text);
	if (figure_parse(&figure, text, error))
		return -EINVAL;
	figures_refresh(figures, monotonic_ms());
	if (figure.which && !strcmp(figure.which, FIGURE_EVERY)) {
		count = figures_list_every(figures, &figure, &names, error);
		figure.which = names.data;
	}
	for (int i = 0; i < count; i++) {
		all_read &= print_value(figures, &figure);
		if (names.length)
			figure.which += strlen(figure.which) + 1;
	}
	buffer_finish(&names);
	if (count < 0)
		return count;
	error->text[0] = '\0';
	return all_read ? flush_output(error) : -EIO;
}

int inspect_all_figures(struct figures *figures, struct error *error)
{
	struct buffer names = { 0 };
	int err;

	figures_refresh(figures, monotonic_ms());
	err = min_int(figures_list_all(figures, &names, error), 0);
	for (size_t at = 0; !err && at < names.length; at += strlen(names.data + at) + 1) {
		struct error printable;
		struct figure figure;

		err = figure_parse(&figure, names.data + at, error);
		if (err)
			break;
		error_set(&printable, "%s", names.data + at);
		printf("%-31s ", printable.text);
		print_value(figures, &figure);
	}
	buffer_finish(&names);
	return err ? err : flush_output(error);
}
