// SPDX-License-Identifier: MIT
#include "run/chip-file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "protocol/address.h"
#include "run/report.h"

#define MAX_FILE_BYTES (1 << 20)

#define FNV_BASIS UINT64_C(14695981039346656037)
#define FNV_PRIME UINT64_C(1099511628211)

static uint64_t hash_text(const char *text)
{
	uint64_t hash = FNV_BASIS;

	for (; *text; text++)
		hash = (hash ^ (uint8_t)*text) * FNV_PRIME;
	return hash;
}

/* The socket that socket_connect() tries, though the daemon need not be running. */
static int find_socket(struct sockaddr_un *address, const struct target *target,
		       struct error *error)
{
	const char *name = target->display ? target->display : DEFAULT_DISPLAY;
	const char *path = target->socket, *own = address_user_directory();

	if (!path && !target->display)
		path = getenv("OLEDD_SOCKET");
	if (path && *path)
		return address_from_path(address, path, error);
	if (own && !address_of_display(address, own, name, error) &&
	    !access(address->sun_path, F_OK))
		return 0;
	return address_of_display(address, SOCKET_DIRECTORY, name, error);
}

/* Anyone may have made the folder in /tmp first, so it is checked even if it exists. */
static int add_private_folder(struct buffer *path, struct error *error)
{
	const char *parent = address_user_directory();
	struct stat status;

	/* After su, the variable may still name the previous user's folder. */
	if (!parent || stat(parent, &status) || status.st_uid != geteuid())
		parent = "/tmp";
	buffer_printf(path, "%s/oled-run-%lu", parent, (unsigned long)geteuid());
	if (path->failed)
		return fail_no_memory(error);
	if ((mkdir(path->data, 0700) && errno != EEXIST) || lstat(path->data, &status))
		return fail(error, -EIO, "%s: %s", path->data, strerror(errno));
	if (!S_ISDIR(status.st_mode) || status.st_uid != geteuid() || status.st_mode & 077)
		return fail(
			error, -EPERM,
			"%s is not a private folder of this user; remove it, or set XDG_RUNTIME_DIR",
			path->data);
	return 0;
}

/* The file's name has a hash of the socket's path and one of the layer's name, which may be any
 * text. */
static int find_file(struct buffer *path, const struct run_options *options, struct error *error)
{
	struct sockaddr_un address;
	char resolved[PATH_MAX];
	int err = find_socket(&address, &options->target, error);

	if (!err)
		err = add_private_folder(path, error);
	if (err)
		return err;
	buffer_printf(path, "/%016" PRIx64 "-%016" PRIx64,
		      hash_text(realpath(address.sun_path, resolved) ? resolved : address.sun_path),
		      hash_text(request_text(&options->layer, OPT_LAYER)));
	return path->failed ? fail_no_memory(error) : 0;
}

void chip_file_load(struct screen *screen, const struct run_options *options)
{
	struct buffer path = { 0 }, state = { 0 };
	struct error error;

	if (!find_file(&path, options, &error) && !file_read(path.data, MAX_FILE_BYTES, &state))
		screen_load(screen, state.data, state.length);
	buffer_finish(&state);
	buffer_finish(&path);
}

static int write_state(const struct screen *screen, const char *path, struct error *error)
{
	struct buffer state = { 0 };
	int err;

	screen_save(screen, &state);
	err = state.failed ? -ENOMEM : file_write(path, state.data, state.length);
	buffer_finish(&state);
	return err ? fail(error, err, "%s: %s", path, strerror(-err)) : 0;
}

void chip_file_save(const struct screen *screen, const struct run_options *options)
{
	struct buffer path = { 0 };
	struct error error;

	if (find_file(&path, options, &error) || write_state(screen, path.data, &error))
		report("the next run will not find the panel as this one left it: %s", error.text);
	buffer_finish(&path);
}
