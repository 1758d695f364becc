// SPDX-License-Identifier: MIT
/*
 * A program for tests/shell/oled-run-spi.sh, which drives an SPI panel by itself. Each argument is
 * a step, NAME or NAME=VALUE; see run_step(). The first step that fails ends it with status 1.
 * Values of lines are in hexadecimal, with a bit for each line of the latest request.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static int spi = -1, chip = -1, lines = -1, dc = -1;
static bool is_v1;
static const char *method = "write";
static FILE *stream;
static uint8_t bytes[32768];

static unsigned int hex(const char *text)
{
	return (unsigned int)strtoul(text, NULL, 16);
}

/* Lines */

static void spread(unsigned int bits, uint8_t *values)
{
	for (int i = 0; i < 8; i++)
		values[i] = bits >> i & 1;
}

/* "MODE" is some of these letters, and then perhaps a colon and the values. */
static void parse_mode(const char *mode, struct gpiohandle_config *v1,
		       struct gpio_v2_line_config *v2)
{
	static const struct {
		char letter;
		unsigned int v1, v2;
	} flags[] = {
		{ 'i', GPIOHANDLE_REQUEST_INPUT, GPIO_V2_LINE_FLAG_INPUT },
		{ 'o', GPIOHANDLE_REQUEST_OUTPUT, GPIO_V2_LINE_FLAG_OUTPUT },
		{ 'l', GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIO_V2_LINE_FLAG_ACTIVE_LOW },
		{ 'e', 0, GPIO_V2_LINE_FLAG_EDGE_FALLING },
	};
	unsigned int values;

	for (; *mode && *mode != ':'; mode++) {
		for (size_t i = 0; i < sizeof(flags) / sizeof(*flags); i++) {
			v1->flags |= flags[i].letter == *mode ? flags[i].v1 : 0;
			v2->flags |= flags[i].letter == *mode ? flags[i].v2 : 0;
		}
	}
	values = *mode ? hex(mode + 1) : 0;
	spread(values, v1->default_values);
	v2->num_attrs = 1;
	v2->attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	v2->attrs[0].attr.values = values;
	v2->attrs[0].mask = 0xff;
}

/* "LINE,LINE,MODE" */
static int request(char *text)
{
	struct gpiohandle_request v1 = { .consumer_label = "driver" };
	struct gpio_v2_line_request v2 = { .consumer = "driver" };
	struct gpiohandle_config config = { 0 };
	int result;

	for (; *text >= '0' && *text <= '9'; text++)
		v1.lineoffsets[v1.lines++] = v2.offsets[v2.num_lines++] =
			(unsigned int)strtoul(text, &text, 10);
	parse_mode(text, &config, &v2.config);
	v1.flags = config.flags;
	memcpy(v1.default_values, config.default_values, sizeof(v1.default_values));
	result = is_v1 ? ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &v1) :
			 ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &v2);
	lines = is_v1 ? v1.fd : v2.fd;
	return result;
}

static int request_events(char *line)
{
	struct gpioevent_request v1 = { .lineoffset = (unsigned int)atoi(line),
					.eventflags = GPIOEVENT_REQUEST_BOTH_EDGES };
	int result = ioctl(chip, GPIO_GET_LINEEVENT_IOCTL, &v1);

	lines = v1.fd;
	return result;
}

static int reconfigure(char *mode)
{
	struct gpiohandle_config v1 = { 0 };
	struct gpio_v2_line_config v2 = { 0 };

	parse_mode(mode, &v1, &v2);
	return is_v1 ? ioctl(lines, GPIOHANDLE_SET_CONFIG_IOCTL, &v1) :
		       ioctl(lines, GPIO_V2_LINE_SET_CONFIG_IOCTL, &v2);
}

static int set_values(int fd, unsigned int bits)
{
	struct gpio_v2_line_values v2 = { .bits = bits, .mask = 0xff };
	struct gpiohandle_data v1 = { { 0 } };

	spread(bits, v1.values);
	return is_v1 ? ioctl(fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &v1) :
		       ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &v2);
}

static int print_values(void)
{
	struct gpio_v2_line_values v2 = { .mask = 0xff };
	struct gpiohandle_data v1 = { { 0 } };
	int result = is_v1 ? ioctl(lines, GPIOHANDLE_GET_LINE_VALUES_IOCTL, &v1) :
			     ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &v2);

	for (int i = 0; i < 8; i++)
		v2.bits |= (unsigned int)v1.values[i] << i;
	printf("%x\n", (unsigned int)v2.bits);
	return result;
}

static int print_info(char *line)
{
	struct gpioline_info v1 = { .line_offset = (unsigned int)atoi(line) };
	struct gpio_v2_line_info v2 = { .offset = v1.line_offset };
	int result = is_v1 ? ioctl(chip, GPIO_GET_LINEINFO_IOCTL, &v1) :
			     ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &v2);

	printf("%s %s [%s%s]\n",
	       v1.flags & GPIOLINE_FLAG_KERNEL || v2.flags & GPIO_V2_LINE_FLAG_USED ? "used" :
										      "free",
	       v1.flags & GPIOLINE_FLAG_IS_OUT || v2.flags & GPIO_V2_LINE_FLAG_OUTPUT ? "out" :
											"in",
	       v1.consumer, v2.consumer);
	return result;
}

/* SPI */

/* Two transfers, which receive into the buffer that they send. */
static int send_message(size_t length)
{
	uint32_t half = (uint32_t)length / 2;
	struct spi_ioc_transfer parts[2] = {
		{ .tx_buf = (uintptr_t)bytes, .rx_buf = (uintptr_t)bytes, .len = half },
		{ .tx_buf = (uintptr_t)(bytes + half),
		  .rx_buf = (uintptr_t)(bytes + half),
		  .len = (uint32_t)length - half },
	};

	return ioctl(spi, SPI_IOC_MESSAGE(2), parts) != (int)length || bytes[length - 1];
}

/* Without a D/C line it sends all the same, as a program does that has mapped /dev/gpiomem. */
static int send_bytes(bool is_data, size_t length)
{
	bool singly = !strcmp(method, "byte");
	size_t step = singly ? 1 : length;

	for (size_t at = 0; at < length; at += step) {
		if (dc >= 0 && set_values(dc, is_data))
			return -1;
		if (!strcmp(method, "message"))
			return send_message(length);
		if (!strcmp(method, "stdio"))
			return fwrite(bytes, 1, length, stream) != length || fflush(stream);
		if (write(spi, bytes + at, step) != (ssize_t)step)
			return -1;
	}
	return 0;
}

static size_t parse_bytes(const char *text)
{
	size_t length = 0;

	for (; text[0] && text[1]; text += 2)
		bytes[length++] = (uint8_t)hex((char[]){ text[0], text[1], '\0' });
	return length;
}

/* "BYTES" or "BYTES,COUNT" */
static int send_data(char *text)
{
	size_t length = parse_bytes(strsep(&text, ","));
	size_t total = length * (text ? (size_t)atoi(text) : 1);

	for (size_t i = length; i < total; i++)
		bytes[i] = bytes[i - length];
	return send_bytes(true, total);
}

static int open_device(char *path)
{
	spi = open(path, O_RDWR);
	stream = spi < 0 ? NULL : fdopen(spi, "w");
	return !stream;
}

/* "MODE,BITS,HZ". It prints what it reads back, and a byte from the device. */
static int set_up(char *text)
{
	uint8_t mode = (uint8_t)atoi(strsep(&text, ",")), bits = (uint8_t)atoi(strsep(&text, ","));
	uint32_t speed = (uint32_t)atoi(text), mode32 = 9;
	uint8_t lsb_first = 9, received = 9;

	if (ioctl(spi, SPI_IOC_WR_MODE, &mode) || ioctl(spi, SPI_IOC_WR_BITS_PER_WORD, &bits) ||
	    ioctl(spi, SPI_IOC_WR_MAX_SPEED_HZ, &speed))
		return -1;
	speed = mode = bits = 9;
	if (ioctl(spi, SPI_IOC_RD_MODE, &mode) || ioctl(spi, SPI_IOC_RD_MODE32, &mode32) ||
	    ioctl(spi, SPI_IOC_RD_BITS_PER_WORD, &bits) ||
	    ioctl(spi, SPI_IOC_RD_LSB_FIRST, &lsb_first) ||
	    ioctl(spi, SPI_IOC_RD_MAX_SPEED_HZ, &speed) || read(spi, &received, 1) != 1)
		return -1;
	printf("%u %u %u %u %u %u\n", mode, mode32, bits, lsb_first, speed, received);
	return 0;
}

static const struct {
	const char *name;
	int (*run)(char *value);
} steps[] = {
	{ "open", open_device }, { "setup", set_up },	    { "data", send_data },
	{ "request", request },	 { "config", reconfigure }, { "events", request_events },
	{ "info", print_info },
};

static int run_step(const char *name, char *value)
{
	for (size_t i = 0; value && i < sizeof(steps) / sizeof(*steps); i++)
		if (!strcmp(name, steps[i].name))
			return steps[i].run(value);

	if (!strcmp(name, "v1") || !strcmp(name, "v2"))
		is_v1 = name[1] == '1';
	else if (!strcmp(name, "dc")) /* the latest request's first line is D/C */
		dc = lines;
	else if (!strcmp(name, "close"))
		return close(lines);
	else if (!strcmp(name, "get"))
		return print_values();
	else if (!strcmp(name, "quiet")) /* fails if an event is waiting */
		return poll(&(struct pollfd){ .fd = lines, .events = POLLIN }, 1, 0);
	else if (!strcmp(name, "wait"))
		return getchar() == EOF;
	else if (value && !strcmp(name, "method"))
		method = value;
	else if (value && !strcmp(name, "set"))
		return set_values(lines, hex(value));
	else if (value && !strcmp(name, "command"))
		return send_bytes(false, parse_bytes(value));
	else
		return errno = EINVAL;
	return 0;
}

int main(int argc, char **argv)
{
	chip = open("/dev/gpiochip0", O_RDWR);
	for (int i = 1; i < argc; i++) {
		const char *name = strsep(&argv[i], "=");

		if (run_step(name, argv[i])) {
			perror(name);
			return 1;
		}
	}
	return 0;
}
