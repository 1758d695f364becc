/* SPDX-License-Identifier: MIT */
/* QR codes, through libqrencode. */
#ifndef OLEDD_WIDGET_QR_H
#define OLEDD_WIDGET_QR_H

#include "base/error.h"
#include "gfx/canvas.h"

/*
 * As large as fits the box, centred, dark on light with a quiet zone. Fails before it draws:
 * -E2BIG if the code and one module around it need more pixels than the box has, -EINVAL for an
 * empty text, -ENOTSUP without the library.
 */
int qr_draw(struct canvas *canvas, struct box box, const char *text, struct error *error);

#endif
