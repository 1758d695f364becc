// SPDX-License-Identifier: MIT
#include "status/source/addresses.h"

#include <arpa/inet.h>
#include <errno.h>
#include <linux/rtnetlink.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#define DUMP_BLOCK_SIZE 32768

/* The reasons to prefer an address. Each outweighs all that are lower. */
enum {
	IS_PRIMARY = 1, /* for IPv6, that it is not temporary */
	REACHES_GATEWAY = 2,
	IS_NOT_DEPRECATED = 4,
	IS_GLOBAL = 8,
	IS_ROUTE_SOURCE = 16,
};

struct route {
	int family;
	uint32_t interface, metric;
	uint8_t gateway[16], source[16]; /* zero if there is none */
};

struct dump {
	struct buffer routes; /* of struct route: the default routes */
	struct buffer addresses;
};

struct message {
	const uint8_t *data; /* after the netlink header */
	size_t length;
};

/* Copies an attribute that follows a header of `offset` bytes. Returns whether it is there. */
static bool get_attribute(struct message message, size_t offset, int type, void *out, size_t size)
{
	struct rtattr attribute;

	for (; offset + sizeof(attribute) <= message.length;
	     offset += RTA_ALIGN(attribute.rta_len)) {
		memcpy(&attribute, message.data + offset, sizeof(attribute));
		if (attribute.rta_len < sizeof(attribute) ||
		    attribute.rta_len > message.length - offset)
			break;
		if (attribute.rta_type == type) {
			memcpy(out, message.data + offset + sizeof(attribute),
			       min_size(size, attribute.rta_len - sizeof(attribute)));
			return true;
		}
	}
	return false;
}

static void add_route(struct dump *dump, struct message message)
{
	struct route route = { 0 };
	struct rtmsg header;

	if (message.length < sizeof(header))
		return;
	memcpy(&header, message.data, sizeof(header));
	if (header.rtm_dst_len != 0 || header.rtm_table != RT_TABLE_MAIN ||
	    header.rtm_type != RTN_UNICAST)
		return;
	route.family = header.rtm_family;
	get_attribute(message, sizeof(header), RTA_OIF, &route.interface, sizeof(route.interface));
	get_attribute(message, sizeof(header), RTA_PRIORITY, &route.metric, sizeof(route.metric));
	get_attribute(message, sizeof(header), RTA_GATEWAY, route.gateway, sizeof(route.gateway));
	get_attribute(message, sizeof(header), RTA_PREFSRC, route.source, sizeof(route.source));
	buffer_add(&dump->routes, &route, sizeof(route));
}

/* Returns the interface's default route with the lowest metric, or NULL. */
static const struct route *find_route(const struct dump *dump, const struct ifaddrmsg *header)
{
	const struct route *routes = (const void *)dump->routes.data, *best = NULL;

	for (size_t i = 0; i < dump->routes.length / sizeof(*routes); i++)
		if (routes[i].family == header->ifa_family &&
		    routes[i].interface == header->ifa_index &&
		    (!best || routes[i].metric < best->metric))
			best = &routes[i];
	return best;
}

static bool same_prefix(const uint8_t a[16], const uint8_t b[16], int bits)
{
	for (int i = 0; i < min_int(bits, 128); i++)
		if ((a[i / 8] ^ b[i / 8]) & (0x80 >> i % 8))
			return false;
	return true;
}

static void add_address(struct dump *dump, struct message message)
{
	struct address address = { 0 };
	const struct route *route;
	struct ifaddrmsg header;
	uint8_t bytes[16] = { 0 };

	if (message.length < sizeof(header))
		return;
	memcpy(&header, message.data, sizeof(header));
	/* On a point-to-point link, IFA_ADDRESS is the peer's. */
	if (!get_attribute(message, sizeof(header), IFA_LOCAL, bytes, sizeof(bytes)) &&
	    !get_attribute(message, sizeof(header), IFA_ADDRESS, bytes, sizeof(bytes)))
		return;
	if (header.ifa_flags & IFA_F_DADFAILED ||
	    !if_indextoname(header.ifa_index, address.interface) ||
	    !inet_ntop(header.ifa_family, bytes, address.text, sizeof(address.text)))
		return;
	address.family = header.ifa_family;
	address.is_global = header.ifa_scope == RT_SCOPE_UNIVERSE;
	route = find_route(dump, &header);
	if (route && memcmp(route->source, bytes, sizeof(bytes)) == 0)
		address.preference |= IS_ROUTE_SOURCE;
	if (address.is_global && strncmp(address.text, "169.254.", strlen("169.254.")) != 0)
		address.preference |= IS_GLOBAL;
	if (address.family == AF_INET || !(header.ifa_flags & IFA_F_DEPRECATED))
		address.preference |= IS_NOT_DEPRECATED;
	if (route && address.family == AF_INET &&
	    same_prefix(route->gateway, bytes, header.ifa_prefixlen))
		address.preference |= REACHES_GATEWAY;
	/* An IPv6 gateway is link-local. The kernel reaches the Internet from an address in
	 * 2000::/3. */
	if (address.family == AF_INET6 && bytes[0] >> 5 == 1)
		address.preference |= REACHES_GATEWAY;
	if (!(header.ifa_flags & IFA_F_SECONDARY))
		address.preference |= IS_PRIMARY;
	buffer_add(&dump->addresses, &address, sizeof(address));
}

/* Returns 1 if more blocks follow, 0 after the last, or a negative errno. */
static int add_block(struct dump *dump, const uint8_t *block, size_t length)
{
	struct nlmsghdr header;

	for (size_t at = 0; at + sizeof(header) <= length; at += NLMSG_ALIGN(header.nlmsg_len)) {
		struct message message = { .data = block + at + sizeof(header) };

		memcpy(&header, block + at, sizeof(header));
		if (header.nlmsg_len < sizeof(header) || header.nlmsg_len > length - at ||
		    header.nlmsg_type == NLMSG_ERROR)
			return -EPROTO;
		message.length = header.nlmsg_len - sizeof(header);
		if (header.nlmsg_type == NLMSG_DONE)
			return 0;
		if (header.nlmsg_type == RTM_NEWROUTE)
			add_route(dump, message);
		else if (header.nlmsg_type == RTM_NEWADDR)
			add_address(dump, message);
	}
	return 1;
}

static int request_dump(int fd, uint16_t type, struct dump *dump)
{
	struct {
		struct nlmsghdr header;
		struct rtmsg body; /* its zero family asks for all, of addresses too */
	} request = { .header = { .nlmsg_len = sizeof(request),
				  .nlmsg_type = type,
				  .nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP } };
	uint8_t block[DUMP_BLOCK_SIZE];
	int status = 1;

	if (send(fd, &request, sizeof(request), 0) < 0)
		return -errno;
	while (status > 0) {
		ssize_t length = recv(fd, block, sizeof(block), 0);

		if (length >= 0)
			status = add_block(dump, block, (size_t)length);
		else if (errno != EINTR)
			status = -errno;
	}
	return status;
}

static int read_addresses(struct addresses *addresses)
{
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
	struct dump dump = { 0 };
	int status;

	if (fd < 0)
		return -errno;
	status = request_dump(fd, RTM_GETROUTE, &dump);
	if (status == 0)
		status = request_dump(fd, RTM_GETADDR, &dump);
	if (dump.routes.failed || dump.addresses.failed)
		status = -ENOMEM;
	close(fd);
	buffer_finish(&dump.routes);
	free(addresses->entries);
	addresses->entries = (void *)dump.addresses.data;
	addresses->count = dump.addresses.length / sizeof(struct address);
	return status;
}

static void start_watching(struct addresses *addresses)
{
	struct sockaddr_nl groups = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE |
			     RTMGRP_IPV6_IFADDR | RTMGRP_IPV6_ROUTE,
	};
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC | SOCK_NONBLOCK, NETLINK_ROUTE);

	if (fd < 0)
		return;
	addresses->watch_fd = fd;
	addresses->is_watching = bind(fd, (struct sockaddr *)&groups, sizeof(groups)) == 0;
	if (!addresses->is_watching)
		close(fd);
}

int addresses_update(struct addresses *addresses)
{
	char byte;
	int status;

	if (!addresses->is_watching)
		start_watching(addresses);
	/* What a report says does not matter. ENOBUFS means that some were lost. */
	while (addresses->is_watching &&
	       (recv(addresses->watch_fd, &byte, 1, 0) >= 0 || errno == ENOBUFS))
		addresses->is_current = false;
	if (addresses->is_current)
		return 0;
	addresses->version++;
	status = read_addresses(addresses);
	addresses->is_current = status == 0 && addresses->is_watching;
	return status;
}

void addresses_finish(struct addresses *addresses)
{
	if (addresses->is_watching)
		close(addresses->watch_fd);
	free(addresses->entries);
}

const struct address *addresses_find(const struct addresses *addresses, const char *interface,
				     int family)
{
	const struct address *best = NULL;

	for (size_t i = 0; i < addresses->count; i++) {
		const struct address *address = &addresses->entries[i];

		if (address->family == family && strcmp(address->interface, interface) == 0 &&
		    (!best || address->preference > best->preference))
			best = address;
	}
	return best;
}
