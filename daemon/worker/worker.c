// SPDX-License-Identifier: MIT
#include "worker/worker.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "sys/clock.h"

/* More than a reset and two frames take on the slowest bus. */
#define STOP_SECONDS 15

struct worker {
	pthread_t thread;
	int event_fd;
	atomic_uint heartbeat;
	unsigned int heartbeat_seen; /* its value at the last worker_is_alive() */

	/* Protects the fields of this group. It is never held during bus I/O. */
	pthread_mutex_t lock;
	pthread_cond_t wakeup;
	struct worker_request pending; /* the requests not yet started, merged */
	struct hardware hardware;
	uint32_t *frame; /* the newest picture; NULL if memory ran out */
	struct controller_command command;
	uint64_t job;
	struct worker_result result;
	bool stopping;
	/* These two may be read without the lock. */
	atomic_bool idle;	/* the thread is waiting for work */
	atomic_bool is_virtual; /* a virtual panel is open, and no change is pending */

	/* Held while the driver runs. The event loop takes it only for a virtual panel. */
	pthread_mutex_t driver_lock;
	struct driver driver;
};

/* The work of one iteration, copied so that it can be done without the lock. */
struct task {
	struct worker_request request;
	struct hardware hardware;
	uint32_t *new_frame; /* for the driver to take, along with new hardware */
	bool updates;	     /* a request or a retry is due, so driver_update() must run */
	uint64_t job;	     /* 0 for none */
	struct controller_command command;
};

static uint32_t *new_frame(const struct hardware *hardware)
{
	const struct profile *profile = hardware->panel.profile;

	return calloc((size_t)profile->width * (size_t)profile->height, sizeof(uint32_t));
}

static void copy_frame(uint32_t *to, const uint32_t *from, struct box box,
		       const struct hardware *hardware)
{
	int width = panel_orientation(&hardware->panel).width;

	for (int y = box.y; to && from && y < box.y + box.height; y++)
		memcpy(&to[y * width + box.x], &from[y * width + box.x],
		       (size_t)box.width * sizeof(*to));
}

static bool has_request(const struct worker *worker)
{
	return worker->pending.sequence != worker->result.sequence;
}

static bool retry_is_due(const struct driver *driver)
{
	return driver->fault && driver->retry_at <= monotonic_ms();
}

/* Returns false when the thread must stop. */
static bool wait_for_work(struct worker *worker)
{
	const struct driver *driver = &worker->driver;

	while (!has_request(worker) && worker->job == worker->result.job) {
		struct timespec retry = { (time_t)(driver->retry_at / SECOND_MS),
					  (long)(driver->retry_at % SECOND_MS) * 1000000 };

		if (worker->stopping)
			return false;
		if (driver->refreshing || retry_is_due(driver))
			break;
		worker->idle = true;
		if (driver->fault)
			pthread_cond_timedwait(&worker->wakeup, &worker->lock, &retry);
		else
			pthread_cond_wait(&worker->wakeup, &worker->lock);
		worker->idle = false;
	}
	return true;
}

/* The caller holds the lock. */
static void take_task(struct worker *worker, struct task *task)
{
	struct worker_request *request = &worker->pending;

	task->request = *request;
	task->updates = has_request(worker) || retry_is_due(&worker->driver);
	task->job = worker->job != worker->result.job ? worker->job : 0;
	task->command = worker->command;
	if (request->hardware) {
		task->hardware = worker->hardware;
		task->new_frame = worker->frame ? new_frame(&task->hardware) : NULL;
	}
	if (!box_is_empty(request->damage))
		copy_frame(request->hardware ? task->new_frame : worker->driver.frame,
			   worker->frame, request->damage, &worker->hardware);
	*request = (struct worker_request){ .sequence = request->sequence,
					    .controls = request->controls };
}

/* Updates the result for the event loop. `job_error` is NULL unless a job has just ended. */
static void publish(struct worker *worker, const struct task *task, int job_err,
		    const struct error *job_error)
{
	const struct driver *driver = &worker->driver;
	struct worker_result *result = &worker->result;
	bool notify;

	pthread_mutex_lock(&worker->lock);
	/* Only the last slice of a refresh wakes the event loop, to update the counters. */
	notify = task->request.sequence != result->sequence || job_error || !driver->refreshing;
	result->hardware += task->request.hardware && task->request.sequence != result->sequence;
	result->sequence = task->request.sequence;
	result->tried = true;
	result->fault = driver->fault;
	if (driver->fault)
		result->error = driver->error;
	result->counters = driver_counters(driver);
	if (job_error) {
		result->job = task->job;
		result->job_err = job_err;
		result->job_error = *job_error;
	}
	worker->is_virtual = driver->glass && !worker->pending.hardware;
	pthread_mutex_unlock(&worker->lock);
	if (notify)
		eventfd_write(worker->event_fd, 1);
}

static void run_task(struct worker *worker, const struct task *task)
{
	const struct worker_request *request = &task->request;
	struct driver *driver = &worker->driver;

	if (request->hardware)
		driver_set_hardware(driver, &task->hardware, task->new_frame);
	if (task->updates) {
		driver_update(driver, request->damage, &request->controls, request->reset,
			      monotonic_ms());
		publish(worker, task, 0, NULL);
	}
	if (task->job) {
		struct error error = { "" };

		publish(worker, task,
			driver_run_job(driver, &task->command, monotonic_ms(), &error), &error);
	}
	if (request->refresh)
		driver_begin_refresh(driver);
	/* One slice per iteration, so that a refresh and a stream of frames both advance. */
	if (driver->refreshing) {
		driver_refresh_step(driver, monotonic_ms());
		publish(worker, task, 0, NULL);
	}
}

static void *run(void *argument)
{
	struct worker *worker = argument;
	struct task task;

	pthread_mutex_lock(&worker->lock);
	while (wait_for_work(worker)) {
		take_task(worker, &task);
		pthread_mutex_unlock(&worker->lock);
		pthread_mutex_lock(&worker->driver_lock);
		run_task(worker, &task);
		pthread_mutex_unlock(&worker->driver_lock);
		worker->heartbeat++;
		pthread_mutex_lock(&worker->lock);
	}
	/* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the driver owns task.new_frame */
	pthread_mutex_unlock(&worker->lock);
	driver_finish(&worker->driver);
	return NULL;
}

int worker_start(struct worker **out, struct error *error)
{
	struct worker *worker = malloc(sizeof(*worker));
	pthread_condattr_t monotonic;
	int err;

	if (!worker)
		return fail_no_memory(error);
	*worker = (struct worker){ .lock = PTHREAD_MUTEX_INITIALIZER,
				   .driver_lock = PTHREAD_MUTEX_INITIALIZER,
				   .driver.heartbeat = &worker->heartbeat };
	pthread_condattr_init(&monotonic);
	pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
	pthread_cond_init(&worker->wakeup, &monotonic);
	pthread_condattr_destroy(&monotonic);

	worker->event_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	err = worker->event_fd < 0 ? errno : pthread_create(&worker->thread, NULL, run, worker);
	if (err) {
		if (worker->event_fd >= 0)
			close(worker->event_fd);
		free(worker);
		return fail(error, -err, "cannot start the panel's thread: %s", strerror(err));
	}
	*out = worker;
	return 0;
}

static void unlock_and_wake(struct worker *worker)
{
	pthread_mutex_unlock(&worker->lock);
	pthread_cond_signal(&worker->wakeup);
}

bool worker_stop(struct worker *worker)
{
	struct timespec limit;

	pthread_mutex_lock(&worker->lock);
	worker->stopping = true;
	unlock_and_wake(worker);

	clock_gettime(CLOCK_REALTIME, &limit);
	limit.tv_sec += STOP_SECONDS;
	if (pthread_timedjoin_np(worker->thread, NULL, &limit))
		return false;
	close(worker->event_fd);
	free(worker->frame);
	free(worker);
	return true;
}

void worker_request(struct worker *worker, const struct worker_request *request)
{
	struct worker_request *pending = &worker->pending;

	pthread_mutex_lock(&worker->lock);
	if (request->hardware) {
		worker->hardware = *request->hardware;
		free(worker->frame);
		worker->frame = new_frame(request->hardware);
		worker->is_virtual = false;
		pending->hardware = &worker->hardware;
		pending->damage = (struct box){ 0 };
	}
	copy_frame(worker->frame, request->frame, request->damage, &worker->hardware);
	pending->sequence = request->sequence;
	pending->damage = box_union(pending->damage, request->damage);
	pending->controls = request->controls;
	pending->reset |= request->reset;
	pending->refresh |= request->refresh;
	unlock_and_wake(worker);
}

uint64_t worker_start_job(struct worker *worker, const struct controller_command *command)
{
	uint64_t job;

	pthread_mutex_lock(&worker->lock);
	worker->command = *command;
	job = ++worker->job;
	unlock_and_wake(worker);
	return job;
}

int worker_fd(const struct worker *worker)
{
	return worker->event_fd;
}

void worker_collect(struct worker *worker, struct worker_result *result)
{
	eventfd_t ignored;

	eventfd_read(worker->event_fd, &ignored);
	pthread_mutex_lock(&worker->lock);
	*result = worker->result;
	pthread_mutex_unlock(&worker->lock);
}

bool worker_is_alive(struct worker *worker)
{
	unsigned int seen = worker->heartbeat_seen;

	worker->heartbeat_seen = worker->heartbeat;
	return worker->idle || worker->heartbeat_seen != seen;
}

bool worker_render_glass(struct worker *worker, int64_t now, uint32_t *glass)
{
	const struct driver *driver = &worker->driver;
	bool is_virtual;

	if (!worker->is_virtual)
		return false;

	pthread_mutex_lock(&worker->driver_lock);
	is_virtual = driver->glass != NULL;
	if (is_virtual)
		virtual_render(driver->glass, max_int64(now - driver->scrolling_since, 0), glass);
	pthread_mutex_unlock(&worker->driver_lock);
	return is_virtual;
}
