// SPDX-License-Identifier: MIT
/* The machine's name, uptime, kernel and model. */
#include <errno.h>
#include <inttypes.h>

#include "status/source/source.h"

enum { NAME, UPTIME, KERNEL, MODEL };
static const char *const fields[] = { "name", "uptime", "kernel", "model", NULL };

static int put_uptime(const struct query *query)
{
	uint64_t seconds, minutes, hours, days;

	if (!text_numbers(machine_read(query->machine, "/proc/uptime"), &seconds, 1))
		return -ENODATA;
	minutes = seconds / 60 % 60;
	hours = seconds / 3600 % 24;
	days = seconds / 86400;
	if (days > 0)
		buffer_printf(query->out, "%" PRIu64 "d %" PRIu64 "h", days, hours);
	else if (hours > 0)
		buffer_printf(query->out, "%" PRIu64 "h %" PRIu64 "m", hours, minutes);
	else
		buffer_printf(query->out, "%" PRIu64 "m", minutes);
	return 0;
}

static const char *find_model(struct machine *machine)
{
	static const char *const paths[] = {
		"/sys/firmware/devicetree/base/model",
		"/proc/device-tree/model",
		"/sys/class/dmi/id/product_name",
		"/sys/class/dmi/id/board_name",
	};
	/* The firmware of a board that is sold without a case often leaves these in. */
	static const char *const placeholders[] = {
		"", "To be filled*", "System Product Name", "Default string", NULL,
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		const char *model = machine_read(machine, "%s", paths[i]);

		if (model && !text_matches(model, placeholders))
			return model;
	}
	return NULL;
}

static int get(const struct query *query)
{
	struct machine *machine = query->machine;

	switch (query->field) {
	case NAME:
		return source_put_text(query, machine_read(machine, "/proc/sys/kernel/hostname"));
	case UPTIME:
		return put_uptime(query);
	case KERNEL:
		return source_put_text(query, machine_read(machine, "/proc/sys/kernel/osrelease"));
	default:
		return source_put_text(query, find_model(machine));
	}
}

const struct source source_host = { .name = "host", .fields = fields, .get = get };
