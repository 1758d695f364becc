// SPDX-License-Identifier: MIT
#include "client/characters.h"

#include <locale.h>
#include <wchar.h>
#include <wctype.h>

#include "base/utf8.h"

/* Returns 0 if the locale is not installed. It is loaded once, and never freed. */
static locale_t utf8_locale(void)
{
	static locale_t locale;
	static bool tried;

	if (!tried)
		locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
	tried = true;
	return locale;
}

int character_width(uint32_t code)
{
	locale_t previous;
	int width;

	if (code < 0x80 || !utf8_locale())
		return 1;
	previous = uselocale(utf8_locale());
	width = wcwidth((wchar_t)code);
	uselocale(previous);
	return width < 0 ? 1 : width;
}

static wint_t to_upper(uint32_t code)
{
	if (code >= 'a' && code <= 'z')
		return code - 'a' + 'A';
	return code >= 0x80 && utf8_locale() ? towupper_l(code, utf8_locale()) : code;
}

const char *characters_skip_prefix(const char *text, const char *prefix, size_t length)
{
	for (const char *end = prefix + length; prefix < end;)
		if (to_upper(utf8_next(&text)) != to_upper(utf8_next(&prefix)))
			return NULL;
	return text;
}
