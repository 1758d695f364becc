// SPDX-License-Identifier: MIT
#include "run/saved-panel.h"

#include <errno.h>
#include <stdio.h>

/* Raise the version whenever the saved state, RAM or the order of a command table changes. */
#define HEADER_FORMAT "oled-run panel 1 %s\n"
#define MAX_HEADER 80

#define CHECKSUM_SIZE 4

/* 32-bit FNV-1a, with the high byte first. */
static void compute_checksum(const uint8_t *bytes, size_t length, uint8_t out[CHECKSUM_SIZE])
{
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < length; i++)
		hash = (hash ^ bytes[i]) * 16777619U;
	for (int i = 0; i < CHECKSUM_SIZE; i++)
		out[i] = (uint8_t)(hash >> (24 - 8 * i));
}

void saved_panel_write(const struct virtual_panel *panel, const char *name, struct buffer *out)
{
	size_t start = out->length;
	uint8_t checksum[CHECKSUM_SIZE];

	buffer_printf(out, HEADER_FORMAT, name);
	virtual_save(panel, out);
	if (out->failed)
		return;
	compute_checksum((const uint8_t *)out->data + start, out->length - start, checksum);
	buffer_add(out, checksum, sizeof(checksum));
}

int saved_panel_read(struct virtual_panel *panel, const char *name, const uint8_t *bytes,
		     size_t length)
{
	uint8_t checksum[CHECKSUM_SIZE];
	char header[MAX_HEADER];
	size_t header_length;

	snprintf(header, sizeof(header), HEADER_FORMAT, name);
	header_length = strlen(header);
	if (length < header_length + CHECKSUM_SIZE || memcmp(bytes, header, header_length) != 0)
		return -EBADMSG;
	length -= CHECKSUM_SIZE;
	compute_checksum(bytes, length, checksum);
	if (memcmp(bytes + length, checksum, sizeof(checksum)) != 0)
		return -EBADMSG;
	return virtual_load(panel, bytes + header_length, length - header_length);
}
