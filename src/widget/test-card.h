/* SPDX-License-Identifier: MIT */
/* The test card, which reveals an offset, a mirrored picture or swapped colours. */
#ifndef OLEDD_WIDGET_TEST_CARD_H
#define OLEDD_WIDGET_TEST_CARD_H

#include "text/text.h"

/* Replaces the whole canvas. */
int test_card_draw(struct canvas *canvas, struct fonts *fonts, struct error *error);

#endif
