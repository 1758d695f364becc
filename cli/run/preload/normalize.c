// SPDX-License-Identifier: MIT
#include "run/preload/normalize.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

#include "base/util.h"
#include "run/preload/classify.h"

#define DEVICE_FOLDER "/dev/"

/*
 * Whether the first `length` bytes of the path lead to /dev. The kernel resolves them, so ".." and
 * links to folders count. It is not inlined, so that other paths do not need its large stack frame.
 */
__attribute__((noinline)) static bool is_device_folder(int at, const char *path, size_t length)
{
	char folder[PATH_MAX];
	struct stat given, devices;
	int saved = errno;
	bool same;

	if (length + sizeof(".") > sizeof(folder))
		return false;
	memcpy(folder, path, length);
	memcpy(folder + length, ".", sizeof("."));
	same = !fstatat(at, folder, &given, 0) && !stat(DEVICE_FOLDER, &devices) &&
	       given.st_dev == devices.st_dev && given.st_ino == devices.st_ino;
	errno = saved;
	return same;
}

const char *normalize_path(int at, const char *path, struct normal_path *storage)
{
	const char *name = path ? path_file_name(path) : "";
	size_t length = strlen(name);
	struct device_node node;

	if (!length || sizeof(DEVICE_FOLDER) + length > sizeof(storage->text))
		return path;
	memcpy(mempcpy(storage->text, DEVICE_FOLDER, strlen(DEVICE_FOLDER)), name, length + 1);
	if (!strcmp(path, storage->text) || !classify_path(storage->text, &node))
		return path;
	return is_device_folder(at, path, (size_t)(name - path)) ? storage->text : path;
}
