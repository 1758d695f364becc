// SPDX-License-Identifier: MIT
#include "status/source/mounts.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "status/source/source.h"

#define MOUNTINFO "/proc/self/mountinfo"
#define MAX_LINKS 40

static const char *const remote_types[] = {
	"nfs",	  "nfs4", "cifs",   "smb3", "ceph",  "9p",     "afs",	"virtiofs",
	"vboxsf", "coda", "lustre", "gfs2", "ocfs2", "autofs", "fuse*", NULL,
};

void mounts_init(struct mounts *mounts)
{
	*mounts = (struct mounts){ .watch_fd = -1 };
}

void mounts_finish(struct mounts *mounts)
{
	free(mounts->entries);
	buffer_finish(&mounts->text);
	if (mounts->watch_fd >= 0)
		close(mounts->watch_fd);
}

/* The kernel writes a space, a tab, a newline and a backslash in octal, as in "\040". */
static char *unescape(char *text)
{
	char *out = text;

	for (const char *in = text; *in; out++) {
		if (*in == '\\' && strspn(in + 1, "01234567") >= 3) {
			*out = (char)((in[1] - '0') << 6 | (in[2] - '0') << 3 | (in[3] - '0'));
			in += 4;
		} else {
			*out = *in++;
		}
	}
	*out = '\0';
	return text;
}

/* ID PARENT MAJOR:MINOR ROOT POINT OPTIONS [TAG...] - TYPE SOURCE OPTIONS */
static bool parse_line(char *line, struct mount *mount)
{
	char *rest = strstr(line, " - "), *words[5];

	if (!rest)
		return false;
	*rest = '\0';
	rest += strlen(" - ");
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = strsep(&line, " ");
	mount->type = strsep(&rest, " ");
	if (!words[4] || !rest)
		return false;
	mount->device = words[2];
	mount->point = unescape(words[4]);
	mount->source = unescape(strsep(&rest, " "));
	mount->remote = text_matches(mount->type, remote_types);
	return true;
}

static struct mount *find_point(const struct mounts *mounts, const char *point)
{
	for (size_t i = 0; i < mounts->count; i++)
		if (strcmp(mounts->entries[i].point, point) == 0)
			return &mounts->entries[i];
	return NULL;
}

static void parse(struct mounts *mounts, const char *text)
{
	size_t lines = 1;
	char *rest;

	buffer_truncate(&mounts->text, 0);
	buffer_add_text(&mounts->text, text ? text : "");
	for (const char *line = text; line; line = text_next_line(line))
		lines++;
	free(mounts->entries);
	mounts->entries = calloc(lines, sizeof(*mounts->entries));
	mounts->count = 0;
	rest = mounts->entries && text ? mounts->text.data : NULL;
	while (rest) {
		struct mount mount, *entry;

		if (!parse_line(strsep(&rest, "\n"), &mount))
			continue;
		entry = find_point(mounts, mount.point);
		if (!entry)
			entry = &mounts->entries[mounts->count++];
		*entry = mount;
	}
}

/* The kernel reports each change of the table once, as a priority event on its open file. */
static bool may_have_changed(struct mounts *mounts)
{
	struct pollfd watch = { .fd = mounts->watch_fd, .events = POLLPRI };

	if (mounts->watch_fd >= 0)
		return poll(&watch, 1, 0) != 0 || mounts->count == 0;
	mounts->watch_fd = open(MOUNTINFO, O_RDONLY | O_CLOEXEC);
	return true;
}

const struct mounts *mounts_get(struct machine *machine)
{
	struct mounts *mounts = machine->mounts;

	if (mounts->update != machine->update &&
	    (*machine->settings->root || may_have_changed(mounts)))
		parse(mounts, machine_read(machine, MOUNTINFO));
	mounts->update = machine->update;
	return mounts;
}

static bool is_remote_point(const struct mounts *mounts, const char *path)
{
	const struct mount *mount = find_point(mounts, path);

	return mount && mount->remote;
}

/* Puts `head` and a slash before `tail`, which may lie in `path`. */
static int join(char path[PATH_MAX], const char *head, const char *tail)
{
	char joined[PATH_MAX];
	int length = snprintf(joined, sizeof(joined), "%s/%s", head, tail);

	if (length < 0 || length >= PATH_MAX)
		return -ENAMETOOLONG;
	memcpy(path, joined, (size_t)length + 1);
	return 0;
}

static void remove_last_name(char *path)
{
	char *slash = strrchr(path, '/');

	if (slash)
		*slash = '\0';
}

int mounts_resolve(struct machine *machine, const char *path, char resolved[PATH_MAX])
{
	const struct mounts *mounts = mounts_get(machine);
	char pending[PATH_MAX], target[PATH_MAX] = "", *rest = pending;
	int links = 0;

	if (is_remote_point(mounts, "/"))
		return -EREMOTE;
	if (*path != '/' && !getcwd(target, sizeof(target)))
		return -errno;
	if (join(pending, target, path) < 0)
		return -ENAMETOOLONG;
	*resolved = '\0';
	while (rest) {
		const char *name = strsep(&rest, "/");
		ssize_t length;

		if (strcmp(name, "..") == 0)
			remove_last_name(resolved);
		if (!*name || strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
			continue;
		if (join(resolved, resolved, name) < 0)
			return -ENAMETOOLONG;
		if (is_remote_point(mounts, resolved))
			return -EREMOTE;
		length = readlink(resolved, target, sizeof(target) - 1);
		if (length < 0 && errno == EINVAL) /* it is no link */
			continue;
		if (length < 0)
			return -errno;
		if (++links > MAX_LINKS)
			return -ELOOP;
		target[length] = '\0';
		if (join(pending, target, rest ? rest : "") < 0)
			return -ENAMETOOLONG;
		rest = pending;
		remove_last_name(resolved);
		if (*target == '/')
			*resolved = '\0';
	}
	if (!*resolved)
		memcpy(resolved, "/", sizeof("/"));
	return 0;
}
