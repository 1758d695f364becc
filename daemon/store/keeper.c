// SPDX-License-Identifier: MIT
#include "store/keeper.h"

#include <string.h>

#include "log.h"
#include "store/formats.h"

/* Half of the second that is promised. */
#define STATE_DELAY_MS 500
#define STATE_RETRY_MS MINUTE_MS

static void load(struct keeper *keeper, const struct kept_file *file,
		 const struct record_format *format, struct instant now)
{
	struct stored stored = { keeper->display, now };
	struct error error;

	if (file->path[0] && record_load(file->path, format, &stored, &error))
		log_warning("%s", error.text);
}

static void save(struct keeper *keeper, struct kept_file *file, const struct record_format *format,
		 struct instant now)
{
	struct stored stored = { keeper->display, now };
	struct error error;
	bool failed = record_save(file->path, format, &stored, &error) != 0;

	if (failed && !file->failing)
		log_warning("%s; a restart will lose what it holds", error.text);
	file->failing = failed;
}

void keeper_start(struct keeper *keeper, struct display *display, const char *socket_path,
		  const char *directory, const char *name, struct instant now)
{
	const struct hardware *hardware = &display->conf->hardware;

	*keeper = (struct keeper){ display, .state.due = NEVER, .wear.due = NEVER };
	snprintf(keeper->state.path, sizeof(keeper->state.path), "%s.state", socket_path);
	/* A file for each panel, so that trying another, or the virtual one, loses no history. */
	if (directory)
		snprintf(keeper->wear.path, sizeof(keeper->wear.path), "%.*s/%s-%s%s.wear",
			 (int)strcspn(directory, ":"), directory, name,
			 hardware->panel.profile->name,
			 hardware->bus.type == BUS_VIRTUAL ? "-virtual" : "");
	load(keeper, &keeper->state, &state_format, now);
	load(keeper, &keeper->wear, &wear_format, now);
}

void keeper_save_state(struct keeper *keeper, struct instant now)
{
	if (keeper->display->unsaved || keeper->state.failing)
		save(keeper, &keeper->state, &state_format, now);
	keeper->display->unsaved = false;
	keeper->state.due = keeper->state.failing ? now.ms + STATE_RETRY_MS : NEVER;
}

static bool has_new_wear(const struct keeper *keeper)
{
	const struct wear *wear = &keeper->display->wear;

	return keeper->wear.path[0] &&
	       (wear->drive || wear->clock != keeper->saved_wear_clock || keeper->wear.failing);
}

void keeper_save_wear(struct keeper *keeper, struct instant now)
{
	if (has_new_wear(keeper))
		save(keeper, &keeper->wear, &wear_format, now);
	keeper->saved_wear_clock = keeper->display->wear.clock;
	keeper->wear.due = NEVER;
}

int64_t keeper_advance(struct keeper *keeper, struct instant now)
{
	if (keeper->state.due <= now.ms)
		keeper_save_state(keeper, now);
	if (keeper->wear.due <= now.ms)
		keeper_save_wear(keeper, now);

	if (keeper->display->unsaved)
		keeper->state.due = min_int64(keeper->state.due, now.ms + STATE_DELAY_MS);
	if (keeper->wear.due == NEVER && has_new_wear(keeper))
		keeper->wear.due = now.ms + HOUR_MS;
	return min_int64(keeper->state.due, keeper->wear.due);
}
