// SPDX-License-Identifier: MIT
#include "base/utf8.h"

#include <string.h>

uint32_t utf8_next(const char **text)
{
	/* By the number of continuation bytes. A smaller code is an overlong encoding. */
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)*text;
	uint32_t code = bytes[0];
	int extra;

	if (code)
		++*text;
	if (code < 0x80)
		return code;
	if (code < 0xc0 || code > 0xf4)
		return UTF8_INVALID;

	extra = 1 + (code >= 0xe0) + (code >= 0xf0);
	code &= 0x3fU >> extra;
	for (int i = 1; i <= extra; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return UTF8_INVALID;
		code = code << 6 | (bytes[i] & 0x3fU);
	}
	if (code < smallest[extra] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return UTF8_INVALID;
	*text += extra;
	return code;
}

size_t utf8_encode(uint32_t code, char out[UTF8_MAX_BYTES])
{
	static const uint8_t lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	size_t extra = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	for (size_t i = extra; i > 0; i--, code >>= 6)
		out[i] = (char)(0x80 | (code & 0x3f));
	out[0] = (char)(lead[extra] | code);
	return extra + 1;
}

bool utf8_is_control(uint32_t code)
{
	return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029;
}

void utf8_copy_printable(char *out, size_t size, const char *text)
{
	size_t used = 0;
	uint32_t code;

	while ((code = utf8_next(&text))) {
		char bytes[UTF8_MAX_BYTES];
		size_t length = utf8_encode(
			utf8_is_control(code) || code == UTF8_INVALID ? '?' : code, bytes);

		if (used + length >= size)
			break;
		memcpy(out + used, bytes, length);
		used += length;
	}
	out[used] = '\0';
}
