// SPDX-License-Identifier: MIT
/* What each key of the configuration stores, and what it refuses. */
#include "support/findings.h"

#define BUS(panel, keys) "panel = \"" panel "\";\nbus = { " keys " };"
#define SPI(keys) BUS("NHD-1.5-128128ASC3", "type = \"spi\"; device = \"/dev/s\"; " keys)
#define I2C(keys) BUS("NHD-2.23-12832UC", "type = \"i2c\"; device = \"/dev/i\"; " keys)
#define PARALLEL(type, keys) \
	BUS("NHD-1.69-160128B", "type = " type "; dc = \"DC\"; cs = \"CS\"; " keys)
#define DATA "data = [\"D0\", \"D1\", \"D2\", \"D3\", \"D4\", \"D5\", \"D6\", \"D7\"]; "

static const struct panel_setup *const setup = &conf.hardware.panel;
static const struct bus_config *const bus = &conf.hardware.bus;

START_TEST(defaults_are_the_manuals)
{
	assert_clean(SPI("dc = \"GPIO24\";"));
	ck_assert_str_eq(setup->profile->name, "NHD-1.5-128128ASC3");
	ck_assert(setup->depth == DEPTH_RGB565 && setup->gamma.kind == GAMMA_LINEAR);
	ck_assert(setup->partial_updates && !setup->rotate && !setup->mirror && !setup->bgr);
	ck_assert_uint_eq(bus->speed_hz, setup->profile->controller->max_spi_hz);
	ck_assert(!gpio_is_wired(&bus->reset) && !conf.keep_on_exit && !conf.allow_raw);
	ck_assert_int_eq(conf.brightness, PANEL_FULL_BRIGHTNESS);
	ck_assert_int_eq(conf.refresh_every, 60000);
	ck_assert_int_eq(conf.page_every, 10000);
	ck_assert_int_eq(conf.burn_in.shift_every, 600000);
	ck_assert(!conf.burn_in.dim_after && !conf.burn_in.sleep_after && !conf.splash.count);
	ck_assert_int_eq(conf.burn_in.night_start, conf.burn_in.night_end);

	assert_clean(I2C(""));
	ck_assert(bus->address == 0x3c && !bus->speed_hz && !bus->ignore_nak);
	ck_assert(setup->depth == DEPTH_MONO && !setup->ssd1305.dim && !setup->ssd1305.area_color);
}

START_TEST(a_virtual_panel_needs_no_file)
{
	static struct conf named;
	struct error error;

	assert_clean(SSD1333);
	ck_assert_int_eq(conf_virtual(&named, "nhd-1.69-160128b", &error), 0);
	ck_assert_mem_eq(&named, &conf, sizeof(conf));
	assert_fails(conf_virtual(&named, "ssd1306", &error), -EINVAL, &error, ": ssd1306-128x64,");
}

START_TEST(the_daemons_keys_are_stored)
{
	assert_clean(SSD1351
		     "brightness = 12.5; on_exit = \"keep\"; allow_raw = true;"
		     "refresh_every = \"off\"; page_every = 2.5;"
		     "care = { shift_every = \"1h\"; dim_after = 30; sleep_after = \"5m\";"
		     "night = \"23:30 - 7:05\"; };"
		     "splash = ( \"clear\", \"message 'a b'\" ); farewell = \"message bye\";");
	ck_assert_int_eq(conf.brightness, 1250);
	ck_assert(conf.keep_on_exit && conf.allow_raw && !conf.refresh_every);
	ck_assert_int_eq(conf.page_every, 2500);
	ck_assert_int_eq(conf.burn_in.shift_every, 3600000);
	ck_assert_int_eq(conf.burn_in.dim_after, 30000);
	ck_assert_int_eq(conf.burn_in.sleep_after, 300000);
	ck_assert(conf.burn_in.night_start == 23 * 60 + 30 && conf.burn_in.night_end == 7 * 60 + 5);
	ck_assert(conf.splash.count == 2 && conf.farewell.count == 1);
	ck_assert_str_eq(conf.splash.lines[1], "message 'a b'");
	ck_assert_str_eq(conf.farewell.lines[0], "message bye");

	assert_clean(SSD1351
		     "brightness = \"40%\"; care = { night = \"22:00-24:00\"; }; splash = [];");
	ck_assert(conf.brightness == 4000 && !conf.burn_in.night_end && !conf.splash.count);
}

START_TEST(the_panels_keys_are_stored)
{
	assert_clean(
		SSD1333
		"depth = \"rgb332\"; rotate = 270; mirror = true; bgr = true;"
		"column_offset = 16; row_offset = 48; com_offset = 24; partial_updates = false;"
		"init = ( [0xC1, 1, 2, 3], [0xA6] );");
	ck_assert(setup->depth == DEPTH_RGB332 && setup->rotate == 270);
	ck_assert(setup->mirror && setup->bgr && !setup->partial_updates);
	ck_assert(setup->column_offset == 16 && setup->row_offset == 48 && setup->com_offset == 24);
	ck_assert(setup->init_count == 2 && setup->init[0].length == 4);
	ck_assert_mem_eq(setup->init[0].bytes, "\xc1\1\2\3", 4);
	ck_assert(setup->init[1].length == 1 && setup->init[1].bytes[0] == 0xa6);

	assert_clean(SSD1305
		     "ssd1305 = { dim = true; dim_contrast = 1; dim_brightness = 2;"
		     "area_color = true; low_power = false; pulse_widths = [31, 40, 50, 63];"
		     "banks = \"ABCD aaaa AAAA AAAA  DDDD DDDD DDDD DDDb\"; };");
	ck_assert(setup->ssd1305.dim && setup->ssd1305.area_color && !setup->ssd1305.low_power);
	ck_assert(setup->ssd1305.dim_contrast == 1 && setup->ssd1305.dim_brightness == 2);
	ck_assert_mem_eq(setup->ssd1305.pulse_widths, ((uint8_t[]){ 31, 40, 50, 63 }), 4);
	ck_assert_mem_eq(setup->ssd1305.banks, "\0\1\2\3\0", 5);
	ck_assert_mem_eq(setup->ssd1305.banks + 30, "\3\1", 2);
}

/* A table of the pulses 0, 2, 4 and so on, a line each, with `odd` in place of the tenth. */
static int parse_table(const char *before, int steps, int odd, const char *after)
{
	struct buffer text = { 0 };
	int err;

	buffer_printf(&text, "%s[", before);
	for (int i = 0; i < steps; i++)
		buffer_printf(&text, "%d,\n", i == 9 ? odd : 2 * i);
	buffer_printf(&text, "]%s", after);
	err = parse(text.data);
	buffer_finish(&text);
	return err;
}

START_TEST(gamma_is_an_exponent_a_table_or_one_for_each_colour)
{
	uint8_t curve[GAMMA_STEPS];

	assert_clean(SSD1351 "gamma = 2.2;");
	gamma_from_exponent(curve, &controller_ssd1333.grey_table, 2.2);
	ck_assert_int_eq(setup->gamma.kind, GAMMA_SHARED);
	ck_assert_mem_eq(setup->gamma.shared, curve, GAMMA_STEPS);

	ck_assert_int_eq(parse_table(SSD1351 "gamma = ", 63, 19, ";"), 0);
	ck_assert(setup->gamma.shared[9] == 19 && setup->gamma.shared[62] == 124);
	ck_assert_int_eq(parse_table(SSD1351 "gamma = ", 63, 16, ";"), -EINVAL);
	assert_found("f:11: gamma:", "16 follows 16");
	ck_assert_int_eq(parse_table(SSD1351 "gamma = ", 63, 181, ";"), -EINVAL);
	assert_found("f:11: gamma:", "from 0 to 180");

	ck_assert_int_eq(parse_table(SSD1333 "gamma = { red = 2; blue = ", 31, 17, "; };"), 0);
	ck_assert_int_eq(setup->gamma.kind, GAMMA_PER_COLOR);
	gamma_from_exponent(curve, &controller_ssd1333.short_grey_table, 2);
	ck_assert_mem_eq(setup->gamma.red, curve, GAMMA_SHORT_STEPS);
	ck_assert(setup->gamma.blue[9] == 17 && setup->gamma.shared[31] == 62);
}

START_TEST(the_buses_keys_are_stored)
{
	assert_clean(SPI("dc = \"chip:3\"; speed_hz = 1e6; reset = \"!R\"; vcc = \"V\";"
			 "card_detect = \"C\"; wake_button = \"W\";"));
	ck_assert(bus->type == BUS_SPI && bus->speed_hz == 1000000 && bus->reset.inverted);
	ck_assert_str_eq(bus->device, "/dev/s");
	ck_assert_str_eq(bus->dc.text, "chip:3");
	ck_assert_str_eq(bus->reset.text, "R");
	ck_assert_str_eq(bus->vcc.text, "V");
	ck_assert_str_eq(conf.card_detect.text, "C");
	ck_assert_str_eq(conf.wake_button.text, "W");

	assert_clean(I2C("address = 0x3D; ignore_nak = true; speed_hz = 400000;"));
	ck_assert(bus->address == 0x3d && bus->ignore_nak && bus->speed_hz == 400000);

	assert_clean(PARALLEL("\"8080\"", DATA "wr = \"WR\"; rd = \"RD\"; frame_sync = \"FR\";"));
	ck_assert_int_eq(bus->type, BUS_8080);
	ck_assert_str_eq(bus->data[7].text, "D7");
	ck_assert_str_eq(bus->cs.text, "CS");
	ck_assert_str_eq(bus->wr.text, "WR");
	ck_assert_str_eq(bus->rd.text, "RD");
	ck_assert_str_eq(bus->frame_sync.text, "FR");

	assert_clean(PARALLEL("6800", DATA "rw = \"RW\"; e = \"E\";"));
	ck_assert_int_eq(bus->type, BUS_6800);
	ck_assert_str_eq(bus->rw.text, "RW");
	ck_assert_str_eq(bus->e.text, "E");
}

START_TEST(buttons_and_the_encoder_are_stored)
{
	const struct keys_conf *keys = &conf.keys;

	assert_clean(SSD1351 "keys = { OK = \"A\"; Encoder = [\"B\", \"C\"]; rotate = \"!D\"; };");
	ck_assert_uint_eq(keys->button_count, 2);
	ck_assert_str_eq(keys->buttons[0].name, "ok");
	ck_assert_str_eq(keys->buttons[0].line.text, "A");
	ck_assert_str_eq(keys->buttons[1].role, "keys.rotate");
	ck_assert(keys->buttons[1].line.inverted);
	ck_assert_str_eq(keys->encoder[0].text, "B");
	ck_assert_str_eq(keys->encoder[1].text, "C");
}

START_TEST(there_can_be_32_buttons_beside_the_encoder)
{
	struct buffer text = { 0 };

	buffer_add_text(&text, SSD1351 "keys = { encoder = [\"A\", \"B\"];");
	for (int i = 0; i < 32 + _i; i++)
		buffer_printf(&text, "k%d = \"GPIO%d\";", i, i);
	buffer_add_text(&text, "};");
	if (_i)
		assert_mistake(&(struct mistake){ text.data, "f:2: keys.k32:", "at most 32" });
	else
		assert_clean(text.data);
	buffer_finish(&text);
}

#define KEYS(keys) SSD1351 "keys = { " keys " };"

static const struct mistake mistakes[] = {
	{ SSD1351 "keys = [\"A\"];", "f:2: keys:", "must be a group" },
	{ KEYS("ok = 13;"), "f:2: keys.ok:", "write \"GPIO13\"" },
	{ KEYS("ok = \"A\"; OK = \"B\";"), "f:2:", "already set on line 2" },
	{ KEYS("ok = \"A\"; up = \"!A\";"), "f:2: keys.up:", "already used for keys.ok" },
	{ KEYS("encoder = [\"A\", \"A\"];"), "f:2: keys.encoder:", "already used" },
	{ KEYS("encoder = [\"A\", \"B\", \"C\"];"), "f:2: keys.encoder:", "two lines" },
	{ KEYS("encoder = \"A\";"), "f:2: keys.encoder:", "two lines" },
	{ KEYS("knob = [\"A\", \"B\"];"), "f:2: keys.knob:", "only encoder" },
	{ KEYS("1 = \"A\";"), "f:2:", "begins with a letter" },
	{ KEYS("a23456789012345678901234567890123 = \"A\";"), "f:2: keys.a2", "1 to 32" },
	{ SPI("dc = \"A\";") "keys = { ok = \"A\"; };", "f:2: keys.ok:", "already used for dc" },
	{ SPI("dc = \"A\"; keys = { };"), "f:2:", "does not belong in bus" },
	{ SSD1351 "rotat = 90;", "f:2: unknown key \"rotat\"", "did you mean \"rotate\"?" },
	{ SSD1351 "zzz = 1;", "f:2: unknown key", "oledd.conf(5)" },
	{ SSD1351 "care = { dim_afer = 1; };", "f:2: unknown key", "\"dim_after\"?" },
	{ SSD1351 "night = \"1:00-2:00\";", "f:2:", "belongs inside care" },
	{ SPI("dc = \"A\"; rotate = 90;"), "f:2:", "does not belong in bus" },
	{ SSD1351 "Panel = \"x\";", "f:2:", "already set on line 1" },
	{ "bus = { type = \"virtual\"; };", "f:1:", "no panel" },
	{ "panel = \"ssd1306-128x64\";", "f:1:", "no bus" },
	{ ON_VIRTUAL("NHD-1.5-128128ASC") "gamma = 2; splash = \"image\";", "f:1:", "ASC3\"?" },
	{ SSD1351 "care = 5;", "f:2: care:", "must be a group" },
	{ SSD1351 "depth = \"rgb332\";", "f:2: depth:", "use rgb565 or rgb666" },
	{ SSD1305 "depth = \"rgb565\";", "f:2: depth:", "use mono" },
	{ SSD1351 "rotate = 45;", "f:2: rotate:", "0, 90, 180 or 270" },
	{ SSD1351 "rotate = \"90\";", "f:2: rotate:", "without quotes" },
	{ SSD1351 "split_at = 4;", "f:2: split_at:", "needs 8 rows" },
	{ SSD1351 "split_at = 128;", "f:2: split_at:", "from 0 to 120" },
	{ SSD1351 "split_at = 16; rotate = 90;", "f:2: split_at:", "runs down the picture" },
	{ SSD1351 "keys = { encoder_clicks = 3; };", "f:2: keys.encoder_clicks:", "1, 2 or 4" },
	{ SSD1351 "mirror = 1;", "f:2: mirror:", "true or false" },
	{ SSD1305 "column_offset = 5;", "f:2: column_offset:", "from 0 to 4" },
	{ "panel = \"SSD1306\"; bus = { type = \"virtual\"; };",
	  "f:1:", "name the panel: ssd1306-128x64, ssd1306-128x32, ssd1306-96x16, ssd1306-72x40" },
	{ "panel = \"ssd1322\"; bus = { type = \"virtual\"; };",
	  "f:1:", "name the panel: ssd1322-256x64, NHD-2.7-12864WD or NHD-3.12-25664UC" },
	{ "panel = \"ssd1363-256x128\"; bus = { type = \"virtual\"; };", "f:1:", "is unsupported" },
	{ "panel = \"NHD-2.7-12864UC\"; bus = { type = \"virtual\"; };", "f:1:", "is unsupported" },
	{ "panel = \"sd1306-128x64\"; bus = { type = \"virtual\"; };", "f:1:", "ssd1306-128x64" },
	{ "panel = \"ssd1325-128x64\"; bus = { type = \"virtual\"; }; gamma = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 23];",
	  "f:1: gamma", "the most here is 22" },
	{ "panel = \"ssd1362-256x64\"; bus = { type = \"virtual\"; }; gamma = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 140];",
	  "f:1: gamma", "at least 141" },
	{ SSD1305 "com_offset = 64;", "f:2: com_offset:", "from 0 to 63" },
	{ SSD1305 "column_offset = 1.5;", "f:2: column_offset:", "whole number" },
	{ SSD1351 "row_offset = 1;", "f:2: row_offset:", "can only be 0" },
	{ SSD1305 "bgr = true;", "f:2: bgr:", "only one colour" },
	{ SSD1351 "brightness = 101;", "f:2: brightness:", "0 to 100" },
	{ SSD1351 "on_exit = \"stay\";", "f:2: on_exit:", "keep" },
	{ SSD1351 "page_every = \"soon\";", "f:2: page_every:", "not a duration" },
	{ SSD1351 "page_every = -1;", "f:2: page_every:", "not a duration" },
	{ SSD1351 "care = { night = \"23:00\"; };", "f:2: care.night:", "23:00-07:00" },
	{ SSD1351 "care = { night = \"23:60-7:00\"; };", "f:2: care.night:", "23:00-07:00" },
	{ SSD1351 "care = { night = \"24:01-7:00\"; };", "f:2: care.night:", "23:00-07:00" },
	{ SSD1351 "care = { night = \"9:00-7:00pm\"; };", "f:2: care.night:", "23:00-07:00" },
	{ SSD1351 "care = { night = \"7:00-07:00\"; };", "f:2: care.night:", "same time" },
	{ SSD1351 "care = { dim_after = 9; sleep_after = 9; };", "warning f:2:", "no effect" },
	{ SSD1305 "gamma = 2;", "f:2: gamma:", "NHD-1.69-160128B" },
	{ SSD1351 "gamma = \"linear\";", "f:2: gamma:", "an exponent such as 2.2" },
	{ SSD1351 "gamma = 0;", "f:2: gamma:", "from 0.25 to 4" },
	{ SSD1351 "gamma = 1e999;", "f:2: gamma:", "from 0.25 to 4" },
	{ SSD1351 "gamma = [1, 2];", "f:2: gamma:", "needs 63 numbers, not 2" },
	{ SSD1351 "gamma = { red = 2; };", "f:2: gamma:", "takes NHD-1.69-160128B" },
	{ SSD1351 "ssd1305 = { dim = true; };", "f:2: ssd1305:", "takes NHD-2.23-12832UC" },
	{ SSD1305 "ssd1305 = { banks = \"AB\"; };", "f:2: ssd1305.banks:", "32 letters" },
	{ SSD1305 "ssd1305 = { pulse_widths = [30, 31, 31, 31]; };", "f:2:", "from 31 to 63" },
	{ SSD1351 "init = [0xC7, 1];", "f:2: init:", "list of commands" },
	{ SSD1351 "init = ( [0xA6],\n[] );", "f:3: init:", "1 to 64 bytes" },
	{ SSD1351 "init = ( [0xC7, 256] );", "f:2: init:", "from 0 to 255" },
	{ SSD1351 "init = ( [0xA6],\n[0xC1, 1] );", "f:3: init:", "3" },
	{ SSD1351 "splash = (\n\"clear\",\n\"image x\"\n);\nrotate = 90;",
	  "f:4: splash:", "at 90" },
	{ SSD1351 "farewell = ( 5 );", "f:2: farewell:", "double quotes" },
	{ SSD1351 "splash = \"clear\\nimage x\";", "f:2: splash:", "line break" },
	{ BUS("NHD-1.5-128128ASC3", ""), "f:2: bus:", "needs a type: spi, spi3 or virtual" },
	{ BUS("NHD-1.5-128128G", "type = \"sip\"; dc = \"A\";"), "f:2: bus.type:", "spi" },
	{ BUS("NHD-1.5-128128ASC3", "type = \"i2c\"; device = \"/dev/i\";"),
	  "f:2: bus.type:", "has no i2c bus; use spi, spi3 or virtual" },
	{ BUS("NHD-2.23-12832UC", "type = \"i2c\";"), "f:2: bus:", "device = \"/dev/i2c-1\"" },
	{ BUS("NHD-2.23-12832UC", "type = \"i2c\"; device = \"i2c-1\";"), "f:2:", "full path" },
	{ SPI(""), "f:2: bus:", "needs dc" },
	{ SPI("dc = 24;"), "f:2: bus.dc:", "\"GPIO24\"" },
	{ SPI("dc = \"\";"), "f:2: bus.dc:", "GPIO" },
	{ SPI("dc = \"A\"; address = 0x78;"), "f:2: bus.address:", "is for type i2c, not for spi" },
	{ SPI("dc = \"GPIO1\"; reset = \"!gpio1\";"), "f:2: bus.reset:", "already used for dc" },
	{ SPI("dc = \"c:1\"; vcc = \"/dev/c:01\";"), "f:2: bus.vcc:", "already used for dc" },
	{ SPI("dc = \"A\"; frame_sync = \"B\";"), "f:2: bus.frame_sync:", "has no FR pin" },
	{ SPI("dc = \"A\"; speed_hz = 8;"), "f:2: bus.speed_hz:", "from 1000" },
	{ SPI("dc = \"A\"; speed_hz = 16000000;"), "warning f:2: bus.speed_hz:", "above the data" },
	{ I2C("speed_hz = 1000000;"), "warning f:2: bus.speed_hz:", "400000" },
	{ I2C("dc = \"A\";"), "f:2: bus.dc:", "is for type spi, 8080 or 6800" },
	{ I2C("card_detect = \"A\";"), "f:2: bus.card_detect:", "has no card slot" },
	{ I2C("address = 0x78;"), "f:2: bus.address:", "write 0x3c" },
	{ I2C("address = 0x7a;"), "f:2: bus.address:", "write 0x3d" },
	{ I2C("address = 3;"), "f:2: bus.address:", "no I2C address" },
	{ I2C("address = 78;"), "warning f:2: bus.address:", "0x3c or 0x3d" },
	{ PARALLEL("8080", "wr = \"W\"; rd = \"R\"; data = [\"A\"];"), "f:2:", "list of 8 lines" },
	{ PARALLEL("8080", DATA "wr = \"W\"; rd = \"D3\";"), "f:2: bus.rd:", "used for data" },
	{ PARALLEL("6800", DATA "rw = \"W\";"), "f:2: bus:", "needs e" },
};

START_TEST(a_mistake_is_named_once_with_its_line)
{
	assert_mistake(&mistakes[_i]);
}

START_TEST(every_mistake_is_reported_in_the_files_order)
{
	ck_assert_int_eq(
		parse("allow_raw = yes;\nsplash = \"clear\";\nrotate = 1;\n" SSD1351 "x = 1"),
		-EINVAL);
	ck_assert_str_eq(found(), "f:1: yes is not a value; write true or false\n"
				  "f:3: rotate: must be 0, 90, 180 or 270, not 1\n"
				  "f:5: unknown key \"x\"; oledd.conf(5) lists the keys\n");
	ck_assert_ptr_null(conf.splash.lines);
}

void add_tests(TCase *tests)
{
	tcase_add_test(tests, defaults_are_the_manuals);
	tcase_add_test(tests, a_virtual_panel_needs_no_file);
	tcase_add_test(tests, the_daemons_keys_are_stored);
	tcase_add_test(tests, the_panels_keys_are_stored);
	tcase_add_test(tests, gamma_is_an_exponent_a_table_or_one_for_each_colour);
	tcase_add_test(tests, the_buses_keys_are_stored);
	tcase_add_test(tests, buttons_and_the_encoder_are_stored);
	tcase_add_loop_test(tests, there_can_be_32_buttons_beside_the_encoder, 0, 2);
	tcase_add_loop_test(tests, a_mistake_is_named_once_with_its_line, 0, ARRAY_SIZE(mistakes));
	tcase_add_test(tests, every_mistake_is_reported_in_the_files_order);
}
