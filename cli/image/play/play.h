/* SPDX-License-Identifier: MIT */
/* Plays an animation at its own speed, and drops frames if the bus is too slow. */
#ifndef OLEDD_CLI_IMAGE_PLAY_PLAY_H
#define OLEDD_CLI_IMAGE_PLAY_PLAY_H

#include "image/play/player.h"

/* The last frame is always shown. A damaged GIF is refused before its first frame. */
int play(const struct playback *playback, const struct placement *placement, struct error *error);

#endif
