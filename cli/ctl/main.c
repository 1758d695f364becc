// SPDX-License-Identifier: MIT
#include <stdio.h>

#include "ctl/cmd/commands.h"
#include "ctl/cmd/dispatch.h"
#include "output.h"
#include "protocol/environment.h"
#include "protocol/help.h"
#include "protocol/protocol.h"

/* A reset and two whole frames of the largest panel on a 100 kHz I2C bus take 11 s. */
#define DEFAULT_TIMEOUT_MS 15000

static int print_help(const struct request *request, struct error *error)
{
	struct buffer help = { 0 };
	int err;

	if (!request_has(request, OPT_HELP))
		buffer_add_text(&help, "oledctl " PACKAGE_VERSION "\n");
	else if (request->command)
		help_command(request->command, &help);
	else
		help_overview(&help);

	if (!help.failed)
		fputs(help.data, stdout);
	err = help.failed ? fail_no_memory(error) : flush_output(error);
	buffer_finish(&help);
	return err;
}

/* A batch gives the page and the ttl only to its lines that draw, so that no empty page appears. */
static int apply_environment(struct request *request, struct error *error)
{
	if (dispatch_handler(request)->run == cmd_run_batch)
		return environment_apply(request, OPT_LAYER, error);
	return environment_apply_all(request, error);
}

static int connect_and_run(struct request *request, struct error *error)
{
	struct target target = {
		.socket = request_text(request, OPT_SOCKET),
		.display = request_text(request, OPT_DISPLAY),
		.timeout_ms = request_has(request, OPT_TIMEOUT) ? request->values[OPT_TIMEOUT].ms :
								  DEFAULT_TIMEOUT_MS,
		.retry_ms = request->values[OPT_RETRY].ms,
	};
	struct ctl ctl;
	int err = ctl_init(&ctl, target, error);

	if (!err)
		err = apply_environment(request, error);
	if (!err && page_warning_applies(request))
		err = ctl_warn_of_page(&ctl, request, error);
	if (!err)
		err = dispatch_run(&ctl, request, error);
	ctl_finish(&ctl);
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
	case FAULT_DECLINED:
		return 5;
	case FAULT_UNANSWERED:
		return 6;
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
