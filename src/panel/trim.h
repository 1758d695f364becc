/* SPDX-License-Identifier: MIT */
/* Turns boxes into windows, each as small as pays. */
#ifndef OLEDD_PANEL_TRIM_H
#define OLEDD_PANEL_TRIM_H

#include "panel/plan.h"

/* There are 1 to PLAN_MAX_WINDOWS boxes, each with a dirty cell. They keep their order. */
void trim_boxes(const struct tariff *tariff, struct cursor cursor, const struct dirty *dirty,
		const struct box *boxes, int count, struct plan *plan);

#endif
