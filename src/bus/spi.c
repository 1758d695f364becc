// SPDX-License-Identifier: MIT
/*
 * SPI, through the kernel's spidev. On 4-wire SPI, D/C is a GPIO line, so it can change only
 * between transfers. On 3-wire SPI, each byte travels as nine bits, D/C first. Few SPI
 * controllers have such words, so eight of them are packed into a block of nine bytes:
 *
 *	Daaaaaaa aDbbbbbb bbDccccc cccDdddd ddddDeee eeeeeDff ffffffDg gggggggD hhhhhhhh
 *
 * No datasheet says that chip select clears the bit counter, so only whole blocks are sent.
 */
#include <errno.h>
#include <linux/spi/spidev.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#include "base/device.h"
#include "bus/hwbus.h"

#define BUFSIZ_PATH "/sys/module/spidev/parameters/bufsiz"
#define DEFAULT_BUFSIZ 4096

/* spidev rounds a transfer up to whole DMA units before it checks bufsiz. arm64's are largest. */
#define DMA_UNIT 128

/* This holds the largest picture, and fits the 16-bit length counter of some SPI controllers. */
#define MAX_TRANSFER (60 * 1024)

#define BLOCK_WORDS 8
#define BLOCK_BYTES 9
#define PACKED_SIZE ((size_t)MAX_TRANSFER / BLOCK_BYTES * BLOCK_BYTES)

struct spi {
	struct hwbus hw;
	size_t limit;	  /* the most bytes in one transfer, as far as is known */
	uint8_t packed[]; /* on 3-wire SPI only: PACKED_SIZE bytes for the blocks */
};

static size_t read_bufsiz(void)
{
	char text[16] = "";
	size_t size;

	device_read_attribute(BUFSIZ_PATH, text, sizeof(text) - 1);
	size = strtoul(text, NULL, 10);
	if (!size)
		return DEFAULT_BUFSIZ;
	return size < DMA_UNIT ? size : min_size(size - size % DMA_UNIT, MAX_TRANSFER);
}

/* bufsiz limits the sum of the transfers in one ioctl, so passing several would gain nothing. */
static int transfer_once(struct hwbus *hw, const uint8_t *bytes, size_t length)
{
	/* Give the clock and word size each time, since another process can change the defaults. */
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

static int transfer_failed(const struct bus_config *config, int err, size_t length,
			   struct error *error)
{
	if (err == -EMSGSIZE)
		return fail(error, err,
			    "%s: a transfer of only %zu bytes is too long; raise spidev.bufsiz on "
			    "the kernel command line, or use another SPI bus",
			    config->device, length);
	if (err == -EINVAL)
		return fail(error, err, "%s: the controller refuses %u Hz; try another speed_hz",
			    config->device, config->speed_hz);
	return device_fail(config->device, &spi_devices, err, error);
}

/* No ioctl tells a controller's limit. It is usually the size of a FIFO: a power of two. */
static size_t power_of_two_below(size_t length)
{
	size_t power = 1;

	while (2 * power < length)
		power *= 2;
	return power;
}

/*
 * Sends the bytes in as few transfers as the kernel allows, and ends each but the last on a
 * multiple of `unit`. Lowers the limit if the SPI controller turns out to have a smaller one.
 */
static int spi_write(struct spi *spi, const uint8_t *bytes, size_t length, size_t unit,
		     struct error *error)
{
	while (length) {
		size_t most = spi->limit < unit ? unit : spi->limit - spi->limit % unit;
		size_t piece = min_size(length, most);
		int err = transfer_once(&spi->hw, bytes, piece);

		/* The kernel checks the length before it sends anything. */
		if (err == -EMSGSIZE && piece > unit) {
			spi->limit = power_of_two_below(piece);
			continue;
		}
		if (err)
			return transfer_failed(&spi->hw.config, err, piece, error);
		bytes += piece;
		length -= piece;
	}
	return 0;
}

static int spi4_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct spi *spi = hwbus_of(bus, struct spi);
	int err = 0;

	for (const struct bus_run *run = runs; !err && run < runs + count; run++) {
		bool is_data = run->kind == BUS_DATA;

		if (run->length)
			err = gpio_set(spi->hw.dc, is_data, error);
		if (!err)
			err = spi_write(spi, run->bytes, run->length,
					is_data ? bus->pixel_bytes : 1, error);
	}
	return err;
}

struct packer {
	size_t length;
	unsigned int bits, spare; /* the low `spare` bits are yet to be stored */
};

static int put_word(struct spi *spi, struct packer *packer, enum bus_payload kind, uint8_t byte,
		    struct error *error)
{
	packer->bits = packer->bits << 9 | (kind == BUS_DATA ? 0x100U : 0) | byte;
	spi->packed[packer->length++] = (uint8_t)(packer->bits >> ++packer->spare);
	if (packer->spare < BLOCK_WORDS)
		return 0;

	spi->packed[packer->length++] = byte;
	packer->spare = 0;
	if (packer->length < PACKED_SIZE)
		return 0;

	packer->length = 0;
	return spi_write(spi, spi->packed, PACKED_SIZE, BLOCK_BYTES, error);
}

static int spi3_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct spi *spi = hwbus_of(bus, struct spi);
	struct packer packer = { 0 };
	int err = 0;

	for (const struct bus_run *run = runs; run < runs + count; run++)
		for (size_t i = 0; !err && i < run->length; i++)
			err = put_word(spi, &packer, run->kind, run->bytes[i], error);

	/* Fill the last block with no-ops. Zeros would be a real command on these controllers. */
	while (!err && packer.spare)
		err = put_word(spi, &packer, BUS_COMMAND, bus->nop, error);
	return err ? err : spi_write(spi, spi->packed, packer.length, BLOCK_BYTES, error);
}

static int spi_start(struct hwbus *hw, struct error *error)
{
	struct spi *spi = container_of(hw, struct spi, hw);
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

	spi->limit = read_bufsiz();
	/* The last user's mode persists. It is not read back: some kernels add SPI_CS_HIGH. */
	err = ioctl(hw->fd, SPI_IOC_WR_MODE, &mode) ? -errno : 0;
	if (err)
		return device_fail(path, &spi_devices, err, error);

	hw->bus.cost.chunk_ns = HWBUS_TRANSFER_NS;
	if (hw->config.type == BUS_SPI3) {
		hw->bus.cost.byte_ns = hwbus_bits_ns(9, hw->config.speed_hz);
		hw->bus.cost.chunk_bytes = (uint32_t)(spi->limit / BLOCK_BYTES * BLOCK_WORDS);
		return 0;
	}
	hw->bus.cost.byte_ns = hwbus_bits_ns(8, hw->config.speed_hz);
	hw->bus.cost.chunk_bytes = (uint32_t)spi->limit;
	/* A run's system calls count twice, because they occupy the CPU as well as the bus. */
	hw->bus.cost.run_ns = 2 * (HWBUS_GPIO_NS + HWBUS_TRANSFER_NS);
	return gpio_request(&hw->dc, &hw->config.dc, "dc", GPIO_OUTPUT, false, error);
}

const struct hwbus_type hwbus_spi = {
	.size = sizeof(struct spi),
	.start = spi_start,
	.send = spi4_send,
};

const struct hwbus_type hwbus_spi3 = {
	.size = sizeof(struct spi) + PACKED_SIZE,
	.start = spi_start,
	.send = spi3_send,
};
