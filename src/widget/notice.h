/* SPDX-License-Identifier: MIT */
/* The picture of a notice: a framed message that covers the whole canvas. */
#ifndef OLEDD_WIDGET_NOTICE_H
#define OLEDD_WIDGET_NOTICE_H

#include "text/text.h"

/*
 * The text stays within `body`. The background is the style's, blended over black. An unknown font
 * fails before any drawing.
 */
int notice_draw(struct canvas *canvas, struct fonts *fonts, struct box body, const char *text,
		const struct text_style *style, struct error *error);

#endif
