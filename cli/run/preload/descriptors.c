// SPDX-License-Identifier: MIT
/*
 * The functions that take a descriptor. One that stands for a device goes to the operations of its
 * kind, and any other to libc. Requests to a real GPIO chip are checked for stand-in lines.
 */
#include <stdarg.h>
#include <stddef.h>

#include "run/preload/classify.h"
#include "run/preload/gpio.h"
#include "run/preload/next.h"

/* Turns a negative errno into -1 and errno, as libc does. */
static ssize_t set_errno(ssize_t result)
{
	if (result >= 0)
		return result;
	errno = (int)-result;
	return -1;
}

INTERPOSE(ssize_t, write, int fd, const void *bytes, size_t length)
{
	const struct preload_ops *ops = classify_descriptor(fd);

	if (!ops)
		return CALL_NEXT(write, fd, bytes, length);
	return set_errno(ops->write(NEXT(write), fd, bytes, length));
}

INTERPOSE(ssize_t, read, int fd, void *bytes, size_t length)
{
	const struct preload_ops *ops = classify_descriptor(fd);

	if (!ops)
		return CALL_NEXT(read, fd, bytes, length);
	return set_errno(ops->read(NEXT(read), fd, bytes, length));
}

#ifdef __GLIBC__
/* What _FORTIFY_SOURCE calls. glibc's ends the program if the buffer is too small. */
INTERPOSE(ssize_t, __read_chk, int fd, void *bytes, size_t length, size_t size)
{
	if (length > size)
		return CALL_NEXT(__read_chk, fd, bytes, length, size);
	return my_read(fd, bytes, length);
}
#endif

static int control(const struct ioctl_call *call)
{
	const struct preload_ops *ops = classify_ioctl(call->fd, call->request);

	if (ops)
		return (int)set_errno(ops->ioctl(call));
	if (gpio_is_request(call->request))
		return (int)set_errno(gpio_control_real(call));
	return call->next(call->fd, call->request, call->argument);
}

/* musl declares the request as an int, and the kernel reads only 32 bits of it. */
#define IOCTL(name)                                                                       \
	INTERPOSE(int, name, int fd, unsigned long request, ...)                          \
	{                                                                                 \
		struct ioctl_call call = { NEXT(name), fd, (unsigned int)request, NULL }; \
		va_list arguments;                                                        \
                                                                                          \
		va_start(arguments, request);                                             \
		call.argument = va_arg(arguments, void *);                                \
		va_end(arguments);                                                        \
		return control(&call);                                                    \
	}

IOCTL(ioctl)

/* A 32-bit program with a 64-bit time_t calls this. */
#if __SIZEOF_LONG__ == 4 && defined(__GLIBC__)
IOCTL(__ioctl_time64)
#endif
