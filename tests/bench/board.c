// SPDX-License-Identifier: MIT
/*
 * A board for LD_PRELOAD: as much of spidev, i2c-dev and GPIO as oledd and luma.oled ask for.
 *
 * It answers every ioctl of those three kinds itself, so real hardware is never reached. The bus
 * devices and what sysfs says of them are plain files under $BOARD_DIR. The GPIO chip is
 * /dev/null, because libgpiod insists on a character device.
 *
 * Bytes sent are summed in $BOARD_DIR/count. If $BOARD_DIR/wire exists, each event is appended to
 * it. One thread at a time may use the buses.
 *
 * If the FIFO $BOARD_DIR/edges exists, the board has a button, and I2C takes as long as it would on
 * a wire. $BOARD_DIR/count then also holds the time at which the last message ended, and the
 * button's level, which whoever writes the edges sets. They are read as the kernel's own events.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* By symbol, since large files, 64-bit time and _FORTIFY_SOURCE rename the C library's calls. */
#define REPLACE(type, symbol, ...)                        \
	type fake_##symbol(__VA_ARGS__) __asm__(#symbol); \
	type fake_##symbol(__VA_ARGS__)

enum { LINES = 32, MAX_FILES = 256, SPI_BUFSIZ = 4096, I2C_MAX_MESSAGE = 8192 };

enum { I2C_BIT_NS = 2500, TRANSFER_CALL_NS = 25000 }; /* as in cases.py */

/* An event is its kind, a value and a length, as three uint32_t, and then that many bytes. */
enum event {
	EVENT_TRANSFER, /* a call on SPI or I2C; what it carries follows */
	EVENT_SPI,	/* the value is the clock */
	EVENT_I2C,	/* the value is the address */
	EVENT_LINE,	/* the value is the line, and the byte its level */
};

static const char *board_dir;
static struct {
	uint64_t bytes_sent;
	uint64_t last_byte_ns;
	uint64_t button_level;
	uint64_t gpio_version; /* of the kernel's interface by which the button was requested */
} * shared;
static int edges = -1;
static int wire = -1, spi_fd = -1;
static uint32_t spi_hz = 500000, i2c_address, line_of[MAX_FILES];

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

static const char *on_board(const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s%s", board_dir, name);
	return path;
}

__attribute__((constructor)) static void set_up(void)
{
	char path[PATH_MAX];
	int fd;

	board_dir = getenv("BOARD_DIR");
	fd = board_dir ? openat(AT_FDCWD, on_board("/count", path), O_RDWR) : -1;
	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (shared == MAP_FAILED) {
		perror("$BOARD_DIR/count");
		_exit(EXIT_FAILURE);
	}
	close(fd);
	wire = openat(AT_FDCWD, on_board("/wire", path), O_WRONLY | O_APPEND | O_CLOEXEC);
	edges = openat(AT_FDCWD, on_board("/edges", path), O_RDWR | O_CLOEXEC);
}

static void append(const void *bytes, size_t length)
{
	if (length && syscall(SYS_write, wire, bytes, length) != (long)length) {
		perror("$BOARD_DIR/wire");
		_exit(EXIT_FAILURE);
	}
}

static void record(enum event kind, uint32_t value, const void *bytes, size_t length)
{
	uint32_t header[] = { kind, value, (uint32_t)length };

	/* A real call enters the kernel, so a program that makes many must pay for that here. */
	if (kind == EVENT_TRANSFER || kind == EVENT_LINE)
		syscall(SYS_getppid);
	else
		shared->bytes_sent += length;
	if (wire >= 0) {
		append(header, sizeof(header));
		append(bytes, length);
	}
}

static int refuse(int code)
{
	errno = code;
	return -1;
}

static int spi_send(const void *bytes, size_t length, uint32_t hz)
{
	if (length > SPI_BUFSIZ)
		return refuse(EMSGSIZE);
	record(EVENT_TRANSFER, 0, NULL, 0);
	record(EVENT_SPI, hz ? hz : spi_hz, bytes, length);
	return (int)length;
}

static int spi_ioctl(unsigned int request, void *argument)
{
	const struct spi_ioc_transfer *transfer = argument;

	switch (request) {
	case SPI_IOC_MESSAGE(1):
		/* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel's interface */
		return spi_send((const void *)(uintptr_t)transfer->tx_buf, transfer->len,
				transfer->speed_hz);
	case SPI_IOC_WR_MAX_SPEED_HZ:
		spi_hz = *(uint32_t *)argument;
		return 0;
	case SPI_IOC_RD_MAX_SPEED_HZ:
		*(uint32_t *)argument = spi_hz;
		return 0;
	case SPI_IOC_RD_BITS_PER_WORD:
		*(uint8_t *)argument = 8;
		return 0;
	case SPI_IOC_RD_MODE:
		*(uint8_t *)argument = SPI_MODE_0;
		return 0;
	case SPI_IOC_WR_MODE:
		return *(uint8_t *)argument == SPI_MODE_0 ? 0 : refuse(EINVAL);
	default:
		return refuse(ENOTTY);
	}
}

/* Nine bits for the address and each byte, one each for start and stop, and the call itself. */
static void pace_i2c(size_t length)
{
	long ns = (long)((1 + length) * 9 + 2) * I2C_BIT_NS + TRANSFER_CALL_NS;
	struct timespec time = { .tv_nsec = ns };

	nanosleep(&time, NULL);
	clock_gettime(CLOCK_MONOTONIC, &time);
	shared->last_byte_ns = (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

static int i2c_send(const struct i2c_msg *messages, uint32_t count)
{
	if (count > I2C_RDWR_IOCTL_MAX_MSGS)
		return refuse(EINVAL);
	for (uint32_t i = 0; i < count; i++)
		if (messages[i].flags || messages[i].len > I2C_MAX_MESSAGE)
			return refuse(EINVAL);

	record(EVENT_TRANSFER, 0, NULL, 0);
	for (uint32_t i = 0; i < count; i++) {
		record(EVENT_I2C, messages[i].addr, messages[i].buf, messages[i].len);
		if (edges >= 0)
			pace_i2c(messages[i].len);
	}
	return (int)count;
}

static int smbus_send(const struct i2c_smbus_ioctl_data *call)
{
	uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = { call->command };
	struct i2c_msg message = { .addr = (uint16_t)i2c_address, .buf = bytes };

	if (call->read_write != I2C_SMBUS_WRITE || call->size != I2C_SMBUS_I2C_BLOCK_DATA ||
	    call->data->block[0] > I2C_SMBUS_BLOCK_MAX)
		return refuse(EINVAL);
	memcpy(bytes + 1, call->data->block + 1, call->data->block[0]);
	message.len = 1 + call->data->block[0];
	return i2c_send(&message, 1) < 0 ? -1 : 0;
}

static int i2c_ioctl(unsigned int request, void *argument)
{
	const struct i2c_rdwr_ioctl_data *call = argument;

	switch (request) {
	case I2C_SLAVE:
		i2c_address = (uint32_t)(uintptr_t)argument;
		return 0;
	case I2C_FUNCS:
		*(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		return 0;
	case I2C_RDWR:
		return i2c_send(call->msgs, call->nmsgs);
	case I2C_SMBUS:
		return smbus_send(argument);
	default:
		return refuse(ENOTTY);
	}
}

static int set_line(int fd, uint8_t level)
{
	if (fd < 0 || fd >= MAX_FILES)
		return refuse(EBADF);
	record(EVENT_LINE, line_of[fd], &level, 1);
	return 0;
}

/* D/C and RESET are requested one by one, as outputs. */
static int request_line(int *fd, uint32_t count, uint32_t line, uint8_t level)
{
	if (count != 1 || line >= LINES)
		return refuse(EINVAL);
	*fd = eventfd(0, EFD_CLOEXEC);
	if (*fd < 0 || *fd >= MAX_FILES)
		return refuse(EMFILE);
	line_of[*fd] = line;
	return set_line(*fd, level);
}

static int request_button(int *fd, uint64_t version)
{
	shared->gpio_version = version;
	*fd = fcntl(edges, F_DUPFD_CLOEXEC, 0);
	return *fd < 0 ? -1 : 0;
}

static uint8_t first_level(const struct gpio_v2_line_config *config)
{
	for (uint32_t i = 0; i < config->num_attrs; i++)
		if (config->attrs[i].attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			return config->attrs[i].attr.values & 1;
	return 0;
}

static int gpio_ioctl(int fd, unsigned int request, void *argument)
{
	struct gpiohandle_request *v1 = argument;
	struct gpio_v2_line_request *v2 = argument;

	switch (request) {
	case GPIO_GET_CHIPINFO_IOCTL:
		*(struct gpiochip_info *)argument =
			(struct gpiochip_info){ "null", "board", LINES };
		return 0;
	case GPIO_GET_LINEINFO_IOCTL:
	case GPIO_V2_GET_LINEINFO_IOCTL:
		return 0; /* the caller's zeros mean a free line without a name */
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_line(&v1->fd, v1->lines, v1->lineoffsets[0], v1->default_values[0]);
	case GPIO_GET_LINEEVENT_IOCTL:
		return request_button(&((struct gpioevent_request *)argument)->fd, 1);
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		((struct gpiohandle_data *)argument)->values[0] = (uint8_t)shared->button_level;
		return 0;
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		((struct gpio_v2_line_values *)argument)->bits = shared->button_level;
		return 0;
	case GPIO_V2_GET_LINE_IOCTL:
		if (v2->config.flags & GPIO_V2_LINE_FLAG_INPUT)
			return request_button(&v2->fd, 2);
		return request_line(&v2->fd, v2->num_lines, v2->offsets[0],
				    first_level(&v2->config));
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_line(fd, ((struct gpiohandle_data *)argument)->values[0]);
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_line(fd, ((struct gpio_v2_line_values *)argument)->bits & 1);
	default:
		return refuse(ENOTTY);
	}
}

REPLACE(int, ioctl, int fd, unsigned long request, ...)
{
	void *argument;
	va_list rest;

	va_start(rest, request);
	argument = va_arg(rest, void *);
	va_end(rest);

	switch (_IOC_TYPE(request)) {
	case SPI_IOC_MAGIC:
		return spi_ioctl((unsigned int)request, argument);
	case _IOC_TYPE(I2C_RDWR):
		return i2c_ioctl((unsigned int)request, argument);
	case _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL):
		return gpio_ioctl(fd, (unsigned int)request, argument);
	default:
		return (int)syscall(SYS_ioctl, fd, request, argument);
	}
}

REPLACE(ssize_t, write, int fd, const void *bytes, size_t length)
{
	if (fd >= 0 && fd == spi_fd)
		return spi_send(bytes, length, 0);
	return syscall(SYS_write, fd, bytes, length);
}

static const char *redirect(const char *name, char path[PATH_MAX])
{
	bool is_ours = starts_with(name, "/dev/spidev") || starts_with(name, "/dev/i2c-") ||
		       starts_with(name, "/sys/bus/") || starts_with(name, "/sys/module/spidev/");

	return is_ours ? on_board(name, path) : name;
}

static int open_file(const char *name, int flags, mode_t mode)
{
	char path[PATH_MAX];
	int fd = openat(AT_FDCWD, redirect(name, path), flags, mode);

	if (starts_with(name, "/dev/spidev"))
		spi_fd = fd;
	return fd;
}

REPLACE(int, open, const char *name, int flags, ...)
{
	mode_t mode = 0;
	va_list rest;

	va_start(rest, flags);
	if (flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE)
		mode = va_arg(rest, mode_t);
	va_end(rest);
	return open_file(name, flags, mode);
}

/* libgpiod 1.6.3 knows a chip by this and open(); later versions, by realpath(). */
REPLACE(int, access, const char *name, int mode)
{
	char path[PATH_MAX];

	return faccessat(AT_FDCWD, redirect(name, path), mode, 0);
}

REPLACE(char *, realpath, const char *name, char *out)
{
	char *found = starts_with(name, "/sys/dev/char/") ? strdup("/sys/bus/gpio") :
							    canonicalize_file_name(name);

	if (!found || !out)
		return found;
	snprintf(out, PATH_MAX, "%s", found);
	free(found);
	return out;
}

#define ALIAS(symbol, target) \
	__typeof__(fake_##target) fake_##symbol __asm__(#symbol) __attribute__((alias(#target)))

ALIAS(open64, open);
ALIAS(__ioctl_time64, ioctl);

REPLACE(char *, __realpath_chk, const char *name, char *out, __attribute__((unused)) size_t size)
{
	return fake_realpath(name, out);
}
