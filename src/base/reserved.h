/* SPDX-License-Identifier: MIT */
/* The SPI and I2C devices that a board uses for itself, and that do not lead to its header. */
#ifndef OLEDD_BASE_RESERVED_H
#define OLEDD_BASE_RESERVED_H

enum reserved_use { NOT_RESERVED, RESERVED_BOOT_FLASH, RESERVED_VIDEO_PORT };

/* Tells from sysfs, without opening the device. `path` may be a symbolic link. */
enum reserved_use reserved_use_of(const char *path);

#endif
