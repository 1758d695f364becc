/* SPDX-License-Identifier: MIT */
/* Recognises the other spellings of a device's path, such as /dev//i2c-1, or i2c-1 within /dev. */
#ifndef OLEDD_CLI_RUN_PRELOAD_NORMALIZE_H
#define OLEDD_CLI_RUN_PRELOAD_NORMALIZE_H

struct normal_path {
	char text[32];
};

/*
 * If `path` names a device that oled-run serves, returns "/dev/NAME", which may be in `storage`.
 * Otherwise returns `path`. `at` is as for openat(). It keeps errno, and makes no system call
 * unless the path ends in the name of such a device.
 */
const char *normalize_path(int at, const char *path, struct normal_path *storage);

#endif
