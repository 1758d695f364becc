// SPDX-License-Identifier: MIT
/*
 * Preloaded into oledd by tests/soak/run: the tests' board, with a virtual panel on its pins and
 * a kernel that fails transfers at random.
 *
 * SOAK_PANEL, SOAK_BUS ("spi" or "i2c") and SOAK_SEED set it up. Each byte on the descriptor
 * SOAK_CONTROL sets the weather and is answered with the glass, in RGB.
 */
#include "support/board-kernel.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/color.h"
#include "panel/emulate.h"

#define TRANSFERS_A_FAULT 5000

/* In an outage every transfer fails, and the panel loses its power too. */
enum { CALM = 'c', FAULTS = 'f', OUTAGE = 'o' };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct virtual_panel *glass;
static const struct profile *profile;
static char weather = CALM;
static unsigned int seed;

/* The board asserts with Check, and expects the runner that these stand in for. */

void _mark_point(const char *file UNUSED, int line UNUSED)
{
}

void _ck_assert_failed(const char *file, int line, const char *expr, const char *msg, ...)
{
	fprintf(stderr, "%s:%d: %s: %s\n", file, line, expr, msg ? msg : "");
	abort();
}

/* The linker's --wrap sends the board's calls here. */
int __real_board_begin_transfer(size_t *length);
int __wrap_board_begin_transfer(size_t *length);

int __wrap_board_begin_transfer(size_t *length)
{
	static const int codes[] = { EIO, EREMOTEIO, ETIMEDOUT, ENODEV };

	pthread_mutex_lock(&lock);
	if (weather == OUTAGE || (weather == FAULTS && rand_r(&seed) % TRANSFERS_A_FAULT == 0))
		board.fault = (struct board_fault){
			.code = codes[(size_t)rand_r(&seed) % ARRAY_SIZE(codes)],
			.at = board.transfers,
			.delivered = weather == OUTAGE ? 0 : (size_t)rand_r(&seed) % 101,
		};
	if (weather == OUTAGE)
		virtual_brownout(glass);
	pthread_mutex_unlock(&lock);
	return __real_board_begin_transfer(length);
}

static void pass_write(void *context UNUSED, enum bus_payload kind, uint8_t byte)
{
	pthread_mutex_lock(&lock);
	virtual_write(glass, kind, &byte, 1);
	pthread_mutex_unlock(&lock);
}

static void pass_reset(void *context UNUSED, bool asserted)
{
	pthread_mutex_lock(&lock);
	virtual_set_reset(glass, asserted);
	pthread_mutex_unlock(&lock);
}

static const char *setting(const char *name)
{
	const char *value = getenv(name);

	ck_assert_ptr_nonnull(value);
	return value;
}

static void *obey(void *argument UNUSED)
{
	static uint32_t colors[TEST_MAX_PIXELS];
	FILE *control = fdopen((int)strtol(setting("SOAK_CONTROL"), NULL, 10), "w");
	char wanted;

	while (control && read(fileno(control), &wanted, 1) == 1) {
		pthread_mutex_lock(&lock);
		weather = wanted;
		virtual_render(glass, 0, colors);
		pthread_mutex_unlock(&lock);
		for (int i = 0; i < profile->width * profile->height; i++)
			fprintf(control, "%c%c%c", color_red(colors[i]), color_green(colors[i]),
				color_blue(colors[i]));
		fflush(control);
	}
	return NULL;
}

__attribute__((constructor)) static void power_up(void)
{
	sigset_t all, before;
	pthread_t thread;

	seed = (unsigned int)strtoul(setting("SOAK_SEED"), NULL, 10);
	profile = profile_find(setting("SOAK_PANEL"));
	ck_assert(profile && !emulate_profile(&glass, profile));
	snprintf(board_root, PATH_MAX, "%s", setting("STATE_DIRECTORY"));
	board_start(strcmp(setting("SOAK_BUS"), "i2c") ? BUS_SPI : BUS_I2C);
	board.panel = (struct board_panel){ .write = pass_write, .set_reset = pass_reset };

	/* Signals are for oledd's own loop. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	ck_assert(!pthread_create(&thread, NULL, obey, NULL));
	pthread_sigmask(SIG_SETMASK, &before, NULL);
}
