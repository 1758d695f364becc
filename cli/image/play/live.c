// SPDX-License-Identifier: MIT
#include "image/play/live.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

static void swap(uint8_t **a, uint8_t **b)
{
	uint8_t *first = *a;

	*a = *b;
	*b = first;
}

static void publish_frame(struct live *live)
{
	pthread_mutex_lock(&live->lock);
	swap(&live->filling, &live->newest);
	live->fresh = true;
	pthread_cond_signal(&live->changed);
	pthread_mutex_unlock(&live->lock);
}

/* Returns 0, as at the end of input, once live_stop() has been called. */
static ssize_t read_more(struct live *live)
{
	struct pollfd fds[] = { { .fd = live->stop_fd, .events = POLLIN },
				{ .fd = live->source.fd, .events = POLLIN } };

	while (poll(fds, ARRAY_SIZE(fds), -1) < 0 && errno == EINTR)
		continue;
	if (fds[0].revents)
		return 0;
	return source_read_some(&live->source, live->filling + live->leftover,
				live->frame_size - live->leftover);
}

static void *drain(void *argument)
{
	struct live *live = argument;
	ssize_t got;

	while ((got = read_more(live)) > 0) {
		live->leftover = (live->leftover + (size_t)got) % live->frame_size;
		if (!live->leftover)
			publish_frame(live);
	}
	pthread_mutex_lock(&live->lock);
	live->ended = true;
	live->err = (int)got;
	pthread_cond_signal(&live->changed);
	pthread_mutex_unlock(&live->lock);
	return NULL;
}

int live_start(struct live *live, const struct source *source, uint8_t *memory, size_t frame_size)
{
	int errnum;

	*live = (struct live){
		.source = { .name = source->name, .error = &live->error, .fd = source->fd },
		.frame_size = frame_size,
		.stop_fd = eventfd(0, EFD_CLOEXEC),
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
		.filling = memory,
		.newest = memory + frame_size,
		.taken = memory + 2 * frame_size,
	};
	errnum = live->stop_fd < 0 ? errno : pthread_create(&live->thread, NULL, drain, live);
	if (!errnum)
		return 0;
	if (live->stop_fd >= 0)
		close(live->stop_fd);
	return fail(source->error, -errnum,
		    "cannot start a thread to read frames: %s; with --fps, none is needed",
		    strerror(errnum));
}

const uint8_t *live_take(struct live *live)
{
	const uint8_t *frame = NULL;

	pthread_mutex_lock(&live->lock);
	while (!live->fresh && !live->ended)
		pthread_cond_wait(&live->changed, &live->lock);
	if (live->fresh) {
		swap(&live->newest, &live->taken);
		live->fresh = false;
		frame = live->taken;
	}
	pthread_mutex_unlock(&live->lock);
	return frame;
}

int live_stop(struct live *live)
{
	eventfd_write(live->stop_fd, 1);
	pthread_join(live->thread, NULL);
	close(live->stop_fd);
	pthread_cond_destroy(&live->changed);
	pthread_mutex_destroy(&live->lock);
	return live->err;
}
