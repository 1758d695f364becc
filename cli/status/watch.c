// SPDX-License-Identifier: MIT
#include "status/watch.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#define ARRIVALS (IN_CREATE | IN_MOVED_TO | IN_MOVE_SELF | IN_DELETE_SELF)
#define CHANGES (ARRIVALS | IN_CLOSE_WRITE | IN_ATTRIB | IN_DELETE | IN_MOVED_FROM)

static bool add(struct watch *watch, const char *path, uint32_t events)
{
	return inotify_add_watch(watch->fd, path, events | IN_MASK_ADD) >= 0;
}

/* A directory that does not exist yet is awaited in its nearest ancestor that does. */
static void add_directory(struct watch *watch, char *path)
{
	for (uint32_t events = CHANGES; !add(watch, path, events); events = ARRIVALS) {
		if (errno != ENOENT || !strcmp(path, ".") || !strcmp(path, "/")) {
			watch->incomplete = true;
			return;
		}
		path = dirname(path);
	}
}

void watch_start(struct watch *watch, const struct options *options)
{
	char path[PATH_MAX];

	watch_stop(watch);
	*watch = (struct watch){ .fd = inotify_init1(IN_CLOEXEC) };
	snprintf(path, sizeof(path), "%s", options->directory);
	add_directory(watch, path);
	for (size_t i = 0; i < options->page_count; i++) {
		snprintf(path, sizeof(path), "%s", options->pages[i]);
		if (strchr(path, '/'))
			add_directory(watch, dirname(path));
	}
}

void watch_add_links(struct watch *watch, const struct catalog *catalog)
{
	for (size_t i = 0; i < catalog->count; i++) {
		const char *path = catalog->files[i].path;
		struct stat status;

		if (strchr(path, '/') && !lstat(path, &status) && S_ISLNK(status.st_mode))
			watch->incomplete |= !add(watch, path, CHANGES);
	}
}

void watch_stop(struct watch *watch)
{
	if (watch->fd >= 0)
		close(watch->fd);
	watch->fd = -1;
}
