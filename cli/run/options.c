// SPDX-License-Identifier: MIT
#include "run/options.h"

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <unistd.h>

#include "protocol/environment.h"
#include "protocol/protocol.h"
#include "protocol/value.h"
#include "run/wiring.h"

/* As long as oledctl waits. */
#define TIMEOUT_MS 15000

static const char help[] =
	"Usage: oled-run [OPTION...] COMMAND [ARGUMENT...]\n"
	"Run a program that drives a panel on I2C or SPI, and show its picture as a layer of oledd.\n"
	"\n"
	"      --as PANEL      the panel that the program was written for; by default oledd's own,\n"
	"                      or ssd1306-128x64 for an I2C program if oledd's is not a mono one\n"
	"      --spi DEVICE    the program's SPI device; by default that of oledd's panel\n"
	"      --dc LINE       the program's D/C line, such as GPIO25; by default oledd's\n"
	"      --rotate ANGLE  180 turns the picture upside down; the default is 0\n"
	"      --layer NAME    the layer to draw on; by default one of its own\n"
	"      --z N           higher is on top; the default is 0\n"
	"      --page NAME     show the layer only on this page\n"
	"      --keep          leave the last picture when the program ends\n"
	"      --display NAME  which daemon, if there are several panels\n"
	"      --socket PATH   the daemon's socket\n"
	"      --timeout TIME  how long to wait for the daemon's answer; the default is 15s\n"
	"  -h, --help          show this help\n"
	"      --version       show the version\n"
	"\n"
	"Example: oled-run python3 stats.py\n";

/* Those up to LAYER_OPTIONS are checked as oledctl checks them. */
enum {
	LAYER,
	Z,
	PAGE,
	LAYER_OPTIONS,
	AS,
	SPI,
	DC,
	ROTATE,
	KEEP,
	DISPLAY,
	SOCKET,
	TIMEOUT,
	VERSION_TEXT,
	HELP = 'h'
};

static const struct option known[] = {
	[LAYER] = { "layer", required_argument, NULL, LAYER },
	[Z] = { "z", required_argument, NULL, Z },
	[PAGE] = { "page", required_argument, NULL, PAGE },
	{ "as", required_argument, NULL, AS },
	{ "spi", required_argument, NULL, SPI },
	{ "dc", required_argument, NULL, DC },
	{ "rotate", required_argument, NULL, ROTATE },
	{ "keep", no_argument, NULL, KEEP },
	{ "display", required_argument, NULL, DISPLAY },
	{ "socket", required_argument, NULL, SOCKET },
	{ "timeout", required_argument, NULL, TIMEOUT },
	{ "version", no_argument, NULL, VERSION_TEXT },
	{ "help", no_argument, NULL, HELP },
	{ 0 },
};

static int find_profile(struct run_options *options, const char *name, struct error *error)
{
	struct buffer names = { 0 };

	options->profile = profile_find(name);
	if (options->profile)
		return 0;
	/* The message has room only for the names that begin with a controller's. */
	for (size_t i = 0; i < profile_count; i++)
		if (islower((unsigned char)profiles[i].name[0]))
			buffer_printf(&names, " %s", profiles[i].name);
	error_set(error, "--as %s: no such panel; choose from oledd.conf(5), which has%s and more",
		  name, names.failed ? " ssd1306-128x64" : names.data);
	buffer_finish(&names);
	return -EINVAL;
}

static int parse_rotation(struct run_options *options, const char *angle, struct error *error)
{
	options->upside_down = !strcmp(angle, "180");
	if (options->upside_down || !strcmp(angle, "0"))
		return 0;
	return fail(error, -EINVAL, "--rotate %s: the angle must be 0 or 180", angle);
}

/*
 * Programs that run at the same time need a layer each. A layer that stays needs a name that the
 * next run will use too, or such layers would pile up.
 */
static void name_layer(char *name, size_t size, bool keep, const char *page)
{
	if (!keep)
		snprintf(name, size, "oled-run-%ld", (long)getpid());
	else
		snprintf(name, size, "oled-run%s%s", page ? "-" : "", page ? page : "");
}

static int parse_layer(struct run_options *options, char **values, struct error *error)
{
	char name[2 * LIMIT_NAME_BYTES], flags[LAYER_OPTIONS][16];
	char command[] = "clear", transient[] = "--transient";
	char *words[2 * LAYER_OPTIONS + 3] = { command };
	size_t count = 1;
	int err;

	name_layer(name, sizeof(name), options->keep,
		   values[PAGE] ? values[PAGE] : environment_default(OPT_PAGE));
	for (int i = 0; i < LAYER_OPTIONS; i++) {
		if (!values[i] && (i != LAYER || environment_default(OPT_LAYER)))
			continue;
		snprintf(flags[i], sizeof(flags[i]), "--%s", known[i].name);
		words[count++] = flags[i];
		words[count++] = values[i] ? values[i] : name;
	}
	if (!options->keep)
		words[count] = transient;
	err = request_parse_arguments(&options->layer, words, error);
	return err ? err : environment_apply_all(&options->layer, error);
}

int run_options_parse(struct run_options *options, int argc, char **argv, struct error *error)
{
	char *values[LAYER_OPTIONS] = { 0 };
	int err = 0;

	options->target.timeout_ms = TIMEOUT_MS;
	while (!err && !options->text) {
		const char *word = optind < argc ? argv[optind] : "";
		int id = getopt_long(argc, argv, "+:h", known, NULL);

		if (id < 0)
			break;
		if (id < LAYER_OPTIONS)
			values[id] = optarg;
		else if (id == AS)
			err = find_profile(options, optarg, error);
		else if (id == SPI)
			options->spi = optarg;
		else if (id == DC)
			options->dc = optarg;
		else if (id == ROTATE)
			err = parse_rotation(options, optarg, error);
		else if (id == KEEP)
			options->keep = true;
		else if (id == DISPLAY)
			options->target.display = optarg;
		else if (id == SOCKET)
			options->target.socket = optarg;
		else if (id == TIMEOUT)
			err = value_parse_duration(optarg, &options->target.timeout_ms, error);
		else if (id == HELP || id == VERSION_TEXT)
			options->text = id == HELP ? help : "oled-run " PACKAGE_VERSION "\n";
		else
			err = fail(error, FAULT_USAGE, "%s: %s; see oled-run --help", word,
				   id == ':' ? "it needs a value" : "no such option");
	}
	if (!err && options->spi)
		err = wiring_check_spi(options->spi, error);
	if (!err && options->dc)
		err = wiring_check_dc(options->dc, error);
	if (err || options->text)
		return err;
	if (optind >= argc)
		return fail(error, FAULT_USAGE,
			    "no command was given; for example: oled-run python3 stats.py");
	options->command = argv + optind;
	return parse_layer(options, values, error);
}
