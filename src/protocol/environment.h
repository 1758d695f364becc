/* SPDX-License-Identifier: MIT */
/* OLEDD_LAYER, OLEDD_PAGE and OLEDD_TTL, which are the defaults of --layer, --page and --ttl. */
#ifndef OLEDD_PROTOCOL_ENVIRONMENT_H
#define OLEDD_PROTOCOL_ENVIRONMENT_H

#include "protocol/request.h"

/* Returns the variable for OPT_LAYER, OPT_PAGE or OPT_TTL, or NULL if it is unset or empty. */
const char *environment_default(enum param_id id);

/*
 * Gives the request that option from the environment, if its command takes the option and it was
 * not given. A notification ignores the environment. Returns -EINVAL for a bad value.
 */
int environment_apply(struct request *request, enum param_id id, struct error *error);

/* The same for all three options. */
int environment_apply_all(struct request *request, struct error *error);

#endif
