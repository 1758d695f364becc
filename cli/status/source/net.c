// SPDX-License-Identifier: MIT
/* Network interfaces: which is the default, and their addresses, rates and signal. */
#include <errno.h>
#include <math.h>
#include <net/route.h>
#include <stdio.h>
#include <stdlib.h>

#include "status/source/addresses.h"
#include "status/source/source.h"

enum { ADDRESS, ADDRESS6, MAC, RX, TX, SIGNAL, NAME };
static const char *const fields[] = { "address", "address6", "mac",  "rx",
				      "tx",	 "signal",   "name", NULL };

/* Columns of /proc/net/dev. */
enum { RX_BYTES = 0, TX_BYTES = 8, COUNTERS };

/* cfg80211 gives the link's quality in /proc/net/wireless on this scale. */
#define BEST_QUALITY 70

struct net {
	struct addresses addresses;
	struct samples counters;
	char default_name[IF_NAMESIZE]; /* empty if there is none */
	uint64_t version, changed_in; /* the addresses' version, and the update that first saw it */
	bool default_is_current;
};

/* The columns of a table of routes. A default route has zeros as its destination and prefix. */
struct route_table {
	const char *path;
	int interface, destination, prefix, flags, metric, metric_base;
};

#define ROUTE_COLUMNS 10

static const struct route_table route_tables[] = {
	{ "/proc/net/route", .interface = 0, .destination = 1, .prefix = 7, .flags = 3, .metric = 6,
	  .metric_base = 10 },
	{ "/proc/net/ipv6_route", .interface = 9, .destination = 0, .prefix = 1, .flags = 8,
	  .metric = 5, .metric_base = 16 },
};

/* An unplugged cable or an idle bridge keeps its address and its routes. */
static bool is_down(struct machine *machine, const char *name)
{
	const char *carrier = machine_read(machine, "/sys/class/net/%s/carrier", name), *state;

	if (carrier)
		return strcmp(carrier, "0") == 0;
	/* The carrier cannot be read while the interface is turned off. */
	state = machine_read(machine, "/sys/class/net/%s/operstate", name);
	return state && strcmp(state, "down") == 0;
}

/* Loopback, and the host's ends of the links to containers and virtual machines. */
static bool is_internal(const char *name)
{
	static const char *const patterns[] = {
		"lo",	     "veth*",	     "docker*",	 "br-????????????",
		"podman*",   "cni*",	     "flannel*", "cali*",
		"lx[cd]br*", "incusbr*",     "virbr*",	 "vnet*",
		"v[be]-*",   "fw[blp][rn]*", "tap*i*",	 NULL,
	};

	return text_matches(name, patterns);
}

static bool is_zero(const char *digits)
{
	return digits[strspn(digits, "0")] == '\0';
}

static bool find_default_route(struct machine *machine, const struct route_table *table,
			       char name[IF_NAMESIZE])
{
	const char *line = machine_read(machine, "%s", table->path);
	unsigned long long lowest = ULLONG_MAX;

	for (; line; line = text_next_line(line)) {
		const char *words[ROUTE_COLUMNS], *interface;
		unsigned long long metric;
		char copy[256], *rest;

		snprintf(copy, sizeof(copy), "%.*s", (int)strcspn(line, "\n"), line);
		for (int i = 0; i < ROUTE_COLUMNS; i++) {
			const char *word = strtok_r(i == 0 ? copy : NULL, " \t", &rest);

			words[i] = word ? word : "";
		}
		interface = words[table->interface];
		metric = strtoull(words[table->metric], NULL, table->metric_base);
		/* A route that discards packets has "*" or "lo" as its interface. */
		if (!is_zero(words[table->destination]) || !is_zero(words[table->prefix]) ||
		    strtoul(words[table->flags], NULL, 16) & RTF_REJECT || !*interface ||
		    strcmp(interface, "*") == 0 || strcmp(interface, "lo") == 0 ||
		    metric >= lowest || is_down(machine, interface))
			continue;
		lowest = metric;
		snprintf(name, IF_NAMESIZE, "%s", interface);
	}
	return lowest != ULLONG_MAX;
}

/* Without a default route, the first with an address: rather the machine's own, and rather IPv4. */
static const char *find_addressed(struct machine *machine, const struct addresses *addresses)
{
	const char *name = NULL;
	int best = -1;

	for (size_t i = 0; i < addresses->count; i++) {
		const struct address *address = &addresses->entries[i];
		int score = 2 * !is_internal(address->interface) + (address->family == AF_INET);

		if (score > best && address->is_global && !is_down(machine, address->interface)) {
			name = address->interface;
			best = score;
		}
	}
	return name;
}

/* The kernel reports what would change the choice. Nothing reports on the files below a root. */
static const char *find_default(struct machine *machine, struct net *net)
{
	bool is_reported = addresses_update(&net->addresses) == 0 && !*machine->settings->root;
	const char *name;

	if (net->version != net->addresses.version) {
		net->version = net->addresses.version;
		net->changed_in = machine->update;
	} else if (is_reported && net->default_is_current) {
		return net->default_name;
	}
	/* In the update that saw a change, the routes may have been read before it. */
	net->default_is_current = net->changed_in != machine->update;
	for (size_t i = 0; i < ARRAY_SIZE(route_tables); i++)
		if (find_default_route(machine, &route_tables[i], net->default_name))
			return net->default_name;
	name = find_addressed(machine, &net->addresses);
	snprintf(net->default_name, IF_NAMESIZE, "%s", name ? name : "");
	return net->default_name;
}

static bool choose_interface(const struct query *query, char name[IF_NAMESIZE])
{
	const struct figure_settings *settings = query->machine->settings;
	const char *chosen = query->which;

	if (!chosen && settings->interface_count > 0)
		chosen = settings->interfaces[0];
	if (!chosen)
		chosen = find_default(query->machine, query->state);
	return *chosen && !strchr(chosen, '/') &&
	       snprintf(name, IF_NAMESIZE, "%s", chosen) < IF_NAMESIZE;
}

static int put_address(const struct query *query, const char *name)
{
	struct net *net = query->state;
	const struct address *address = NULL;
	int status = addresses_update(&net->addresses);

	if (status < 0)
		return fail(query->error, status,
			    "the addresses cannot be read: %s; allow AF_NETLINK",
			    strerror(-status));
	if (query->field == ADDRESS)
		address = addresses_find(&net->addresses, name, AF_INET);
	if (address)
		return source_put_text(query, address->text);
	/* Every interface has a link-local IPv6 address, even without a network. */
	address = addresses_find(&net->addresses, name, AF_INET6);
	return source_put_text(query, address && address->is_global ? address->text : NULL);
}

static const char *find_row(const char *text, const char *name)
{
	char key[IF_NAMESIZE + 1];

	snprintf(key, sizeof(key), "%s:", name);
	return text_after_key(text, key);
}

static int put_rate(const struct query *query, const char *name, int column)
{
	struct samples *samples = &((struct net *)query->state)->counters;
	uint64_t before[COUNTERS], after[COUNTERS];
	double seconds;

	/* An interface that is new, or whose counters began again, has a rate from the next update.
	 */
	if (machine_sample(query->machine, "/proc/net/dev", samples) < 0 ||
	    text_numbers(find_row(samples->before.data, name), before, COUNTERS) < COUNTERS ||
	    text_numbers(find_row(samples->after.data, name), after, COUNTERS) < COUNTERS ||
	    after[column] < before[column])
		return -ENODATA;
	seconds = (double)(samples->after_ms - samples->before_ms) / 1000;
	source_put_size(query, (double)(after[column] - before[column]) / seconds, round);
	return source_put_text(query, "/s");
}

static int put_signal(const struct query *query, const char *name)
{
	const char *row = find_row(machine_read(query->machine, "/proc/net/wireless"), name);
	uint64_t quality;

	if (!row)
		return -ENODATA;
	row += strspn(row, " ");
	row += strcspn(row, " \n"); /* the status, in hexadecimal */
	if (!text_numbers(row, &quality, 1))
		return -ENODATA;
	return source_put_percent(query, (double)quality, BEST_QUALITY);
}

static int get(const struct query *query)
{
	char name[IF_NAMESIZE];

	if (!choose_interface(query, name))
		return -ENODATA;
	switch (query->field) {
	case ADDRESS:
	case ADDRESS6:
		return put_address(query, name);
	case MAC:
		return source_put_text(
			query, machine_read(query->machine, "/sys/class/net/%s/address", name));
	case RX:
		return put_rate(query, name, RX_BYTES);
	case TX:
		return put_rate(query, name, TX_BYTES);
	case SIGNAL:
		return put_signal(query, name);
	default:
		return source_put_text(query, name);
	}
}

static int list(const struct query *query)
{
	struct machine *machine = query->machine;
	const char *path;
	glob_t matches;

	for (size_t i = 0; i < machine->settings->interface_count; i++)
		source_add_name(query, machine->settings->interfaces[i]);
	if (machine->settings->interface_count > 0)
		return 0;
	machine_glob(machine, &matches, "/sys/class/net/*");
	for (size_t i = 0; (path = machine_match(machine, &matches, i)); i++) {
		const char *name = path_file_name(path);

		/* The bonding driver keeps a file among the interfaces. */
		if (strcmp(name, "bonding_masters") != 0 && !is_internal(name) &&
		    !is_down(machine, name))
			source_add_name(query, name);
	}
	globfree(&matches);
	return 0;
}

static void finish(void *state)
{
	struct net *net = state;

	addresses_finish(&net->addresses);
	samples_finish(&net->counters);
}

const struct source source_net = {
	.name = "net",
	.fields = fields,
	.state_size = sizeof(struct net),
	.get = get,
	.list = list,
	.finish = finish,
};
