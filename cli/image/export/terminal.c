// SPDX-License-Identifier: MIT
/* A snapshot as text. Each cell is two pixels: an upper half block, and the background below it. */
#include <stdlib.h>

#include "base/color.h"
#include "image/export/snapshot.h"
#include "pixel/scale.h"

#define UPPER_HALF_BLOCK "\xe2\x96\x80"
#define RESET_COLORS "\033[0m"

/* Of the 256 colours, the first 16 vary with the theme. Then come a 6x6x6 cube, and greys. */
#define FIRST_CUBE_INDEX 16
#define FIRST_GREY_INDEX 232
#define GREYS 24

/* A colour code is 0xRRGGBB, a palette index, or this value for the terminal's default. */
#define DEFAULT_CODE (-1)

enum plane { FOREGROUND = 38, BACKGROUND = 48 };

struct renderer {
	struct buffer *out;
	bool true_color;
	int foreground, background;
};

static int cube_level(int step)
{
	return step ? 55 + 40 * step : 0;
}

static int cube_step(int sample)
{
	return sample < 48 ? 0 : max_int((sample - 35) / 40, 1);
}

static int distance(uint32_t color, int red, int green, int blue)
{
	red -= color_red(color);
	green -= color_green(color);
	blue -= color_blue(color);
	return red * red + green * green + blue * blue;
}

static int palette_index(uint32_t color)
{
	int red = cube_step(color_red(color)), green = cube_step(color_green(color)),
	    blue = cube_step(color_blue(color));
	int mean = (color_red(color) + color_green(color) + color_blue(color)) / 3;
	int grey = clamp_int((mean - 3) / 10, 0, GREYS - 1), level = 8 + 10 * grey;

	if (distance(color, level, level, level) <
	    distance(color, cube_level(red), cube_level(green), cube_level(blue)))
		return FIRST_GREY_INDEX + grey;
	return FIRST_CUBE_INDEX + 36 * red + 6 * green + blue;
}

static void set_color(struct renderer *renderer, enum plane plane, uint32_t color)
{
	int code = renderer->true_color ? (int)(color & ~COLOR_BLACK) : palette_index(color);
	int *current = plane == FOREGROUND ? &renderer->foreground : &renderer->background;

	if (code == *current)
		return;
	*current = code;
	if (renderer->true_color)
		buffer_printf(renderer->out, "\033[%d;2;%d;%d;%dm", (int)plane, code >> 16,
			      code >> 8 & 0xff, code & 0xff);
	else
		buffer_printf(renderer->out, "\033[%d;5;%dm", (int)plane, code);
}

/* The last line of an odd height has no `lower`. */
static void render_line(struct renderer *renderer, const uint32_t *upper, const uint32_t *lower,
			int width)
{
	renderer->foreground = DEFAULT_CODE;
	renderer->background = DEFAULT_CODE;
	for (int x = 0; x < width; x++) {
		set_color(renderer, FOREGROUND, upper[x]);
		if (lower)
			set_color(renderer, BACKGROUND, lower[x]);
		buffer_add_text(renderer->out, UPPER_HALF_BLOCK);
	}
	buffer_add_text(renderer->out, RESET_COLORS);
}

static void render(struct renderer *renderer, const uint32_t *colors, int width, int height)
{
	for (int y = 0; y < height; y += 2) {
		const uint32_t *upper = colors + y * width;

		if (y)
			buffer_add_text(renderer->out, "\n");
		render_line(renderer, upper, y + 1 < height ? upper + width : NULL, width);
	}
}

static struct scaling fit_terminal(const struct snapshot *snapshot, int columns, int rows)
{
	int width = clamp_int(columns, 1, snapshot->width);
	int height = min_int(2 * clamp_int(rows, 1, snapshot->height), snapshot->height);

	if (width * snapshot->height < height * snapshot->width)
		height = max_int(snapshot->height * width / snapshot->width, 1);
	else
		width = max_int(snapshot->width * height / snapshot->height, 1);
	return (struct scaling){
		snapshot->width, snapshot->height, width, height, { 0, 0, width, height }
	};
}

static bool shrink(const struct snapshot *snapshot, const struct scaling *scaling, uint32_t *colors)
{
	uint32_t *row = calloc((size_t)snapshot->width, sizeof(*row));
	const uint8_t *rgb = snapshot->rgb;
	struct scaler scaler = { 0 };
	bool ready = row && !scaler_begin(&scaler, scaling, colors);

	for (int y = 0; ready && y < snapshot->height; y++) {
		for (int x = 0; x < snapshot->width; x++, rgb += 3)
			row[x] = color_make(rgb[0], rgb[1], rgb[2], 255);
		scaler_add_row(&scaler, y, row);
	}
	if (ready)
		scaler_end(&scaler);
	scaler_finish(&scaler);
	free(row);
	return ready;
}

void snapshot_render_terminal(const struct snapshot *snapshot, int columns, int rows,
			      bool true_color, struct buffer *out)
{
	struct scaling scaling = fit_terminal(snapshot, columns, rows);
	struct renderer renderer = { .out = out, .true_color = true_color };
	uint32_t *colors = calloc((size_t)scaling.width * (size_t)scaling.height, sizeof(*colors));

	if (colors && shrink(snapshot, &scaling, colors))
		render(&renderer, colors, scaling.width, scaling.height);
	else
		out->failed = true;
	free(colors);
}
