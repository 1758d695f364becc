// SPDX-License-Identifier: MIT
#include "panel/emulate.h"

int emulate_profile(struct virtual_panel **out, const struct profile *profile)
{
	struct virtual_glass glass = {
		.controller = profile->controller->name,
		.width = profile->width,
		.height = profile->height,
		.left_segment = profile->bonding.left_segment,
		.segment_step = profile->bonding.segment_step,
		.top_com = profile->bonding.top_com,
		.coms_rise = profile->bonding.coms_rise,
	};
	uint8_t master = 0x0f;

	profile_parameters(profile, OPCODE_CONTRAST, glass.full_contrast,
			   sizeof(glass.full_contrast));
	profile_parameters(profile, OPCODE_MASTER_CONTRAST, &master, 1);
	glass.full_master = (uint8_t)(master + 1);
	return virtual_new(out, &glass);
}
