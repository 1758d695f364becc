// SPDX-License-Identifier: MIT
#include "status/source/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "status/source/remote.h"

#define MAX_OPEN_FILES 48
#define MAX_FILE_SIZE (4 << 20)
/* The kernel counts CPU time in hundredths of a second, so a shorter span would be too coarse. */
#define SAMPLE_SPAN_MS 200

struct cached_file {
	struct cached_file *next;
	struct buffer text;
	uint64_t update; /* in which it was last read */
	bool readable;
	bool absent; /* it belongs to a module that is not loaded, and is not tried until a scan */
	int fd;
	char path[];
};

void machine_init(struct machine *machine, const struct figure_settings *settings,
		  struct mounts *mounts)
{
	*machine =
		(struct machine){ .settings = settings, .mounts = mounts, .update = 1, .scan = 1 };
}

static void close_file(struct machine *machine, struct cached_file *file)
{
	if (file->fd < 0)
		return;
	close(file->fd);
	file->fd = -1;
	machine->open_count--;
}

static bool is_in_proc(const struct cached_file *file)
{
	return strncmp(file->path, "/proc/", strlen("/proc/")) == 0;
}

/* A name in /sys can pass to another device while the old file is open. One in /proc cannot. */
static void forget_files(struct machine *machine, bool keep_proc)
{
	struct cached_file **link = &machine->files;

	while (*link) {
		struct cached_file *file = *link;

		if (keep_proc && file->fd >= 0 && is_in_proc(file)) {
			link = &file->next;
			continue;
		}
		*link = file->next;
		close_file(machine, file);
		buffer_finish(&file->text);
		free(file);
	}
}

void machine_finish(struct machine *machine)
{
	forget_files(machine, false);
	remote_abandon_all(&machine->calls);
}

void machine_refresh(struct machine *machine, int64_t now_ms)
{
	machine->now_ms = now_ms;
	machine->update++;
	remote_forget_finished(&machine->calls);
	if (now_ms - machine->scan_ms >= MACHINE_SCAN_MS) {
		machine->scan_ms = now_ms;
		machine->scan++;
		forget_files(machine, true);
	}
}

static bool read_from_start(int fd, struct buffer *text)
{
	char block[4096];
	ssize_t length;

	buffer_truncate(text, 0);
	do {
		length = pread(fd, block, sizeof(block), (off_t)text->length);
		if (length < 0)
			return false;
		buffer_add(text, block, (size_t)length);
	} while (length > 0 && text->length < MAX_FILE_SIZE && !text->failed);
	if (text->failed || text->length == 0)
		return false;
	if (text->data[text->length - 1] == '\n')
		buffer_truncate(text, text->length - 1);
	return true;
}

static void read_file(struct machine *machine, struct cached_file *file)
{
	const char *root = machine->settings->root;
	/*
	 * The kernel writes its files anew for each read from the start, so one that is read in
	 * several updates stays open. A file below a root is an ordinary one, and may be replaced.
	 */
	bool keep = !*root && file->update != 0 && machine->open_count < MAX_OPEN_FILES;
	char path[PATH_MAX];

	file->update = machine->update;
	file->readable = file->fd >= 0 && read_from_start(file->fd, &file->text);
	if (file->readable)
		return;
	close_file(machine, file);
	if (snprintf(path, sizeof(path), "%s%s", root, file->path) >= (int)sizeof(path))
		return;
	file->fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	if (file->fd < 0) {
		file->absent = errno == ENOENT && !*root && is_in_proc(file);
		return;
	}
	machine->open_count++;
	file->readable = read_from_start(file->fd, &file->text);
	if (!keep || !file->readable)
		close_file(machine, file);
}

static struct cached_file *find_file(struct machine *machine, const char *path)
{
	size_t size = strlen(path) + 1;
	struct cached_file *file;

	for (file = machine->files; file; file = file->next)
		if (strcmp(file->path, path) == 0)
			return file;
	file = calloc(1, sizeof(*file) + size);
	if (!file)
		return NULL;
	memcpy(file->path, path, size);
	file->fd = -1;
	file->next = machine->files;
	machine->files = file;
	return file;
}

const char *machine_read(struct machine *machine, const char *format, ...)
{
	struct cached_file *file;
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);
	file = find_file(machine, path);
	if (!file)
		return NULL;
	if (file->update != machine->update && !file->absent)
		read_file(machine, file);
	return file->readable ? file->text.data : NULL;
}

bool machine_parse_integer(const char *text, long long *value)
{
	char *end;

	if (!text)
		return false;
	errno = 0;
	*value = strtoll(text, &end, 10);
	return errno == 0 && end != text && *end == '\0';
}

static int compare_paths(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

void machine_glob(struct machine *machine, glob_t *matches, const char *format, ...)
{
	struct buffer pattern = { 0 };
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path, sizeof(path), format, arguments);
	va_end(arguments);
	for (const char *c = machine->settings->root; *c; c++)
		buffer_printf(&pattern, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
	buffer_add_text(&pattern, path);
	*matches = (glob_t){ 0 };
	if (!pattern.failed && glob(pattern.data, GLOB_NOSORT, NULL, matches) == 0)
		qsort(matches->gl_pathv, matches->gl_pathc, sizeof(char *), compare_paths);
	buffer_finish(&pattern);
}

const char *machine_match(const struct machine *machine, const glob_t *matches, size_t index)
{
	if (index >= matches->gl_pathc)
		return NULL;
	return matches->gl_pathv[index] + strlen(machine->settings->root);
}

static void add_sample(struct samples *samples, const char *text, int64_t now_ms)
{
	/* An update that closely follows another extends the last span instead of starting one. */
	if (now_ms - samples->after_ms >= SAMPLE_SPAN_MS) {
		struct buffer spare = samples->before;

		samples->before = samples->after;
		samples->before_ms = samples->after_ms;
		samples->after = spare;
	}
	buffer_truncate(&samples->after, 0);
	buffer_add_text(&samples->after, text);
	samples->after_ms = max_int64(now_ms, samples->after_ms);
}

int machine_sample(struct machine *machine, const char *path, struct samples *samples)
{
	struct timespec pause = { .tv_nsec = SAMPLE_SPAN_MS * 1000000L };
	struct cached_file *file;

	if (samples->update == machine->update)
		return 0;
	file = find_file(machine, path);
	if (!file || !machine_read(machine, "%s", path))
		return -ENODATA;
	if (samples->update != 0) {
		add_sample(samples, file->text.data, machine->now_ms);
	} else {
		buffer_add_text(&samples->after, file->text.data);
		samples->after_ms = machine->now_ms;
		while (nanosleep(&pause, &pause) < 0 && errno == EINTR)
			continue;
		read_file(machine, file);
		if (file->readable)
			add_sample(samples, file->text.data, machine->now_ms + SAMPLE_SPAN_MS);
	}
	if (!file->readable || samples->before.failed || samples->after.failed) {
		samples_finish(samples);
		return -ENODATA;
	}
	samples->update = machine->update;
	return 0;
}

void samples_finish(struct samples *samples)
{
	buffer_finish(&samples->before);
	buffer_finish(&samples->after);
	*samples = (struct samples){ 0 };
}
