// SPDX-License-Identifier: MIT
#include "base/device.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/reserved.h"

#define DEVICES_NAMED 6 /* in one message */
#define ACCOUNT_NAME_SIZE 64

const struct device_class spi_devices = {
	.name = "SPI",
	.prefix = "spidev",
	.remedy = "enable SPI (on a Raspberry Pi: sudo raspi-config nonint do_spi 0)",
};

const struct device_class i2c_devices = {
	.name = "I2C",
	.prefix = "i2c-",
	.remedy = "enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0) and load "
		  "i2c-dev",
};

const struct device_class gpio_devices = {
	.name = "GPIO",
	.prefix = "gpiochip",
	.remedy = "use a kernel with CONFIG_GPIO_CDEV and a driver for this board's pins",
};

void device_scan(struct device_list *list, const struct device_class *class)
{
	struct dirent **entries = NULL;
	int count = scandir("/dev", &entries, NULL, versionsort);

	list->count = 0;
	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name;

		if (!strncmp(name, class->prefix, strlen(class->prefix)) &&
		    entries[i]->d_type != DT_LNK && list->count < ARRAY_SIZE(list->paths) &&
		    snprintf(list->paths[list->count], DEVICE_PATH_SIZE, "/dev/%s", name) <
			    DEVICE_PATH_SIZE &&
		    reserved_use_of(list->paths[list->count]) == NOT_RESERVED)
			list->count++;
		free(entries[i]);
	}
	free(entries);
}

static void explain_missing(const char *path, const struct device_class *class, struct error *error)
{
	struct device_list list;

	device_scan(&list, class);
	if (!list.count) {
		error_set(error,
			  "%s: no such device, nor any other for %s that a panel could be on; %s",
			  path, class->name, class->remedy);
		return;
	}
	error_set(error, "%s: no such device; this board has %s", path, list.paths[0]);
	for (size_t i = 1; i < min_size(list.count, DEVICES_NAMED); i++)
		error_set(error, "%s, %s", error->text, list.paths[i]);
	if (list.count > DEVICES_NAMED)
		error_set(error, "%s (oledd --probe lists more)", error->text);
	/* On a board that reserved.c does not know, the listed devices may be internal ones. */
	if (class != &gpio_devices)
		error_set(error, "%s; if the header's is not among them, %s", error->text,
			  class->remedy);
}

static void explain_denied(const char *path, struct error *error)
{
	const mode_t needed = S_IRGRP | S_IWGRP;
	char group[ACCOUNT_NAME_SIZE], user[ACCOUNT_NAME_SIZE], strings[4096];
	struct group group_entry, *found_group = NULL;
	struct passwd user_entry, *found_user = NULL;
	struct stat status;

	if (stat(path, &status) || !status.st_gid || (status.st_mode & needed) != needed) {
		error_set(error,
			  "%s: permission denied, and no group may use it; install oledd's udev "
			  "rules and run: sudo udevadm trigger",
			  path);
		return;
	}
	snprintf(group, sizeof(group), "%u", status.st_gid);
	if (!getgrgid_r(status.st_gid, &group_entry, strings, sizeof(strings), &found_group) &&
	    found_group)
		snprintf(group, sizeof(group), "%s", found_group->gr_name);
	snprintf(user, sizeof(user), "%u", geteuid());
	if (!getpwuid_r(geteuid(), &user_entry, strings, sizeof(strings), &found_user) &&
	    found_user)
		snprintf(user, sizeof(user), "%s", found_user->pw_name);
	error_set(error,
		  "%s: permission denied; join the group %s (sudo usermod -aG %s %s), then log in "
		  "again or restart the service",
		  path, group, group, user);
}

void device_explain(const char *path, const struct device_class *class, int err,
		    struct error *error)
{
	switch (-err) {
	case ENOENT:
		explain_missing(path, class, error);
		break;
	case EACCES:
		explain_denied(path, error);
		break;
	case EPERM:
		error_set(error,
			  "%s: forbidden by the sandbox; allow it in the service (DeviceAllow=) "
			  "or the container",
			  path);
		break;
	case ENOTTY:
	case EISDIR:
		error_set(error, "%s: not a device for %s; those are named /dev/%s*", path,
			  class->name, class->prefix);
		break;
	case ENODEV:
	case ENXIO:
	case ESHUTDOWN:
		error_set(error, "%s: the device has gone; plug it in or bind its driver again",
			  path);
		break;
	default:
		error_set(error, "%s: %s; see what the %s driver says in dmesg", path,
			  strerror(-err), class->name);
	}
}

int device_open(const char *path, const struct device_class *class, struct error *error)
{
	int fd, err;

	if (reserved_use_of(path) == RESERVED_BOOT_FLASH)
		return fail(
			error, -EMEDIUMTYPE,
			"%s: this is the board's boot flash, and a panel's commands could erase "
			"it; %s, and use the device that then appears",
			path, class->remedy);
	/* The last two flags keep a wrong path, such as a serial port's, from doing harm. */
	fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	err = -errno;
	return fd < 0 ? device_fail(path, class, err, error) : fd;
}

static int lock_failed(const char *path, int cause, struct error *error)
{
	if (cause == EAGAIN || cause == EACCES)
		return fail(error, -EADDRINUSE,
			    "%s: another oledd drives this panel; use that one, or stop it first",
			    path);
	return fail(error, -ENOLCK, "%s: cannot lock it: %s", path, strerror(cause));
}

int device_lock(int fd, const char *path, struct error *error)
{
	return flock(fd, LOCK_EX | LOCK_NB) ? lock_failed(path, errno, error) : 0;
}

int device_lock_part(int fd, const char *path, unsigned int part, struct error *error)
{
	struct flock lock = {
		.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = part, .l_len = 1
	};

	return fcntl(fd, F_OFD_SETLK, &lock) ? lock_failed(path, errno, error) : 0;
}

size_t device_read_attribute(const char *path, void *bytes, size_t size)
{
	struct buffer contents = { 0 };
	size_t length = file_read(path, SIZE_MAX, &contents) ? 0 : min_size(contents.length, size);

	if (length)
		memcpy(bytes, contents.data, length);
	buffer_finish(&contents);
	return length;
}
