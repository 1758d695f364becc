// SPDX-License-Identifier: MIT
/*
 * read(), write() and ioctl() on a bus, with the limits of the kernel's i2c-dev. What is for the
 * panel goes to oled-run, and reads as zeros. The rest is repeated on the real device.
 */
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <unistd.h>

#include "base/util.h"
#include "run/preload/client.h"
#include "run/preload/next.h"

#define MAX_ADDRESS 0x7f

static ssize_t fail_with(int err)
{
	errno = -err;
	return -1;
}

/* Closes the real device after a call on it, and returns that call's result. */
static ssize_t release(int device, ssize_t result)
{
	int saved = errno;

	close(device);
	errno = saved;
	return result;
}

/* A read is a transfer without bytes. `*device` is as for client_call(). */
static int transfer(int fd, int address, const void *bytes, size_t length, int *device)
{
	return client_call(fd, (struct call){ .kind = CALL_TRANSFER, .value = address }, bytes,
			   length, device);
}

INTERPOSE(ssize_t, write, int fd, const void *bytes, size_t length)
{
	int device, err;

	if (!client_owns(fd))
		return CALL_NEXT(write, fd, bytes, length);
	length = min_size(length, MAX_MESSAGE_BYTES);
	err = transfer(fd, SELECTED_ADDRESS, bytes, length, &device);
	if (device >= 0)
		return release(device, CALL_NEXT(write, device, bytes, length));
	return err ? fail_with(err) : (ssize_t)length;
}

INTERPOSE(ssize_t, read, int fd, void *bytes, size_t length)
{
	int device, err;

	if (!client_owns(fd))
		return CALL_NEXT(read, fd, bytes, length);
	length = min_size(length, MAX_MESSAGE_BYTES);
	err = transfer(fd, SELECTED_ADDRESS, NULL, 0, &device);
	if (device >= 0)
		return release(device, CALL_NEXT(read, device, bytes, length));
	if (err)
		return fail_with(err);
	memset(bytes, 0, length);
	return (ssize_t)length;
}

#ifdef __GLIBC__
/* What _FORTIFY_SOURCE calls. glibc's ends the program if the buffer is too small. */
INTERPOSE(ssize_t, __read_chk, int fd, void *bytes, size_t length, size_t size)
{
	if (length > size)
		return CALL_NEXT(__read_chk, fd, bytes, length, size);
	return my_read(fd, bytes, length);
}
#endif

typedef int ioctl_function(int fd, unsigned long request, ...);

struct ioctl_call {
	ioctl_function *next;
	int fd;
	unsigned int request;
	void *argument;
};

/* The functions below return a result or a negative errno. */

static int repeat_on(int device, const struct ioctl_call *call, void *argument)
{
	int result = (int)release(device, call->next(device, call->request, argument));

	return result < 0 ? -errno : result;
}

/* Succeeds if there is no real device. */
static int configure_device(const struct ioctl_call *call)
{
	int device;
	int err = client_call(call->fd, (struct call){ .kind = CALL_GET_DEVICE }, NULL, 0, &device);

	return device >= 0 ? repeat_on(device, call, call->argument) : err;
}

static int select_address(const struct ioctl_call *call)
{
	uintptr_t address = (uintptr_t)call->argument;
	struct call select = { .kind = CALL_SELECT, .value = (int32_t)address };
	int none, err;

	if (address > MAX_ADDRESS)
		return -EINVAL;
	err = is_panel_address(select.value) ? 0 : configure_device(call);
	return err ? err : client_call(call->fd, select, NULL, 0, &none);
}

static int get_functions(const struct ioctl_call *call)
{
	unsigned long *functions = call->argument;
	int err;

	*functions = 0;
	err = configure_device(call);
	*functions |= I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	return err;
}

static int send_to_panel(int fd, const struct i2c_msg *message)
{
	bool reads = message->flags & I2C_M_RD;
	int none;

	if (reads && message->len)
		memset(message->buf, 0, message->len);
	return transfer(fd, message->addr, message->buf, reads ? 0 : message->len, &none);
}

/* The messages for other addresses stay together, as one transfer with repeated starts. */
static int transfer_messages(const struct ioctl_call *call)
{
	const struct i2c_rdwr_ioctl_data *all = call->argument;
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	struct i2c_rdwr_ioctl_data others = { messages, 0 };
	int device = -1, result = 0;

	if (!all->msgs || !all->nmsgs || all->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	for (size_t i = 0; i < all->nmsgs; i++)
		if (all->msgs[i].len > MAX_MESSAGE_BYTES)
			return -EINVAL;

	for (size_t i = 0; !result && i < all->nmsgs; i++) {
		if (is_panel_address(all->msgs[i].addr))
			result = send_to_panel(call->fd, &all->msgs[i]);
		else
			messages[others.nmsgs++] = all->msgs[i];
	}
	if (!result && others.nmsgs)
		result = transfer(call->fd, messages[0].addr, NULL, 0, &device);
	if (device >= 0)
		result = repeat_on(device, call, &others);
	return result < 0 ? result : (int)(all->nmsgs - others.nmsgs) + result;
}

/* Gives the bytes that an SMBus write puts on the wire, and returns their number. */
static int smbus_message(const struct i2c_smbus_ioctl_data *smbus, uint8_t *bytes)
{
	const union i2c_smbus_data *data = smbus->data;
	int counted =
		smbus->size == I2C_SMBUS_BLOCK_DATA || smbus->size == I2C_SMBUS_BLOCK_PROC_CALL;

	bytes[0] = smbus->command;
	switch (smbus->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		return 1;
	case I2C_SMBUS_BYTE_DATA:
		bytes[1] = data->byte;
		return 2;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		bytes[1] = (uint8_t)data->word;
		bytes[2] = (uint8_t)(data->word >> 8);
		return 3;
	default:
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, data->block + !counted, (size_t)data->block[0] + (size_t)counted);
		return 1 + data->block[0] + counted;
	}
}

/* The program's buffer may be as small as the data of its kind of transfer. */
static void smbus_read_zeros(const struct i2c_smbus_ioctl_data *smbus)
{
	if (smbus->size == I2C_SMBUS_I2C_BLOCK_DATA || smbus->size == I2C_SMBUS_I2C_BLOCK_BROKEN)
		memset(smbus->data->block + 1, 0, I2C_SMBUS_BLOCK_MAX);
	else if (smbus->size == I2C_SMBUS_WORD_DATA || smbus->size == I2C_SMBUS_PROC_CALL)
		smbus->data->word = 0;
	else if (smbus->size != I2C_SMBUS_QUICK)
		smbus->data->byte = 0;
}

static int transfer_smbus(const struct ioctl_call *call)
{
	const struct i2c_smbus_ioctl_data *smbus = call->argument;
	bool reads = smbus->read_write == I2C_SMBUS_READ;
	bool has_data = smbus->size != I2C_SMBUS_QUICK && (reads || smbus->size != I2C_SMBUS_BYTE);
	uint8_t bytes[2 + I2C_SMBUS_BLOCK_MAX];
	int length, device, err;

	if (smbus->read_write > I2C_SMBUS_READ || smbus->size > I2C_SMBUS_I2C_BLOCK_DATA ||
	    (has_data && !smbus->data))
		return -EINVAL;
	length = reads ? 0 : smbus_message(smbus, bytes);
	if (length < 0)
		return length;
	err = transfer(call->fd, SELECTED_ADDRESS, bytes, (size_t)length, &device);
	if (device >= 0)
		return repeat_on(device, call, call->argument);
	if (!err && reads)
		smbus_read_zeros(smbus);
	return err;
}

static int control_bus(const struct ioctl_call *call)
{
	switch (call->request) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return select_address(call);
	case I2C_FUNCS:
		return call->argument ? get_functions(call) : -EFAULT;
	case I2C_RDWR:
		return call->argument ? transfer_messages(call) : -EFAULT;
	case I2C_SMBUS:
		return call->argument ? transfer_smbus(call) : -EFAULT;
	default:
		return configure_device(call);
	}
}

static bool is_i2c_request(unsigned int request)
{
	return (request >= I2C_RETRIES && request <= I2C_PEC) || request == I2C_SMBUS;
}

static bool requests_gpio_line(unsigned int request)
{
#ifdef GPIO_V2_GET_LINE_IOCTL
	if (request == (unsigned int)GPIO_V2_GET_LINE_IOCTL)
		return true;
#endif
	return request == (unsigned int)GPIO_GET_LINEHANDLE_IOCTL;
}

static int control(const struct ioctl_call *call)
{
	int result;

	if (is_i2c_request(call->request) && client_owns(call->fd)) {
		result = control_bus(call);
		return result < 0 ? (int)fail_with(result) : result;
	}
	result = call->next(call->fd, call->request, call->argument);
	if (result < 0 && errno == EBUSY && requests_gpio_line(call->request)) {
		client_report_busy_line();
		errno = EBUSY;
	}
	return result;
}

/* musl declares the request as an int, and the kernel reads only 32 bits of it. */
#define IOCTL(name)                                                                       \
	INTERPOSE(int, name, int fd, unsigned long request, ...)                          \
	{                                                                                 \
		struct ioctl_call call = { NEXT(name), fd, (unsigned int)request, NULL }; \
		va_list arguments;                                                        \
                                                                                          \
		va_start(arguments, request);                                             \
		call.argument = va_arg(arguments, void *);                                \
		va_end(arguments);                                                        \
		return control(&call);                                                    \
	}

IOCTL(ioctl)

/* A 32-bit program with a 64-bit time_t calls this. */
#if __SIZEOF_LONG__ == 4 && defined(__GLIBC__)
IOCTL(__ioctl_time64)
#endif
