// SPDX-License-Identifier: MIT
#include "run/wiring.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "client/reply.h"
#include "run/report.h"
#include "run/spi-calls.h"

#define DEFAULT_PANEL "ssd1306-128x64"
#define DEFAULT_SPI SPI_PREFIX "0.0"

/* For a program that sets no clock. It is the fastest that any of the controllers takes. */
#define DEFAULT_SPEED_HZ 20000000

/* Follows links, if the device exists. `resolved` has PATH_MAX bytes. */
static const char *resolve(const char *path, char *resolved)
{
	return realpath(path, resolved) ? resolved : path;
}

int wiring_check_spi(const char *path, struct error *error)
{
	char resolved[PATH_MAX];

	if (spi_device_number(resolve(path, resolved)) >= 0)
		return 0;
	return fail(error, -EINVAL, "--spi %s: that is not an SPI device; write it like %s", path,
		    DEFAULT_SPI);
}

static bool is_number(const char *text)
{
	return *text && !text[strspn(text, "0123456789")];
}

/* Reads "NAME" or "CHIP:OFFSET", as in oledd.conf. */
static bool parse_line(const char *text, struct named_line *line)
{
	const char *colon = strrchr(text, ':'), *name = text;
	char chip[PATH_MAX], resolved[PATH_MAX];

	line->offset = -1;
	if (colon) {
		if (!is_number(colon + 1) || strlen(colon + 1) > 5)
			return false;
		line->offset = atoi(colon + 1);
		snprintf(chip, sizeof(chip), "%.*s", (int)(colon - text), text);
		name = chip[0] == '/' ? path_file_name(resolve(chip, resolved)) : chip;
	}
	if (!*name || *name == '!' || is_number(text) || strlen(name) >= sizeof(line->name))
		return false;
	memcpy(line->name, name, strlen(name) + 1);
	return true;
}

int wiring_check_dc(const char *line, struct error *error)
{
	if (parse_line(line, &(struct named_line){ 0 }))
		return 0;
	return fail(
		error, -EINVAL,
		"--dc %s: write the line's name, such as GPIO%s, or CHIP:OFFSET; gpioinfo lists them",
		line, is_number(line) ? line : "24");
}

static void add_line(struct shared *shared, const char *text, enum line_role role)
{
	struct named_line line = { .role = role };

	if (shared->named_count < MAX_NAMED_LINES && parse_line(text, &line))
		shared->named[shared->named_count++] = line;
}

/* The daemon's lines are named here so that they are stand-ins also while it restarts. */
static void choose_lines(struct wiring *wiring, const char *dc, const char *status)
{
	char text[sizeof(wiring->dc)];

	if (dc)
		snprintf(wiring->dc, sizeof(wiring->dc), "%s", dc);
	else
		reply_parse_status_field(status, "dc", wiring->dc, sizeof(wiring->dc));
	add_line(wiring->shared, wiring->dc, ROLE_DC);
	if (reply_parse_status_field(status, "reset", text, sizeof(text)))
		add_line(wiring->shared, text, ROLE_RESET);
	if (reply_parse_status_field(status, "dc", text, sizeof(text)))
		add_line(wiring->shared, text, ROLE_NONE);
	for (size_t i = 0; reply_parse_status_line(status, i, text, sizeof(text)); i++)
		add_line(wiring->shared, text, ROLE_NONE);
}

/*
 * If neither --spi nor the daemon names a device, the usual one is served, unless it exists and
 * there is no --dc: then it may be a sensor's.
 */
static void choose_spi(struct wiring *wiring, const struct wiring_options *options,
		       const char *status)
{
	char device[PATH_MAX] = "", resolved[PATH_MAX];
	const char *path = "";

	reply_parse_status_field(status, "device", device, sizeof(device));
	wiring->shared->daemon_spi = spi_device_number(resolve(device, resolved));
	if (options->spi)
		path = resolve(options->spi, resolved);
	else if (wiring->shared->daemon_spi >= 0)
		path = resolve(device, resolved);
	else if (options->dc || access(DEFAULT_SPI, F_OK))
		path = DEFAULT_SPI;
	else if (!*status)
		report("oledd has not said which bus its panel is on, so %s stays real; if the program's panel is there, start oledd first, or give --dc",
		       DEFAULT_SPI);
	wiring->shared->program_spi = spi_device_number(path);
	snprintf(wiring->spi, sizeof(wiring->spi), "%.*s", (int)sizeof(wiring->spi) - 1, path);
}

static void choose_profiles(struct wiring *wiring, const struct profile *named, const char *status)
{
	const struct profile *own = NULL, *usual = profile_find(DEFAULT_PANEL);
	char name[64];

	if (reply_parse_status_field(status, "panel", name, sizeof(name)))
		own = profile_find(name);
	if (!own)
		own = usual;
	wiring->spi_profile = named ? named : own;
	wiring->i2c_profile = named || depth_is_mono(own->controller->default_depth) ?
				      wiring->spi_profile :
				      usual;
}

static int map_shared(struct wiring *wiring, struct error *error)
{
	int fd = memfd_create("oled-run", MFD_CLOEXEC), cause;
	void *memory = MAP_FAILED;

	if (fd >= 0 && !ftruncate(fd, sizeof(struct shared)))
		memory = mmap(NULL, sizeof(struct shared), PROT_READ | PROT_WRITE, MAP_SHARED, fd,
			      0);
	if (memory != MAP_FAILED) {
		*wiring = (struct wiring){ .shared = memory, .shared_fd = fd };
		return 0;
	}
	cause = errno;
	if (fd >= 0)
		close(fd);
	return fail(error, -cause, "cannot share memory with the program: %s", strerror(cause));
}

int wiring_init(struct wiring *wiring, const struct wiring_options *options, const char *status,
		struct error *error)
{
	int err = map_shared(wiring, error);

	if (err)
		return err;
	if (!status)
		status = "";
	wiring->shared->dc = DC_UNKNOWN;
	wiring->shared->spi_speed_hz = DEFAULT_SPEED_HZ;
	choose_profiles(wiring, options->profile, status);
	choose_spi(wiring, options, status);
	choose_lines(wiring, options->dc, status);
	return 0;
}

void wiring_finish(struct wiring *wiring)
{
	munmap(wiring->shared, sizeof(*wiring->shared));
	close(wiring->shared_fd);
}
