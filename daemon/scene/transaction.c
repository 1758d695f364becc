// SPDX-License-Identifier: MIT
#include "scene/transaction.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/suggest.h"

/* Advances *index to where the name is or belongs. Returns whether it is there. */
static bool seek_name(const struct layer_set *set, const char *name, size_t *index)
{
	for (; *index < set->count; ++*index) {
		int order = strcasecmp(set->names[*index], name);

		if (order >= 0)
			return order == 0;
	}
	return false;
}

void layer_set_add(struct layer_set *set, const char *name)
{
	size_t i = 0;

	if (set->all || seek_name(set, name, &i))
		return;
	if (set->count == ARRAY_SIZE(set->names)) {
		set->all = true;
		return;
	}
	memmove(set->names + i + 1, set->names + i, (set->count++ - i) * sizeof(*set->names));
	snprintf(set->names[i], sizeof(set->names[i]), "%s", name);
}

/* Returns whether the two sets share a name. Adds those names to `shared`, unless it is NULL. */
static bool intersect(const struct layer_set *a, const struct layer_set *b,
		      struct layer_set *shared)
{
	const struct layer_set *listed = a->all ? b : a, *other = a->all ? a : b;
	bool found = false;
	size_t index = 0;

	if (listed->all) {
		if (shared)
			shared->all = true;
		return true;
	}
	for (size_t i = 0; i < listed->count; i++) {
		if (!other->all && !seek_name(other, listed->names[i], &index))
			continue;
		if (!shared)
			return true;
		layer_set_add(shared, listed->names[i]);
		found = true;
	}
	return found;
}

static void cancel_reservation(struct transaction *transaction)
{
	if (transaction->awaited) {
		transaction->awaited->first_waiting = NULL;
		transaction->awaited->reserved = (struct layer_set){ 0 };
	}
	transaction->awaited = NULL;
}

bool transaction_begin(struct transaction *transaction, struct scene *scene,
		       const struct layer_set *locks)
{
	bool is_first = !scene->first_waiting || scene->first_waiting == transaction;
	bool blocked = !is_first && intersect(locks, &scene->reserved, NULL);

	for (const struct transaction *other = scene->open_transactions; other; other = other->next)
		blocked |= intersect(locks, other->locks, is_first ? &scene->reserved : NULL);
	if (blocked) {
		if (is_first) {
			scene->first_waiting = transaction;
			transaction->awaited = scene;
		}
		return false;
	}
	cancel_reservation(transaction);
	*transaction =
		(struct transaction){ scene, .next = scene->open_transactions, .locks = locks,
				      .last_old_serial = scene->last_serial };
	scene->open_transactions = transaction;
	return true;
}

static bool is_notice(const char *name)
{
	return !strcasecmp(name, NOTICE_LAYER);
}

static bool is_dropped(const struct transaction *transaction, const struct layer *layer)
{
	for (size_t i = 0; i < transaction->dropped_count; i++)
		if (transaction->dropped[i] == layer->settings.serial)
			return true;
	return false;
}

static size_t index_of(const struct transaction *transaction, const char *name)
{
	size_t i = 0;

	while (i < transaction->count &&
	       strcasecmp(transaction->layers[i]->settings.name, name) != 0)
		i++;
	return i;
}

/* What the scene would hold after a commit. */
struct outcome {
	const struct layer *layers[2 * SCENE_MAX_LAYERS];
	size_t count, widgets;
	size_t counted_layers; /* toward the limit, from which the notice is exempt */
	size_t rows, row_bytes;
	bool has_new_rows;
};

static void count_layer(struct outcome *outcome, const struct layer *layer)
{
	const struct widget *shown = layer_find_rows(layer);
	const struct row_list *rows =
		shown && !layer->new_rows.count ? shown->spec.rows : &layer->new_rows;

	outcome->layers[outcome->count++] = layer;
	outcome->counted_layers += !is_notice(layer->settings.name);
	outcome->widgets += layer->widgets.count;
	outcome->rows += (size_t)rows->count;
	outcome->row_bytes += rows->bytes;
	outcome->has_new_rows |= layer->new_rows.count > 0;
}

static struct outcome predict_outcome(const struct transaction *transaction)
{
	struct outcome outcome = { 0 };

	for (size_t i = 0; i < transaction->count; i++)
		count_layer(&outcome, transaction->layers[i]);
	for (size_t i = 0; i < transaction->scene->count; i++) {
		const struct layer *layer = transaction->scene->layers[i];

		if (!is_dropped(transaction, layer) &&
		    index_of(transaction, layer->settings.name) == transaction->count)
			count_layer(&outcome, layer);
	}
	return outcome;
}

static int refuse_layer(struct error *error)
{
	return fail(error, FAULT_LIMIT,
		    "layers are limited to %d; drop one, or draw on one that exists", LIMIT_LAYERS);
}

/* Whether a new layer fits. Each has a canvas, so those of other open transactions count too. */
static bool has_room(const struct transaction *transaction)
{
	return predict_outcome(transaction).counted_layers < LIMIT_LAYERS &&
	       transaction->scene->uncommitted_layers <= LIMIT_LAYERS;
}

int transaction_layer(struct transaction *transaction, const char *name, struct layer **out,
		      struct error *error)
{
	struct scene *scene = transaction->scene;
	size_t i = index_of(transaction, name);
	struct layer *source, *layer;

	if (i < transaction->count) {
		*out = transaction->layers[i];
		return 0;
	}
	source = scene_find(scene, name);
	if (source && is_dropped(transaction, source))
		source = NULL;
	if (i == ARRAY_SIZE(transaction->layers) ||
	    (!source && !is_notice(name) && !has_room(transaction)))
		return refuse_layer(error);
	layer = scene_new_layer(scene);
	if (!layer)
		return fail_no_memory(error);

	if (source) {
		layer_copy(layer, source);
	} else {
		snprintf(layer->settings.name, sizeof(layer->settings.name), "%s", name);
		layer->settings.serial = ++scene->last_serial;
		scene->uncommitted_layers++;
	}
	*out = transaction->layers[transaction->count++] = layer;
	return 0;
}

static struct layer *take_layer(struct transaction *transaction, size_t i)
{
	struct layer *layer = transaction->layers[i];

	transaction->layers[i] = transaction->layers[--transaction->count];
	if (layer->settings.serial > transaction->last_old_serial)
		transaction->scene->uncommitted_layers--;
	return layer;
}

static bool matches_name(const struct layer *layer, const char *name)
{
	return !name || !strcasecmp(layer->settings.name, name);
}

int transaction_drop(struct transaction *transaction, const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };
	struct scene *scene = transaction->scene;
	bool found = !name;

	for (size_t i = transaction->count; i--;) {
		if (matches_name(transaction->layers[i], name)) {
			scene_recycle(scene, take_layer(transaction, i));
			found = true;
		}
	}
	for (size_t i = 0; i < scene->count; i++) {
		const struct layer *layer = scene->layers[i];

		if (is_dropped(transaction, layer))
			continue;
		if (matches_name(layer, name)) {
			transaction->dropped[transaction->dropped_count++] = layer->settings.serial;
			found = true;
		} else {
			suggestion_offer(&suggestion, layer->settings.name);
		}
	}
	if (!found)
		return fail(error, -ENOENT, "there is no layer \"%s\"; %s", name,
			    suggestion_hint(&suggestion, "oledctl status lists them"));
	return 0;
}

int transaction_check_page(const struct transaction *transaction, const char *page,
			   struct error *error)
{
	struct suggestion suggestion = { .typed = page };
	struct outcome outcome = predict_outcome(transaction);

	for (size_t i = 0; i < outcome.count; i++) {
		const char *name = outcome.layers[i]->settings.page;

		if (!strcasecmp(name, page))
			return 0;
		if (*name)
			suggestion_offer(&suggestion, name);
	}
	return fail(error, -ENOENT, "there is no page \"%s\"; %s", page,
		    suggestion_hint(&suggestion, "draw on it first, with --page"));
}

int transaction_check_rows(const struct transaction *transaction, struct error *error)
{
	struct outcome outcome = predict_outcome(transaction);

	if (outcome.has_new_rows &&
	    (outcome.rows > LIMIT_ALL_ROWS || outcome.row_bytes > LIMIT_ALL_ROW_BYTES))
		return fail(error, FAULT_LIMIT,
			    "all layers together are limited to %d rows with %d KiB of text; "
			    "send fewer, or drop a layer that has rows",
			    LIMIT_ALL_ROWS, LIMIT_ALL_ROW_BYTES >> 10);
	return 0;
}

static int check_limits(const struct transaction *transaction, struct error *error)
{
	struct outcome outcome = predict_outcome(transaction);

	if (outcome.counted_layers > LIMIT_LAYERS)
		return refuse_layer(error);
	if (outcome.widgets > SCENE_MAX_WIDGETS)
		return fail(
			error, FAULT_LIMIT,
			"marquees and clocks are limited to %d in all; clear or drop a layer that has some",
			SCENE_MAX_WIDGETS);
	return 0;
}

int transaction_commit(struct transaction *transaction, int64_t now, struct error *error)
{
	struct scene *scene = transaction->scene;
	int err = check_limits(transaction, error);

	for (size_t i = scene->count; !err && i--;)
		if (is_dropped(transaction, scene->layers[i]))
			scene_drop(scene, scene->layers[i]);
	while (!err && transaction->count) {
		struct layer *layer = take_layer(transaction, 0);

		layer->settings.expires = layer->settings.ttl ? now + layer->settings.ttl : NEVER;
		if (layer->settings.transient && !layer->settings.owner)
			scene_recycle(scene, layer);
		else
			scene_put(scene, layer);
	}
	transaction_discard(transaction);
	return err;
}

void transaction_discard(struct transaction *transaction)
{
	struct transaction **link;

	cancel_reservation(transaction);
	if (!transaction->scene)
		return;
	while (transaction->count)
		scene_recycle(transaction->scene, take_layer(transaction, 0));
	link = &transaction->scene->open_transactions;
	while (*link != transaction)
		link = &(*link)->next;
	*link = transaction->next;
	transaction->scene = NULL;
}

bool transactions_drop_owned(struct scene *scene, const void *owner)
{
	size_t count = scene->count;

	for (struct transaction *open = scene->open_transactions; open; open = open->next)
		for (size_t i = 0; i < open->count; i++)
			if (open->layers[i]->settings.owner == owner)
				open->layers[i]->settings.owner = NULL;
	for (size_t i = count; i--;)
		if (scene->layers[i]->settings.owner == owner)
			scene_drop(scene, scene->layers[i]);
	return scene->count != count;
}
