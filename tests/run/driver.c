// SPDX-License-Identifier: MIT
/*
 * A program that drives an SSD1306 itself, for tests/shell/oled-run.sh. Each argument is a step, as
 * NAME or NAME=VALUE; see steps[]. It prints the first step that fails, and exits with 1.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/util.h"

#define CHUNK_BYTES 16
#define RACERS 3

static int bus = -1;
static uint16_t address;
static long offset;
static FILE *stream;
static const char *method = "write";

/* Calls the function that `method` names, such as pwrite64 or readv, on one buffer. */
static ssize_t call_by_name(uint8_t *bytes, size_t length)
{
	struct iovec parts[] = { { NULL, 0 }, { bytes, length } };
	/* The arguments that a function does not take are ignored. */
	union {
		void *symbol;
		ssize_t (*plain)(int, void *, size_t, long, size_t);
		ssize_t (*plain64)(int, void *, size_t, int64_t, size_t);
		ssize_t (*vector)(int, const struct iovec *, int, long, int);
		ssize_t (*vector64)(int, const struct iovec *, int, int64_t, int);
	} function = { dlsym(RTLD_DEFAULT, method) };
#ifdef __GLIBC__
	bool is_64 = strstr(method, "64");
#else
	bool is_64 = true;
#endif

	if (!function.symbol)
		return -1;
	if (strchr(method, 'v'))
		return is_64 ? function.vector64(bus, parts, 2, offset, 0) :
			       function.vector(bus, parts, 2, offset, 0);
	return is_64 ? function.plain64(bus, bytes, length, offset, length) :
		       function.plain(bus, bytes, length, offset, length);
}

static int send_message(uint8_t *bytes, size_t length)
{
	struct i2c_msg message = { .addr = address, .len = (uint16_t)length, .buf = bytes };
	union i2c_smbus_data data = { .block = { (uint8_t)(length - 1) } };
	struct i2c_smbus_ioctl_data smbus = { I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_I2C_BLOCK_DATA,
					      &data };
	int failed = 0;

	if (!strcmp(method, "write"))
		return write(bus, bytes, length) != (ssize_t)length;
	if (strstr(method, "write"))
		return call_by_name(bytes, length) != (ssize_t)length;
	if (!strcmp(method, "stdio"))
		return fwrite(bytes, length, 1, stream) != 1 || fflush(stream);
	if (!strcmp(method, "rdwr"))
		return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 }) != 1;
	if (!strcmp(method, "block")) {
		memcpy(data.block + 1, bytes + 1, length - 1);
		return ioctl(bus, I2C_SMBUS, &smbus);
	}
	smbus.size = I2C_SMBUS_BYTE_DATA;
	for (size_t i = 1; i < length && !failed; i++) {
		data.byte = bytes[i];
		failed = ioctl(bus, I2C_SMBUS, &smbus);
	}
	return failed;
}

static int do_send(const char *hex)
{
	uint8_t bytes[I2C_SMBUS_BLOCK_MAX] = { 0 };
	size_t length = 0;

	for (; hex[0] && length < sizeof(bytes); hex += 2)
		bytes[length++] = (uint8_t)strtol((char[]){ hex[0], hex[1], '\0' }, NULL, 16);
	return send_message(bytes, length);
}

static int do_select(const char *hex)
{
	address = (uint16_t)strtol(hex, NULL, 16);
	return ioctl(bus, I2C_SLAVE, (unsigned long)address);
}

static int do_open(const char *path)
{
	bus = open(path, O_RDWR);
	return bus < 0 || do_select("3c");
}

/* Opens a path relative to the descriptor that the step "folder" opened. */
static int do_openat(const char *path)
{
	bus = openat(bus, path, O_RDWR);
	return bus < 0 || do_select("3c");
}

/* Opens anything for reading, and selects no address. */
static int do_folder(const char *path)
{
	bus = open(path, O_RDONLY);
	return bus < 0;
}

static int do_offset(const char *number)
{
	offset = atol(number);
	return 0;
}

static int do_fopen(const char *path)
{
	stream = fopen(path, "r+");
	bus = stream ? fileno(stream) : -1;
	return bus < 0 || do_select("3d");
}

static int do_descriptor(const char *number)
{
	bus = atoi(number);
	return 0;
}

static int do_method(const char *name)
{
	method = name;
	return 0;
}

static int do_init(const char *value UNUSED)
{
	return do_send("00ae8d142000a1c881cfaf");
}

/* Sends 1024 equal bytes. */
static int do_fill(const char *hex)
{
	uint8_t bytes[1 + CHUNK_BYTES] = { 0x40 };
	int failed = 0;

	memset(bytes + 1, (int)strtol(hex, NULL, 16), CHUNK_BYTES);
	for (int sent = 0; sent < 1024 && !failed; sent += CHUNK_BYTES)
		failed = send_message(bytes, sizeof(bytes));
	return failed;
}

/* An SMBus read sends a control byte first. This one asks for the status. */
static int receive_message(uint8_t *bytes, size_t length)
{
	struct i2c_msg message = { address, I2C_M_RD, (uint16_t)length, bytes };
	union i2c_smbus_data data = { .block = { (uint8_t)length } };
	bool is_block = !strcmp(method, "block");
	struct i2c_smbus_ioctl_data smbus = { I2C_SMBUS_READ, 0x00,
					      is_block ? I2C_SMBUS_I2C_BLOCK_DATA :
							 I2C_SMBUS_BYTE_DATA,
					      &data };
	int failed;

	if (!strcmp(method, "write"))
		return read(bus, bytes, length) != (ssize_t)length;
	if (strstr(method, "read"))
		return call_by_name(bytes, length) != (ssize_t)length;
	if (!strcmp(method, "rdwr"))
		return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 }) != 1;
	failed = ioctl(bus, I2C_SMBUS, &smbus);
	memcpy(bytes, data.block + is_block, length);
	return failed;
}

/* Reads one byte, or as many as are given, and prints the last. */
static int do_read(const char *count)
{
	uint8_t bytes[I2C_SMBUS_BLOCK_MAX] = { 0 };
	size_t length = (size_t)clamp_int(atoi(count), 1, sizeof(bytes));

	return receive_message(bytes, length) || printf("%02x\n", bytes[length - 1]) < 0;
}

/* Sends a command and then data, as two buffers of one call. */
static int do_writev(const char *value UNUSED)
{
	uint8_t command[] = { 0x00, 0xe3 }, data[] = { 0x40, 0x07 };
	struct iovec parts[] = { { command, sizeof(command) }, { data, sizeof(data) } };

	return writev(bus, parts, 2) != sizeof(command) + sizeof(data);
}

static int do_dup(const char *value UNUSED)
{
	int copy = dup(bus);

	close(bus);
	bus = copy;
	return copy < 0;
}

/* A refusal that reached the wrong caller would show as a failure of each. */
static void *race(void *failed)
{
	struct i2c_msg nobody = { .addr = 0x50 };
	uint8_t nop[] = { 0x00, 0xe3 };

	for (int i = 0; i < 200; i++)
		if (write(bus, nop, sizeof(nop)) != sizeof(nop) ||
		    ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &nobody, 1 }) != -1 ||
		    errno != ENXIO)
			*(int *)failed = 1;
	return NULL;
}

static void interrupt(int number UNUSED)
{
}

/* Two processes of several threads share the descriptor, while signals interrupt them. */
static int do_race(const char *value UNUSED)
{
	pid_t child = fork();
	pthread_t threads[RACERS];
	int failed[RACERS] = { 0 }, any = 0, status;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = interrupt }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 500 }, { 0, 500 } }, NULL);
	for (int i = 0; i < RACERS; i++)
		if (pthread_create(&threads[i], NULL, race, &failed[i]))
			exit(1);
	race(&any);
	for (int i = 0; i < RACERS; i++)
		any |= pthread_join(threads[i], NULL) || failed[i];
	setitimer(ITIMER_REAL, &(struct itimerval){ 0 }, NULL);
	if (!child)
		_exit(any);
	return waitpid(child, &status, 0) < 0 || status || any;
}

static int do_detach(const char *value UNUSED)
{
	return daemon(1, 1);
}

/* Closes all but the standard descriptors, as a traditional daemon does. */
static int do_closeall(const char *value UNUSED)
{
	for (int fd = STDERR_FILENO + 1; fd < 1024; fd++)
		close(fd);
	return 0;
}

/* Waits for a line. */
static int do_wait(const char *value UNUSED)
{
	char line[16];

	return !fgets(line, sizeof(line), stdin);
}

static int do_touch(const char *path)
{
	return close(open(path, O_WRONLY | O_CREAT, 0600));
}

static const struct {
	const char *name;
	int (*run)(const char *value);
} steps[] = {
	{ "open", do_open },	 { "fopen", do_fopen },	  { "descriptor", do_descriptor },
	{ "select", do_select }, { "method", do_method }, { "send", do_send },
	{ "init", do_init },	 { "fill", do_fill },	  { "read", do_read },
	{ "dup", do_dup },	 { "race", do_race },	  { "detach", do_detach },
	{ "wait", do_wait },	 { "touch", do_touch },	  { "closeall", do_closeall },
	{ "openat", do_openat }, { "folder", do_folder }, { "offset", do_offset },
	{ "writev", do_writev },
};

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		char *value = argv[i];
		const char *name = strsep(&value, "=");
		size_t step = 0;

		while (step < ARRAY_SIZE(steps) && strcmp(steps[step].name, name) != 0)
			step++;
		if (step == ARRAY_SIZE(steps) || steps[step].run(value ? value : "")) {
			perror(name);
			return 1;
		}
	}
	return 0;
}
