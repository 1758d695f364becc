// SPDX-License-Identifier: MIT
#include "ctl/screen.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "base/escapes.h"

#define ENTER_SCREEN "\033[?1049h\033[?25l"
#define LEAVE_SCREEN "\033[0m\033[?25h\033[?1049l"

/* The Escape key is an ESC that no more bytes follow within this time. */
#define SEQUENCE_MS 50

/* Signal handlers use these. */
static struct termios saved;
static volatile sig_atomic_t has_keys;

static bool write_text(const char *text)
{
	return write(STDOUT_FILENO, text, strlen(text)) >= 0;
}

/* What was typed before is discarded, so that it cannot answer a dialog. */
static void take_keys(void)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	struct termios raw;

	if ((foreground > 0 && foreground != getpgrp()) ||
	    (!has_keys && tcgetattr(STDIN_FILENO, &saved))) {
		has_keys = false;
		return;
	}
	raw = saved;
	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	has_keys = true;
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &raw);
}

void screen_leave(void)
{
	if (has_keys)
		tcsetattr(STDIN_FILENO, TCSANOW, &saved);
	has_keys = false;
	write_text(LEAVE_SCREEN);
}

/* Exits from the signal handler, so that Ctrl-C also works while waiting for a hung daemon. */
static void handle_end(int signum)
{
	screen_leave();
	_exit(signum == SIGINT || signum == SIGTERM ? 0 : 128 + signum);
}

static void handle_suspend(int signum UNUSED)
{
	int saved_errno = errno;

	screen_leave();
	raise(SIGSTOP);
	errno = saved_errno;
}

/* SIGWINCH makes the program draw again. */
static void handle_continue(int signum UNUSED)
{
	int saved_errno = errno;

	take_keys();
	write_text(ENTER_SCREEN);
	raise(SIGWINCH);
	errno = saved_errno;
}

static void handle(int signum, void (*handler)(int signum))
{
	struct sigaction action = { .sa_handler = handler, .sa_flags = SA_RESTART };

	sigaction(signum, &action, NULL);
}

void screen_enter(void)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };

	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		handle(endings[i], handle_end);
	handle(SIGTSTP, handle_suspend);
	handle(SIGCONT, handle_continue);
	take_keys();
	write_text(ENTER_SCREEN);
}

int screen_key_fd(void)
{
	return has_keys ? STDIN_FILENO : -1;
}

/* Returns the next byte, or 0 if none comes in time. A terminal that has gone has no more keys. */
static char read_byte(void)
{
	struct pollfd watched = { .fd = STDIN_FILENO, .events = POLLIN };
	char byte = 0;

	if (poll(&watched, 1, SEQUENCE_MS) > 0 && read(STDIN_FILENO, &byte, 1) != 1)
		has_keys = false;
	return byte;
}

/* An arrow is ESC [ A to ESC [ D, with parameters if Shift is held, or with O in place of [. */
const char *screen_read_key(void)
{
	static const char *const arrows[] = { "up", "down", "right", "left" };
	char byte = read_byte();

	if (byte != ESC)
		return byte == '\n' || byte == '\r' ? "ok" : NULL;
	do
		byte = read_byte();
	while (byte == ESC);
	if (byte != '[' && byte != 'O')
		return byte ? NULL : "back";
	do
		byte = read_byte();
	while (byte >= ' ' && byte < '@');
	return byte >= 'A' && byte <= 'D' ? arrows[byte - 'A'] : NULL;
}
