// SPDX-License-Identifier: MIT
/* The saved state (layers and panel controls) and the saved time of the last activity. */
#include <string.h>
#include <strings.h>

#include "scene/screens.h"
#include "store/formats.h"
#include "store/state-rows.h"
#include "update/script.h"

/* The limit on stored times. It exceeds any uptime, and sums of it cannot overflow. */
#define LONGEST_MS (INT64_C(1) << 48)

/* The file stores an animated widget's type as an index into this table. Rows need version 2. */
static const struct widget_type *const stored_types[] = { &marquee_widget, &clock_widget,
							  &rows_widget };

static void put_widget(struct record *record, const struct widget *widget)
{
	const struct widget_spec *spec = &widget->spec;

	for (size_t i = 0; i < ARRAY_SIZE(stored_types); i++)
		if (stored_types[i] == spec->type)
			record_put(record, (int64_t)i);
	if (spec->type == &rows_widget) {
		state_put_rows(record, spec->rows);
		return;
	}
	record_put(record, spec->box.x);
	record_put(record, spec->box.y);
	record_put(record, spec->box.width);
	record_put(record, spec->speed);
	record_put(record, spec->style.size);
	record_put(record, spec->style.color);
	record_put(record, spec->style.background);
	record_put(record, spec->style.align);
	record_put(record, spec->style.shrink);
	record_put(record, widget->started);
	record_put_text(record, spec->style.font ? spec->style.font : "");
	record_put_text(record, spec->text);
}

static void put_history(struct record *record, const struct widget_spec *graph)
{
	record_put(record, graph->box.x);
	record_put(record, graph->box.y);
	state_put_values(record, graph->values, graph->count);
}

/* The list also holds the last line of each log, which is not saved. */
static void put_histories(struct record *record, const struct widget_list *list)
{
	int64_t count = 0;

	for (size_t i = 0; i < list->count; i++)
		count += list->items[i]->spec.type == &graph_widget;
	record_put(record, count);
	for (size_t i = 0; i < list->count; i++)
		if (list->items[i]->spec.type == &graph_widget)
			put_history(record, &list->items[i]->spec);
}

static void put_box(struct record *record, struct box box)
{
	record_put(record, box.x);
	record_put(record, box.y);
	record_put(record, box.width);
	record_put(record, box.height);
}

static void put_screens(struct record *record, const struct screens *screens)
{
	record_put(record, !box_is_empty(screens->rows));
	put_box(record, screens->drawn);
	put_box(record, screens->picture);
	for (size_t i = 0; i < ARRAY_SIZE(screens->spared); i++)
		put_box(record, screens->spared[i]);
	record_put(record, screens->is_log);
	record_put(record, screens->is_side);
}

static void put_layer(struct record *record, const struct layer *layer)
{
	const struct layer_settings *settings = &layer->settings;
	struct box box = layer->extent;

	record_put_text(record, settings->name);
	record_put_text(record, settings->page);
	record_put(record, settings->z);
	record_put(record, (int64_t)settings->serial);
	record_put(record, settings->ttl);
	record_put(record, settings->ttl ? settings->expires : 0);

	put_box(record, box);
	for (int y = box.y; y < box.y + box.height; y++)
		record_put_words(record, &layer->canvas.pixels[y * layer->canvas.width + box.x],
				 (size_t)box.width);

	put_screens(record, &layer->screens);
	record_put(record, (int64_t)layer->widgets.count);
	for (size_t i = 0; i < layer->widgets.count; i++)
		put_widget(record, layer->widgets.items[i]);
	put_histories(record, &layer->graphs);
}

static void put_layers(struct record *record, const struct scene *scene)
{
	int64_t count = 0;

	for (size_t i = 0; i < scene->count; i++)
		count += !scene->layers[i]->settings.transient;
	record_put(record, count);
	for (size_t i = 0; i < scene->count; i++)
		if (!scene->layers[i]->settings.transient)
			put_layer(record, scene->layers[i]);
}

static void write_state(struct record *record, void *context)
{
	const struct stored *stored = context;
	const struct display *display = stored->display;

	record_put_text(record, display->conf->hardware.panel.profile->name);
	record_put(record, stored->now.ms);
	record_put(record, display->drawn_on);
	record_put(record, display->controls.on);
	record_put(record, display->controls.invert);
	record_put(record, display->controls.brightness);
	record_put(record, display->conf->brightness);
	for (size_t i = 0; i < PANEL_SPARE_PINS; i++)
		record_put(record, display->controls.pins[i]);
	record_put_text(record, display->scene.page);
	put_layers(record, &display->scene);
}

struct state_reader {
	struct record *record;
	const struct stored *stored;
	struct scene scene;
	size_t widgets;
	bool is_for_other_panel; /* only rows can be laid out for this one */
	/* How far a reboot has set the monotonic clock back; stored times are moved by as much. */
	int64_t set_back;
};

static int get_position(struct record *record)
{
	return record_get_int(record, -LIMIT_COORDINATE, LIMIT_COORDINATE);
}

static int64_t get_time(struct state_reader *reader)
{
	return record_get(reader->record, -LONGEST_MS, LONGEST_MS) - reader->set_back;
}

static void get_name(struct record *record, char name[NAME_SIZE], bool may_be_empty)
{
	record_get_text(record, name, NAME_SIZE);
	record->failed |= !name_is_valid(name) && (*name || !may_be_empty);
}

/* If the widget's font has been uninstalled, the default font is used. */
static void restore_widget(struct state_reader *reader, struct layer *layer,
			   struct widget_spec *spec, int64_t started)
{
	struct widget_context context =
		display_widget_context(reader->stored->display, reader->stored->now);
	struct widget *widget;
	struct error ignored;

	if (reader->record->failed || reader->is_for_other_panel)
		return;
	while (widget_new(&widget, spec, NULL, &context, &ignored)) {
		if (!spec->style.font)
			return;
		spec->style.font = NULL;
	}
	widget->started = started;
	layer_put_widget(layer, widget, &ignored);
	widget_unref(widget);
}

static void get_rows(struct state_reader *reader, struct layer *layer)
{
	const struct display *display = reader->stored->display;
	struct widget_context context = display_widget_context(display, reader->stored->now);
	struct record *record = reader->record;
	struct error ignored;

	state_get_rows(record, &layer->new_rows, &context);
	if (!record->failed)
		layer_put_rows(layer, NULL, conf_row_turn_ms(display->conf), &context, &ignored);
}

static void get_widget(struct state_reader *reader, struct layer *layer)
{
	char font[WIDGET_MAX_FONT + 1], text[WIDGET_MAX_TEXT + 1];
	struct widget_spec spec = { .text = text };
	struct record *record = reader->record;
	int64_t started;

	spec.type = stored_types[record_get(record, 0, ARRAY_SIZE(stored_types) - 1)];
	record->failed |= ++reader->widgets > SCENE_MAX_WIDGETS;
	if (spec.type == &rows_widget) {
		get_rows(reader, layer);
		return;
	}
	spec.box.x = get_position(record);
	spec.box.y = get_position(record);
	spec.box.width = record_get_int(record, 0, LIMIT_COORDINATE);
	spec.speed = record_get_int(record, spec.type == &marquee_widget, params[OPT_SPEED].max);
	spec.style.size = record_get_int(record, 0, LIMIT_FONT_SIZE);
	spec.style.color = (uint32_t)record_get(record, 0, UINT32_MAX);
	spec.style.background = (uint32_t)record_get(record, 0, UINT32_MAX);
	spec.style.align = (enum align)record_get(record, ALIGN_LEFT, ALIGN_START);
	spec.style.shrink = record_get(record, false, true);
	started = get_time(reader);
	record_get_text(record, font, sizeof(font));
	record_get_text(record, text, sizeof(text));
	spec.style.font = *font ? font : NULL;
	restore_widget(reader, layer, &spec, started);
}

static void get_history(struct state_reader *reader, struct layer *layer)
{
	double values[GRAPH_MAX_HISTORY];
	struct widget_spec spec = { &graph_widget, .values = values };
	struct record *record = reader->record;

	spec.box.x = get_position(record);
	spec.box.y = get_position(record);
	spec.count = state_get_values(record, values);
	restore_widget(reader, layer, &spec, 0);
}

static struct box get_box(struct record *record)
{
	struct box box;

	box.x = record_get_int(record, 0, LIMIT_COORDINATE);
	box.y = record_get_int(record, 0, LIMIT_COORDINATE);
	box.width = record_get_int(record, 0, LIMIT_COORDINATE);
	box.height = record_get_int(record, 0, LIMIT_COORDINATE);
	return box;
}

/*
 * Returns whether the layer's rows are a screen. Before version 3 nothing was, so that layers that
 * were saved then come back with the same picture.
 */
static bool get_screens(struct record *record, struct layer *layer)
{
	struct screens *screens = &layer->screens;
	bool has_rows;

	if (record->version < 3)
		return false;
	has_rows = record_get(record, false, true);
	screens->drawn = box_intersect(get_box(record), canvas_box(&layer->canvas));
	screens->picture = box_intersect(get_box(record), canvas_box(&layer->canvas));
	for (size_t i = 0; i < ARRAY_SIZE(screens->spared); i++)
		screens->spared[i] = get_box(record);
	screens->is_log = record_get(record, false, true);
	screens->is_side = record_get(record, false, true);
	return has_rows;
}

/* The panel may have been rotated since the save. Pixels outside the canvas are skipped. */
static void get_pixels(struct record *record, struct canvas *canvas)
{
	struct box box = get_box(record), kept = box_intersect(box, canvas_box(canvas));
	uint32_t skipped;

	canvas->damage = kept;
	for (int y = box.y; y < box.y + box.height && !record->failed; y++) {
		int count = y < kept.y + kept.height ? kept.width : 0;

		if (count)
			record_get_words(record, &canvas->pixels[y * canvas->width + kept.x],
					 (size_t)count);
		for (; count < box.width; count++)
			record_get_words(record, &skipped, 1);
	}
}

static void get_layer(struct state_reader *reader, struct layer *layer)
{
	struct layer_settings *settings = &layer->settings;
	struct record *record = reader->record;
	bool rows_are_screen;

	get_name(record, settings->name, false);
	get_name(record, settings->page, true);
	settings->z = record_get_int(record, -LIMIT_Z, NOTICE_Z);
	settings->serial = (uint64_t)record_get(record, 1, INT64_MAX);
	settings->ttl = record_get(record, 0, LONGEST_MS);
	settings->expires = get_time(reader);
	if (!settings->ttl)
		settings->expires = NEVER;
	if (settings->serial > reader->scene.last_serial)
		reader->scene.last_serial = settings->serial;

	get_pixels(record, &layer->canvas);
	rows_are_screen = get_screens(record, layer);
	if (reader->is_for_other_panel)
		layer_clear(layer);
	for (int count = record_get_int(record, 0, LAYER_MAX_WIDGETS); count; count--)
		get_widget(reader, layer);
	for (int count = record_get_int(record, 0, LAYER_MAX_WIDGETS); count; count--)
		get_history(reader, layer);
	if (rows_are_screen)
		screens_note_rows(layer);
}

static int get_scene(struct state_reader *reader, struct error *error)
{
	struct scene *scene = &reader->scene;

	if (scene_init_for_panel(scene, &reader->stored->display->conf->hardware.panel))
		return fail_no_memory(error);
	get_name(reader->record, scene->page, true);
	for (int count = record_get_int(reader->record, 0, SCENE_MAX_LAYERS);
	     count && !reader->record->failed; count--) {
		struct layer *layer = scene_new_layer(scene);

		if (!layer)
			return fail_no_memory(error);
		get_layer(reader, layer);
		if (reader->is_for_other_panel && !layer_find_rows(layer))
			scene_recycle(scene, layer);
		else
			scene_put(scene, layer);
	}
	reader->record->failed |= scene->count > LIMIT_LAYERS && !scene_find(scene, NOTICE_LAYER);
	return record_end(reader->record, error);
}

static struct panel_controls get_controls(struct record *record, const struct conf *conf)
{
	bool has_pins = conf->hardware.panel.profile->features & FEATURE_SPARE_PINS;
	struct panel_controls controls = { 0 };

	controls.on = record_get(record, false, true);
	controls.invert = record_get(record, false, true);
	controls.brightness = record_get_int(record, 0, PANEL_FULL_BRIGHTNESS);
	/* If the configured brightness was edited since the save, the new setting wins. */
	if (record_get(record, 0, PANEL_FULL_BRIGHTNESS) != conf->brightness)
		controls.brightness = conf->brightness;
	for (size_t i = 0; i < PANEL_SPARE_PINS; i++) {
		int pin = record_get_int(record, SPARE_PIN_OFF, SPARE_PIN_HIGH);

		controls.pins[i] = has_pins ? (enum spare_pin)pin : SPARE_PIN_OFF;
	}
	return controls;
}

static int read_state(struct record *record, void *context, struct error *error)
{
	struct state_reader reader = { .record = record, .stored = context };
	struct display *display = reader.stored->display;
	struct panel_controls controls;
	char panel[64];
	bool drawn_on;
	int err;

	record_get_text(record, panel, sizeof(panel));
	reader.is_for_other_panel = profile_find(panel) != display->conf->hardware.panel.profile;
	reader.set_back = max_int64(record_get(record, 0, LONGEST_MS) - reader.stored->now.ms, 0);
	drawn_on = record_get(record, false, true);
	controls = get_controls(record, display->conf);

	/* Another panel starts with the configured controls. */
	if (reader.is_for_other_panel)
		controls = display->controls;

	err = get_scene(&reader, error);
	if (!err && reader.is_for_other_panel && !reader.scene.count)
		err = fail(error, -EBADMSG, "it is for another panel, %s", panel);
	if (err)
		scene_finish(&reader.scene);
	else
		display_restore(display, &reader.scene, &controls, drawn_on);
	return err;
}

const struct record_format state_format = { "oleddSTA", 3, false, write_state, read_state };

static void write_activity(struct record *record, void *context)
{
	const struct stored *stored = context;

	record_put(record, stored->display->activity.last);
}

static int read_activity(struct record *record, void *context, struct error *error)
{
	const struct stored *stored = context;
	int64_t last = record_get(record, 0, LONGEST_MS);
	int err = record_end(record, error);

	/* A time in the future was saved before a reboot. */
	if (!err)
		display_restore_activity(stored->display, min_int64(last, stored->now.ms));
	return err;
}

const struct record_format activity_format = { "oleddACT", 1, false, write_activity,
					       read_activity };
