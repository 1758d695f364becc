// SPDX-License-Identifier: MIT
#include "base/reserved.h"

#include <dirent.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/util.h"

/* /proc/device-tree holds the same, but the service's sandbox hides it. */
#define COMPATIBLE_PATH "/sys/firmware/devicetree/base/compatible"
#define DRM_CLASS_PATH "/sys/class/drm"

static const struct {
	const char *compatible; /* one of the board's names in its device tree */
	const char *node;	/* in /dev */
	enum reserved_use use;
} known_devices[] = {
	/* Raspberry Pi 5 */
	{ "brcm,bcm2712", "spidev10.0", RESERVED_BOOT_FLASH },
	{ "brcm,bcm2712", "i2c-13", RESERVED_VIDEO_PORT },
	{ "brcm,bcm2712", "i2c-14", RESERVED_VIDEO_PORT },
	/* Raspberry Pi 4 */
	{ "brcm,bcm2711", "i2c-20", RESERVED_VIDEO_PORT },
	{ "brcm,bcm2711", "i2c-21", RESERVED_VIDEO_PORT },
	{ "xunlong,orangepi-zero", "spidev0.0", RESERVED_BOOT_FLASH },
};

/* The file holds several names, each of which ends with a NUL. */
static bool board_is_compatible(const char *wanted)
{
	struct buffer names = { 0 };
	bool found = false;

	if (!file_read(COMPATIBLE_PATH, SIZE_MAX, &names))
		for (size_t at = 0; !found && at < names.length; at += strlen(names.data + at) + 1)
			found = !strcmp(names.data + at, wanted);
	buffer_finish(&names);
	return found;
}

/* An HDMI, DVI or VGA connector links to its bus as "ddc". A DisplayPort one contains its bus. */
static bool connector_has_bus(const char *connector, const char *node)
{
	char path[PATH_MAX], bus[PATH_MAX];

	snprintf(path, sizeof(path), DRM_CLASS_PATH "/%s/ddc", connector);
	if (realpath(path, bus) && !strcmp(path_file_name(bus), node))
		return true;
	snprintf(path, sizeof(path), DRM_CLASS_PATH "/%s/%s", connector, node);
	return !access(path, F_OK);
}

static bool is_bus_of_a_connector(const char *node)
{
	struct dirent **entries = NULL;
	int count = scandir(DRM_CLASS_PATH, &entries, NULL, NULL);
	bool found = false;

	for (int i = 0; i < count; i++) {
		found = found || connector_has_bus(entries[i]->d_name, node);
		free(entries[i]);
	}
	free(entries);
	return found;
}

/* Older display drivers make no link, but name their bus "DesignWare HDMI", for example. */
static bool is_named_hdmi(const char *node)
{
	struct buffer name = { 0 };
	char path[PATH_MAX];
	bool found;

	snprintf(path, sizeof(path), "/sys/bus/i2c/devices/%s/name", node);
	found = !file_read(path, SIZE_MAX, &name) && name.length && strcasestr(name.data, "hdmi");
	buffer_finish(&name);
	return found;
}

enum reserved_use reserved_use_of(const char *path)
{
	char resolved[PATH_MAX], node[NAME_MAX + 1];

	if (!realpath(path, resolved))
		return NOT_RESERVED;
	snprintf(node, sizeof(node), "%.*s", NAME_MAX, path_file_name(resolved));

	for (size_t i = 0; i < ARRAY_SIZE(known_devices); i++)
		if (!strcmp(node, known_devices[i].node) &&
		    board_is_compatible(known_devices[i].compatible))
			return known_devices[i].use;
	if (!strncmp(node, "i2c-", strlen("i2c-")) &&
	    (is_bus_of_a_connector(node) || is_named_hdmi(node)))
		return RESERVED_VIDEO_PORT;
	return NOT_RESERVED;
}
