// SPDX-License-Identifier: MIT
#include "status/source/remote.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define TIMEOUT_MS 250

struct remote_call {
	struct remote_call *next;
	remote_fn *function;
	char *path;
	void *result;
	int status;
	int finished_fd;
	bool in_time;
	atomic_bool finished;
	atomic_int owners; /* the list and the thread */
};

static void destroy(struct remote_call *call)
{
	if (call->finished_fd >= 0)
		close(call->finished_fd);
	free(call->path);
	free(call->result);
	free(call);
}

static void release(struct remote_call *call)
{
	if (atomic_fetch_sub(&call->owners, 1) == 1)
		destroy(call);
}

static void *run(void *argument)
{
	struct remote_call *call = argument;

	call->status = call->function(call->path, call->result);
	atomic_store(&call->finished, true);
	eventfd_write(call->finished_fd, 1);
	release(call);
	return NULL;
}

/* The thread blocks every signal, so that they all reach the program's own loop. */
static int start_thread(struct remote_call *call)
{
	sigset_t all, old;
	pthread_t thread;
	int code;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old);
	code = pthread_create(&thread, NULL, run, call);
	pthread_sigmask(SIG_SETMASK, &old, NULL);
	if (code == 0)
		pthread_detach(thread);
	return -code;
}

/* Returns NULL without the resources for a thread. */
static struct remote_call *start_and_wait(remote_fn *function, const char *path, size_t size)
{
	struct remote_call *call = calloc(1, sizeof(*call));
	struct pollfd wait = { .events = POLLIN };

	if (!call)
		return NULL;
	call->function = function;
	call->path = strdup(path);
	call->result = calloc(1, size);
	call->finished_fd = eventfd(0, EFD_CLOEXEC);
	atomic_init(&call->finished, false);
	atomic_init(&call->owners, 2);
	if (!call->path || !call->result || call->finished_fd < 0 || start_thread(call) < 0) {
		destroy(call);
		return NULL;
	}
	wait.fd = call->finished_fd;
	while (poll(&wait, 1, TIMEOUT_MS) < 0 && errno == EINTR)
		continue;
	call->in_time = atomic_load(&call->finished);
	return call;
}

int remote_call(struct remote_call **calls, remote_fn *function, const char *path, void *result,
		size_t size)
{
	struct remote_call *call = *calls;

	while (call && (call->function != function || strcmp(call->path, path) != 0))
		call = call->next;
	if (!call) {
		call = start_and_wait(function, path, size);
		if (!call)
			return -EAGAIN;
		call->next = *calls;
		*calls = call;
	}
	if (!call->in_time)
		return -ETIMEDOUT;
	memcpy(result, call->result, size);
	return call->status;
}

void remote_forget_finished(struct remote_call **calls)
{
	while (*calls) {
		struct remote_call *call = *calls;

		if (atomic_load(&call->finished)) {
			*calls = call->next;
			release(call);
		} else {
			calls = &call->next;
		}
	}
}

void remote_abandon_all(struct remote_call **calls)
{
	while (*calls) {
		struct remote_call *call = *calls;

		*calls = call->next;
		release(call);
	}
}
