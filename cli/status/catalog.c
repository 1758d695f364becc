// SPDX-License-Identifier: MIT
#include "status/catalog.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/suggest.h"
#include "status/log.h"
#include "status/shipped.h"

struct search {
	struct catalog *catalog;
	struct buffer directory; /* a struct page_file, without its text, for each of its pages */
	struct error problem;
};

static void note_problem(struct search *search)
{
	buffer_add(&search->catalog->problems, search->problem.text,
		   strlen(search->problem.text) + 1);
}

static struct page_file *directory_files(const struct search *search)
{
	return (struct page_file *)(void *)search->directory.data;
}

static size_t directory_count(const struct search *search)
{
	return search->directory.length / sizeof(struct page_file);
}

static const struct page_file *find(const struct page_file *files, size_t count, const char *name)
{
	for (size_t i = 0; i < count; i++)
		if (!strcasecmp(files[i].name, name))
			return &files[i];
	return NULL;
}

static void list_file(struct search *search, const char *directory, const char *name)
{
	const struct page_file *twin;
	struct page_file file;
	struct stat status;
	char path[PATH_MAX];
	int err;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	if (page_file_is_ignored(name) || (!stat(path, &status) && S_ISDIR(status.st_mode)))
		return;
	err = page_file_init(&file, path, &search->problem);
	twin = err ? NULL : find(directory_files(search), directory_count(search), file.name);
	if (twin)
		err = fail(&search->problem, -EEXIST,
			   "%s: %s is also the page \"%s\"; rename or remove one", path, twin->path,
			   file.name);
	if (err)
		note_problem(search);
	else
		buffer_add(&search->directory, &file, sizeof(file));
	if (err || search->directory.failed)
		page_file_finish(&file);
}

static void list_directory(struct search *search, const char *directory)
{
	struct dirent **entries;
	int count = scandir(directory, &entries, NULL, alphasort);

	if (count < 0) {
		if (errno == ENOENT && !strcmp(directory, DEFAULT_PAGE_DIRECTORY))
			return;
		error_set(&search->problem, "%s: %s; its pages are shown once it can be read",
			  directory, strerror(errno));
		note_problem(search);
		return;
	}
	for (int i = 0; i < count; i++) {
		list_file(search, directory, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

/* Moves the file into the catalog, unless it is empty or is there already. */
static void keep(struct search *search, struct page_file *file)
{
	struct catalog *catalog = search->catalog;
	const struct page_file *twin = find(catalog->files, catalog->count, file->name);

	if (page_file_is_empty(file) || (twin && !strcmp(twin->path, file->path)))
		return;
	if (!twin && catalog->count < MAX_PAGES) {
		catalog->files[catalog->count++] = *file;
		*file = (struct page_file){ 0 };
		return;
	}
	if (twin)
		error_set(&search->problem, "%s: there is already a page \"%s\"; rename the file",
			  file->path, file->name);
	else
		error_set(&search->problem, "%s: pages are limited to %d; remove some", file->path,
			  MAX_PAGES);
	note_problem(search);
}

/* Adds a shipped page's `text`, or with NULL the file at `path`. */
static void add(struct search *search, const char *path, const char *text)
{
	struct page_file file;

	if (page_file_init(&file, path, &search->problem)) {
		note_problem(search);
	} else {
		if (text)
			page_file_decode(&file, text, strlen(text));
		else
			page_file_read(&file);
		keep(search, &file);
	}
	page_file_finish(&file);
}

static void add_by_name(struct search *search, const char *name)
{
	const struct page_file *own = find(directory_files(search), directory_count(search), name);
	struct suggestion suggestion = { .typed = name };

	if (own) {
		add(search, own->path, NULL);
		return;
	}
	for (const struct shipped_page *page = shipped_pages; page->name; page++) {
		if (!strcasecmp(page->name, name)) {
			add(search, page->name, (const char *)page->text);
			return;
		}
		suggestion_offer(&suggestion, page->name);
	}
	for (size_t i = 0; i < directory_count(search); i++)
		suggestion_offer(&suggestion, directory_files(search)[i].name);
	error_set(&search->problem, "there is no page \"%s\"; %s", name,
		  suggestion_hint(&suggestion, "a file needs a slash, as in ./NAME"));
	note_problem(search);
	search->catalog->lacks_named_page = true;
}

static void add_by_path(struct search *search, const char *path)
{
	struct stat status;

	if (!stat(path, &status)) {
		add(search, path, NULL);
		return;
	}
	error_set(&search->problem, "%s: %s; check the path", path, strerror(errno));
	note_problem(search);
	search->catalog->lacks_named_page = true;
}

int catalog_read(struct catalog *catalog, const struct options *options, struct error *error)
{
	struct search search = { .catalog = catalog };
	bool failed;

	*catalog = (struct catalog){ .files = malloc(MAX_PAGES * sizeof(*catalog->files)) };
	if (!catalog->files)
		return fail_no_memory(error);
	list_directory(&search, options->directory);

	if (!options->page_count)
		add_by_name(&search, OVERVIEW);
	for (const struct shipped_page *page = shipped_pages; options->all && page->name; page++)
		add_by_name(&search, page->name);
	for (size_t i = 0; i < options->page_count; i++)
		(strchr(options->pages[i], '/') ? add_by_path : add_by_name)(&search,
									     options->pages[i]);
	for (size_t i = 0; i < directory_count(&search); i++) {
		if (!options->page_count)
			add(&search, directory_files(&search)[i].path, NULL);
		page_file_finish(&directory_files(&search)[i]);
	}

	failed = search.directory.failed || catalog->problems.failed;
	buffer_finish(&search.directory);
	return failed ? fail_no_memory(error) : 0;
}

void catalog_finish(struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->count; i++)
		page_file_finish(&catalog->files[i]);
	free(catalog->files);
	buffer_finish(&catalog->problems);
}

void catalog_log_problems(const struct catalog *catalog, const struct buffer *known)
{
	for (size_t at = 0, size; at < catalog->problems.length; at += size) {
		const char *text = catalog->problems.data + at;
		struct error problem;

		size = strlen(text) + 1;
		if (known && known->length && memmem(known->data, known->length, text, size))
			continue;
		error_set(&problem, "%s", text);
		log_problem(&problem);
	}
}
