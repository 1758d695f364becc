// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/dispatch.h"
#include "protocol/help.h"
#include "protocol/protocol.h"
#include "widget/icon.h"

/* A reset and two whole frames of the largest panel on a 100 kHz I2C bus take 11 s. */
#define DEFAULT_TIMEOUT_MS 15000
#define HELP_COLUMNS 78

static void add_icon_names(struct buffer *help)
{
	size_t column = HELP_COLUMNS;

	buffer_add_text(help, "\nIcons:");
	for (size_t i = 0; icon_name(i); i++) {
		size_t width = strlen(icon_name(i)) + 1;

		if (column + width > HELP_COLUMNS) {
			buffer_add_text(help, "\n ");
			column = 1;
		}
		buffer_printf(help, " %s", icon_name(i));
		column += width;
	}
	buffer_add_text(help, "\n");
}

static int print_help(const struct request *request, struct error *error)
{
	struct buffer help = { 0 };
	int err = 0;

	if (!request_has(request, OPT_HELP))
		buffer_add_text(&help, "oledctl " PACKAGE_VERSION "\n");
	else if (request->command)
		help_command(request->command, &help);
	else
		help_overview(&help);
	if (request_has(request, OPT_HELP) && request->command == &commands[CMD_ICON])
		add_icon_names(&help);

	if (help.failed)
		err = fail_no_memory(error);
	else if (fputs(help.data, stdout) < 0 || fflush(stdout))
		err = fail(error, -EIO, "standard output: %s", strerror(errno));
	buffer_finish(&help);
	return err;
}

static int connect_and_run(const struct request *request, struct error *error)
{
	struct target target = {
		.socket = request_text(request, OPT_SOCKET),
		.display = request_text(request, OPT_DISPLAY),
		.timeout_ms = request_has(request, OPT_TIMEOUT) ? request->values[OPT_TIMEOUT].ms :
								  DEFAULT_TIMEOUT_MS,
		.retry_ms = request->values[OPT_RETRY].ms,
	};
	struct connection connection;
	struct update_builder builder = { .connection = &connection };
	int err;

	connection_init(&connection, &target);
	err = run(&builder, request, error);
	builder_finish(&builder);
	connection_finish(&connection);
	return err;
}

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

int main(int argc, char **argv)
{
	struct request request = { 0 };
	struct error error = { "" };
	int err = request_parse_arguments(&request, argv + (argc > 0), &error);

	if (!err && (request_has(&request, OPT_HELP) || request_has(&request, OPT_VERSION)))
		err = print_help(&request, &error);
	else if (!err)
		err = connect_and_run(&request, &error);
	if (err && error.text[0])
		fprintf(stderr, "oledctl: %s\n", error.text);
	request_finish(&request);
	return exit_status(err);
}
