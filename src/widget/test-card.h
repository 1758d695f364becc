/* SPDX-License-Identifier: MIT */
/* Pictures that cover the whole canvas. */
#ifndef OLEDD_WIDGET_CARDS_H
#define OLEDD_WIDGET_CARDS_H

#include "text/text.h"

/* One look at it reveals an offset, a mirror or swapped colours. */
int card_test(struct canvas *canvas, struct fonts *fonts, struct error *error);

/* A framed message on the style's background, or on black if that is transparent. */
int card_notice(struct canvas *canvas, struct fonts *fonts, const char *text,
		const struct text_style *style, struct error *error);

#endif
