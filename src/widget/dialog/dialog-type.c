// SPDX-License-Identifier: MIT
#include "widget/dialog/dialog-type.h"

#include <stdlib.h>
#include <string.h>

#include "protocol/protocol.h"
#include "widget/meter.h"

_Static_assert(LIMIT_DIALOG_TEXT_BYTES == WIDGET_MAX_TEXT, "a dialog's texts must fit a widget");

bool dialog_read_number(const char **state, char end, int64_t *number)
{
	size_t digits = strspn(*state, "0123456789");

	if (!digits || digits > 18 || (*state)[digits] != end)
		return false;
	*number = strtoll(*state, NULL, 10);
	*state += digits + 1;
	return true;
}

uint32_t dialog_mark_color(enum depth depth)
{
	return depth_is_mono(depth) ? COLOR_WHITE : with_opacity(WIDGET_DEFAULT_COLOR, 0.5);
}
