/* SPDX-License-Identifier: MIT */
/* What preload/spi.c sends to spi.c. */
#ifndef OLEDD_CLI_RUN_SPI_CALLS_H
#define OLEDD_CLI_RUN_SPI_CALLS_H

#include <stdlib.h>
#include <string.h>

#include "run/channel.h"

/* The program has tried to send while the level of D/C is unknown. */
enum { CALL_SPI_NO_DC = CALL_DEVICE_SPECIFIC };

/* Tells a header from the bytes of a write that the library could not see. It is arbitrary. */
#define SPI_HEADER_MAGIC UINT64_C(0x9c41e7b25d03a86f)

/*
 * A transfer is a packet with this header and then the bytes. It gets no answer. It has the state
 * of the lines when it was sent, so that bytes and edges stay in order however late it is read.
 */
struct spi_header {
	uint64_t magic;
	uint32_t speed_hz, resets;
	int32_t dc, padding;
};

#define SPI_MAX_PACKET_BYTES 4096
_Static_assert(sizeof(struct spi_header) + SPI_MAX_PACKET_BYTES <= CHANNEL_MAX_BYTES,
	       "a transfer must fit in one packet");

#define SPI_PREFIX "/dev/spidev"

/* One number for the B and C of /dev/spidevB.C, or -1 for any other path. */
static inline int spi_device_number(const char *path)
{
	const char *bus, *select;
	size_t digits;

	if (strncmp(path, SPI_PREFIX, strlen(SPI_PREFIX)) != 0)
		return -1;
	bus = path + strlen(SPI_PREFIX);
	digits = strspn(bus, "0123456789");
	if (!digits || digits > 5 || bus[digits] != '.')
		return -1;
	select = bus + digits + 1;
	digits = strspn(select, "0123456789");
	return digits && digits <= 3 && !select[digits] ? atoi(bus) * 1000 + atoi(select) : -1;
}

#endif
