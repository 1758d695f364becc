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

static void load(struct keeper *keeper, const struct kept_file *file, struct instant now)
{
	struct stored stored = { keeper->display, now };
	struct error error;

	if (file->path[0] && record_load(file->path, file->format, &stored, &error))
		log_warning("%s", error.text);
}

static void *write_file(void *argument)
{
	struct kept_file *file = argument;

	file->result = record_save(file->path, &file->bytes, file->format->durable);
	file->done = true;
	return NULL;
}

static void end_write(struct kept_file *file, int result)
{
	if (result && !file->failing)
		log_warning("%s: cannot write it: %s; a restart will lose what it holds",
			    file->path, strerror(-result));
	file->failing = result != 0;
	file->writing = false;
	buffer_finish(&file->bytes);
}

static void start_write(struct keeper *keeper, struct kept_file *file, struct instant now)
{
	struct stored stored = { keeper->display, now };
	int ret = -ENOMEM;

	file->due = NEVER;
	file->done = false;
	file->writing = true;
	if (record_encode(&file->bytes, file->format, &stored))
		ret = -pthread_create(&file->thread, NULL, write_file, file);
	if (ret)
		end_write(file, ret);
}

static void wait_for_write(struct kept_file *file)
{
	if (!file->writing)
		return;
	pthread_join(file->thread, NULL);
	end_write(file, file->result);
}

void keeper_start(struct keeper *keeper, struct display *display, const char *socket_path,
		  const char *directory, const char *name, struct instant now)
{
	const struct hardware *hardware = &display->conf->hardware;

	*keeper = (struct keeper){
		.display = display,
		.state = { .format = &state_format, .due = NEVER },
		.activity = { .format = &activity_format, .due = NEVER },
		.wear = { .format = &wear_format, .due = NEVER },
		.saved_activity = NEVER,
	};
	snprintf(keeper->state.path, sizeof(keeper->state.path), "%s.state", socket_path);
	snprintf(keeper->activity.path, sizeof(keeper->activity.path), "%s.activity", socket_path);
	/* A file for each panel, so that trying another, or the virtual one, loses no history. */
	if (directory)
		snprintf(keeper->wear.path, sizeof(keeper->wear.path), "%.*s/%s-%s%s.wear",
			 (int)strcspn(directory, ":"), directory, name,
			 hardware->panel.profile->name,
			 hardware->bus.type == BUS_VIRTUAL ? "-virtual" : "");
	load(keeper, &keeper->state, now);
	load(keeper, &keeper->activity, now);
	load(keeper, &keeper->wear, now);
}

static bool has_new_activity(const struct keeper *keeper)
{
	const struct display *display = keeper->display;

	return (display->conf->care.dim_after || display->conf->care.sleep_after) &&
	       display->activity.last != keeper->saved_activity;
}

static bool has_new_wear(const struct keeper *keeper)
{
	const struct wear *wear = &keeper->display->wear;

	return keeper->wear.path[0] &&
	       (wear->drive || wear->clock != keeper->saved_wear_clock || keeper->wear.failing);
}

static void start_state_write(struct keeper *keeper, struct instant now)
{
	start_write(keeper, &keeper->state, now);
	keeper->display->unsaved = false;
}

static void start_activity_write(struct keeper *keeper, struct instant now)
{
	start_write(keeper, &keeper->activity, now);
	keeper->saved_activity = keeper->display->activity.last;
}

static void start_wear_write(struct keeper *keeper, struct instant now)
{
	start_write(keeper, &keeper->wear, now);
	keeper->saved_wear_clock = keeper->display->wear.clock;
}

void keeper_wait(struct keeper *keeper)
{
	wait_for_write(&keeper->state);
	wait_for_write(&keeper->activity);
	wait_for_write(&keeper->wear);
}

void keeper_save_state(struct keeper *keeper, struct instant now)
{
	wait_for_write(&keeper->state);
	wait_for_write(&keeper->activity);
	if (keeper->display->unsaved || keeper->state.failing)
		start_state_write(keeper, now);
	if (has_new_activity(keeper) || keeper->activity.failing)
		start_activity_write(keeper, now);
	wait_for_write(&keeper->state);
	wait_for_write(&keeper->activity);
}

void keeper_save_wear(struct keeper *keeper, struct instant now)
{
	wait_for_write(&keeper->wear);
	if (has_new_wear(keeper))
		start_wear_write(keeper, now);
	wait_for_write(&keeper->wear);
}

/* Collects a write that has ended. Returns whether the next one should start. */
static bool is_due(struct kept_file *file, int64_t now)
{
	if (file->done)
		wait_for_write(file);
	return !file->writing && file->due <= now;
}

/* Plans the file's next write. Returns when the file needs attention. */
static int64_t schedule(struct kept_file *file, bool changed, int64_t delay, int64_t now)
{
	if (changed)
		file->due = min_int64(file->due, now + delay);
	if (file->writing)
		return now + WRITE_CHECK_MS;
	if (file->failing)
		file->due = min_int64(file->due, now + max_int64(delay, RETRY_MS));
	return file->due;
}

int64_t keeper_advance(struct keeper *keeper, struct instant now)
{
	int64_t next;

	if (is_due(&keeper->state, now.ms))
		start_state_write(keeper, now);
	if (is_due(&keeper->activity, now.ms))
		start_activity_write(keeper, now);
	if (is_due(&keeper->wear, now.ms))
		start_wear_write(keeper, now);

	next = schedule(&keeper->state, keeper->display->unsaved, STATE_DELAY_MS, now.ms);
	next = min_int64(next, schedule(&keeper->activity, has_new_activity(keeper), STATE_DELAY_MS,
					now.ms));
	return min_int64(next, schedule(&keeper->wear, has_new_wear(keeper), HOUR_MS, now.ms));
}
