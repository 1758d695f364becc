/* SPDX-License-Identifier: MIT */
/* The interfaces' addresses, from rtnetlink. They are read again when the kernel reports a change.
 */
#ifndef OLEDD_CLI_STATUS_SOURCE_ADDRESSES_H
#define OLEDD_CLI_STATUS_SOURCE_ADDRESSES_H

#include <net/if.h>
#include <netinet/in.h>

#include "base/buffer.h"

struct address {
	char interface[IF_NAMESIZE];
	char text[INET6_ADDRSTRLEN];
	int family;
	bool is_global;
	int preference; /* higher for the address that the default route uses */
};

/* A zeroed struct is ready for use. */
struct addresses {
	struct address *entries;
	size_t count;
	uint64_t version; /* rises after any change of a link, an address or a route */
	bool is_watching, is_current;
	int watch_fd;
};

/* Returns 0 or a negative errno. */
int addresses_update(struct addresses *addresses);
void addresses_finish(struct addresses *addresses);

/* Returns the interface's best address of that family, or NULL. */
const struct address *addresses_find(const struct addresses *addresses, const char *interface,
				     int family);

#endif
