/* SPDX-License-Identifier: MIT */
/*
 * Stand-in lines, for both versions of the GPIO interface. Flags are those of version 2. In a mask
 * or a set of values, bit N belongs to the Nth line of the program's request.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_STAND_IN_H
#define OLEDD_CLI_RUN_PRELOAD_STAND_IN_H

#include "run/preload/device.h"
#include "run/shared.h"

#define LINE_BIT(index) (UINT64_C(1) << (index))
#define EDGE_FLAGS (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

/* A request that the program is making. */
struct selection {
	uint64_t real; /* the mask of the lines that are not stand-ins */
	size_t count;  /* of stand-ins */
	struct requested_line lines[GPIO_V2_LINES_MAX];
};

/* A request that the program holds. */
struct handle {
	int fd;
	struct shared *shared;
	uint64_t real;
	struct claim *claims[GPIO_V2_LINES_MAX]; /* NULL for a line that is not a stand-in */
};

/* Finds the stand-ins among these lines of the chip `call->fd`. Returns false if there are none. */
bool stand_in_select(struct selection *selection, const struct ioctl_call *call,
		     const uint32_t *offsets, size_t count, const char *consumer);

/* Takes over `real_fd`, the request for the real lines or -1. Returns 0 or a negative errno. */
int stand_in_claim(struct handle *handle, const struct selection *selection, int real_fd);

/* Returns 0 or a negative errno. */
int stand_in_find_handle(struct handle *handle, int fd);

/*
 * Returns false for a real line. For a stand-in, gives the flags and the consumer that the program
 * should see. `consumer` is the real one at first.
 */
bool stand_in_describe(const struct ioctl_call *call, uint32_t offset, const char *name,
		       char consumer[GPIO_MAX_NAME_SIZE], uint64_t *flags);

/* These leave real lines alone. Values are logical ones. */
void stand_in_configure(const struct handle *handle, size_t index, uint64_t flags, bool value);
uint64_t stand_in_get(const struct handle *handle);
int stand_in_set(const struct handle *handle, uint64_t mask, uint64_t values);

/* Makes the program's ioctl() on the request for the real lines. Succeeds if there are none. */
int stand_in_control_real(const struct handle *handle, const struct ioctl_call *call,
			  void *argument);

#endif
