// SPDX-License-Identifier: MIT
#include "protocol/key.h"

#include <errno.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

int key_name_parse(const char *text, char name[KEY_NAME_SIZE], struct error *error)
{
	size_t length = strspn(text, NAME_CHARACTERS);

	if (!length || length >= KEY_NAME_SIZE || text[length])
		return fail(
			error, -EINVAL,
			"\"%.64s\" is not a key's name; use 1 to %d ASCII letters, digits, - and _",
			text, KEY_NAME_SIZE - 1);
	for (size_t i = 0; i <= length; i++)
		name[i] = (char)(text[i] >= 'A' && text[i] <= 'Z' ? text[i] - 'A' + 'a' : text[i]);
	return 0;
}
