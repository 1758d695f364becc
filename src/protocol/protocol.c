// SPDX-License-Identifier: MIT
#include "protocol/protocol.h"

#include <string.h>

#include "base/util.h"

static const struct {
	int code;
	char name[8];
} faults[] = {
	{ FAULT_USAGE, "usage" },
	{ FAULT_LIMIT, "limit" },
	{ FAULT_OFFLINE, "offline" },
};

const char *fault_name(int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (faults[i].code == code)
			return faults[i].name;
	return "input";
}

int fault_from_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (!strcmp(faults[i].name, name))
			return faults[i].code;
	return -EINVAL;
}
