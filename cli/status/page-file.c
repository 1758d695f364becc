// SPDX-License-Identifier: MIT
#include "status/page-file.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/timestamp.h"
#include "protocol/param.h"
#include "protocol/value.h"

#define DIGITS "0123456789"

bool page_file_is_ignored(const char *file_name)
{
	static const char *const patterns[] = {
		".*",	   "*~",       "#*#",	   "*.bak",	"*.old",    "*.orig",
		"*.rej",   "*.sw[op]", "*.tmp",	   "*.save",	"*.save.*", "*.dpkg-*",
		"*.ucf-*", "*.rpm*",   "*.pacnew", "*.pacsave",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], file_name, 0))
			return true;
	return false;
}

int page_name_check(const char *name, struct error *error)
{
	if (!name_is_valid(name))
		return fail(error, -EINVAL, "\"%.64s\" is not a name; use short, printable UTF-8",
			    name);
	if (!strcasecmp(name, "next") || !strcasecmp(name, "prev"))
		return fail(error, -EINVAL,
			    "\"%s\" turns the page, so it cannot name one; choose another name",
			    name);
	return 0;
}

/* `suffix` is what follows the name. Its first part is an interval if it starts with a digit. */
static int parse_interval(struct page_file *file, const char *suffix, struct error *error)
{
	char text[32];

	if (suffix[0] != '.' || !isdigit((unsigned char)suffix[1]))
		return 0;
	snprintf(text, sizeof(text), "%.*s", (int)strcspn(suffix + 1, "."), suffix + 1);
	if (value_parse_duration(text, &file->interval_ms, error) ||
	    file->interval_ms < SECOND_MS || file->interval_ms > 24 * HOUR_MS)
		return fail(
			error, -EINVAL,
			"\"%s\" is not an interval from 1s to 24h; rename the file, as in weather.15m.sh",
			text);
	return 0;
}

static int parse_file_name(struct page_file *file, const char *name, struct error *error)
{
	size_t digits = strspn(name, DIGITS), length;

	if (digits && name[digits] == '-')
		name += digits + 1;
	length = strcspn(name, ".");
	if (!length || length > PAGE_NAME_BYTES)
		return fail(error, -EINVAL, "a page's name has 1 to %d bytes; rename the file",
			    PAGE_NAME_BYTES);
	memcpy(file->name, name, length);
	if (!strcasecmp(file->name, "none"))
		return fail(error, -EINVAL, "\"none\" stands for no page; rename the file");
	if (page_name_check(file->name, error))
		return -EINVAL;
	return parse_interval(file, name + length, error);
}

int page_file_init(struct page_file *file, const char *path, struct error *error)
{
	*file = (struct page_file){ .path = strdup(path) };
	if (!file->path)
		return fail_no_memory(error);
	if (parse_file_name(file, path_file_name(path), error))
		return fail(error, -EINVAL, "%s: %s", path, error->text);
	return 0;
}

void page_file_finish(struct page_file *file)
{
	free(file->path);
	buffer_finish(&file->text);
	*file = (struct page_file){ 0 };
}

void page_file_decode(struct page_file *file, const char *bytes, size_t length)
{
	struct decoder decoder = { 0 };
	struct buffer *text = &file->text;
	size_t first_line;

	buffer_add_text(text, "");
	if ((length && decoder_feed(&decoder, bytes, length, text, &file->problem)) ||
	    decoder_feed(&decoder, "", 0, text, &file->problem))
		return;
	if (text->failed) {
		error_set(&file->problem, "out of memory");
		return;
	}
	file->is_program = text->length >= 2 && !memcmp(text->data, "#!", 2);
	if (!file->is_program)
		return;

	/* The interpreter reads the file itself, so it does not get the converted text. */
	first_line = min_size(strcspn(text->data, "\n") + 1, text->length);
	if (first_line > length || memcmp(bytes, text->data, first_line) != 0)
		error_set(
			&file->problem,
			"a program cannot have CRLF line ends, a byte-order mark or UTF-16; convert it with dos2unix");
}

void page_file_read(struct page_file *file)
{
	struct buffer bytes = { 0 };
	int err = file_read(file->path, PAGE_MAX_BYTES, &bytes);

	if (err == -EFBIG)
		error_set(&file->problem, "a page is limited to 64 KiB; shorten it");
	else if (err == -EINVAL || err == -EISDIR)
		error_set(&file->problem, "not a regular file; a page is a text file");
	else if (err)
		error_set(&file->problem, "%s; %s", strerror(-err),
			  err == -EACCES ? "let the user of oled-status read it" :
					   "check the path");
	else
		page_file_decode(file, bytes.data, bytes.length);
	buffer_finish(&bytes);
}

bool page_file_is_empty(const struct page_file *file)
{
	return !file->problem.text[0] &&
	       (!file->text.length || strspn(file->text.data, " \t\n") == file->text.length);
}

bool page_file_equals(const struct page_file *a, const struct page_file *b)
{
	return !strcmp(a->path, b->path) && !strcmp(a->problem.text, b->problem.text) &&
	       a->text.length == b->text.length &&
	       (!a->text.length || !memcmp(a->text.data, b->text.data, a->text.length));
}
