// SPDX-License-Identifier: MIT
#include "store/persist.h"

#include <errno.h>
#include <string.h>

#include "store/formats.h"
#include "sys/log.h"

/* Half of the second that is promised. */
#define STATE_DELAY_MS 500
#define RETRY_MS MINUTE_MS

/* How often the event loop checks whether a write has ended. */
#define WRITE_CHECK_MS 100

static void load(struct persist *persist, const struct persist_file *file, struct timestamp now)
{
	struct stored stored = { persist->display, now };
	struct error error;

	if (file->path[0] && record_load(file->path, file->format, &stored, &error))
		log_warning("%s", error.text);
}

static void *write_file(void *argument)
{
	struct persist_file *file = argument;

	file->result = record_save(file->path, &file->bytes, file->format->durable);
	file->done = true;
	return NULL;
}

static void end_write(struct persist_file *file, int result)
{
	if (result && !file->failing)
		log_warning("%s: cannot write it: %s; a restart will lose what it holds",
			    file->path, strerror(-result));
	file->failing = result != 0;
	file->writing = false;
	buffer_finish(&file->bytes);
}

static void start_write(struct persist *persist, struct persist_file *file, struct timestamp now)
{
	struct stored stored = { persist->display, now };
	int err = -ENOMEM;

	file->due = NEVER;
	file->done = false;
	file->writing = true;
	if (record_encode(&file->bytes, file->format, &stored))
		err = -pthread_create(&file->thread, NULL, write_file, file);
	if (err)
		end_write(file, err);
}

static void wait_for_write(struct persist_file *file)
{
	if (!file->writing)
		return;
	pthread_join(file->thread, NULL);
	end_write(file, file->result);
}

void persist_start(struct persist *persist, struct display *display, const char *socket_path,
		   const char *directory, const char *name, struct timestamp now)
{
	const struct hardware *hardware = &display->conf->hardware;

	*persist = (struct persist){
		.display = display,
		.state = { .format = &state_format, .due = NEVER },
		.activity = { .format = &activity_format, .due = NEVER },
		.wear = { .format = &wear_format, .due = NEVER },
		.saved_activity = NEVER,
	};
	snprintf(persist->state.path, sizeof(persist->state.path), "%s.state", socket_path);
	snprintf(persist->activity.path, sizeof(persist->activity.path), "%s.activity",
		 socket_path);
	/* A file for each panel, so that trying another, or the virtual one, loses no history. */
	if (directory)
		snprintf(persist->wear.path, sizeof(persist->wear.path), "%.*s/%s-%s%s.wear",
			 (int)strcspn(directory, ":"), directory, name,
			 hardware->panel.profile->name,
			 hardware->bus.type == BUS_VIRTUAL ? "-virtual" : "");
	load(persist, &persist->state, now);
	load(persist, &persist->activity, now);
	load(persist, &persist->wear, now);
}

static bool has_new_activity(const struct persist *persist)
{
	const struct display *display = persist->display;

	return (display->conf->burn_in.dim_after || display->conf->burn_in.sleep_after) &&
	       display->activity.last != persist->saved_activity;
}

static bool has_new_wear(const struct persist *persist)
{
	const struct wear *wear = &persist->display->wear;

	return persist->wear.path[0] &&
	       (wear->drive || wear->clock != persist->saved_wear_clock || persist->wear.failing);
}

static void start_state_write(struct persist *persist, struct timestamp now)
{
	start_write(persist, &persist->state, now);
	persist->display->unsaved = false;
}

static void start_activity_write(struct persist *persist, struct timestamp now)
{
	start_write(persist, &persist->activity, now);
	persist->saved_activity = persist->display->activity.last;
}

static void start_wear_write(struct persist *persist, struct timestamp now)
{
	start_write(persist, &persist->wear, now);
	persist->saved_wear_clock = persist->display->wear.clock;
}

void persist_wait(struct persist *persist)
{
	wait_for_write(&persist->state);
	wait_for_write(&persist->activity);
	wait_for_write(&persist->wear);
}

void persist_save_state(struct persist *persist, struct timestamp now)
{
	wait_for_write(&persist->state);
	wait_for_write(&persist->activity);
	if (persist->display->unsaved || persist->state.failing)
		start_state_write(persist, now);
	if (has_new_activity(persist) || persist->activity.failing)
		start_activity_write(persist, now);
	wait_for_write(&persist->state);
	wait_for_write(&persist->activity);
}

void persist_save_wear(struct persist *persist, struct timestamp now)
{
	wait_for_write(&persist->wear);
	if (has_new_wear(persist))
		start_wear_write(persist, now);
	wait_for_write(&persist->wear);
}

/* Collects a write that has ended. Returns whether the next one should start. */
static bool is_due(struct persist_file *file, int64_t now)
{
	if (file->done)
		wait_for_write(file);
	return !file->writing && file->due <= now;
}

/* Plans the file's next write. Returns when the file needs attention. */
static int64_t schedule(struct persist_file *file, bool changed, int64_t delay, int64_t now)
{
	if (changed)
		file->due = min_int64(file->due, now + delay);
	if (file->writing)
		return now + WRITE_CHECK_MS;
	if (file->failing)
		file->due = min_int64(file->due, now + max_int64(delay, RETRY_MS));
	return file->due;
}

int64_t persist_advance(struct persist *persist, struct timestamp now)
{
	int64_t next;

	if (is_due(&persist->state, now.ms))
		start_state_write(persist, now);
	if (is_due(&persist->activity, now.ms))
		start_activity_write(persist, now);
	if (is_due(&persist->wear, now.ms))
		start_wear_write(persist, now);

	next = schedule(&persist->state, persist->display->unsaved, STATE_DELAY_MS, now.ms);
	next = min_int64(next, schedule(&persist->activity, has_new_activity(persist),
					STATE_DELAY_MS, now.ms));
	return min_int64(next, schedule(&persist->wear, has_new_wear(persist), HOUR_MS, now.ms));
}
