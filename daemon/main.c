// SPDX-License-Identifier: MIT
/* The command line of oledd. server.c runs the daemon itself. */
#include <errno.h>
#include <getopt.h>
#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sysexits.h>
#include <unistd.h>

#include "probe.h"
#include "protocol/address.h"
#include "server.h"
#include "sys/log.h"

#define EXIT_USAGE 2
#define CONF_SUFFIX ".conf"
#define DEFAULT_CONF SYSCONFDIR "/oledd/" DEFAULT_DISPLAY CONF_SUFFIX

enum action { SERVE, CHECK, PRINT_CONFIG, PROBE, LIST_PANELS, VERSION, HELP, BAD_USAGE };

static const char usage[] =
	"Usage: oledd [OPTION...]\n"
	"Drive one OLED panel, for oledctl and other clients.\n"
	"\n"
	"  -c, --config FILE    the configuration (" DEFAULT_CONF ")\n"
	"  -s, --socket PATH    the socket (" SOCKET_DIRECTORY "/NAME.sock for NAME.conf)\n"
	"      --check          report every mistake in the configuration, and exit\n"
	"      --print-config   as --check, and print the settings without comments\n"
	"      --probe          look for reasons why the panel stays dark, and exit\n"
	"      --virtual PANEL  simulate a panel in software, with no configuration\n"
	"      --list-panels    list the panels, and exit\n"
	"  -v, --verbose        log each client; with --list-panels, list more details\n"
	"      --version        show the version\n"
	"  -h, --help           show this help\n"
	"\n"
	"See oledd(8), oledd.conf(5) and oled-setup(8).\n";

static enum action parse_arguments(int argc, char **argv, struct options *options, bool *verbose)
{
	static const struct option long_options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "virtual", required_argument, NULL, 'V' },
		{ "verbose", no_argument, NULL, 'v' },
		{ "check", no_argument, NULL, CHECK },
		{ "print-config", no_argument, NULL, PRINT_CONFIG },
		{ "probe", no_argument, NULL, PROBE },
		{ "list-panels", no_argument, NULL, LIST_PANELS },
		{ "version", no_argument, NULL, VERSION },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	enum action action = SERVE;
	int option;

	while ((option = getopt_long(argc, argv, "c:s:vh", long_options, NULL)) != -1) {
		if (option == 'c')
			options->conf_path = optarg;
		else if (option == 's')
			options->socket_path = optarg;
		else if (option == 'V')
			options->virtual_panel = optarg;
		else if (option == 'v')
			*verbose = true;
		else if (option == 'h')
			return HELP;
		else if (option == '?')
			return BAD_USAGE;
		else
			action = (enum action)option;
	}
	if (optind < argc)
		log_error("unexpected argument \"%s\"; a configuration goes after --config",
			  argv[optind]);
	else if (options->conf_path && options->virtual_panel)
		log_error(
			"--virtual reads no configuration; leave one out, or write type = \"virtual\" in the file");
	else
		return action;
	return BAD_USAGE;
}

/* The display is named after its configuration file, without the ".conf". */
static void name_display(struct options *options)
{
	const char *file =
		options->conf_path ? path_file_name(options->conf_path) : DEFAULT_DISPLAY;
	const char *suffix = strrchr(file, '.');
	size_t length = suffix && suffix != file && !strcmp(suffix, CONF_SUFFIX) ?
				(size_t)(suffix - file) :
				strlen(file);

	snprintf(options->name, sizeof(options->name), "%.*s", (int)length, file);
}

/* oled-setup reads these values, to know where its corrections start and how far they can go. */
static void print_panel_details(const struct profile *profile)
{
	const struct controller *controller = profile->controller;
	struct panel_setup setup;

	panel_setup_init(&setup, profile);
	printf(" column_offset=%d spare_columns=%d com_offset=%d ram_rows=%d max_spi_hz=%u",
	       setup.column_offset, controller->ram_columns - profile->width, setup.com_offset,
	       controller->ram_rows, (unsigned int)controller->max_spi_hz);
}

static void list_panels(bool verbose)
{
	for (const struct profile *profile = profiles; profile < profiles + profile_count;
	     profile++) {
		printf("%-19s %-8s %3dx%-3d  %-7s", profile->name, profile->controller->name,
		       profile->width, profile->height,
		       pixel_formats[profile->controller->default_depth].name);
		for (enum bus_type type = 0; type < BUS_VIRTUAL; type++)
			if (profile->buses & 1U << type)
				printf(" %s", bus_type_name(type));
		if (verbose)
			print_panel_details(profile);
		printf("\n");
	}
}

static int run(enum action action, struct options *options)
{
	bool unconfigured = !options->conf_path && !options->virtual_panel;
	struct error error;
	struct conf *conf;
	bool failed = false;

	if (unconfigured && action == PROBE && access(DEFAULT_CONF, F_OK))
		return probe_run(NULL, stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
	if (unconfigured)
		options->conf_path = DEFAULT_CONF;
	name_display(options);
	options->prints_settings = action == PRINT_CONFIG;
	conf = options_load_conf(options);
	if (!conf)
		return EX_CONFIG;

	if (action == SERVE) {
		/* Only clocks follow the locale. Numbers and letter case must not depend on it. */
		if (!setlocale(LC_TIME, ""))
			log_warning(
				"the locale in LC_ALL, LC_TIME or LANG is not installed, so clocks are in English; locale -a lists those that are");
		failed = server_run(options, conf, &error) != 0; /* this frees `conf` */
		if (failed)
			log_error("%s", error.text);
	} else {
		if (action == PROBE)
			failed = probe_run(conf, stdout) > 0;
		options_free_conf(conf);
	}
	return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	struct options options = { 0 };
	int status = EXIT_SUCCESS;
	bool verbose = false;
	enum action action;

#ifdef M_MMAP_THRESHOLD
	/* Unless it is set, glibc raises this threshold and never returns a large update's memory.
	 */
	mallopt(M_MMAP_THRESHOLD, 128 << 10);
#endif
	/* Make a write beyond RLIMIT_FSIZE fail with EFBIG rather than kill the daemon. */
	signal(SIGXFSZ, SIG_IGN);
	log_init(false);
	action = parse_arguments(argc, argv, &options, &verbose);
	log_init(verbose);
	switch (action) {
	case BAD_USAGE:
		fputs("Try oledd --help.\n", stderr);
		return EXIT_USAGE;
	case HELP:
		fputs(usage, stdout);
		break;
	case VERSION:
		puts("oledd " PACKAGE_VERSION);
		break;
	case LIST_PANELS:
		list_panels(verbose);
		break;
	default:
		status = run(action, &options);
	}
	if (fflush(stdout)) {
		log_error("standard output: %s", strerror(errno));
		return EXIT_FAILURE;
	}
	return status;
}
