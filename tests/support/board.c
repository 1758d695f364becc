// SPDX-License-Identifier: MIT
#include "support/board-kernel.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

struct board board;
struct board_file board_files[BOARD_FILES];
char board_root[PATH_MAX];

static const char *const node_paths[NODE_COUNT] = { BOARD_SPI, BOARD_I2C, "/dev/gpiochip0",
						    "/dev/gpiochip1" };

enum board_node board_node_at(const char *path)
{
	enum board_node node = 0;

	while (node < NODE_COUNT && strcmp(path, node_paths[node]) != 0)
		node++;
	return node;
}

struct board_file *board_add_file(int fd, struct board_file file)
{
	ck_assert_int_lt(fd, BOARD_FILES);
	board.open_files++;
	board_files[fd] = file;
	return &board_files[fd];
}

const char *board_real_path(const char *path)
{
	static char real[2 * PATH_MAX];

	snprintf(real, sizeof(real), "%s%s", board_root, path);
	return real;
}

static const char *make_room(const char *path)
{
	char parent[PATH_MAX];

	for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		snprintf(parent, sizeof(parent), "%.*s", (int)(slash - path), path);
		ck_assert(!mkdir(board_real_path(parent), 0700) || errno == EEXIST);
	}
	return board_real_path(path);
}

void board_put_file(const char *path, const void *bytes, size_t length)
{
	FILE *file = fopen(make_room(path), "we");

	ck_assert_ptr_nonnull(file);
	ck_assert_uint_eq(fwrite(bytes, 1, length, file), length);
	ck_assert_int_eq(fclose(file), 0);
}

void board_put_link(const char *path, const char *target)
{
	ck_assert_int_eq(symlink(target, make_room(path)), 0);
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
			UNUSED struct FTW *place)
{
	return remove(path);
}

void board_remove(const char *path)
{
	nftw(board_real_path(path), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void board_set_bufsiz(size_t bufsiz)
{
	char text[32];

	board.spi_bufsiz = bufsiz;
	snprintf(text, sizeof(text), "%zu\n", bufsiz);
	board_put_file("/sys/module/spidev/parameters/bufsiz", text, strlen(text));
}

void board_become_pi5(void)
{
	static const char names[] = "raspberrypi,5-model-b\0brcm,bcm2712";

	board_put_file("/sys/firmware/devicetree/base/compatible", names, sizeof(names));
	board_put_file("/dev/spidev10.0", "", 0);
	board_put_file("/dev/i2c-13", "", 0);
	board_put_file("/dev/i2c-14", "", 0);
}

static void make_root(void)
{
	const char *parent = getenv("TMPDIR");
	char pattern[PATH_MAX], resolved[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "%s/oledd-board-XXXXXX", parent ? parent : "/tmp");
	ck_assert(mkdtemp(pattern) && realpath(pattern, resolved));
	memcpy(board_root, resolved, strlen(resolved) + 1);
}

static void remove_root(void)
{
	board_remove("");
	board_root[0] = '\0';
}

void board_add_fixture(TCase *tests)
{
	tcase_add_unchecked_fixture(tests, make_root, remove_root);
}

/* libgpiod wants a character device that sysfs vouches for, so chips pose as /dev/null. */
static void make_files(void)
{
	char number[32], link[64];
	struct stat null;

	board_remove("/dev");
	board_remove("/sys");
	for (size_t i = 0; i < NODE_COUNT; i++)
		board_put_file(node_paths[i], "", 0);
	board_set_bufsiz(4096);

	ck_assert_int_eq(stat("/dev/null", &null), 0);
	snprintf(number, sizeof(number), "%u:%u\n", major(null.st_rdev), minor(null.st_rdev));
	board_put_file("/sys/bus/gpio/devices/gpiochip0/dev", number, strlen(number));
	board_put_file("/sys/bus/gpio/devices/gpiochip1/dev", number, strlen(number));
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/subsystem", major(null.st_rdev),
		 minor(null.st_rdev));
	board_put_link(link, "../../../bus/gpio");
}

struct gpio_name board_line_name(unsigned int line)
{
	struct gpio_name name = { 0 };

	memcpy(name.text, board.lines[line].name, sizeof(board.lines[line].name));
	return name;
}

static struct bus_config suitable_config(enum bus_type wiring)
{
	struct bus_config config = { .type = wiring, .reset = board_line_name(LINE_RESET) };

	if (wiring == BUS_SPI || wiring == BUS_SPI3) {
		memcpy(config.device, BOARD_SPI, sizeof(BOARD_SPI));
		config.speed_hz = BOARD_SPI_HZ;
	} else if (wiring == BUS_I2C) {
		memcpy(config.device, BOARD_I2C, sizeof(BOARD_I2C));
		config.address = 0x3c;
	} else {
		for (unsigned int i = 0; i < BUS_DATA_LINES; i++)
			config.data[i] = board_line_name(LINE_D0 + i);
		config.cs = board_line_name(LINE_CS);
		*(wiring == BUS_8080 ? &config.wr : &config.rw) = board_line_name(LINE_WR_OR_RW);
		*(wiring == BUS_8080 ? &config.rd : &config.e) = board_line_name(LINE_RD_OR_E);
	}
	if (wiring != BUS_SPI3 && wiring != BUS_I2C)
		config.dc = board_line_name(LINE_DC);
	return config;
}

struct bus_config board_start(enum bus_type wiring)
{
	ck_assert_msg(board_root[0], "board_add_fixture() was not called");
	memset(&board, 0, sizeof(board));
	board.wiring = wiring;
	board.spi_mode = 2; /* as some other program left it */
	board.i2c_functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	board.i2c_max_length = board.spi_max_transfer = SIZE_MAX;
	board.i2c_refusal = EOPNOTSUPP;
	board.i2c_nak = EREMOTEIO;
	board.i2c_panel = 0x3c;
	for (unsigned int i = 0; i < LINE_COUNT; i++)
		snprintf(board.lines[i].name, sizeof(board.lines[i].name), "%s%u",
			 i < LINE_EXP0 ? "GPIO" : "EXP", i % LINE_EXP0);
	for (unsigned int i = 0; i < BUS_DATA_LINES; i++)
		board.data_lines[i] = LINE_D0 + i;
	board.lines[LINE_CS].level = board.lines[LINE_RESET].level = true;
	make_files();
	return suitable_config(wiring);
}

struct bus *board_open_bus(const struct bus_config *config)
{
	struct bus *bus = NULL;
	struct error error;

	ck_assert_msg(!bus_open(&bus, config, &error), "%s", error.text);
	return bus;
}

int board_begin_transfer(size_t *length)
{
	const struct board_fault *fault = &board.fault;
	size_t number = board.transfers++;

	if (*length > board.longest_transfer)
		board.longest_transfer = *length;
	if (!fault->code || number < fault->at || (number > fault->at && !fault->lasting))
		return 0;
	*length = (*length * fault->delivered + 99) / 100;
	return -fault->code;
}

void board_deliver(bool is_data, uint8_t byte)
{
	if (!board.lines[LINE_RESET].level)
		ck_abort_msg("a byte came while RESET was low");
	if (board.received < ARRAY_SIZE(board.words))
		board.words[board.received] = (uint16_t)(byte | (is_data ? BOARD_DATA : 0));
	board.received++;
	if (board.panel.write)
		board.panel.write(board.panel.context, is_data ? BUS_DATA : BUS_COMMAND, byte);
}

size_t board_send(struct bus *bus, const struct bus_run *runs, size_t count)
{
	struct error error;
	size_t at = 0;

	board.received = 0;
	ck_assert_msg(!bus_send(bus, runs, count, &error), "%s", error.text);
	ck_assert_uint_le(board.received, ARRAY_SIZE(board.words));
	for (const struct bus_run *run = runs; run < runs + count; run++) {
		int level = run->kind == BUS_DATA ? BOARD_DATA : 0;

		for (size_t i = 0; i < run->length; i++, at++)
			if (at >= board.received || board.words[at] != (level | run->bytes[i]))
				ck_abort_msg("byte %zu of %zu is wrong", at, board.received);
	}
	for (size_t i = at; i < board.received; i++)
		ck_assert(board.wiring == BUS_SPI3 && board.words[i] == bus->nop);
	return board.received - at;
}

size_t board_send_random(struct bus *bus, size_t count, int longest)
{
	static uint8_t bytes[ARRAY_SIZE(board.words)];
	struct bus_run runs[256];
	size_t first = random_next() % 2, used = 0;

	ck_assert(count <= ARRAY_SIZE(runs) && count * (size_t)longest <= sizeof(bytes));
	for (size_t i = 0; i < count; i++) {
		runs[i] = (struct bus_run){ (first + i) % 2 ? BUS_DATA : BUS_COMMAND, bytes + used,
					    (size_t)random_between(1, longest) };
		for (size_t j = 0; j < runs[i].length; j++)
			bytes[used++] = (uint8_t)random_next();
	}
	return board_send(bus, runs, count);
}

uint64_t board_stated_ns(const struct bus *bus, const struct bus_run *runs, size_t count)
{
	uint64_t total = 0;

	for (size_t i = 0; i < count; i++)
		total += bus_run_ns(&bus->cost, runs[i].kind, runs[i].length);
	return total;
}
