// SPDX-License-Identifier: MIT
#include "bus/spidev.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "bus/device.h"

#define BUFSIZ_PATH "/sys/module/spidev/parameters/bufsiz"
#define DEFAULT_BUFSIZ 4096

/* spidev charges a transfer in DMA units, of which arm64's are the largest. */
#define DMA_UNIT 128

size_t spidev_limit(void)
{
	char text[16] = "";
	size_t size;

	device_read_attribute(BUFSIZ_PATH, text, sizeof(text) - 1);
	size = strtoul(text, NULL, 10);
	if (!size)
		return DEFAULT_BUFSIZ;
	return size < DMA_UNIT ? size : min_size(size - size % DMA_UNIT, SPIDEV_MAX_TRANSFER);
}

int spidev_start(struct wire *wire, struct error *error)
{
	const char *path = wire->config.device;
	uint8_t mode = SPI_MODE_0;
	int err;

	if (!wire->config.speed_hz)
		return fail(error, -EINVAL, "%s: the clock is 0 Hz; raise speed_hz", path);
	wire->fd = device_open(path, &spi_devices, error);
	if (wire->fd < 0)
		return wire->fd;
	err = device_lock(wire->fd, path, error);
	if (err)
		return err;

	/* The last user's mode persists. It is not read back: some kernels add SPI_CS_HIGH. */
	err = ioctl(wire->fd, SPI_IOC_WR_MODE, &mode) ? -errno : 0;
	return err ? device_fail(path, &spi_devices, err, error) : 0;
}

/* One transfer a call: bufsiz bounds their sum, so several would gain nothing. */
int spidev_transfer(struct wire *wire, const uint8_t *bytes, size_t length, struct error *error)
{
	const char *path = wire->config.device;
	/* The device's own clock and word size are shared with whoever else opens it. */
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)length,
		.speed_hz = wire->config.speed_hz,
		.bits_per_word = 8,
	};
	int sent = ioctl(wire->fd, SPI_IOC_MESSAGE(1), &transfer);
	int err = sent < 0 ? -errno : -EIO;

	wire_beat(wire);
	if (sent == (int)length)
		return 0;
	if (err == -EMSGSIZE)
		return fail(error, err,
			    "%s: the transfer is too long for spidev; set spidev.bufsiz=%d on the "
			    "kernel command line",
			    path, DEFAULT_BUFSIZ);
	if (err == -EINVAL)
		return fail(error, err, "%s: the controller refuses %u Hz; try another speed_hz",
			    path, transfer.speed_hz);
	return device_fail(path, &spi_devices, err, error);
}
