// SPDX-License-Identifier: MIT
#include "panel/setup.h"

#include <math.h>

void panel_setup_init(struct panel_setup *setup, const struct profile *profile)
{
	uint8_t com_offset = 0, contrast = 0;

	profile_parameters(profile, OPCODE_DISPLAY_OFFSET, &com_offset, 1);
	profile_parameters(profile, OPCODE_CONTRAST, &contrast, 1);
	*setup = (struct panel_setup){
		.profile = profile,
		.depth = profile->controller->default_depth,
		.column_offset = profile->column_offset,
		.com_offset = com_offset,
		.partial_updates = true,
		.ssd1305 = {
			.dim_contrast = contrast / 4,
			.dim_brightness = contrast / 4,
			.low_power = true,
			.pulse_widths = { 63, 63, 63, 63 },
		},
	};
}

struct orientation panel_orientation(const struct panel_setup *setup)
{
	int width = setup->profile->width, height = setup->profile->height;
	struct orientation view;

	switch (setup->rotate) {
	case 90:
		view = (struct orientation){ height, width, width - 1, width, -1 };
		break;
	case 180:
		view = (struct orientation){ width, height, width * height - 1, -1, -width };
		break;
	case 270:
		view = (struct orientation){ height, width, width * (height - 1), -width, 1 };
		break;
	default:
		view = (struct orientation){ width, height, 0, 1, width };
	}
	if (setup->mirror) {
		view.origin += (view.width - 1) * view.x_step;
		view.x_step = -view.x_step;
	}
	return view;
}

struct box panel_band(const struct panel_setup *setup)
{
	int width = setup->profile->width, height = setup->profile->height;
	int gap = setup->rotate == 180 ? height - setup->split_at : setup->split_at;

	if (!setup->split_at)
		return (struct box){ 0 };
	if (2 * gap <= height)
		return (struct box){ 0, 0, width, gap };
	return (struct box){ 0, gap, width, height - gap };
}

void gamma_from_exponent(uint8_t *table, const struct grey_table_format *format, double exponent)
{
	int end = (int)format->steps - 1, top = format->last;
	int max_rise = format->max_rise ? format->max_rise : top + 1, previous = -1;

	for (int i = 0; i <= end; i++) {
		double linear = format->first + (double)(top - format->first) * i / end;
		int ideal = (int)lround(top * fmin(pow(linear / top, exponent), 1));
		/* Every level must rise by 1 to max_rise clocks, and the last must be `top`. */
		int least =
			max_int(i ? previous + 1 : format->first > 0, top - max_rise * (end - i));

		previous = clamp_int(ideal, least, min_int(previous + max_rise, top - (end - i)));
		table[i] = (uint8_t)previous;
	}
}
