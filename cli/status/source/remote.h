/* SPDX-License-Identifier: MIT */
/*
 * Calls on a file system that may never answer. Each runs in a thread, and a path gets no second
 * thread while its first is waiting.
 */
#ifndef OLEDD_CLI_STATUS_SOURCE_REMOTE_H
#define OLEDD_CLI_STATUS_SOURCE_REMOTE_H

#include <stddef.h>

struct remote_call;

/* Fills in the result, and returns 0 or a negative errno. It may use nothing but its arguments. */
typedef int remote_fn(const char *path, void *result);

/*
 * Returns what the function returns, or -ETIMEDOUT. The same call gives the same answer until
 * remote_forget_finished(). An answer that comes late is never used.
 */
int remote_call(struct remote_call **calls, remote_fn *function, const char *path, void *result,
		size_t size);
void remote_forget_finished(struct remote_call **calls);

/* Does not wait. A thread that is still running frees its own call. */
void remote_abandon_all(struct remote_call **calls);

#endif
