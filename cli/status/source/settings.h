/* SPDX-License-Identifier: MIT */
/* What the user's options say about the figures. */
#ifndef OLEDD_CLI_STATUS_SOURCE_SETTINGS_H
#define OLEDD_CLI_STATUS_SOURCE_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

struct figure_settings {
	const char *root; /* is put before each path in /proc and /sys; "" for none */
	/* What "*" means for disk and net, if the count is not 0. The first is then the default. */
	const char *const *mounts, *const *interfaces;
	size_t mount_count, interface_count;
	bool fahrenheit;
};

#endif
