// SPDX-License-Identifier: MIT
/* The real driver over the real buses into the virtual panel, with the kernel failing it. */
#include "support/board.h"

#include <errno.h>
#include <string.h>

#include "panel/emulate.h"
#include "panel/panel.h"

#define MOST_TRANSFERS 8192

/* A parallel bus makes two transfers of each byte. Past this many in a row, one is like the next.
 */
#define DULL_AFTER_BYTES 8
#define DULL_STRIDE 251

/* A start-up can be a single transfer, and then it is cut in this many places. */
#define CUTS 40

enum { FIRST, SECOND, THIRD, PICTURES };

static struct {
	struct controller controller;
	struct profile profile;
	struct panel_setup setup;
	struct bus *bus;
	struct bus_ops ops;
	struct virtual_panel *glass;
	struct panel *panel;
	uint32_t pictures[PICTURES][TEST_MAX_PIXELS];
	size_t data_in_a_row;
	bool dull[MOST_TRANSFERS];
} rig;

static const struct panel_controls lit = { .on = true, .brightness = PANEL_FULL_BRIGHTNESS };
static struct error error;

static void pass_write(UNUSED void *context, enum bus_payload kind, uint8_t byte)
{
	size_t transfer = board.transfers - 1;

	rig.data_in_a_row = kind == BUS_DATA ? rig.data_in_a_row + 1 : 0;
	if (rig.bus->ops->read && !board.fault.code && transfer < MOST_TRANSFERS)
		rig.dull[transfer] = rig.dull[transfer - 1] = rig.data_in_a_row > DULL_AFTER_BYTES;
	virtual_write(rig.glass, kind, &byte, 1);
}

static uint8_t pass_read(UNUSED void *context)
{
	uint8_t byte;

	virtual_read(rig.glass, &byte, 1);
	return byte;
}

static void pass_reset(UNUSED void *context, bool asserted)
{
	virtual_set_reset(rig.glass, asserted);
}

static void pass_vcc(UNUSED void *context, bool on)
{
	virtual_set_vcc(rig.glass, on);
}

static void pass_i2c_end(UNUSED void *context, bool with_stop)
{
	virtual_end_i2c_message(rig.glass, with_stop);
}

static void skip_delay(UNUSED struct bus *bus, UNUSED unsigned int ms)
{
}

/* Only with colours that the panel can show exactly. */
static void scribble(uint32_t *picture, int x, int y, int width, int height)
{
	uint8_t packed[3 * TEST_MAX_SIDE];

	for (int row = y; row < y + height; row++) {
		uint32_t *colors = picture + row * rig.profile.width + x;

		for (int i = 0; i < width; i++)
			colors[i] = random_next();
		pixel_pack_row(rig.setup.depth, colors, width, packed);
		pixel_unpack_row(rig.setup.depth, packed, width, colors);
	}
}

/* Noise; then that moved up, which may move the start line; then small patches, which need windows.
 */
static void make_pictures(void)
{
	int width = rig.profile.width, height = rig.profile.height;

	scribble(rig.pictures[FIRST], 0, 0, width, height);
	memcpy(rig.pictures[SECOND], rig.pictures[FIRST] + 8 * width,
	       sizeof(uint32_t) * (size_t)(width * (height - 8)));
	scribble(rig.pictures[SECOND], 0, height - 8, width, 8);
	scribble(rig.pictures[SECOND], 1, 2, 2, 2);
	memcpy(rig.pictures[THIRD], rig.pictures[SECOND], sizeof(rig.pictures[THIRD]));
	scribble(rig.pictures[THIRD], 1, 2, 2, 2);
	scribble(rig.pictures[THIRD], width - 3, height - 3, 3, 3);
}

/* A trial fills RAM twice. To make thousands of them quick, the driver is told of few columns. */
static void narrow(struct profile *profile, struct controller *controller)
{
	controller->ram_columns = controller->has_page_mode ? 8 : 4;
	if (controller->is_sideways) {
		profile->width = profile->height = controller->ram_columns = 16;
		return;
	}
	profile->width = controller->ram_columns;
	profile->bonding.left_segment -= profile->column_offset * profile->bonding.segment_step;
	profile->column_offset = 0;
}

static void rig_start(const struct profile *profile, enum bus_type type, bool has_reset,
		      bool is_narrow)
{
	struct bus_config config = board_start(type);

	if (has_reset)
		config.vcc = board_line_name(LINE_VCC);
	else
		config.reset = (struct gpio_name){ 0 };
	board_set_bufsiz(is_narrow ? 384 : 4096);
	rig.bus = board_open_bus(&config);
	rig.ops = *rig.bus->ops;
	rig.ops.delay = skip_delay;
	rig.bus->ops = &rig.ops;
	board.panel = (struct board_panel){ pass_write, pass_read,    pass_reset,
					    pass_vcc,	pass_i2c_end, NULL };

	rig.profile = *profile;
	rig.controller = *profile->controller;
	rig.profile.controller = &rig.controller;
	if (is_narrow)
		narrow(&rig.profile, &rig.controller);
	panel_setup_init(&rig.setup, &rig.profile);
	random_seed(7);
	make_pictures();
}

static void power_up(void)
{
	ck_assert_int_eq(emulate_profile(&rig.glass, &rig.profile), 0);
	ck_assert_int_eq(panel_new(&rig.panel, &rig.setup, rig.bus), 0);
	board.fault.code = 0;
	/* The lines are as bus_open() leaves them. */
	if (rig.bus->has_vcc) {
		ck_assert_int_eq(rig.bus->ops->set_reset(rig.bus, true, &error), 0);
		virtual_set_reset(rig.glass, true);
		ck_assert_int_eq(rig.bus->ops->set_vcc(rig.bus, false, &error), 0);
		virtual_set_vcc(rig.glass, false);
	}
}

static void power_down(void)
{
	panel_free(rig.panel);
	virtual_free(rig.glass);
}

static int show(int picture)
{
	const struct box all = { 0, 0, rig.profile.width, rig.profile.height };

	return panel_update(rig.panel, rig.pictures[picture], all, &lit, &error);
}

static void assert_shows(int picture)
{
	static uint32_t seen[TEST_MAX_PIXELS];
	size_t size = sizeof(seen[0]) * (size_t)(rig.profile.width * rig.profile.height);
	const char *trouble = show(picture) ? error.text : NULL;

	virtual_render(rig.glass, 0, seen);
	if (!trouble && memcmp(seen, rig.pictures[picture], size) != 0)
		trouble = "the glass is wrong";
	/* Without RESET, the rest of a command that was cut cannot but come wrong. */
	if (!trouble && (rig.bus->has_reset || !board.fault.code))
		trouble = virtual_violation(rig.glass);
	if (trouble)
		ck_abort_msg("%s on %s %s RESET, picture %d, transfer %zu failed at %zu%%: %s",
			     rig.profile.name, bus_type_name(board.wiring),
			     rig.bus->has_reset ? "with" : "without", picture, board.fault.at,
			     board.fault.delivered, trouble);
}

/* Shows the pictures, with a fault in one. Returns the number of transfers that that one took. */
static size_t trial(int faulty, struct board_fault fault)
{
	size_t transfers;

	power_up();
	for (int picture = FIRST; picture < faulty; picture++)
		assert_shows(picture);
	board.transfers = 0;
	board.fault = fault;
	assert_shows(faulty);
	transfers = board.transfers;
	ck_assert_uint_eq(panel_counters(rig.panel).errors, fault.code != 0);

	/* What the driver now believes about the controller must be true, too. */
	if (fault.code)
		assert_shows(faulty == FIRST ? SECOND : faulty - 1);
	power_down();
	return transfers;
}

static void fail_each_transfer(int picture)
{
	size_t transfers, cuts;

	/* The first run leaves the lines as each later one finds them. */
	trial(picture, (struct board_fault){ 0 });
	transfers = trial(picture, (struct board_fault){ 0 });
	ck_assert(transfers > 0 && transfers <= MOST_TRANSFERS);
	cuts = rig.bus->ops->read ? 1 : 2 + CUTS / transfers;

	for (size_t at = 0; at < transfers; at++) {
		if (rig.dull[at] && at % DULL_STRIDE && at + 4 < transfers)
			continue;
		for (size_t cut = 0; cut <= cuts; cut++)
			trial(picture, (struct board_fault){ .code = EIO,
							     .at = at,
							     .delivered = 100 * cut / cuts });
	}
}

static bool is_first_of_its_controller(const struct profile *profile)
{
	const struct profile *first = profiles;

	while (first->controller != profile->controller)
		first++;
	return first == profile;
}

static struct pairing {
	const struct profile *profile;
	enum bus_type type;
} pairings[128];

START_TEST(any_one_transfer_may_fail)
{
	const struct pairing *pairing = &pairings[_i / 2];

	rig_start(pairing->profile, pairing->type, _i % 2, true);
	fail_each_transfer(FIRST);
	fail_each_transfer(SECOND);
	bus_close(rig.bus);
}
END_TEST

START_TEST(whole_glass_comes_back_after_an_outage)
{
	const struct pairing *pairing = &pairings[_i];

	rig_start(pairing->profile, pairing->type, true, false);
	power_up();
	assert_shows(FIRST);
	board.fault =
		(struct board_fault){ .code = ENODEV, .at = board.transfers, .lasting = true };
	assert_fails(show(SECOND), -ENODEV, &error, "the device has gone");
	virtual_brownout(rig.glass);

	board.fault.code = 0;
	assert_shows(SECOND);
	assert_shows(THIRD);
	ck_assert_int_eq(panel_verify(rig.panel, &error), rig.bus->ops->read ? 0 : -EOPNOTSUPP);
	power_down();
	bus_close(rig.bus);
}
END_TEST

static int refuse_send(UNUSED struct bus *bus, UNUSED const struct bus_run *runs,
		       UNUSED size_t count, struct error *cause)
{
	return fail(cause, -ENXIO, "no answer");
}

START_TEST(the_supply_is_cut_when_only_the_bus_has_gone)
{
	rig_start(profile_find("NHD-1.69-160128B"), BUS_I2C, true, false);
	power_up();
	assert_shows(FIRST);
	ck_assert(board.lines[LINE_VCC].level);
	rig.ops.send = refuse_send;
	assert_fails(show(SECOND), -ENXIO, &error, "no answer");
	ck_assert(!board.lines[LINE_VCC].level);
	ck_assert_ptr_null(virtual_violation(rig.glass));
	power_down();
	bus_close(rig.bus);
}
END_TEST

/* As after kill -9, a restart with on_exit = "keep", or a fault of the bus. */
START_TEST(without_reset_the_supply_stays_until_the_display_is_off)
{
	const struct panel_controls off = { 0 };
	struct bus_config config;

	rig_start(profile_find("NHD-1.69-160128B"), BUS_SPI, false, false);
	bus_close(rig.bus);
	config = board_start(BUS_SPI);
	config.reset = (struct gpio_name){ 0 };
	config.vcc = board_line_name(LINE_VCC);
	ck_assert_int_eq(emulate_profile(&rig.glass, &rig.profile), 0);
	board.panel = (struct board_panel){ .write = pass_write, .set_vcc = pass_vcc };

	for (int run = 0; run < 3; run++) {
		rig.bus = board_open_bus(&config);
		ck_assert_int_eq(panel_new(&rig.panel, &rig.setup, rig.bus), 0);
		if (run < 2)
			assert_shows(FIRST);
		else
			ck_assert_int_eq(panel_update(rig.panel, rig.pictures[FIRST],
						      (struct box){ 0 }, &off, &error),
					 0);
		ck_assert_int_eq(board.lines[LINE_VCC].level, run < 2);
		panel_free(rig.panel);
		bus_close(rig.bus);
	}
	ck_assert_ptr_null(virtual_violation(rig.glass));
	virtual_free(rig.glass);
}
END_TEST

START_TEST(a_limited_i2c_adapter_gets_whole_pixels)
{
	static const size_t limits[] = { 4, 32, 61, 255 };

	rig_start(profile_find("NHD-1.69-160128B"), BUS_I2C, true, false);
	rig.setup.depth = _i % 2 ? DEPTH_RGB666 : DEPTH_RGB565;
	board.i2c_max_length = limits[_i / 2];
	make_pictures();
	power_up();
	for (int picture = FIRST; picture < PICTURES; picture++)
		assert_shows(picture);
	power_down();
	bus_close(rig.bus);
}
END_TEST

void add_tests(TCase *tests)
{
	int count = 0;

	for (const struct profile *profile = profiles; profile < profiles + profile_count;
	     profile++)
		for (enum bus_type type = 0; type < BUS_VIRTUAL; type++)
			if (is_first_of_its_controller(profile) && profile->buses & 1U << type)
				pairings[count++] = (struct pairing){ profile, type };

	board_add_fixture(tests);
	tcase_add_test(tests, the_supply_is_cut_when_only_the_bus_has_gone);
	tcase_add_test(tests, without_reset_the_supply_stays_until_the_display_is_off);
	tcase_add_loop_test(tests, a_limited_i2c_adapter_gets_whole_pixels, 0, 8);
	tcase_add_loop_test(tests, any_one_transfer_may_fail, 0, 2 * count);
	tcase_add_loop_test(tests, whole_glass_comes_back_after_an_outage, 0, count);
}
