/* SPDX-License-Identifier: MIT */
/* The virtual panel that stands in for a profile. */
#ifndef OLEDD_PANEL_EMULATE_H
#define OLEDD_PANEL_EMULATE_H

#include "panel/profile.h"
#include "virtual/virtual.h"

int emulate_profile(struct virtual_panel **out, const struct profile *profile);

#endif
