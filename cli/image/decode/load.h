/* SPDX-License-Identifier: MIT */
/* Reads an image file into a picture. */
#ifndef OLEDD_CLI_IMAGE_DECODE_LOAD_H
#define OLEDD_CLI_IMAGE_DECODE_LOAD_H

#include "image/picture.h"

/* Reads a still image, or the first frame of a GIF. A path of "-" is standard input. */
int picture_load(struct picture *picture, const char *path, const struct placement *placement,
		 struct error *error);

#endif
