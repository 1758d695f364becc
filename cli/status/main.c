// SPDX-License-Identifier: MIT
/* oled-status: shows this machine's status as pages. See oled-status(1). */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "client/socket.h"
#include "output.h"
#include "protocol/protocol.h"
#include "status/clock.h"
#include "status/inspect.h"
#include "status/log.h"
#include "status/loop.h"
#include "status/page-file.h"

static int exit_status(int err)
{
	switch (err) {
	case 0:
		return 0;
	case FAULT_USAGE:
		return 2;
	case FAULT_NO_DAEMON:
		return 3;
	case FAULT_OFFLINE:
		return 4;
	default:
		return 1;
	}
}

/* Sets errno. The figure is tried first, because access() would hang on a dead network mount. */
static bool is_unreachable(struct figures *figures, const char *path)
{
	struct buffer value = { 0 };
	struct figure disk;
	struct error ignored;
	int err = figure_parse(&disk, "disk", &ignored);

	disk.which = path;
	if (!err)
		err = figures_get(figures, &disk, &value, &ignored);
	buffer_finish(&value);
	return err && err != -ETIMEDOUT && access(path, F_OK);
}

/* A disk or an interface may appear later, so only --once gives up. */
static int check_devices(const struct options *options, struct figures *figures,
			 struct error *error)
{
	const struct figure_settings *settings = &options->figures;

	figures_refresh(figures, monotonic_ms());
	for (size_t i = 0; i < settings->mount_count; i++) {
		if (!is_unreachable(figures, settings->mounts[i]))
			continue;
		error_set(error,
			  "--mount: %s cannot be reached: %s; the disk reads n/a until it can be",
			  settings->mounts[i], strerror(errno));
		if (options->once)
			return -ENOENT;
		log_problem(error);
	}
	for (size_t i = 0; i < settings->interface_count; i++) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%s/sys/class/net/%s", settings->root,
			 settings->interfaces[i]);
		if (!access(path, F_OK))
			continue;
		error_set(error, "there is no interface \"%s\" yet; \"ip link\" lists them",
			  settings->interfaces[i]);
		log_problem(error);
	}
	return 0;
}

static int show(const struct options *options, struct figures *figures, struct error *error)
{
	int err;

	if (options->page && page_name_check(options->page, error))
		return fail(error, -EINVAL, "--page: %s", error->text);
	err = check_devices(options, figures, error);
	return err ? err : loop_run(options, figures, error);
}

static int act(const struct options *options, struct figures *figures, struct error *error)
{
	switch (options->action) {
	case ACTION_HELP:
		fputs(status_usage, stdout);
		return flush_output(error);
	case ACTION_VERSION:
		puts("oled-status " PACKAGE_VERSION);
		return flush_output(error);
	case ACTION_CHECK:
		return inspect_pages(options, error);
	case ACTION_GET:
		return inspect_figure(figures, options->figure, error);
	case ACTION_LIST:
		return inspect_all_figures(figures, error);
	default:
		return show(options, figures, error);
	}
}

int main(int argc, char **argv)
{
	struct options options;
	struct error error;
	int err = status_options_parse(&options, argc, argv, &error);

	if (!err) {
		struct figures *figures = figures_new(&options.figures);

		err = figures ? act(&options, figures, &error) : fail_no_memory(&error);
		figures_free(figures);
	}
	if (err && error.text[0])
		log_problem(&error);
	status_options_finish(&options);
	return exit_status(err);
}
