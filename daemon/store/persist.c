// SPDX-License-Identifier: MIT
#include "store/persist.h"

#include <errno.h>
#include <string.h>

#include "store/formats.h"
#include "sys/log.h"

/* Save after 500 ms, so that a crash loses less than a second. */
#define STATE_DELAY_MS 500
#define RETRY_MS MINUTE_MS

/* How often the event loop checks whether a write has ended. */
#define WRITE_CHECK_MS 100

static void *sync_and_rename(void *argument)
{
	struct persist_file *file = argument;

	file->err = file_replace_commit(&file->replacement, file->format->durable);
	file->done = true;
	return NULL;
}

/* Only the first of a series of failures is logged. */
static void note_result(struct persist_file *file, int err)
{
	if (err && !file->failing)
		log_warning("%s: cannot write it: %s; a restart will lose what it holds",
			    file->path, strerror(-err));
	file->failing = err != 0;
}

static bool needs_write(const struct persist *persist, enum persist_kind kind)
{
	const struct display *display = persist->display;
	const struct burn_in_conf *burn_in = &display->conf->burn_in;

	if (!persist->files[kind].path[0])
		return false;
	if (kind == PERSIST_STATE)
		return display->unsaved;
	if (kind == PERSIST_ACTIVITY)
		return (burn_in->dim_after || burn_in->sleep_after) &&
		       display->activity.last != persist->saved_activity;
	return display->wear.drive || display->wear.clock != persist->saved_wear_clock;
}

static void start_write(struct persist *persist, enum persist_kind kind, struct timestamp now)
{
	struct persist_file *file = &persist->files[kind];
	struct stored stored = { persist->display, now };
	int err = record_prepare(&file->replacement, file->path, file->format, &stored);

	if (kind == PERSIST_STATE)
		display_note_saved(persist->display);
	else if (kind == PERSIST_ACTIVITY)
		persist->saved_activity = persist->display->activity.last;
	else
		persist->saved_wear_clock = persist->display->wear.clock;

	file->due = NEVER;
	file->done = false;
	if (!err) {
		err = -pthread_create(&file->thread, NULL, sync_and_rename, file);
		if (err)
			file_replace_abort(&file->replacement);
	}
	file->writing = !err;
	if (err)
		note_result(file, err);
}

static void wait_for_write(struct persist_file *file)
{
	if (!file->writing)
		return;
	pthread_join(file->thread, NULL);
	file->writing = false;
	note_result(file, file->err);
}

static void load(struct persist_file *file, struct stored *stored)
{
	struct error error;
	int err = file->path[0] ? record_load(file->path, file->format, stored, &error) : 0;

	if (err)
		log_warning("%s", error.text);
	/* A later release wrote the file, and will want it back after the next upgrade. */
	if (err == -ENOTSUP)
		file->path[0] = '\0';
	file->due = NEVER;
}

void persist_start(struct persist *persist, struct display *display, const char *socket_path,
		   const char *directory, const char *name, struct timestamp now)
{
	const struct hardware *hardware = &display->conf->hardware;
	struct persist_file *files = persist->files;
	const size_t size = sizeof(files->path);

	*persist = (struct persist){
		.display = display,
		.files[PERSIST_STATE] = { .format = &state_format, .delay_ms = STATE_DELAY_MS },
		.files[PERSIST_ACTIVITY] = { .format = &activity_format,
					     .delay_ms = STATE_DELAY_MS },
		.files[PERSIST_WEAR] = { .format = &wear_format, .delay_ms = HOUR_MS },
		.saved_activity = NEVER,
	};
	snprintf(files[PERSIST_STATE].path, size, "%s.state", socket_path);
	snprintf(files[PERSIST_ACTIVITY].path, size, "%s.activity", socket_path);
	/*
	 * Each panel has its own wear map, so that trying another panel or the virtual bus loses no
	 * history. systemd may pass several directories, separated by colons; the first is used.
	 */
	if (directory)
		snprintf(files[PERSIST_WEAR].path, size, "%.*s/%s-%s%s.wear",
			 (int)strcspn(directory, ":"), directory, name,
			 hardware->panel.profile->name,
			 hardware->bus.type == BUS_VIRTUAL ? "-virtual" : "");
	for (size_t i = 0; i < PERSIST_KINDS; i++)
		load(&files[i], &(struct stored){ display, now });
}

void persist_wait(struct persist *persist)
{
	for (size_t i = 0; i < PERSIST_KINDS; i++)
		wait_for_write(&persist->files[i]);
}

static void save_now(struct persist *persist, enum persist_kind kind, struct timestamp now)
{
	struct persist_file *file = &persist->files[kind];

	wait_for_write(file);
	if (needs_write(persist, kind) || file->failing)
		start_write(persist, kind, now);
	wait_for_write(file);
}

void persist_save_state(struct persist *persist, struct timestamp now)
{
	save_now(persist, PERSIST_STATE, now);
	save_now(persist, PERSIST_ACTIVITY, now);
}

void persist_save_wear(struct persist *persist, struct timestamp now)
{
	save_now(persist, PERSIST_WEAR, now);
}

int64_t persist_advance(struct persist *persist, struct timestamp now)
{
	int64_t next = NEVER;

	for (enum persist_kind kind = 0; kind < PERSIST_KINDS; kind++) {
		struct persist_file *file = &persist->files[kind];

		if (file->done)
			wait_for_write(file);
		if (!file->writing && file->due <= now.ms)
			start_write(persist, kind, now);
		if (needs_write(persist, kind))
			file->due = min_int64(file->due, now.ms + file->delay_ms);
		if (!file->writing && file->failing)
			file->due =
				min_int64(file->due, now.ms + max_int64(file->delay_ms, RETRY_MS));
		next = min_int64(next, file->writing ? now.ms + WRITE_CHECK_MS : file->due);
	}
	return next;
}
