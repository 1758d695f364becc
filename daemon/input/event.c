// SPDX-License-Identifier: MIT
#include "input/event.h"

#include <string.h>

void key_queue_add(struct key_queue *queue, struct key_event event, int64_t at)
{
	struct key_event lost;
	size_t i;

	if (queue->count == KEY_QUEUE_EVENTS)
		key_queue_take(queue, &lost);
	for (i = queue->count++; i && queue->entries[i - 1].at > at; i--)
		queue->entries[i] = queue->entries[i - 1];
	queue->entries[i].event = event;
	queue->entries[i].at = at;
}

bool key_queue_take(struct key_queue *queue, struct key_event *event)
{
	if (!queue->count)
		return false;
	*event = queue->entries[0].event;
	memmove(queue->entries, queue->entries + 1, --queue->count * sizeof(queue->entries[0]));
	return true;
}
