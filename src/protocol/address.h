/* SPDX-License-Identifier: MIT */
/* Builds the address of a display's socket. */
#ifndef OLEDD_PROTOCOL_ADDRESS_H
#define OLEDD_PROTOCOL_ADDRESS_H

#include <sys/socket.h>
#include <sys/un.h>

#include "base/error.h"

#define SOCKET_DIRECTORY "/run/oledd"
#define SOCKET_SUFFIX ".sock"
#define LOCK_SUFFIX ".lock" /* appended to the socket's path */
#define DEFAULT_DISPLAY "oledd"

int address_from_path(struct sockaddr_un *address, const char *path, struct error *error);
int address_of_display(struct sockaddr_un *address, const char *directory, const char *name,
		       struct error *error);

/* Returns $XDG_RUNTIME_DIR, or NULL if that is not an absolute path. */
const char *address_user_directory(void);

#endif
