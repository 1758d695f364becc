// SPDX-License-Identifier: MIT
/*
 * The variants of read() and write() that take an offset or several buffers. As in the kernel, a
 * device ignores the offset, and each buffer is a message of its own.
 */

/* So that off_t is the one of pread(), and not that of pread64(). */
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <limits.h>
#include <sys/uio.h>
#include <unistd.h>

#include "run/preload/classify.h"
#include "run/preload/next.h"

/* RWF_HIPRI, which older versions of musl lack. A device refuses the other flags. */
#define ALLOWED_FLAGS 1

enum direction { READS, WRITES };

static ssize_t refuse(int cause)
{
	errno = cause;
	return -1;
}

/* This calls the library's own read() and write(), which serve every kind of device. */
static ssize_t transfer_each(enum direction direction, int fd, const struct iovec *parts, int count)
{
	ssize_t total = 0;

	if (count < 0 || count > IOV_MAX)
		return refuse(EINVAL);
	if (count && !parts)
		return refuse(EFAULT);
	for (const struct iovec *part = parts; count--; part++) {
		ssize_t length;

		if (!part->iov_len)
			continue;
		length = direction == READS ? read(fd, part->iov_base, part->iov_len) :
					      write(fd, part->iov_base, part->iov_len);
		if (length < 0)
			return total ? total : -1;
		total += length;
		if ((size_t)length < part->iov_len)
			break;
	}
	return total;
}

#define AT_OFFSET(name, plain, buffer_type, offset_type)                                       \
	INTERPOSE(ssize_t, name, int fd, buffer_type bytes, size_t length, offset_type offset) \
	{                                                                                      \
		if (!classify_descriptor(fd))                                                  \
			return CALL_NEXT(name, fd, bytes, length, offset);                     \
		return offset < 0 ? refuse(EINVAL) : plain(fd, bytes, length);                 \
	}

/* What _FORTIFY_SOURCE calls. glibc's ends the program if the buffer is too small. */
#define CHECKED_AT_OFFSET(name, unchecked, offset_type)                                  \
	INTERPOSE(ssize_t, name, int fd, void *bytes, size_t length, offset_type offset, \
		  size_t size)                                                           \
	{                                                                                \
		if (length > size)                                                       \
			return CALL_NEXT(name, fd, bytes, length, offset, size);         \
		return my_##unchecked(fd, bytes, length, offset);                        \
	}

#define VECTOR(name, direction)                                                \
	INTERPOSE(ssize_t, name, int fd, const struct iovec *parts, int count) \
	{                                                                      \
		if (!classify_descriptor(fd))                                  \
			return CALL_NEXT(name, fd, parts, count);              \
		return transfer_each(direction, fd, parts, count);             \
	}

#define VECTOR_AT_OFFSET(name, direction, offset_type)                                             \
	INTERPOSE(ssize_t, name, int fd, const struct iovec *parts, int count, offset_type offset) \
	{                                                                                          \
		if (!classify_descriptor(fd))                                                      \
			return CALL_NEXT(name, fd, parts, count, offset);                          \
		return offset < 0 ? refuse(EINVAL) : transfer_each(direction, fd, parts, count);   \
	}

/* To these, an offset of -1 means the current one. */
#define VECTOR_WITH_FLAGS(name, direction, offset_type)                                            \
	INTERPOSE(ssize_t, name, int fd, const struct iovec *parts, int count, offset_type offset, \
		  int flags)                                                                       \
	{                                                                                          \
		if (!classify_descriptor(fd))                                                      \
			return CALL_NEXT(name, fd, parts, count, offset, flags);                   \
		if (flags & ~ALLOWED_FLAGS)                                                        \
			return refuse(EOPNOTSUPP);                                                 \
		return offset < -1 ? refuse(EINVAL) : transfer_each(direction, fd, parts, count);  \
	}

AT_OFFSET(pread, read, void *, off_t)
AT_OFFSET(pwrite, write, const void *, off_t)
VECTOR(readv, READS)
VECTOR(writev, WRITES)
VECTOR_AT_OFFSET(preadv, READS, off_t)
VECTOR_AT_OFFSET(pwritev, WRITES, off_t)
VECTOR_WITH_FLAGS(preadv2, READS, off_t)
VECTOR_WITH_FLAGS(pwritev2, WRITES, off_t)

#ifdef __GLIBC__
AT_OFFSET(pread64, read, void *, off64_t)
AT_OFFSET(pwrite64, write, const void *, off64_t)
CHECKED_AT_OFFSET(__pread_chk, pread, off_t)
CHECKED_AT_OFFSET(__pread64_chk, pread64, off64_t)
VECTOR_AT_OFFSET(preadv64, READS, off64_t)
VECTOR_AT_OFFSET(pwritev64, WRITES, off64_t)
VECTOR_WITH_FLAGS(preadv64v2, READS, off64_t)
VECTOR_WITH_FLAGS(pwritev64v2, WRITES, off64_t)
#endif
