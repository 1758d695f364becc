// SPDX-License-Identifier: MIT
/*
 * 3-wire SPI: each byte travels as nine bits, D/C first. Few SPI controllers have such words, so
 * eight of them are packed into a block of nine bytes:
 *
 *	Daaaaaaa aDbbbbbb bbDccccc cccDdddd ddddDeee eeeeeDff ffffffDg gggggggD hhhhhhhh
 *
 * No datasheet says that chip select clears the bit counter, so only whole blocks are sent.
 */
#include "bus/spidev.h"

#define BLOCK_WORDS 8
#define BLOCK_BYTES 9

struct spi3 {
	struct spidev spidev;
	uint8_t packed[SPIDEV_MAX_TRANSFER / BLOCK_BYTES * BLOCK_BYTES];
};

#define spi3_of(pointer) container_of(pointer, struct spi3, spidev.hw.bus)

struct packer {
	size_t length;
	unsigned int bits, spare; /* the low `spare` bits are yet to be stored */
};

static int put_word(struct spi3 *spi3, struct packer *packer, enum bus_payload kind, uint8_t byte,
		    struct error *error)
{
	packer->bits = packer->bits << 9 | (kind == BUS_DATA ? 0x100U : 0) | byte;
	spi3->packed[packer->length++] = (uint8_t)(packer->bits >> ++packer->spare);
	if (packer->spare < BLOCK_WORDS)
		return 0;

	spi3->packed[packer->length++] = byte;
	packer->spare = 0;
	if (packer->length < sizeof(spi3->packed))
		return 0;

	packer->length = 0;
	return spidev_write(&spi3->spidev, spi3->packed, sizeof(spi3->packed), BLOCK_BYTES, error);
}

static int spi3_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct spi3 *spi3 = spi3_of(bus);
	struct packer packer = { 0 };
	int err = 0;

	for (const struct bus_run *run = runs; run < runs + count; run++)
		for (size_t i = 0; !err && i < run->length; i++)
			err = put_word(spi3, &packer, run->kind, run->bytes[i], error);

	/* Fill the last block with no-ops. Zeros would be a real command on these controllers. */
	while (!err && packer.spare)
		err = put_word(spi3, &packer, BUS_COMMAND, bus->nop, error);
	return err ? err :
		     spidev_write(&spi3->spidev, spi3->packed, packer.length, BLOCK_BYTES, error);
}

static int spi3_start(struct hwbus *hw, struct error *error)
{
	struct spidev *spidev = &spi3_of(&hw->bus)->spidev;
	int err = spidev_start(spidev, error);

	if (err)
		return err;
	hw->bus.cost = (struct bus_cost){
		.byte_ns = hwbus_bits_ns(9, hw->config.speed_hz),
		.chunk_bytes = (uint32_t)(spidev->limit / BLOCK_BYTES * BLOCK_WORDS),
		.chunk_ns = HWBUS_TRANSFER_NS,
	};
	return 0;
}

const struct hwbus_type hwbus_spi3 = {
	.size = sizeof(struct spi3),
	.start = spi3_start,
	.ops = { .send = spi3_send, .close = hwbus_close, HWBUS_CONTROL_OPS },
};
