// SPDX-License-Identifier: MIT
#include "display/dialog.h"

#include <errno.h>
#include <inttypes.h>

int dialog_init(struct dialog *dialog, const struct dialog_type *type,
		const struct dialog_spec *spec, const struct widget_context *context,
		struct error *error)
{
	*dialog = (struct dialog){ .type = type, .ttl = spec->request->values[OPT_DIALOG_TTL].ms };
	dialog_restart_ttl(dialog, context->now.ms);
	return type->create(&dialog->widget, spec, context, error);
}

void dialog_finish(struct dialog *dialog)
{
	if (dialog->widget)
		widget_unref(dialog->widget);
	*dialog = (struct dialog){ 0 };
}

enum dialog_outcome dialog_press_ok(struct dialog *dialog)
{
	return dialog->type->press_ok ? dialog->type->press_ok(dialog->widget) : DIALOG_CHOSEN;
}

enum dialog_outcome dialog_press_back(struct dialog *dialog)
{
	return dialog->type->press_back ? dialog->type->press_back(dialog->widget) : DIALOG_BACK;
}

void dialog_restart_ttl(struct dialog *dialog, int64_t now)
{
	dialog->expires = dialog->ttl ? now + dialog->ttl : NEVER;
}

void dialog_write_state(const struct dialog *dialog, int64_t covering_rank, struct buffer *out)
{
	buffer_printf(out, "%" PRId64 ",%" PRId64 ",", dialog->rank, covering_rank);
	dialog->type->write_state(dialog->widget, out);
}

int dialog_restore_state(struct dialog *dialog, const char *state, struct error *error)
{
	if (!dialog_read_number(&state, ',', &dialog->rank) ||
	    !dialog_read_number(&state, ',', &dialog->awaited_rank) ||
	    !dialog->type->read_state(dialog->widget, state))
		return fail(error, -EINVAL, BAD_DIALOG_STATE);
	return 0;
}
