// SPDX-License-Identifier: MIT
/* The parts of panel.h that need no bus. */
#include <errno.h>
#include <math.h>

#include "panel/panel.h"

void panel_setup_init(struct panel_setup *setup, const struct profile *profile)
{
	*setup = (struct panel_setup){
		.profile = profile,
		.depth = profile->controller->default_depth,
		.column_offset = profile->column_offset,
		.row_offset = profile->row_offset,
		/* This brings the glass's top COM line into a reversed scan. */
		.com_offset = max_int(profile->bonding.top_com - (profile->scanned_rows - 1), 0),
		.partial_updates = true,
		.ssd1305 = {
			.dim_contrast = profile->contrast[0] / 4,
			.dim_brightness = profile->contrast[0] / 4,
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

void gamma_from_exponent(uint8_t *table, size_t steps, double exponent)
{
	int last = (int)steps - 1, top = last * (steps == GAMMA_STEPS ? 2 : 4), previous = -1;

	for (int i = 0; i <= last; i++) {
		int ideal = (int)lround(top * fmin(pow((double)i / last, exponent), 1));

		/* Where the curve is too flat, leave one clock for each level below and above. */
		previous = clamp_int(ideal, previous + 1, top - (last - i));
		table[i] = (uint8_t)previous;
	}
}

int panel_check_command(const struct profile *profile, const struct panel_command *command,
			struct error *error)
{
	const struct controller *controller = profile->controller;
	const struct opcode *opcode;

	if (!command->length)
		return fail(error, -EINVAL,
			    "the command is empty; give an opcode, then its parameters");

	opcode = controller_opcode(controller, command->bytes[0]);
	if (!opcode)
		return fail(error, -EINVAL, "the %s has no command 0x%02X; see its datasheet",
			    controller->name, command->bytes[0]);
	if (command->length != 1 + opcode->parameters)
		return fail(
			error, -EINVAL,
			"the %s's command 0x%02X takes %d parameter%s, not %d; give one whole command at a time",
			controller->name, command->bytes[0], opcode->parameters,
			opcode->parameters == 1 ? "" : "s", command->length - 1);
	return 0;
}
