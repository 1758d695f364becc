// SPDX-License-Identifier: MIT
#include "run/channel.h"

#include <errno.h>
#include <unistd.h>

#include "base/util.h"

union control {
	char bytes[CMSG_SPACE(sizeof(struct attached))];
	size_t alignment;
};

/* An address is a NUL, the channel's name, and one letter for the kind. */
socklen_t channel_address(struct sockaddr_un *address, const char *name, enum device_kind kind)
{
	size_t length = strlen(name);

	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (length + 2 > sizeof(address->sun_path))
		return 0;
	memcpy(address->sun_path + 1, name, length);
	address->sun_path[1 + length] = (char)('A' + kind);
	return (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length + 2);
}

int channel_device_kind(int fd)
{
	static const char prefix[] = "\0" CHANNEL_PREFIX;
	struct sockaddr_un peer = { 0 };
	socklen_t length = sizeof(peer);
	int saved = errno, kind = -1;

	if (!getpeername(fd, (struct sockaddr *)&peer, &length) && peer.sun_family == AF_UNIX &&
	    length <= sizeof(peer) && !memcmp(peer.sun_path, prefix, sizeof(prefix) - 1))
		kind = peer.sun_path[length - offsetof(struct sockaddr_un, sun_path) - 1] - 'A';
	errno = saved;
	return kind >= 0 && kind < DEVICE_KIND_COUNT ? kind : -1;
}

bool channel_is_trusted(int fd)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	return !getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) &&
	       (peer.uid == geteuid() || peer.uid == 0);
}

ssize_t channel_send(int fd, struct iovec *parts, size_t count, struct attached attached)
{
	/* The types of these members differ between glibc and musl. */
	struct msghdr message = { .msg_iov = parts, .msg_iovlen = (uint8_t)count };
	uint8_t size = attached.fds[1] < 0 ? sizeof(int) : sizeof(attached);
	union control control = { { 0 } };
	ssize_t sent;

	if (attached.fds[0] >= 0) {
		struct cmsghdr *header;

		message.msg_control = &control;
		message.msg_controllen = (socklen_t)CMSG_SPACE(size);
		header = CMSG_FIRSTHDR(&message);
		header->cmsg_level = SOL_SOCKET;
		header->cmsg_type = SCM_RIGHTS;
		header->cmsg_len = (socklen_t)CMSG_LEN(size);
		memcpy(CMSG_DATA(header), attached.fds, size);
	}
	do
		sent = sendmsg(fd, &message, MSG_NOSIGNAL);
	while (sent < 0 && errno == EINTR);
	return sent < 0 ? -errno : sent;
}

ssize_t channel_receive(int fd, void *bytes, size_t size, struct attached *attached)
{
	union control control;
	struct msghdr message = { .msg_iov = &(struct iovec){ bytes, size },
				  .msg_iovlen = 1,
				  .msg_control = &control,
				  .msg_controllen = sizeof(control) };
	struct cmsghdr *header;
	ssize_t length;

	*attached = (struct attached){ { -1, -1 } };
	do
		length = recvmsg(fd, &message, MSG_CMSG_CLOEXEC);
	while (length < 0 && errno == EINTR);
	if (length < 0)
		return -errno;
	header = CMSG_FIRSTHDR(&message);
	if (header && header->cmsg_type == SCM_RIGHTS)
		memcpy(attached->fds, CMSG_DATA(header),
		       min_size(header->cmsg_len - CMSG_LEN(0), sizeof(attached->fds)));
	else if (message.msg_flags & MSG_CTRUNC)
		return -EMFILE;
	return length;
}
