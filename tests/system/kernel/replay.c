// SPDX-License-Identifier: MIT
/* Plays the record of the pins into a virtual panel, and prints its glass as a PPM, or "off". */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "panel/emulate.h"
#include "pins.h"
#include "virtual/model.h"

#define LINE_I2C_RESET 22
#define LINE_DC 24
#define LINE_SPI_RESET 25

#define I2C_ONE_BYTE 0x80
#define I2C_DATA 0x40

struct wiring {
	struct virtual_panel *panel;
	enum pins_event bus;
	int reset_line;
	bool dc;
};

static void play_i2c(struct virtual_panel *panel, const uint8_t *bytes, size_t length)
{
	while (length > 1) {
		size_t count = bytes[0] & I2C_ONE_BYTE ? 1 : length - 1;

		virtual_write(panel, bytes[0] & I2C_DATA ? BUS_DATA : BUS_COMMAND, bytes + 1,
			      count);
		bytes += 1 + count;
		length -= 1 + count;
	}
}

/* The machine may still be running, so the last entry may be unfinished. */
static void play(struct wiring *wiring, FILE *record)
{
	static uint8_t bytes[UINT16_MAX];
	uint8_t header[PINS_HEADER_SIZE];

	while (fread(header, sizeof(header), 1, record)) {
		size_t length = (size_t)header[1] << 8 | header[2];
		enum pins_event event = header[0];

		if (fread(bytes, 1, length, record) != length)
			return;
		if (event == PINS_GPIO && bytes[0] == LINE_DC)
			wiring->dc = bytes[1];
		else if (event == PINS_GPIO && bytes[0] == wiring->reset_line)
			virtual_set_reset(wiring->panel, !bytes[1]);
		else if (event == wiring->bus && event == PINS_I2C)
			play_i2c(wiring->panel, bytes, length);
		else if (event == wiring->bus)
			virtual_write(wiring->panel, wiring->dc ? BUS_DATA : BUS_COMMAND, bytes,
				      length);
	}
}

static void print_glass(const struct virtual_panel *panel, const struct profile *profile)
{
	static uint32_t colors[160 * 128];

	virtual_render(panel, 0, colors);
	printf("P6\n%d %d\n255\n", profile->width, profile->height);
	for (int i = 0; i < profile->width * profile->height; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			putchar((uint8_t)(colors[i] >> shift));
}

int main(int argc, char **argv)
{
	const struct profile *profile = argc == 3 ? profile_find(argv[1]) : NULL;
	struct wiring wiring = { .bus = PINS_SPI, .reset_line = LINE_SPI_RESET };

	if (!profile)
		errx(2, "usage: replay PANEL spi|i2c <RECORD");
	if (!strcmp(argv[2], "i2c"))
		wiring = (struct wiring){ .bus = PINS_I2C, .reset_line = LINE_I2C_RESET };
	if (emulate_profile(&wiring.panel, profile))
		errx(1, "cannot make the virtual panel");

	play(&wiring, stdin);
	if (virtual_violation(wiring.panel))
		errx(1, "%s", virtual_violation(wiring.panel));
	if (chip_is_on(wiring.panel))
		print_glass(wiring.panel, profile);
	else
		puts("off");
	virtual_free(wiring.panel);
	return 0;
}
