// SPDX-License-Identifier: MIT
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"

void error_set(struct error *error, const char *format, ...)
{
	char raw[2 * sizeof(error->text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	utf8_copy_printable(error->text, sizeof(error->text), raw);
}
