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

static void leave_line(struct draft *draft)
{
	if (draft->awaited) {
		draft->awaited->first_waiting = NULL;
		draft->awaited->reserved = (struct layer_set){ 0 };
	}
	draft->awaited = NULL;
}

bool draft_begin(struct draft *draft, struct scene *scene, const struct layer_set *claims)
{
	bool is_first = !scene->first_waiting || scene->first_waiting == draft;
	bool blocked = !is_first && intersect(claims, &scene->reserved, NULL);

	for (const struct draft *other = scene->claimed; other; other = other->next)
		blocked |= intersect(claims, other->claims, is_first ? &scene->reserved : NULL);
	if (blocked) {
		if (is_first) {
			scene->first_waiting = draft;
			draft->awaited = scene;
		}
		return false;
	}
	leave_line(draft);
	*draft = (struct draft){ scene, .next = scene->claimed, .claims = claims,
				 .last_old_serial = scene->last_serial };
	scene->claimed = draft;
	return true;
}

static bool is_notice(const char *name)
{
	return !strcasecmp(name, NOTICE_LAYER);
}

static bool is_dropped(const struct draft *draft, const struct layer *layer)
{
	for (size_t i = 0; i < draft->dropped_count; i++)
		if (draft->dropped[i] == layer->settings.serial)
			return true;
	return false;
}

static size_t index_of(const struct draft *draft, const char *name)
{
	size_t i = 0;

	while (i < draft->count && strcasecmp(draft->layers[i]->settings.name, name) != 0)
		i++;
	return i;
}

/* What the scene would hold after a commit. */
struct outcome {
	const struct layer *layers[2 * SCENE_MAX_LAYERS];
	size_t count, counted_layers, widgets;
};

static void foresee(const struct draft *draft, struct outcome *outcome)
{
	*outcome = (struct outcome){ 0 };
	for (size_t i = 0; i < draft->count; i++)
		outcome->layers[outcome->count++] = draft->layers[i];
	for (size_t i = 0; i < draft->scene->count; i++) {
		const struct layer *layer = draft->scene->layers[i];

		if (!is_dropped(draft, layer) &&
		    index_of(draft, layer->settings.name) == draft->count)
			outcome->layers[outcome->count++] = layer;
	}
	for (size_t i = 0; i < outcome->count; i++) {
		outcome->counted_layers += !is_notice(outcome->layers[i]->settings.name);
		outcome->widgets += outcome->layers[i]->widget_count;
	}
}

static int refuse_layer(struct error *error)
{
	return fail(error, FAULT_LIMIT,
		    "layers are limited to %d; drop one, or draw on one that exists", LIMIT_LAYERS);
}

/* Each costs a canvas, so those that other drafts are making count too. */
static bool has_room(const struct draft *draft, const char *name)
{
	struct outcome outcome;

	foresee(draft, &outcome);
	return is_notice(name) ||
	       (outcome.counted_layers < LIMIT_LAYERS && draft->scene->new_drafts <= LIMIT_LAYERS);
}

int draft_layer(struct draft *draft, const char *name, struct layer **out, struct error *error)
{
	struct scene *scene = draft->scene;
	size_t i = index_of(draft, name);
	struct layer *source, *layer;

	if (i < draft->count) {
		*out = draft->layers[i];
		return 0;
	}
	source = scene_find(scene, name);
	if (source && is_dropped(draft, source))
		source = NULL;
	if (i == ARRAY_SIZE(draft->layers) || (!source && !has_room(draft, name)))
		return refuse_layer(error);
	layer = scene_new_layer(scene);
	if (!layer)
		return fail_no_memory(error);

	if (source) {
		layer_copy(layer, source);
	} else {
		snprintf(layer->settings.name, sizeof(layer->settings.name), "%s", name);
		layer->settings.serial = ++scene->last_serial;
		scene->new_drafts++;
	}
	*out = draft->layers[draft->count++] = layer;
	return 0;
}

static struct layer *take_layer(struct draft *draft, size_t i)
{
	struct layer *layer = draft->layers[i];

	draft->layers[i] = draft->layers[--draft->count];
	if (layer->settings.serial > draft->last_old_serial)
		draft->scene->new_drafts--;
	return layer;
}

static bool is_meant(const struct layer *layer, const char *name)
{
	return !name || !strcasecmp(layer->settings.name, name);
}

int draft_drop(struct draft *draft, const char *name, struct error *error)
{
	struct suggestion suggestion = { .typed = name };
	struct scene *scene = draft->scene;
	bool found = !name;

	for (size_t i = draft->count; i--;) {
		if (is_meant(draft->layers[i], name)) {
			scene_recycle(scene, take_layer(draft, i));
			found = true;
		}
	}
	for (size_t i = 0; i < scene->count; i++) {
		const struct layer *layer = scene->layers[i];

		if (is_dropped(draft, layer))
			continue;
		if (is_meant(layer, name)) {
			draft->dropped[draft->dropped_count++] = layer->settings.serial;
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

int draft_check_page(const struct draft *draft, const char *page, struct error *error)
{
	struct suggestion suggestion = { .typed = page };
	struct outcome outcome;

	foresee(draft, &outcome);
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

static int check_limits(const struct draft *draft, struct error *error)
{
	struct outcome outcome;

	foresee(draft, &outcome);
	if (outcome.counted_layers > LIMIT_LAYERS)
		return refuse_layer(error);
	if (outcome.widgets > SCENE_MAX_WIDGETS)
		return fail(
			error, FAULT_LIMIT,
			"marquees and clocks are limited to %d in all; clear or drop a layer that has some",
			SCENE_MAX_WIDGETS);
	return 0;
}

int draft_commit(struct draft *draft, int64_t now, struct error *error)
{
	struct scene *scene = draft->scene;
	int ret = check_limits(draft, error);

	for (size_t i = scene->count; !ret && i--;)
		if (is_dropped(draft, scene->layers[i]))
			scene_drop(scene, scene->layers[i]);
	while (!ret && draft->count) {
		struct layer *layer = take_layer(draft, 0);

		layer->settings.expires = layer->settings.ttl ? now + layer->settings.ttl : NEVER;
		scene_put(scene, layer);
	}
	draft_discard(draft);
	return ret;
}

void draft_discard(struct draft *draft)
{
	struct draft **link;

	leave_line(draft);
	if (!draft->scene)
		return;
	while (draft->count)
		scene_recycle(draft->scene, take_layer(draft, 0));
	link = &draft->scene->claimed;
	while (*link != draft)
		link = &(*link)->next;
	*link = draft->next;
	draft->scene = NULL;
}
