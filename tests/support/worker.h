/* SPDX-License-Identifier: MIT */
/*
 * A fake worker, which records commits and completes them on request. Including this header in one
 * file of a program replaces daemon/worker/worker.c.
 */
#ifndef OLEDD_SUPPORT_WORKER_H
#define OLEDD_SUPPORT_WORKER_H

#include "display/advance.h"

#define FAKE_WORKER_PIXELS (160 * 128) /* of the largest panel that these tests use */

static struct worker {
	struct worker_request request; /* the last one */
	int width;
	uint32_t frame[FAKE_WORKER_PIXELS]; /* gets only what is damaged, as the real one does */
	int refreshes, resets;
	uint64_t job;
} fake_worker;

/* NOLINTBEGIN(misc-definitions-in-headers) */

void worker_request(struct worker *worker, const struct worker_request *request)
{
	struct box box = request->damage;

	if (request->hardware)
		worker->width = panel_orientation(&request->hardware->panel).width;
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			worker->frame[y * worker->width + x] =
				request->frame[y * worker->width + x];
	worker->request = *request;
	worker->refreshes += request->refresh;
	worker->resets += request->reset;
}

uint64_t worker_start_job(struct worker *worker, const struct controller_command *command UNUSED)
{
	return ++worker->job;
}

bool worker_render_glass(struct worker *worker UNUSED, int64_t now UNUSED, uint32_t *glass UNUSED)
{
	return false;
}

/* Completes every request and job. */
void worker_collect(struct worker *worker, struct worker_result *result)
{
	result->tried = true;
	result->sequence = worker->request.sequence;
	result->job = worker->job;
}

/* NOLINTEND(misc-definitions-in-headers) */

#endif
