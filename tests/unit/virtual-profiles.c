// SPDX-License-Identifier: MIT
/* Published start-up sequences, on the virtual glass that they were written for. */
#include "support/opcodes.h"

#define RED UINT32_C(0xffff0000)

/* The last two scripts light the first pixel of the picture, upright and turned by 180 degrees. */
static const struct module {
	struct virtual_glass glass;
	const char *init;
	size_t ram_bytes; /* 0 for the SH1107, which is cleared a page at a time */
	const char *upright, *turned;
} modules[] = {
	{ GLASS("SSD1322", 256, 64, 112, 1, 63, 0x9f),
	  "FD(12) AE B3(91) CA(3F) A2(00) A1(00) A0(14 11) B5(00) AB(01) B4(A0 FD) C1(9F) "
	  "C7(0F) B9 B1(E2) D1(A2 20) BB(1F) B6(08) BE(07) A6 A9 5C",
	  30720, "15(1C 5B) 75(00 3F) 5C(F0 00)", "A0(06 11) 15(1C 5B) 75(00 3F) 5C(F0 00)" },
	{ GLASS("SSD1322", 256, 64, 112, 1, 63, 0x9f),
	  "FD(12) AE B3(D1) CA(3F) A2(00) A1(00) A0(14 11) B5(00) AB(01) B4(A0 B5) C1(9F) "
	  "C7(0F) B9 B1(74) D1(A2 20) BB(17) B6(08) BE(07) A6 A9 5C",
	  30720, "15(1C 5B) 75(00 3F) 5C(F0 00)", "A0(06 11) 15(1C 5B) 75(00 3F) 5C(F0 00)" },
	{ GLASS("SSD1322", 128, 64, 367, -2, 63, 0x9f),
	  "FD(12) AE B3(91) CA(3F) A2(00) AB(01) A1(00) A0(16 11) C7(0F) C1(9F) B1(72) BB(1F) "
	  "B4(A0 FD) BE(04) A6 A9 D1(A2 20) B5(00) B9 B6(08) 5C",
	  30720, "15(1C 5B) 75(00 3F) 5C(FF 00)", "A0(04 11) 15(1C 5B) 75(00 3F) 5C(FF 00)" },
	{ GLASS("SSD1325", 128, 64, 0, 1, 75, 0x70),
	  "AE B3 91 A8 3F A2 4C A1 00 AD 02 A0 52 86 B8 01 11 22 32 43 54 65 76 81 70 B2 51 B1 "
	  "55 BC 10 B4 02 B0 28 BE 1C BF 0F A4",
	  5120, "(F0)", "A0 41 A2 44 (F0)" },
	{ GLASS("SSD1327", 128, 128, 127, -1, 127, 0x53),
	  "FD 12 AE A8 7F A1 00 A2 00 A0 51 AB 01 81 53 B1 51 B3 01 B9 BC 08 BE 07 B6 01 D5 62 "
	  "A4",
	  8192, "(F0)", "A0 42 (F0)" },
	{ GLASS("SSD1327", 96, 96, 111, -1, 127, 0x53),
	  "FD 12 AE A8 5F A1 00 A2 20 A0 51 AB 01 81 53 B1 51 B3 01 B9 BC 08 BE 07 B6 01 D5 62 "
	  "A4",
	  8192, "15 08 37 (F0)", "A0 42 A2 60 15 08 37 (F0)" },
	{ { "SSD1362", 256, 64, 255, -1, 0, { 0x7f }, .coms_rise = true },
	  "FD 12 AE A0 41 A1 00 A2 00 A4 A8 3F AB 01 AD 9E 81 7F B1 11 B3 F0 B9 BC 04 BE 05",
	  8192,
	  "(F0)",
	  "A0 52 (F0)" },
	{ { "SSD1331", 96, 64, 95, -1, 63, { 0x91, 0x50, 0x7d }, .full_master = 7 },
	  "AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B0 0B B1 31 B3 F0 8A 64 8B 78 8C 64 BB 3A BE 3E "
	  "87 06 81 91 82 50 83 7D",
	  12288,
	  "(F8 00)",
	  "A0 60 (F8 00)" },
	{ GLASS("SSD1351", 96, 96, 111, -1, 127, 0x8a, 0x51, 0x8a),
	  "FD(12) FD(B1) AE A0(72) CA(5F) A1(00) A2(20) BE(05) B3(F1) B1(32) B6(01) C7(0F) "
	  "C1(8A 51 8A) B4(A0 B5 55) A6 5C",
	  32768, "15(10 6F) 5C(F8 00)", "A0(60) A2(60) 15(10 6F) 5C(F8 00)" },
	{ { "SH1107", 128, 128, 0, 1, 0, { 0x4f }, .coms_rise = true },
	  "AE D5 51 20 81 4F A0 C0 DC 00 D3 00 D9 22 DB 35 A8 7F A4 A6",
	  0,
	  "(01)",
	  "A1 C8 (01)" },
	{ { "SH1107", 64, 128, 0, 1, 32, { 0x4f }, .coms_rise = true },
	  "AE D5 51 20 81 4F A0 C0 DC 00 D3 60 D9 22 DB 35 A8 7F A4 A6",
	  0,
	  "(01)",
	  "A1 C8 (01)" },
	{ GLASS("SSD1305", 128, 64, 131, -1, 63, 0x32),
	  "AE D5 F0 A8 3F D3 00 40 AD 8E D8 05 20 00 A1 C8 DA 12 91 3F 3F 3F 3F 81 32 82 80 D9 "
	  "F1 A4 A6",
	  1056, "21 00 7F 22 00 07 (01)", "A0 C0 21 04 7F 22 00 07 (01)" },
	{ GLASS("SSD1306", 96, 16, 127, -1, 15, 0xaf),
	  "AE D5 80 A8 0F D3 00 40 8D 14 20 00 A1 C8 DA 02 81 AF D9 F1 DB 20 2E A4 A6", 1024,
	  "21 00 7F 22 00 07 (01)", "A0 C0 21 20 7F 22 00 07 (01)" },
	{ GLASS("SSD1306", 72, 40, 99, -1, 39, 0xaf),
	  "AE D5 80 A8 27 D3 00 AD 30 8D 14 40 20 00 A1 C8 DA 12 81 AF D9 22 DB 20 2E A4 A6", 1024,
	  "21 1C 7F 22 00 07 (01)", "A0 C0 21 1C 7F 22 00 07 (01)" },
	{ GLASS("SSD1306", 64, 48, 95, -1, 47, 0xcf),
	  "AE D5 80 A8 2F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 22 DB 00 2E A4 A6", 1024,
	  "21 20 7F 22 00 07 (01)", "A0 C0 21 20 7F 22 00 07 (01)" },
	{ GLASS("SSD1306", 64, 32, 95, -1, 31, 0xcf),
	  "AE D5 80 A8 1F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 22 DB 00 2E A4 A6", 1024,
	  "21 20 7F 22 00 07 (01)", "A0 C0 21 20 7F 22 00 07 (01)" },
	{ GLASS("SSD1315", 128, 64, 127, -1, 63, 0x7f),
	  "AE D5 90 A8 3F D3 00 40 20 00 A1 C8 DA 12 81 7F D9 22 DB 30 A4 A6 AD 10 8D 14", 1024,
	  "21 00 7F 22 00 07 (01)", "A0 C0 21 00 7F 22 00 07 (01)" },
};

static struct sample sample;

static void start(const struct module *module)
{
	sample_open(&sample, &module->glass);
	sample_send(&sample, module->init);
	sample_send_zeros(&sample, module->ram_bytes);
	for (uint8_t page = 0xbf; !module->ram_bytes && page >= 0xb0; page--) {
		virtual_write(sample.panel, BUS_COMMAND, &page, 1);
		sample_send_zeros(&sample, 128);
	}
	sample_send(&sample, "AF");
	assert_no_violation(&sample);
}

static void start_controller(const char *controller)
{
	const struct module *module = modules;

	while (strcmp(module->glass.controller, controller) != 0)
		module++;
	start(module);
}

START_TEST(the_first_pixel_is_in_its_corner)
{
	const struct module *module = &modules[_i];
	uint32_t color = module->glass.full_contrast[1] ? RED : COLOR_WHITE;

	start(module);
	sample_send(&sample, module->upright);
	assert_only_lit(&sample, 0, 0, 0, color);
	sample_send(&sample, "A5");
	ck_assert_int_eq(sample_look(&sample, 0), module->glass.width * module->glass.height);

	start(module);
	sample_send(&sample, module->turned);
	assert_only_lit(&sample, 0, module->glass.width - 1, module->glass.height - 1, color);
}

static const struct {
	const char *controller, *script;
	int x, y;
	uint32_t color;
} pixels[] = {
	{ "SH1107", "B2 05 11 (00 80)", 22, 23, COLOR_WHITE },
	{ "SH1107", "B1 0F 17 (00 01)", 0, 8, COLOR_WHITE },
	{ "SH1107", "21 BF 03 (00 02)", 3, 1, COLOR_WHITE },
	{ "SH1107", "(01) DC 01", 127, 0, COLOR_WHITE },
	{ "SSD1331", "A0 32 (E0)", 0, 0, RED },
	{ "SSD1331", "A0 B2 (3E 00 01)", 0, 0, RED },
	{ "SSD1331", "A0 7A (F8 00)", 0, 1, RED },
	{ "SSD1331", "BC BD 25 00 00 01 01 15 02 03 75 04 05 (F8 00)", 2, 4, RED },
	{ "SSD1331", "(FF FF) AB 00 00 00 7D 00 AC", 0, 0, RED },
	{ "SSD1331",
	  "(07 E0) B8 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10 11 12 13 14 15 "
	  "16 17 18 19 1A 1B 1C 1D 1E 3E",
	  0, 0, 0xff007f00 },
	{ "SSD1315", "29 01 00 00 07 01 00 7F (01)", 0, 0, COLOR_WHITE },
};

START_TEST(a_pixel_lands_where_the_datasheet_says)
{
	start_controller(pixels[_i].controller);
	sample_send(&sample, pixels[_i].script);
	assert_only_lit(&sample, 0, pixels[_i].x, pixels[_i].y, pixels[_i].color);
}

START_TEST(the_sh1107_reads_back_and_inverts)
{
	uint8_t bytes[3];

	start_controller("SH1107");
	sample_send(&sample, "A1 (01 06) 00 A7");
	virtual_read(sample.panel, bytes, sizeof(bytes));
	ck_assert_mem_eq(bytes + 1, "\x01\x06", 2);
	ck_assert_int_eq(sample_look(&sample, 0), 128 * 128 - 3);
}

static const struct {
	const char *controller, *script, *violation;
} violations[] = {
	{ "SH1107", "DA 12", "has no command DA" },
	{ "SH1107", "40", "has no command 40" },
	{ "SH1107", "18", "outside RAM" },
	{ "SH1107", "AD 8A", "display is still on" },
	{ "SH1107", "A8 3F C8", "not documented" },
	{ "SH1107", "C8 A8 3F", "not documented" },
	{ "SSD1331", "5C", "has no command 5C" },
	{ "SSD1331", "8A 64 8C 64", "8B must follow" },
	{ "SSD1331", "8A 64 8B 64 (00 00)", "8C must follow" },
	{ "SSD1331", "8B 64", "may only follow" },
	{ "SSD1331", "75 00 40", "outside RAM" },
	{ "SSD1315", "81 00", "invalid parameter" },
	{ "SSD1315", "DB 40", "invalid parameter" },
};

START_TEST(the_first_violation_is_named)
{
	start_controller(violations[_i].controller);
	sample_send(&sample, violations[_i].script);
	assert_violation(&sample, violations[_i].violation);
}

START_TEST(the_master_configuration_comes_before_the_display_is_on)
{
	start_controller(_i ? "SSD1325" : "SSD1331");
	virtual_brownout(sample.panel);
	sample_send(&sample, "AF");
	assert_violation(&sample, "before command AD");
}

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, the_first_pixel_is_in_its_corner, 0, ARRAY_SIZE(modules));
	tcase_add_loop_test(tests, a_pixel_lands_where_the_datasheet_says, 0, ARRAY_SIZE(pixels));
	tcase_add_test(tests, the_sh1107_reads_back_and_inverts);
	tcase_add_loop_test(tests, the_first_violation_is_named, 0, ARRAY_SIZE(violations));
	tcase_add_loop_test(tests, the_master_configuration_comes_before_the_display_is_on, 0, 2);
}
