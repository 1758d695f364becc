// SPDX-License-Identifier: MIT
/* 4-wire SPI: D/C is a GPIO line, so it can change only between transfers. */
#include "bus/spidev.h"

struct spi {
	struct spidev spidev;
	struct gpio *dc;
};

#define spi_of(pointer) container_of(pointer, struct spi, spidev.hw.bus)

static int send_run(struct spi *spi, const struct bus_run *run, struct error *error)
{
	size_t unit = run->kind == BUS_DATA ? spi->spidev.hw.bus.pixel_bytes : 1;
	int err = run->length ? gpio_set(spi->dc, run->kind == BUS_DATA, error) : 0;

	return err ? err : spidev_write(&spi->spidev, run->bytes, run->length, unit, error);
}

static int spi_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	int err = 0;

	for (size_t i = 0; !err && i < count; i++)
		err = send_run(spi_of(bus), &runs[i], error);
	return err;
}

static int spi_start(struct hwbus *hw, struct error *error)
{
	struct spi *spi = spi_of(&hw->bus);
	int err = spidev_start(&spi->spidev, error);

	if (err)
		return err;
	/* A run's system calls count twice, because they occupy the CPU as well as the bus. */
	hw->bus.cost = (struct bus_cost){
		.byte_ns = hwbus_bits_ns(8, hw->config.speed_hz),
		.run_ns = 2 * (HWBUS_GPIO_NS + HWBUS_TRANSFER_NS),
		.chunk_bytes = (uint32_t)spi->spidev.limit,
		.chunk_ns = HWBUS_TRANSFER_NS,
	};
	return hwbus_request_output(&spi->dc, &hw->config.dc, "dc", false, error);
}

static void spi_close(struct bus *bus)
{
	gpio_release(spi_of(bus)->dc);
	hwbus_close(bus);
}

const struct hwbus_type hwbus_spi = {
	.size = sizeof(struct spi),
	.start = spi_start,
	.ops = { .send = spi_send, .close = spi_close, HWBUS_CONTROL_OPS },
};
