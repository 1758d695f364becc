// SPDX-License-Identifier: MIT
#include "worker/emulate.h"

#include <string.h>

int emulate_profile(struct virtual_panel **out, const struct profile *profile)
{
	struct virtual_glass glass = {
		.controller = profile->controller->name,
		.width = profile->width,
		.height = profile->height,
		.left_segment = profile->bonding.left_segment,
		.segment_step = profile->bonding.segment_step,
		.top_com = profile->bonding.top_com,
	};

	memcpy(glass.full_contrast, profile->contrast, sizeof(glass.full_contrast));
	return virtual_new(out, &glass);
}
