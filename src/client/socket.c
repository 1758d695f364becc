// SPDX-License-Identifier: MIT
#include "client/socket.h"

#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "protocol/address.h"

/* Avoids descriptors 0 to 2. If one of them is closed, the socket would be used in its place. */
static int new_socket(void)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), moved;

	if (fd < 0 || fd > STDERR_FILENO)
		return fd;
	moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	close(fd);
	return moved;
}

static int try_address(const struct sockaddr_un *address, int64_t timeout_ms)
{
	struct timeval timeout = { (time_t)(timeout_ms / 1000),
				   (suseconds_t)(timeout_ms % 1000 * 1000) };
	int fd = new_socket(), cause;

	if (fd < 0)
		return -errno;
	/* A hung daemon's queue fills up, and then connect() waits. */
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout));
	if (!connect(fd, (const struct sockaddr *)address, sizeof(*address)))
		return fd;
	cause = errno;
	close(fd);
	return -cause;
}

/* Returns the socket's group, or that of the directory that denies access. NULL for root. */
static const char *group_of(const char *path)
{
	char nearest[sizeof(struct sockaddr_un)], *slash;
	const struct group *group;
	struct stat status;

	snprintf(nearest, sizeof(nearest), "%s", path);
	while (stat(nearest, &status)) {
		slash = strrchr(nearest, '/');
		if (!slash)
			return NULL;
		*slash = '\0';
	}
	group = status.st_gid ? getgrgid(status.st_gid) : NULL;
	return group ? group->gr_name : NULL;
}

static int fail_permission(const char *path, struct error *error)
{
	const char *group = group_of(path);

	if (!group)
		return fail(
			error, FAULT_NO_DAEMON,
			"%s: permission denied; run as the user who started oledd, or in the socket's group",
			path);
	return fail(
		error, FAULT_NO_DAEMON,
		"%s: permission denied; join the group %s (sudo usermod -aG %s $USER) and log in again",
		path, group, group);
}

static void list_displays(const char *directory, const char *except, char *list, size_t size)
{
	char pattern[sizeof(struct sockaddr_un) + 16];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/*" SOCKET_SUFFIX, directory);
	if (glob(pattern, 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = strrchr(found.gl_pathv[i], '/') + 1;
		size_t used = strlen(list);
		char lock[PATH_MAX];

		/* Other programs have sockets in the user's directory, but no such lock file. */
		snprintf(lock, sizeof(lock), "%s" LOCK_SUFFIX, found.gl_pathv[i]);
		if (strcmp(found.gl_pathv[i], except) != 0 &&
		    (!strcmp(directory, SOCKET_DIRECTORY) || !access(lock, F_OK)))
			snprintf(list + used, size - used, "%s%.*s", used ? ", " : "",
				 (int)(strlen(name) - strlen(SOCKET_SUFFIX)), name);
	}
	globfree(&found);
}

static int explain(const char *path, int cause, struct error *error)
{
	char others[128] = "";

	if (cause == EACCES || cause == EPERM)
		return fail_permission(path, error);
	if (cause == EAGAIN)
		return fail(error, FAULT_NO_DAEMON, "%s: oledd does not answer; restart it", path);
	if (cause != ENOENT && cause != ECONNREFUSED)
		return fail(error, FAULT_NO_DAEMON, "%s: %s; name oledd's socket with --socket",
			    path, strerror(cause));
	list_displays(SOCKET_DIRECTORY, path, others, sizeof(others));
	if (address_user_directory())
		list_displays(address_user_directory(), path, others, sizeof(others));
	if (others[0])
		return fail(
			error, FAULT_NO_DAEMON,
			"%s: no oledd is running there; start it, or name another with --display: %s",
			path, others);
	return fail(
		error, FAULT_NO_DAEMON,
		"%s: no oledd is running there; start it (sudo systemctl start oledd, or oledd --virtual PANEL)",
		path);
}

int socket_connect(const struct target *target, struct error *error)
{
	const char *name = target->display ? target->display : DEFAULT_DISPLAY;
	const char *path = target->socket, *own = address_user_directory();
	struct sockaddr_un address;
	int fd, err;

	if (!path && !target->display) {
		path = getenv("OLEDD_SOCKET");
		path = path && *path ? path : NULL;
	}
	if (!path && own && !address_of_display(&address, own, name, error)) {
		fd = try_address(&address, target->timeout_ms);
		if (fd >= 0)
			return fd;
	}

	err = path ? address_from_path(&address, path, error) :
		     address_of_display(&address, SOCKET_DIRECTORY, name, error);
	if (err)
		return err;
	fd = try_address(&address, target->timeout_ms);
	return fd >= 0 ? fd : explain(address.sun_path, -fd, error);
}
