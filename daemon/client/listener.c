// SPDX-License-Identifier: MIT
#include "client/listener.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sys/log.h"

int listener_choose_address(struct sockaddr_un *address, const char *name, struct error *error)
{
	const char *directory = SOCKET_DIRECTORY;

	if (access(directory, W_OK) && mkdir(directory, 0755))
		directory = address_user_directory();
	if (!directory)
		return fail(
			error, -EACCES,
			SOCKET_DIRECTORY
			" is not writable and XDG_RUNTIME_DIR is not set; name a socket with --socket");
	return address_of_display(address, directory, name, error);
}

static int fail_errno(const struct listener *listener, struct error *error)
{
	int cause = errno;

	return fail(error, -cause, "%s: cannot listen there: %s; %s", listener->address.sun_path,
		    strerror(cause),
		    cause == ENOENT ? "create its directory" : "name another socket with --socket");
}

static int fail_taken(const struct listener *listener, struct error *error)
{
	return fail(
		error, -EADDRINUSE,
		"%s: another oledd is already running there; stop it, or name another socket with --socket",
		listener->address.sun_path);
}

static int fail_other_user(const char *path, struct error *error)
{
	return fail(
		error, -EACCES,
		"%s: it belongs to another user; stop that user's oledd, or remove this file if none is running",
		path);
}

/*
 * Gives a newly created lock file to the owner of its directory. The service's user owns
 * /run/oledd, and must be able to take over a lock that a killed "sudo oledd" left there.
 */
static void give_to_directory_owner(const struct listener *listener, int fd)
{
	struct sockaddr_un copy = listener->address;
	struct stat directory;

	if (geteuid() == 0 && !stat(dirname(copy.sun_path), &directory) &&
	    fchown(fd, directory.st_uid, (gid_t)-1))
		log_debug("cannot change the owner of the lock: %s", strerror(errno));
}

/*
 * Without the lock, two daemons that start together could each take the other's socket for stale.
 * Sets *abandoned if the lock file was left by a daemon that has died.
 */
static int lock(struct listener *listener, bool *abandoned, struct error *error)
{
	char *path = listener->lock_path;
	struct stat status;

	snprintf(path, sizeof(listener->lock_path), "%s" LOCK_SUFFIX, listener->address.sun_path);
	for (;;) {
		const int flags = O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK;
		int fd = open(path, flags | O_CREAT | O_EXCL, 0600);

		*abandoned = fd < 0 && errno == EEXIST;
		if (fd >= 0)
			give_to_directory_owner(listener, fd);
		if (*abandoned) {
			fd = open(path, flags);
			if (fd < 0 && errno == ENOENT)
				continue;
			if (fd < 0 && errno == EACCES)
				return fail_other_user(path, error);
		}
		if (fd < 0)
			return fail_errno(listener, error);
		if (flock(fd, LOCK_EX | LOCK_NB)) {
			int err = errno == EWOULDBLOCK ? fail_taken(listener, error) :
							 fail_errno(listener, error);

			close(fd);
			return err;
		}
		/* An exiting daemon may have unlinked the file since open(). If so, try again. */
		if (fstat(fd, &status) || status.st_nlink) {
			listener->lock_fd = fd;
			return 0;
		}
		close(fd);
	}
}

static int remove_stale(const struct listener *listener, bool abandoned, struct error *error)
{
	const char *path = listener->address.sun_path;
	struct stat status;
	int fd, cause = 0;

	if (lstat(path, &status))
		return 0;
	if (!S_ISSOCK(status.st_mode))
		return fail(
			error, -EEXIST,
			"%s: it exists and is not a socket; remove it, or name another with --socket",
			path);

	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return fail_errno(listener, error);
	if (connect(fd, (const struct sockaddr *)&listener->address, sizeof(listener->address)))
		cause = errno;
	close(fd);
	/*
	 * We cannot connect to another user's socket, so it counts as stale only if the lock was
	 * abandoned.
	 */
	if (cause == EACCES && !abandoned)
		return fail_other_user(path, error);
	if (cause != EACCES && cause != ECONNREFUSED)
		return fail_taken(listener, error);
	return unlink(path) ? fail_errno(listener, error) : 0;
}

int listener_open(struct listener *listener, const struct sockaddr_un *address, struct error *error)
{
	bool abandoned;
	mode_t mask;
	int err;

	*listener = (struct listener){ .fd = -1, .lock_fd = -1, .address = *address };
	err = lock(listener, &abandoned, error);
	if (!err)
		err = remove_stale(listener, abandoned, error);
	if (err)
		return err;

	listener->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (listener->fd < 0)
		return fail_errno(listener, error);
	mask = umask(0117);
	listener->owns_path =
		!bind(listener->fd, (const struct sockaddr *)address, sizeof(*address));
	umask(mask);
	if (!listener->owns_path || listen(listener->fd, SOMAXCONN))
		return fail_errno(listener, error);
	return 0;
}

int listener_adopt(struct listener *listener, int fd, struct error *error)
{
	socklen_t address_size = sizeof(listener->address) - 1, size = sizeof(int);
	int listening = 0, type = 0;

	*listener = (struct listener){ .fd = fd, .lock_fd = -1 };
	getsockopt(fd, SOL_SOCKET, SO_ACCEPTCONN, &listening, &size);
	getsockopt(fd, SOL_SOCKET, SO_TYPE, &type, &size);
	getsockname(fd, (struct sockaddr *)&listener->address, &address_size);
	if (!listening || type != SOCK_STREAM || listener->address.sun_family != AF_UNIX ||
	    !listener->address.sun_path[0])
		return fail(
			error, -EINVAL,
			"the socket that was passed in is not a Unix stream socket with a path; use ListenStream=/PATH and Accept=no");
	if (fcntl(fd, F_SETFL, O_NONBLOCK) || fcntl(fd, F_SETFD, FD_CLOEXEC))
		return fail_errno(listener, error);
	return 0;
}

void listener_stop(struct listener *listener)
{
	if (listener->owns_path)
		unlink(listener->address.sun_path);
	if (listener->fd >= 0)
		close(listener->fd);
	listener->owns_path = false;
	listener->fd = -1;
}

void listener_close(struct listener *listener)
{
	listener_stop(listener);
	if (listener->lock_fd < 0)
		return;
	unlink(listener->lock_path);
	close(listener->lock_fd);
	listener->lock_fd = -1;
}
