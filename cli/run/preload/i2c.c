// SPDX-License-Identifier: MIT
#include "run/preload/i2c.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/util.h"
#include "run/i2c-calls.h"
#include "run/preload/client.h"

#define BUS_PREFIX "/dev/i2c-"
#define MAX_BUS_DIGITS 7
#define MAX_ADDRESS 0x7f

/* The N of /dev/i2c-N, or -1. */
static int bus_number(const char *path)
{
	size_t digits;

	if (strncmp(path, BUS_PREFIX, strlen(BUS_PREFIX)) != 0)
		return -1;
	path += strlen(BUS_PREFIX);
	digits = strspn(path, "0123456789");
	return digits && digits <= MAX_BUS_DIGITS && !path[digits] ? atoi(path) : -1;
}

/* Closes the real device after a call on it. Returns that call's result, or its negative errno. */
static ssize_t release(int device, ssize_t result)
{
	if (result < 0)
		result = -errno;
	close(device);
	return result;
}

/* A read is a transfer without bytes. `*device` is as for client_call(). */
static int transfer(int fd, int address, const void *bytes, size_t length, int *device)
{
	return client_call(fd, (struct call){ .kind = CALL_I2C_TRANSFER, .value = address }, bytes,
			   length, device);
}

/* Programs read only a byte or two from a panel, so each byte is a call of its own. */
static int read_panel(int fd, uint8_t *bytes, size_t length)
{
	if (length && !bytes)
		return -EFAULT;
	for (size_t i = 0; i < length; i++) {
		int none;
		int byte = client_call(fd, (struct call){ .kind = CALL_I2C_READ_BYTE }, NULL, 0,
				       &none);

		if (byte < 0)
			return byte;
		bytes[i] = (uint8_t)byte;
	}
	return 0;
}

static ssize_t write_bus(write_function *next, int fd, const void *bytes, size_t length)
{
	int device, err;

	length = min_size(length, I2C_MAX_MESSAGE_BYTES);
	err = transfer(fd, SELECTED_ADDRESS, bytes, length, &device);
	if (device >= 0)
		return release(device, next(device, bytes, length));
	return err ? err : (ssize_t)length;
}

static ssize_t read_bus(read_function *next, int fd, void *bytes, size_t length)
{
	int device, err;

	length = min_size(length, I2C_MAX_MESSAGE_BYTES);
	err = transfer(fd, SELECTED_ADDRESS, NULL, 0, &device);
	if (device >= 0)
		return release(device, next(device, bytes, length));
	if (!err)
		err = read_panel(fd, bytes, length);
	return err ? err : (ssize_t)length;
}

/* Makes the program's ioctl() on the real device, and closes that. */
static int repeat_on(int device, const struct ioctl_call *call, void *argument)
{
	return (int)release(device, call->next(device, call->request, argument));
}

/* Passes the request on to the real device. Succeeds if there is none. */
static int configure_device(const struct ioctl_call *call)
{
	int device;
	int err = client_call(call->fd, (struct call){ .kind = CALL_GET_DEVICE }, NULL, 0, &device);

	return device >= 0 ? repeat_on(device, call, call->argument) : err;
}

static int select_address(const struct ioctl_call *call)
{
	uintptr_t address = (uintptr_t)call->argument;
	struct call select = { .kind = CALL_I2C_SELECT, .value = (int32_t)address };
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
	int none, err = transfer(fd, message->addr, message->buf, reads ? 0 : message->len, &none);

	return err || !reads ? err : read_panel(fd, message->buf, message->len);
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
		if (all->msgs[i].len > I2C_MAX_MESSAGE_BYTES)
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

/* Gives the bytes that an SMBus transfer writes to the wire, and returns their number. */
static int smbus_message(const struct i2c_smbus_ioctl_data *smbus, uint8_t *bytes)
{
	const union i2c_smbus_data *data = smbus->data;
	int counted =
		smbus->size == I2C_SMBUS_BLOCK_DATA || smbus->size == I2C_SMBUS_BLOCK_PROC_CALL;

	bytes[0] = smbus->command;
	if (smbus->read_write == I2C_SMBUS_READ)
		return smbus->size != I2C_SMBUS_QUICK && smbus->size != I2C_SMBUS_BYTE;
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
static int smbus_read_panel(int fd, const struct i2c_smbus_ioctl_data *smbus)
{
	union i2c_smbus_data *data = smbus->data;
	uint8_t word[2] = { 0 };
	int err;

	switch (smbus->size) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
	case I2C_SMBUS_BYTE_DATA:
		return read_panel(fd, &data->byte, 1);
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		err = read_panel(fd, word, sizeof(word));
		data->word = (uint16_t)(word[0] | word[1] << 8);
		return err;
	case I2C_SMBUS_I2C_BLOCK_BROKEN:
		data->block[0] = I2C_SMBUS_BLOCK_MAX;
		return read_panel(fd, data->block + 1, I2C_SMBUS_BLOCK_MAX);
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		return read_panel(fd, data->block + 1, data->block[0]);
	default:
		/* The device is to send the block's length first, which no panel does. */
		data->block[0] = 0;
		return 0;
	}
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
	length = smbus_message(smbus, bytes);
	if (length < 0)
		return length;
	err = transfer(call->fd, SELECTED_ADDRESS, bytes, (size_t)length, &device);
	if (device >= 0)
		return repeat_on(device, call, call->argument);
	return err || !reads ? err : smbus_read_panel(call->fd, smbus);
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

const struct preload_ops i2c_preload_ops = {
	.parse_path = bus_number,
	.takes_request = is_i2c_request,
	.read = read_bus,
	.write = write_bus,
	.ioctl = control_bus,
};
