// SPDX-License-Identifier: MIT
#include "status/options.h"

#include <getopt.h>
#include <stdlib.h>

#include "base/timestamp.h"
#include "protocol/protocol.h"

const char status_usage[] =
	"Usage: oled-status [OPTION...] [PAGE...]\n"
	"Show this machine's status on the panel. A PAGE is a name, or a path with a slash.\n"
	"Without one, show the overview and the pages in the directory. See oled-status(1).\n"
	"\n"
	"  -a, --all               add every page that comes with oled-status\n"
	"      --dir DIR           the directory (default: " DEFAULT_PAGE_DIRECTORY ")\n"
	"  -n, --interval SECONDS  the time between updates (default: 5)\n"
	"  -1, --once              draw once and exit\n"
	"  -i, --interface NAME    the network interface to show; may be repeated\n"
	"  -m, --mount PATH        the file system to show; may be repeated\n"
	"  -c, --celsius           show temperatures in Celsius (the default)\n"
	"  -f, --fahrenheit        show temperatures in Fahrenheit\n"
	"  -p, --page NAME         put the overview, or the only PAGE, on this page\n"
	"  -d, --display NAME      use the panel that NAME.conf configures\n"
	"      --check             report the mistakes in the pages\n"
	"      --get FIGURE        print a figure, such as disk.free:/srv\n"
	"      --list              print every figure with its value\n"
	"  -h, --help              show this help\n"
	"      --version           show the version\n";

enum { LONG_DIR = 256, LONG_CHECK, LONG_GET, LONG_LIST, LONG_VERSION };

/* What getopt_long() returns for an argument that is not an option. */
#define OPERAND 1

static const struct option long_options[] = {
	{ "all", no_argument, NULL, 'a' },
	{ "dir", required_argument, NULL, LONG_DIR },
	{ "interval", required_argument, NULL, 'n' },
	{ "once", no_argument, NULL, '1' },
	{ "interface", required_argument, NULL, 'i' },
	{ "mount", required_argument, NULL, 'm' },
	{ "celsius", no_argument, NULL, 'c' },
	{ "fahrenheit", no_argument, NULL, 'f' },
	{ "page", required_argument, NULL, 'p' },
	{ "display", required_argument, NULL, 'd' },
	{ "check", no_argument, NULL, LONG_CHECK },
	{ "get", required_argument, NULL, LONG_GET },
	{ "list", no_argument, NULL, LONG_LIST },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, LONG_VERSION },
	{ 0 },
};

static int parse_interval(struct options *options, const char *text, struct error *error)
{
	if (text[strspn(text, "0123456789")] || text[0] == '0' || strlen(text) > 4)
		return fail(error, -EINVAL,
			    "--interval: \"%s\" is not 1 to 9999; give whole seconds", text);
	options->interval_ms = strtol(text, NULL, 10) * SECOND_MS;
	return 0;
}

static int set_action(struct options *options, enum action action, struct error *error)
{
	if (options->action != ACTION_SHOW)
		return fail(error, FAULT_USAGE,
			    "--check, --get and --list cannot be combined or repeated; give one");
	options->action = action;
	return 0;
}

static int take_option(struct options *options, int option, const char *value, size_t capacity,
		       struct error *error)
{
	switch (option) {
	case OPERAND:
		options->lists[options->page_count++] = value;
		return 0;
	case 'm':
		options->lists[capacity + options->figures.mount_count++] = value;
		return 0;
	case 'i':
		options->lists[2 * capacity + options->figures.interface_count++] = value;
		return 0;
	case 'a':
		options->all = true;
		return 0;
	case '1':
		options->once = true;
		return 0;
	case 'c':
	case 'f':
		options->figures.fahrenheit = option == 'f';
		return 0;
	case 'n':
		return parse_interval(options, value, error);
	case 'p':
		options->page = value;
		return 0;
	case 'd':
		options->display = value;
		return 0;
	case LONG_DIR:
		options->directory = value;
		return 0;
	case LONG_CHECK:
		return set_action(options, ACTION_CHECK, error);
	case LONG_GET:
		options->figure = value;
		return set_action(options, ACTION_GET, error);
	case LONG_LIST:
		return set_action(options, ACTION_LIST, error);
	default:
		options->action = option == 'h' ? ACTION_HELP : ACTION_VERSION;
		return 0;
	}
}

int status_options_parse(struct options *options, int argc, char **argv, struct error *error)
{
	const char *root = getenv("OLED_STATUS_ROOT");
	size_t capacity = (size_t)argc;

	*options = (struct options){ .directory = DEFAULT_PAGE_DIRECTORY,
				     .figures.root = root ? root : "",
				     .lists = calloc(3 * capacity, sizeof(*options->lists)) };
	if (!options->lists)
		return fail_no_memory(error);
	options->pages = options->lists;
	options->figures.mounts = options->lists + capacity;
	options->figures.interfaces = options->lists + 2 * capacity;

	while (options->action != ACTION_HELP && options->action != ACTION_VERSION) {
		const char *word = argv[optind];
		int option = getopt_long(argc, argv, "-:an:1i:m:cfp:d:h", long_options, NULL), err;

		if (option == -1)
			break;
		if (option == '?')
			return fail(error, FAULT_USAGE,
				    "unknown option \"%s\"; see oled-status --help", word);
		if (option == ':' || (option != OPERAND && optarg && !*optarg))
			return fail(error, FAULT_USAGE,
				    "%.*s needs a value; see oled-status --help",
				    (int)strcspn(word, "="), word);
		err = take_option(options, option, optarg ? optarg : "", capacity, error);
		if (err)
			return err;
	}
	while (optind < argc)
		options->lists[options->page_count++] = argv[optind++];
	return 0;
}

void status_options_finish(struct options *options)
{
	free(options->lists);
}
