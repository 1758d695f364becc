// SPDX-License-Identifier: MIT
#include "protocol/address.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int address_from_path(struct sockaddr_un *address, const char *path, struct error *error)
{
	size_t length = strlen(path);

	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (!length)
		return fail(error, -EINVAL,
			    "the socket's path is empty; name one, or leave it out");
	if (length >= sizeof(address->sun_path))
		return fail(error, -ENAMETOOLONG,
			    "%.200s: a socket's path is limited to %zu bytes; use a shorter one",
			    path, sizeof(address->sun_path) - 1);
	memcpy(address->sun_path, path, length);
	return 0;
}

int address_of_display(struct sockaddr_un *address, const char *directory, const char *name,
		       struct error *error)
{
	char path[PATH_MAX];

	if (!*name || strchr(name, '/'))
		return fail(error, -EINVAL,
			    "\"%.64s\" is not the name of a display; give a path with --socket",
			    name);
	snprintf(path, sizeof(path), "%s/%s" SOCKET_SUFFIX, directory, name);
	return address_from_path(address, path, error);
}

const char *address_user_directory(void)
{
	const char *directory = getenv("XDG_RUNTIME_DIR");

	return directory && directory[0] == '/' ? directory : NULL;
}
