// SPDX-License-Identifier: MIT
#include "ctl/ctl.h"

#include <stdio.h>

int ctl_init(struct ctl *ctl, struct target target, struct error *error)
{
	*ctl = (struct ctl){ .target = target, .client = client_new(target, CLIENT_BLOCKING) };
	ctl->builder = builder_new(ctl->client);
	return ctl->client && ctl->builder ? 0 : fail_no_memory(error);
}

void ctl_finish(struct ctl *ctl)
{
	picture_finish(&ctl->picture);
	builder_free(ctl->builder);
	client_free(ctl->client);
}

int ctl_warn_of_page(struct ctl *ctl, const struct request *request, struct error *error)
{
	int err = page_warning_check(&ctl->page_warning, ctl->client, request, error);

	if (!err && error->text[0])
		fprintf(stderr, "oledctl: warning: %s\n", error->text);
	return err;
}

void ctl_warn_if_blank(struct ctl *ctl, const struct picture *picture)
{
	if (!picture->came_out_blank || ctl->warned_of_blank)
		return;
	ctl->warned_of_blank = true;
	fprintf(stderr, "oledctl: the picture is too dark to be seen on this panel; try %s\n",
		picture->opaque ? "--invert, or --color white" : "--color white, or --invert");
}

int ctl_wait(struct ctl *ctl, struct error *error)
{
	bool was_offline = ctl->offline;
	int err;

	if (!client_awaits_reply(ctl->client))
		return 0;
	err = builder_wait(ctl->builder, error);
	ctl->offline = err == FAULT_OFFLINE;
	if (!ctl->offline || !ctl->is_stream)
		return err;
	if (!was_offline)
		fprintf(stderr, "oledctl: %s\n", error->text);
	return 0;
}

int ctl_send(struct ctl *ctl, bool wait, struct error *error)
{
	int err = builder_submit(ctl->builder, wait, error);

	return err ? err : ctl_wait(ctl, error);
}

int ctl_end_stream(const struct ctl *ctl, struct error *error)
{
	error->text[0] = '\0';
	return ctl->offline ? FAULT_OFFLINE : 0;
}
