// SPDX-License-Identifier: MIT
#include "protocol/environment.h"

#include <errno.h>
#include <stdlib.h>

static const char *const variables[] = {
	[OPT_LAYER] = "OLEDD_LAYER",
	[OPT_PAGE] = "OLEDD_PAGE",
	[OPT_TTL] = "OLEDD_TTL",
};

const char *environment_default(enum param_id id)
{
	const char *text = getenv(variables[id]);

	return text && *text ? text : NULL;
}

int environment_apply(struct request *request, enum param_id id, struct error *error)
{
	struct value *value = &request->values[id];

	if (!request->command->options[id] || value->text || request_id(request) == CMD_NOTIFY)
		return 0;
	value->text = environment_default(id);
	if (value->text && param_parse(&params[id], value, error))
		return fail(error, -EINVAL, "%s: %s", variables[id], error->text);
	return 0;
}

int environment_apply_all(struct request *request, struct error *error)
{
	int err = environment_apply(request, OPT_LAYER, error);

	if (!err)
		err = environment_apply(request, OPT_PAGE, error);
	return err ? err : environment_apply(request, OPT_TTL, error);
}
