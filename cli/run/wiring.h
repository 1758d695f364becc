/* SPDX-License-Identifier: MIT */
/* Decides which panel, SPI device and lines the program was written for. */
#ifndef OLEDD_CLI_RUN_WIRING_H
#define OLEDD_CLI_RUN_WIRING_H

#include "base/error.h"
#include "panel/profile.h"
#include "run/shared.h"

/* The values of --as, --spi and --dc, or NULL. */
struct wiring_options {
	const struct profile *profile;
	const char *spi, *dc;
};

struct wiring {
	const struct profile *i2c_profile, *spi_profile; /* for a program that uses that bus */
	char spi[32], dc[96];				 /* for messages; empty if there is none */
	struct shared *shared;
	int shared_fd;
};

/*
 * `status` is the daemon's, in JSON, or NULL if that did not answer. After success, call
 * wiring_finish().
 */
int wiring_init(struct wiring *wiring, const struct wiring_options *options, const char *status,
		struct error *error);
void wiring_finish(struct wiring *wiring);

/* These check the values of --spi and --dc. */
int wiring_check_spi(const char *path, struct error *error);
int wiring_check_dc(const char *line, struct error *error);

#endif
