/* SPDX-License-Identifier: MIT */
/*
 * The keys that say which panel it is and how its controller is set up. If the panel is unknown,
 * the checks that depend on it are skipped.
 */
#ifndef OLEDD_DAEMON_CONF_PANEL_H
#define OLEDD_DAEMON_CONF_PANEL_H

#include "conf/keys.h"

extern const struct conf_key conf_panel_keys[], conf_gamma_keys[], conf_ssd1305_keys[];

/* Returns NULL if no panel has this name, with a message that suggests one. */
const struct profile *conf_find_profile(const char *name, struct error *error);

#endif
