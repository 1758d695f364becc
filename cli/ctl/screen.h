/* SPDX-License-Identifier: MIT */
/*
 * The terminal that "oledctl watch" takes over: its alternate screen, and its keys. The terminal is
 * restored when a signal ends or suspends the program, and taken again when the program continues.
 */
#ifndef OLEDD_CLI_CTL_SCREEN_H
#define OLEDD_CLI_CTL_SCREEN_H

#include <stdbool.h>

void screen_enter(void);
void screen_leave(void);

/* Returns the descriptor to poll for keys, or -1 if input is no terminal or belongs to another job.
 */
int screen_key_fd(void);

/*
 * Reads one key. Returns "up", "down", "left", "right", "ok" for Enter, "back" for Escape, or NULL
 * for any other.
 */
const char *screen_read_key(void);

#endif
