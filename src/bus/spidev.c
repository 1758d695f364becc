// SPDX-License-Identifier: MIT
#include "bus/spidev.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "base/device.h"

#define BUFSIZ_PATH "/sys/module/spidev/parameters/bufsiz"
#define DEFAULT_BUFSIZ 4096

/* spidev rounds a transfer up to whole DMA units before it checks bufsiz. arm64's are largest. */
#define DMA_UNIT 128

static size_t read_bufsiz(void)
{
	char text[16] = "";
	size_t size;

	device_read_attribute(BUFSIZ_PATH, text, sizeof(text) - 1);
	size = strtoul(text, NULL, 10);
	if (!size)
		return DEFAULT_BUFSIZ;
	return size < DMA_UNIT ? size : min_size(size - size % DMA_UNIT, SPIDEV_MAX_TRANSFER);
}

int spidev_start(struct spidev *spidev, struct error *error)
{
	struct hwbus *hw = &spidev->hw;
	const char *path = hw->config.device;
	uint8_t mode = SPI_MODE_0;
	int err;

	if (!hw->config.speed_hz)
		return fail(error, -EINVAL, "%s: the clock is 0 Hz; raise speed_hz", path);
	hw->fd = device_open(path, &spi_devices, error);
	if (hw->fd < 0)
		return hw->fd;
	err = device_lock(hw->fd, path, error);
	if (err)
		return err;

	spidev->limit = read_bufsiz();
	/* The last user's mode persists. It is not read back: some kernels add SPI_CS_HIGH. */
	err = ioctl(hw->fd, SPI_IOC_WR_MODE, &mode) ? -errno : 0;
	return err ? device_fail(path, &spi_devices, err, error) : 0;
}

/* One transfer a call: bufsiz bounds their sum, so several would gain nothing. */
static int transfer_once(struct hwbus *hw, const uint8_t *bytes, size_t length)
{
	/* The device's own clock and word size are shared with whoever else opens it. */
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.len = (uint32_t)length,
		.speed_hz = hw->config.speed_hz,
		.bits_per_word = 8,
	};
	int sent = ioctl(hw->fd, SPI_IOC_MESSAGE(1), &transfer);
	int err = sent < 0 ? -errno : -EIO;

	hwbus_heartbeat(hw);
	return sent == (int)length ? 0 : err;
}

static int transfer_failed(const struct bus_config *config, int code, size_t length,
			   struct error *error)
{
	if (code == -EMSGSIZE)
		return fail(error, code,
			    "%s: a transfer of only %zu bytes is too long; raise spidev.bufsiz on "
			    "the kernel command line, or use another SPI bus",
			    config->device, length);
	if (code == -EINVAL)
		return fail(error, code, "%s: the controller refuses %u Hz; try another speed_hz",
			    config->device, config->speed_hz);
	return device_fail(config->device, &spi_devices, code, error);
}

/* No ioctl tells a controller's limit. It is usually the size of a FIFO: a power of two. */
static size_t power_of_two_below(size_t length)
{
	size_t power = 1;

	while (2 * power < length)
		power *= 2;
	return power;
}

int spidev_write(struct spidev *spidev, const uint8_t *bytes, size_t length, size_t unit,
		 struct error *error)
{
	while (length) {
		size_t most = spidev->limit < unit ? unit : spidev->limit - spidev->limit % unit;
		size_t piece = min_size(length, most);
		int err = transfer_once(&spidev->hw, bytes, piece);

		/* The kernel checks the length before it sends anything. */
		if (err == -EMSGSIZE && piece > unit) {
			spidev->limit = power_of_two_below(piece);
			continue;
		}
		if (err)
			return transfer_failed(&spidev->hw.config, err, piece, error);
		bytes += piece;
		length -= piece;
	}
	return 0;
}
