/* SPDX-License-Identifier: MIT */
/* Executes "row". The rows of an update are collected in their layer, and laid out at its end. */
#ifndef OLEDD_DAEMON_UPDATE_ROW_H
#define OLEDD_DAEMON_UPDATE_ROW_H

#include "protocol/request.h"
#include "scene/layer.h"

/* Returns a meter with the value of that parameter, and the range of --min and --max. */
struct widget_spec row_read_meter(const struct request *request, const struct widget_type *type,
				  enum param_id value);

/*
 * Gives the row the options and the meter of a "row" request, but no cells. The row then points
 * into `options` and into the request.
 */
int row_read_options(struct row *row, struct row_option options[ROW_MAX_OPTIONS],
		     const struct request *request, struct error *error);

/* `shown` is the layer before this update, or NULL. Its graphs and its layout are continued. */
int row_collect(struct layer *layer, const struct layer *shown, const struct request *request,
		const struct widget_context *context, struct error *error);

#endif
