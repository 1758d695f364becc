// SPDX-License-Identifier: MIT
#include "client/status.h"

#include <inttypes.h>

#include "base/utf8.h"
#include "scene/pages.h"

static const char *scroll_name(const struct display *display)
{
	return params[ARG_DIRECTION].choices[display->controls.scroll];
}

static double brightness_percent(const struct display *display)
{
	return 100.0 * display->controls.brightness / PANEL_FULL_BRIGHTNESS;
}

static double worst_hours(const struct display *display, int64_t now)
{
	return (double)wear_worst(&display->wear, now) / HOUR_MS;
}

static double seconds_left(const struct layer_settings *layer, int64_t now)
{
	return (double)max_int64(layer->expires - now, 0) / SECOND_MS;
}

/* Controls beyond ASCII are escaped too, so that the line is safe in a terminal. */
static void json_string(struct buffer *out, const char *text)
{
	buffer_add_text(out, "\"");
	while (*text) {
		uint32_t code = utf8_next(&text);
		char bytes[UTF8_MAX_BYTES];

		if (code == '"' || code == '\\')
			buffer_add_text(out, "\\");
		if (utf8_is_control(code))
			buffer_printf(out, "\\u%04" PRIx32, code);
		else
			buffer_add(out, bytes, utf8_encode(code, bytes));
	}
	buffer_add_text(out, "\"");
}

static void json_key(struct buffer *out, const char *key)
{
	bool first = out->length && out->data[out->length - 1] == '{';

	buffer_printf(out, "%s\"%s\":", first ? "" : ",", key);
}

static void json_raw(struct buffer *out, const char *key, const char *json)
{
	json_key(out, key);
	buffer_add_text(out, json);
}

/* Null for an empty text. */
static void json_text(struct buffer *out, const char *key, const char *text)
{
	json_raw(out, key, *text ? "" : "null");
	if (*text)
		json_string(out, text);
}

static void json_bool(struct buffer *out, const char *key, bool value)
{
	json_raw(out, key, value ? "true" : "false");
}

static void json_number(struct buffer *out, const char *key, double value)
{
	json_key(out, key);
	buffer_printf(out, "%.15g", value);
}

static void json_number_if(struct buffer *out, const char *key, bool known, double value)
{
	if (known)
		json_number(out, key, value);
	else
		json_raw(out, key, "null");
}

static void json_layers(const struct scene *scene, int64_t now, struct buffer *out)
{
	const char *pages[SCENE_MAX_LAYERS];
	size_t page_count = pages_list(scene, pages);

	json_raw(out, "layers", "[");
	for (size_t i = 0; i < scene->count; i++) {
		const struct layer_settings *layer = &scene->layers[i]->settings;

		buffer_add_text(out, i ? ",{" : "{");
		json_text(out, "name", layer->name);
		json_number(out, "z", layer->z);
		json_text(out, "page", layer->page);
		json_bool(out, "visible", scene_shows(scene, scene->layers[i]));
		json_number_if(out, "ttl", layer->ttl, (double)layer->ttl / SECOND_MS);
		json_number_if(out, "expires_in", layer->ttl, seconds_left(layer, now));
		buffer_add_text(out, "}");
	}
	buffer_add_text(out, "]");

	json_text(out, "page", scene->page);
	json_raw(out, "pages", "[");
	for (size_t i = 0; i < page_count; i++) {
		buffer_add_text(out, i ? "," : "");
		json_string(out, pages[i]);
	}
	buffer_add_text(out, "]");
}

void status_write_json(const struct display *display, const struct input *input, int64_t now,
		       struct buffer *out)
{
	const struct hardware *hardware = &display->conf->hardware;
	const struct profile *profile = hardware->panel.profile;
	const struct worker_result *result = &display->result;
	int card = input_card_present(input);

	buffer_add_text(out, "{");
	json_text(out, "version", PACKAGE_VERSION);
	json_text(out, "panel", profile->name);
	json_text(out, "controller", profile->controller->name);
	json_number(out, "width", display->picture.width);
	json_number(out, "height", display->picture.height);
	json_text(out, "depth", pixel_formats[hardware->panel.depth].name);
	json_number(out, "rotate", hardware->panel.rotate);
	json_text(out, "bus", bus_type_name(hardware->bus.type));
	json_text(out, "device", hardware->bus.device);
	json_bool(out, "online", !result->fault);
	json_text(out, "error", result->fault ? result->error.text : "");
	json_text(out, "warning", input->error.text);
	json_text(out, "power", display_is_awake(display) ? "on" : "off");
	json_text(out, "care", idle_state_name(display->idle));
	json_number(out, "brightness", brightness_percent(display));
	json_bool(out, "invert", display->controls.invert);
	json_text(out, "scroll", scroll_name(display));
	json_raw(out, "card_detect", card < 0 ? "null" : card ? "true" : "false");
	json_layers(&display->scene, now, out);
	json_number(out, "shift_x", display->shift.shown.x);
	json_number(out, "shift_y", display->shift.shown.y);
	json_number(out, "wear_hours", worst_hours(display, now));
	json_number_if(out, "rated_hours", profile->rated_hours, profile->rated_hours);
	json_number(out, "frames", (double)result->counters.frames);
	json_number(out, "bytes", (double)result->counters.bytes);
	json_number(out, "errors", (double)result->counters.errors);
	buffer_add_text(out, "}");
}

static void text_line(struct buffer *out, const char *key, const char *text)
{
	char printable[sizeof(struct error)];

	utf8_copy_printable(printable, sizeof(printable), text);
	if (*text)
		buffer_printf(out, "%-12s %s\n", key, printable);
}

static void text_layers(const struct scene *scene, int64_t now, struct buffer *out)
{
	text_line(out, "page:", scene->page);
	text_line(out, "layers:", scene->count ? "" : "none");
	for (size_t i = scene->count; i--;) {
		const struct layer_settings *layer = &scene->layers[i]->settings;

		buffer_printf(out, "%-12s %s (z %d", i + 1 == scene->count ? "layers:" : "",
			      layer->name, layer->z);
		if (layer->page[0])
			buffer_printf(out, ", page %s", layer->page);
		if (layer->ttl)
			buffer_printf(out, ", %.1fs left", seconds_left(layer, now));
		buffer_add_text(out, ")\n");
	}
}

void status_write_text(const struct display *display, const struct input *input, int64_t now,
		       struct buffer *out)
{
	const struct hardware *hardware = &display->conf->hardware;
	const struct profile *profile = hardware->panel.profile;
	const struct worker_result *result = &display->result;
	int card = input_card_present(input);
	double hours = worst_hours(display, now);

	buffer_printf(out, "panel:       %s (%s)\n", profile->name, profile->controller->name);
	buffer_printf(out, "size:        %dx%d\n", display->picture.width, display->picture.height);
	text_line(out, "depth:", pixel_formats[hardware->panel.depth].name);
	text_line(out, "bus:", bus_type_name(hardware->bus.type));
	text_line(out, "device:", hardware->bus.device);
	text_line(out, "online:", result->fault ? "no" : "yes");
	text_line(out, "error:", result->fault ? result->error.text : "");
	text_line(out, "warning:", input->error.text);
	text_line(out, "power:", display_is_awake(display) ? "on" : "off");
	text_line(out, "care:", display->idle != IDLE_AWAKE ? idle_state_name(display->idle) : "");
	buffer_printf(out, "brightness:  %g%%\n", brightness_percent(display));
	text_line(out, "invert:", display->controls.invert ? "on" : "");
	text_line(out,
		  "scroll:", display->controls.scroll != SCROLL_STOP ? scroll_name(display) : "");
	text_line(out, "card_detect:", card < 0 ? "" : card ? "a card is in" : "no card");
	text_layers(&display->scene, now, out);
	buffer_printf(out, "wear:        worst pixel %.1f h at full drive", hours);
	if (profile->rated_hours)
		buffer_printf(out, ", an estimated %.2f%% of the rated %u h",
			      100 * hours / profile->rated_hours, profile->rated_hours);
	buffer_printf(out,
		      "\nframes:      %" PRIu64 "\nbytes:       %" PRIu64 "\nerrors:      %" PRIu64
		      "\n",
		      result->counters.frames, result->counters.bytes, result->counters.errors);
}
