// SPDX-License-Identifier: MIT
#include "run/preload/spi.h"

#include <errno.h>
#include <limits.h>
#include <linux/ioctl.h>
#include <linux/spi/spidev.h>
#include <unistd.h>

#include "base/util.h"
#include "run/preload/client.h"
#include "run/spi-calls.h"

#define WORD_BITS 8

/* A link in /dev, such as a udev rule makes, counts as the device that it names. */
static int linked_number(const char *path)
{
	char target[64], device[sizeof("/dev/") + sizeof(target)] = "/dev/";
	int saved = errno;
	ssize_t length = strncmp(path, "/dev/", strlen("/dev/")) ?
				 -1 :
				 readlink(path, target, sizeof(target) - 1);
	const char *name;

	errno = saved;
	if (length < 0)
		return spi_device_number(path);
	target[length] = '\0';
	name = path_file_name(target);
	memcpy(device + strlen("/dev/"), name, strlen(name) + 1);
	return spi_device_number(device);
}

/* Without oled-run, any device may be the panel's. So each is taken for it, and fails to open. */
static int panel_number(const char *path)
{
	int number = linked_number(path);
	const struct shared *shared = number < 0 ? NULL : client_shared();

	return !shared || number == shared->program_spi || number == shared->daemon_spi ? number :
											  -1;
}

/* A `speed_hz` of 0 means the device's own. */
static int send_bytes(int fd, const uint8_t *bytes, size_t length, uint32_t speed_hz)
{
	struct shared *shared = client_shared();
	struct spi_header header;
	int none, err = 0;

	if (!shared)
		return -ENODEV;
	header = (struct spi_header){ .magic = SPI_HEADER_MAGIC,
				      .speed_hz = speed_hz ? speed_hz : shared->spi_speed_hz,
				      .resets = shared->resets,
				      .dc = shared->dc };
	if (length && header.dc == DC_UNKNOWN)
		return client_call(fd, (struct call){ .kind = CALL_SPI_NO_DC }, NULL, 0, &none);
	shared->has_transfers = true;
	for (size_t at = 0; !err && at < length; at += SPI_MAX_PACKET_BYTES)
		err = client_post(fd, &header, sizeof(header), bytes + at,
				  min_size(length - at, SPI_MAX_PACKET_BYTES));
	return err;
}

static ssize_t write_device(write_function *next, int fd, const void *bytes, size_t length)
{
	int err = length > INT_MAX ? -EMSGSIZE : send_bytes(fd, bytes, length, 0);

	(void)next;
	return err ? err : (ssize_t)length;
}

static ssize_t read_device(read_function *next, int fd, void *bytes, size_t length)
{
	(void)next;
	(void)fd;
	if (length > INT_MAX)
		return -EMSGSIZE;
	if (length && !bytes)
		return -EFAULT;
	if (length)
		memset(bytes, 0, length);
	return (ssize_t)length;
}

/* The kernel's structure holds addresses as integers. */
static void *to_pointer(uint64_t address)
{
	return (void *)(uintptr_t)address; /* NOLINT(performance-no-int-to-ptr) */
}

static int transfer_message(const struct ioctl_call *call)
{
	const struct spi_ioc_transfer *transfers = call->argument;
	size_t count = _IOC_SIZE(call->request) / sizeof(*transfers);
	uint64_t total = 0;
	int err = 0;

	if (_IOC_SIZE(call->request) % sizeof(*transfers))
		return -EINVAL;
	for (size_t i = 0; i < count; i++) {
		if (transfers[i].bits_per_word && transfers[i].bits_per_word != WORD_BITS)
			return -EINVAL;
		total += transfers[i].len;
	}
	if (total > INT_MAX)
		return -EMSGSIZE;

	for (size_t i = 0; !err && i < count; i++)
		if (transfers[i].tx_buf)
			err = send_bytes(call->fd, to_pointer(transfers[i].tx_buf),
					 transfers[i].len, transfers[i].speed_hz);
	/* This comes last, because a buffer may serve both ways. */
	for (size_t i = 0; !err && i < count; i++)
		if (transfers[i].rx_buf)
			memset(to_pointer(transfers[i].rx_buf), 0, transfers[i].len);
	return err ? err : (int)total;
}

static int set_mode(struct shared *shared, uint32_t mode)
{
	if (mode & SPI_LSB_FIRST)
		return -EINVAL;
	shared->spi_mode = mode;
	return 0;
}

static int control_device(const struct ioctl_call *call)
{
	struct shared *shared = client_shared();
	uint32_t *word = call->argument;
	uint8_t *byte = call->argument;

	if (!shared)
		return -ENODEV;
	if (!call->argument && _IOC_SIZE(call->request))
		return -EFAULT;
	if (_IOC_NR(call->request) == 0 && _IOC_DIR(call->request) == _IOC_WRITE)
		return transfer_message(call);

	switch (call->request) {
	case SPI_IOC_RD_MODE:
		*byte = (uint8_t)shared->spi_mode;
		return 0;
	case SPI_IOC_RD_MODE32:
		*word = shared->spi_mode;
		return 0;
	case SPI_IOC_RD_LSB_FIRST:
		*byte = 0;
		return 0;
	case SPI_IOC_RD_BITS_PER_WORD:
		*byte = WORD_BITS;
		return 0;
	case SPI_IOC_RD_MAX_SPEED_HZ:
		*word = shared->spi_speed_hz;
		return 0;
	case SPI_IOC_WR_MODE:
		return set_mode(shared, *byte);
	case SPI_IOC_WR_MODE32:
		return set_mode(shared, *word);
	case SPI_IOC_WR_LSB_FIRST:
		return *byte ? -EINVAL : 0;
	case SPI_IOC_WR_BITS_PER_WORD:
		return *byte && *byte != WORD_BITS ? -EINVAL : 0;
	case SPI_IOC_WR_MAX_SPEED_HZ:
		if (!*word)
			return -EINVAL;
		shared->spi_speed_hz = *word;
		return 0;
	default:
		return -ENOTTY;
	}
}

static bool is_spi_request(unsigned int request)
{
	return _IOC_TYPE(request) == SPI_IOC_MAGIC;
}

const struct preload_ops spi_preload_ops = {
	.parse_path = panel_number,
	.takes_request = is_spi_request,
	.read = read_device,
	.write = write_device,
	.ioctl = control_device,
};
