/* SPDX-License-Identifier: MIT */
/* Executes "row". The rows of an update are collected in their layer, and laid out at its end. */
#ifndef OLEDD_DAEMON_UPDATE_ROW_H
#define OLEDD_DAEMON_UPDATE_ROW_H

#include "protocol/request.h"
#include "scene/layer.h"

/* `shown` is the layer before this update, or NULL. Its graphs and its layout are continued. */
int row_collect(struct layer *layer, const struct layer *shown, const struct request *request,
		const struct widget_context *context, struct error *error);

#endif
