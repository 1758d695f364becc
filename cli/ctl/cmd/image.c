// SPDX-License-Identifier: MIT
#include "ctl/cmd/commands.h"
#include "image/decode/load.h"
#include "image/send.h"

int cmd_add_image(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct placement placement;
	int err = picture_place(ctl->client, request, &placement, error);

	if (!err)
		err = picture_load(&ctl->picture, request_text(request, ARG_FILE), &placement,
				   error);
	if (err)
		return err;
	ctl_warn_if_blank(ctl, &ctl->picture);
	return picture_add(ctl->builder, &ctl->picture, &placement, request, false, error);
}
