// SPDX-License-Identifier: MIT
/*
 * A real bus for tests/shell/oled-run.sh, preloaded beneath oled-run's library. /dev/i2c-7777 is
 * the file "sensor", so reads and writes go there, and ioctls are printed. A kernel driver has the
 * address 0x68.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "run/preload/next.h"

INTERPOSE(int, open, const char *path, int flags, ...)
{
	return CALL_NEXT(open, strcmp(path, "/dev/i2c-7777") ? path : "sensor", flags, 0600);
}

INTERPOSE(int, ioctl, int fd, unsigned long request, ...)
{
	va_list arguments;
	void *argument;

	va_start(arguments, request);
	argument = va_arg(arguments, void *);
	va_end(arguments);

	if (request == I2C_SLAVE && (unsigned long)argument == 0x68) {
		errno = EBUSY;
		return -1;
	}
	if (request == I2C_SLAVE)
		printf("select %lx\n", (unsigned long)argument);
	else if (request == I2C_SMBUS)
		printf("smbus %02x\n", ((struct i2c_smbus_ioctl_data *)argument)->command);
	else if (request == I2C_RDWR)
		printf("rdwr %x\n", ((struct i2c_rdwr_ioctl_data *)argument)->msgs->addr);
	else
		return CALL_NEXT(ioctl, fd, request, argument);
	return request == I2C_RDWR;
}
