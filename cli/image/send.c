// SPDX-License-Identifier: MIT
#include "image/send.h"

#include "base/color.h"
#include "protocol/side.h"

int picture_place(struct client *client, const struct request *request, struct placement *placement,
		  struct error *error)
{
	const int *at = request->values[OPT_AT].pair, *size = request->values[OPT_FRAME].pair;
	struct panel_info panel;
	int err = client_get_panel(client, &panel, error);

	if (err)
		return err;
	*placement = (struct placement){
		.panel_width = panel.width,
		.panel_height = panel.height,
		.depth = panel.depth,
		.has_at = request_has(request, OPT_AT),
		.has_size = request_has(request, OPT_FRAME),
		.frame = { at[0], at[1], size[0], size[1] },
		.fit = (enum fit)request_int(request, OPT_FIT),
		.dither = (enum dither_choice)request_int(request, OPT_DITHER),
		.invert = request_has(request, OPT_INVERT),
		.has_color = request_has(request, OPT_COLOR),
		.color = request_color(request, OPT_COLOR, COLOR_WHITE),
		.background = request_color(request, OPT_BACKGROUND, COLOR_CLEAR),
	};
	if (request_has(request, OPT_SIDE)) {
		placement->has_at = placement->has_size = true;
		placement->frame = side_of(panel.width, panel.height).square;
	}
	return 0;
}

int picture_add(struct builder *builder, const struct picture *picture,
		const struct placement *placement, const struct request *request, bool erase,
		struct error *error)
{
	struct pixel_block block = {
		.panel = { placement->panel_width, placement->panel_height, placement->depth },
		.box = picture->box,
		.colors = picture->colors,
		.opaque = picture->opaque,
		.erases_box = erase,
		.is_side = request_has(request, OPT_SIDE),
		.is_whole = !placement->has_at && !placement->has_size,
	};

	return builder_add_pixels(builder, &block, request, error);
}
