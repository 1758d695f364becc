// SPDX-License-Identifier: MIT
/* The space in file systems, as df(1) counts it, except that a ZFS pool is one file system. */
#include <errno.h>
#include <math.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "status/source/mounts.h"
#include "status/source/remote.h"
#include "status/source/source.h"

enum { USAGE, USED, FREE, TOTAL, NAME };
static const char *const fields[] = { "usage", "used", "free", "total", "name", NULL };

struct space {
	double used, free, total; /* in bytes; what is reserved for root is neither used nor free */
};

static int read_space(const char *path, void *result)
{
	struct space *space = result;
	struct statvfs counts;
	double block;

	if (statvfs(path, &counts) < 0)
		return -errno;
	block = (double)counts.f_frsize;
	space->total = block * (double)counts.f_blocks;
	space->used = fmax(space->total - block * (double)counts.f_bfree, 0);
	space->free = block * (double)counts.f_bavail;
	return 0;
}

static int measure(struct machine *machine, const char *path, struct space *space)
{
	char resolved[PATH_MAX];
	int status = mounts_resolve(machine, path, resolved);

	if (status == -EREMOTE)
		return remote_call(&machine->calls, read_space, path, space, sizeof(*space));
	return status < 0 ? status : read_space(resolved, space);
}

/* A mounted snapshot is named DATASET@SNAPSHOT. */
static bool is_dataset(const struct mount *mount)
{
	return strcmp(mount->type, "zfs") == 0 && !strchr(mount->source, '@');
}

static bool same_pool(const struct mount *a, const struct mount *b)
{
	size_t length = strcspn(a->source, "/");

	return is_dataset(a) && is_dataset(b) && strcspn(b->source, "/") == length &&
	       strncmp(a->source, b->source, length) == 0;
}

static bool same_file_system(const struct mount *a, const struct mount *b)
{
	return strcmp(a->device, b->device) == 0 || same_pool(a, b) ||
	       (text_starts_with(a->source, "/dev/") && strcmp(a->source, b->source) == 0);
}

/* Of the mounts of one file system, the first with the shortest path stands for it. */
static bool is_main_mount(const struct mounts *mounts, const struct mount *mount)
{
	size_t length = strlen(mount->point);

	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *other = &mounts->entries[i];
		size_t other_length = strlen(other->point);

		if ((other_length < length || (other_length == length && other < mount)) &&
		    same_file_system(mount, other))
			return false;
	}
	return true;
}

static bool holds_data(const struct mount *mount)
{
	/* These are always full. */
	static const char *const images[] = {
		"squashfs", "erofs", "cramfs", "iso9660", "udf", NULL
	};
	static const char *const without_device[] = {
		"nfs",
		"nfs4",
		"cifs",
		"smb3",
		"ceph",
		"9p",
		"virtiofs",
		"ubifs",
		"jffs2",
		"bcachefs",
		"fuse.mergerfs",
		"fuse.sshfs",
		"fuse.glusterfs",
		"fuse.shfs",
		NULL,
	};

	if (text_matches(mount->type, images))
		return false;
	return strcmp(mount->point, "/") == 0 || text_starts_with(mount->source, "/dev/") ||
	       is_dataset(mount) || text_matches(mount->type, without_device);
}

/* A container has single files of its host mounted in it, such as /etc/hosts. */
static bool is_single_file(struct machine *machine, const struct mount *mount)
{
	char resolved[PATH_MAX];
	struct stat status;

	return mounts_resolve(machine, mount->point, resolved) == 0 &&
	       stat(resolved, &status) == 0 && !S_ISDIR(status.st_mode);
}

/* Returns the mount that stands for a pool, if the path is its mount point. */
static const struct mount *find_pool(struct machine *machine, const char *path)
{
	const struct mounts *mounts = mounts_get(machine);
	char resolved[PATH_MAX];

	if (mounts_resolve(machine, path, resolved) == 0)
		path = resolved;
	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->entries[i];

		if (is_dataset(mount) && strcmp(mount->point, path) == 0)
			return is_main_mount(mounts, mount) ? mount : NULL;
	}
	return NULL;
}

static bool is_mounted_earlier(const struct mounts *mounts, const struct mount *mount)
{
	for (const struct mount *other = mounts->entries; other < mount; other++)
		if (is_dataset(other) && strcmp(other->source, mount->source) == 0)
			return true;
	return false;
}

/* Each dataset reports only its own data as used, and all share the pool's free space. */
static void add_other_datasets(struct machine *machine, const struct mount *pool,
			       struct space *space)
{
	const struct mounts *mounts = mounts_get(machine);

	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->entries[i];
		struct space dataset = { 0 };

		if (same_pool(pool, mount) && strcmp(pool->source, mount->source) != 0 &&
		    !is_mounted_earlier(mounts, mount) &&
		    measure(machine, mount->point, &dataset) == 0)
			space->used += dataset.used;
	}
	space->total = space->used + space->free;
}

/* The last part of the path, unless another disk's mount point ends in the same. */
static const char *short_name(struct machine *machine, const char *path)
{
	const struct mounts *mounts = mounts_get(machine);
	const char *name = path_file_name(path);

	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->entries[i];

		if (strcmp(path_file_name(mount->point), name) == 0 &&
		    strcmp(mount->point, path) != 0 && holds_data(mount) &&
		    is_main_mount(mounts, mount))
			return path;
	}
	return *name ? name : path;
}

static int get(const struct query *query)
{
	struct machine *machine = query->machine;
	const char *path = query->which;
	const struct mount *pool;
	struct space space = { 0 };
	int status;

	if (!path)
		path = machine->settings->mount_count > 0 ? machine->settings->mounts[0] : "/";
	if (query->field == NAME)
		return source_put_text(query, short_name(machine, path));
	status = measure(machine, path, &space);
	if (status < 0)
		return source_fail_path(query, path, status);
	pool = find_pool(machine, path);
	if (pool)
		add_other_datasets(machine, pool, &space);
	switch (query->field) {
	case USAGE:
		if (space.used + space.free <= 0)
			return -ENODATA;
		return source_put_percent(query, ceil(100 * space.used / (space.used + space.free)),
					  100);
	case USED:
		return source_put_size(query, space.used, ceil);
	case FREE:
		return source_put_size(query, space.free, ceil);
	default:
		return source_put_size(query, space.total, ceil);
	}
}

static int list(const struct query *query)
{
	const struct figure_settings *settings = query->machine->settings;
	const struct mounts *mounts;

	for (size_t i = 0; i < settings->mount_count; i++)
		source_add_name(query, settings->mounts[i]);
	if (settings->mount_count > 0)
		return 0;
	mounts = mounts_get(query->machine);
	for (size_t i = 0; i < mounts->count; i++) {
		const struct mount *mount = &mounts->entries[i];

		if (holds_data(mount) && is_main_mount(mounts, mount) &&
		    !is_single_file(query->machine, mount))
			source_add_name(query, mount->point);
	}
	return 0;
}

const struct source source_disk = { .name = "disk", .fields = fields, .get = get, .list = list };
