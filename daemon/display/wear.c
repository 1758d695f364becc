// SPDX-License-Identifier: MIT
#include "display/wear.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A millisecond at full level and drive. 64 bits hold two centuries of them. */
#define FULL_MS (UINT64_C(255) * PANEL_FULL_BRIGHTNESS)

int wear_init(struct wear *wear, const struct profile *profile)
{
	size_t count = (size_t)profile->width * (size_t)profile->height;
	size_t longest_row = (size_t)max_int(profile->width, profile->height);

	*wear = (struct wear){ .count = count,
			       .base = calloc(count, sizeof(*wear->base)),
			       .level = calloc(count + longest_row, sizeof(*wear->level)) };
	return wear->base && wear->level ? 0 : -ENOMEM;
}

void wear_finish(struct wear *wear)
{
	free(wear->base);
	free(wear->level);
	*wear = (struct wear){ 0 };
}

static uint64_t clock_at(const struct wear *wear, int64_t now)
{
	return wear->clock + (uint64_t)wear->drive * (uint64_t)max_int64(now - wear->since, 0);
}

void wear_set_drive(struct wear *wear, int drive, int64_t now)
{
	wear->clock = clock_at(wear, now);
	wear->since = max_int64(now, wear->since);
	wear->drive = drive;
}

/* The level of a colour pixel is that of its brightest channel. */
static void find_levels(const uint32_t *restrict colors, int count, enum depth depth, bool invert,
			uint8_t *restrict levels)
{
	uint32_t flip = invert ? UINT32_MAX : 0;

	if (depth_has_color(depth)) {
		for (int x = 0; x < count; x++)
			levels[x] = color_brightest(colors[x] ^ flip);
	} else if (depth_is_mono(depth)) {
		for (int x = 0; x < count; x++)
			levels[x] = (color_luminance(colors[x]) >= 128) != invert ? 255 : 0;
	} else {
		for (int x = 0; x < count; x++)
			levels[x] = color_luminance(colors[x] ^ flip);
	}
}

void wear_set_picture(struct wear *wear, const struct canvas *picture, struct box damage,
		      struct orientation orientation, bool invert)
{
	uint64_t *restrict base = wear->base, clock = wear->clock;
	uint8_t *restrict old = wear->level, *restrict levels = &wear->level[wear->count];
	int step = orientation.x_step;

	for (int y = damage.y; y < damage.y + damage.height; y++) {
		int pixel = orientation.origin + y * orientation.y_step + damage.x * step;

		find_levels(&picture->pixels[y * picture->width + damage.x], damage.width,
			    picture->depth, invert, levels);
		if (step == 1 && !memcmp(levels, &old[pixel], (size_t)damage.width))
			continue;
		for (int x = 0; x < damage.width; x++, pixel += step) {
			base[pixel] += ((uint64_t)old[pixel] - levels[x]) * clock;
			old[pixel] = levels[x];
		}
	}
}

static uint64_t total(const struct wear *wear, size_t pixel, int64_t now)
{
	return wear->base[pixel] + wear->level[pixel] * clock_at(wear, now);
}

/* Rounds up, so that a pixel that was ever lit has a wear above zero. */
static uint64_t to_ms(uint64_t total)
{
	return total / FULL_MS + (total % FULL_MS != 0);
}

uint64_t wear_get(const struct wear *wear, size_t pixel, int64_t now)
{
	return to_ms(total(wear, pixel, now));
}

void wear_add(struct wear *wear, size_t pixel, uint64_t ms)
{
	wear->base[pixel] += ms * FULL_MS;
}

uint64_t wear_worst(const struct wear *wear, int64_t now)
{
	uint64_t worst = 0;

	for (size_t i = 0; i < wear->count; i++)
		if (total(wear, i, now) > worst)
			worst = total(wear, i, now);
	return to_ms(worst);
}

void wear_render(const struct wear *wear, int64_t now, uint32_t *glass)
{
	enum { FAINTEST = 24, WHITE = 3 * 255 };
	double worst = (double)wear_worst(wear, now);

	for (size_t i = 0; i < wear->count; i++) {
		uint64_t worn = wear_get(wear, i, now);
		int heat = worn ? FAINTEST + (int)((double)worn / worst * (WHITE - FAINTEST)) : 0;

		glass[i] = color_make((uint32_t)min_int(heat, 255),
				      (uint32_t)clamp_int(heat - 255, 0, 255),
				      (uint32_t)max_int(heat - 2 * 255, 0), 255);
	}
}
