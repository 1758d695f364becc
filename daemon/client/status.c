// SPDX-License-Identifier: MIT
#include "client/status.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"
#include "scene/pages.h"

/* status_write() describes each field once, and the helpers emit the form that is chosen here. */
struct writer {
	struct buffer *out;
	bool json;
};

/* Control characters beyond ASCII are escaped too, so that the JSON is safe in a terminal. */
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

/* Adds a member to the JSON. `json` is its value, or the start of it. */
static void json_member(const struct writer *writer, const char *key, const char *json)
{
	struct buffer *out = writer->out;
	bool first = out->length && out->data[out->length - 1] == '{';

	if (writer->json)
		buffer_printf(out, "%s\"%s\":%s", first ? "" : ",", key, json);
}

/* NAN becomes null. */
static void json_number(const struct writer *writer, const char *key, double value)
{
	char number[32];

	snprintf(number, sizeof(number), "%.15g", value);
	json_member(writer, key, isnan(value) ? "null" : number);
}

/* Adds a line to the text, unless its value is empty. */
PRINTF_LIKE(3, 4)
static void text_line(const struct writer *writer, const char *key, const char *format, ...)
{
	char raw[2 * sizeof(struct error)], value[sizeof(struct error)], label[16];
	va_list arguments;

	if (writer->json)
		return;
	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	utf8_copy_printable(value, sizeof(value), raw);
	snprintf(label, sizeof(label), "%s%s", key, *key ? ":" : "");
	if (*raw)
		buffer_printf(writer->out, "%-12s %s\n", label, value);
}

static void add_field(const struct writer *writer, const char *key, const char *json,
		      const char *text)
{
	json_member(writer, key, json);
	text_line(writer, key, "%s", text);
}

/* An empty string is null in the JSON. */
static void add_string(const struct writer *writer, const char *key, const char *value,
		       bool in_text)
{
	add_field(writer, key, *value ? "" : "null", in_text ? value : "");
	if (writer->json && *value)
		json_string(writer->out, value);
}

static void add_counter(const struct writer *writer, const char *key, uint64_t count)
{
	json_number(writer, key, (double)count);
	text_line(writer, key, "%" PRIu64, count);
}

/* Returns the name of the layer whose screen hides this one, or "". */
static const char *covering_name(const struct scene *scene, const struct layer *layer)
{
	for (size_t i = 0; i < scene->count; i++)
		if (scene->layers[i]->settings.serial == layer->covered_by)
			return scene->layers[i]->settings.name;
	return "";
}

static void add_layer(const struct writer *writer, const struct scene *scene, size_t position,
		      int64_t now)
{
	/* The JSON lists the layers from the bottom, and the text from the top. */
	struct layer *layer = scene->layers[writer->json ? position : scene->count - 1 - position];
	const struct layer_settings *settings = &layer->settings;
	double left = (double)max_int64(settings->expires - now, 0) / SECOND_MS;
	const char *covering = covering_name(scene, layer);
	bool is_visible = scene_layer_is_on_page(scene, layer) && !*covering;
	char expiry[48] = "";

	if (settings->ttl)
		snprintf(expiry, sizeof(expiry), ", %.1fs left", left);
	text_line(writer, position ? "" : "layers", "%s (z %d%s%s%s%s%s)", settings->name,
		  settings->z, settings->page[0] ? ", page " : "", settings->page, expiry,
		  *covering ? ", hidden by " : "", covering);
	if (!writer->json)
		return;
	buffer_add_text(writer->out, position ? ",{" : "{");
	add_string(writer, "name", settings->name, false);
	json_number(writer, "z", settings->z);
	add_string(writer, "page", settings->page, false);
	json_member(writer, "visible", is_visible ? "true" : "false");
	json_number(writer, "ttl", settings->ttl ? (double)settings->ttl / SECOND_MS : (double)NAN);
	json_number(writer, "expires_in", settings->ttl ? left : (double)NAN);
	add_string(writer, "hidden_by", covering, false);
	buffer_add_text(writer->out, "}");
}

static void add_scene(const struct writer *writer, const struct scene *scene, int64_t now)
{
	const char *pages[SCENE_MAX_LAYERS];
	size_t page_count = pages_list(scene, pages);

	text_line(writer, "page", "%s", scene->page);
	add_field(writer, "layers", "[", scene->count ? "" : "none");
	for (size_t i = 0; i < scene->count; i++)
		add_layer(writer, scene, i, now);
	if (!writer->json)
		return;
	buffer_add_text(writer->out, "]");
	add_string(writer, "page", scene->page, false);
	json_member(writer, "pages", "[");
	for (size_t i = 0; i < page_count; i++) {
		buffer_add_text(writer->out, i ? "," : "");
		json_string(writer->out, pages[i]);
	}
	buffer_add_text(writer->out, "]");
}

/* The bus holds its lines only while the panel is online. */
static size_t list_held_lines(const struct display *display, const struct input *input,
			      struct conf_line lines[CONF_MAX_LINES + INPUT_MAX_LINES])
{
	size_t named = conf_list_lines(display->conf, lines), count = 0;

	if (display->conf->hardware.bus.type != BUS_VIRTUAL && !display->result.fault)
		for (size_t i = 0; i < named; i++)
			if (lines[i].is_for_bus)
				lines[count++] = lines[i];
	return count + input_list_lines(input, lines + count);
}

static void add_lines(const struct writer *writer, const struct display *display,
		      const struct input *input)
{
	struct conf_line lines[CONF_MAX_LINES + INPUT_MAX_LINES];
	size_t count = list_held_lines(display, input, lines);

	for (size_t i = 0; i < count; i++)
		text_line(writer, i ? "" : "lines", "%s (%s)", lines[i].name->text, lines[i].key);
	if (!writer->json)
		return;
	json_member(writer, "lines", "[");
	for (size_t i = 0; i < count; i++) {
		buffer_add_text(writer->out, i ? ",{" : "{");
		add_string(writer, "line", lines[i].name->text, false);
		add_string(writer, "role", lines[i].key, false);
		buffer_add_text(writer->out, "}");
	}
	buffer_add_text(writer->out, "]");
}

void status_write(const struct display *display, const struct input *input, int64_t now, bool json,
		  struct buffer *out)
{
	const struct writer *writer = &(struct writer){ out, json };
	const struct hardware *hardware = &display->conf->hardware;
	const struct profile *profile = hardware->panel.profile;
	const struct panel_controls *controls = &display->controls;
	const struct worker_result *result = &display->result;
	double brightness = 100.0 * controls->brightness / PANEL_FULL_BRIGHTNESS;
	double hours = (double)wear_worst(&display->wear, now) / HOUR_MS;
	int card = input_card_present(input);
	char rating[96] = "";

	buffer_add_text(out, json ? "{" : "");
	add_string(writer, "version", PACKAGE_VERSION, false);
	add_string(writer, "panel", profile->name, false);
	add_string(writer, "controller", profile->controller->name, false);
	text_line(writer, "panel", "%s (%s)", profile->name, profile->controller->name);
	json_number(writer, "width", display->picture.width);
	json_number(writer, "height", display->picture.height);
	text_line(writer, "size", "%dx%d", display->picture.width, display->picture.height);
	add_string(writer, "depth", pixel_formats[hardware->panel.depth].name, true);
	json_number(writer, "rotate", hardware->panel.rotate);
	add_string(writer, "bus", bus_type_name(hardware->bus.type), true);
	add_string(writer, "device", hardware->bus.device, true);
	add_string(writer, "dc", hardware->bus.dc.text, false);
	add_string(writer, "reset", hardware->bus.reset.text, false);
	add_field(writer, "online", result->fault ? "false" : "true", result->fault ? "no" : "yes");
	add_string(writer, "error", result->fault ? result->error.text : "", true);
	add_string(writer, "warning", input->error.text, true);
	add_string(writer, "power", display_is_awake(display) ? "on" : "off", true);
	add_string(writer, "care", idle_state_name(display->idle), display->idle != IDLE_AWAKE);
	json_number(writer, "brightness", brightness);
	text_line(writer, "brightness", "%g%%", brightness);
	add_field(writer, "invert", controls->invert ? "true" : "false",
		  controls->invert ? "on" : "");
	add_string(writer, "scroll", params[ARG_DIRECTION].choices[controls->scroll],
		   controls->scroll != SCROLL_STOP);
	if (card < 0)
		json_member(writer, "card_detect", "null");
	else
		add_field(writer, "card_detect", card ? "true" : "false",
			  card ? "a card is in" : "no card");
	add_lines(writer, display, input);
	add_scene(writer, &display->scene, now);
	json_number(writer, "shift_x", display->shift.shown.x);
	json_number(writer, "shift_y", display->shift.shown.y);
	json_number(writer, "wear_hours", hours);
	json_number(writer, "rated_hours",
		    profile->rated_hours ? (double)profile->rated_hours : (double)NAN);
	if (profile->rated_hours)
		snprintf(rating, sizeof(rating), ", an estimated %.2f%% of the rated %u h",
			 100 * hours / profile->rated_hours, profile->rated_hours);
	text_line(writer, "wear", "worst pixel %.1f h at full drive%s", hours, rating);
	add_counter(writer, "frames", result->counters.frames);
	add_counter(writer, "bytes", result->counters.bytes);
	add_counter(writer, "errors", result->counters.errors);
	buffer_add_text(out, json ? "}" : "");
}

void status_follow(struct follower *follower, const struct display *display,
		   const struct input *input, int64_t now, struct buffer *out)
{
	struct follower told = *follower;

	if (!follower->follows)
		return;
	follower->was_told = true;
	follower->is_awake = display_is_awake(display);
	follower->is_online = !display->result.fault;
	follower->brightness = display->controls.brightness;
	memcpy(follower->page, display->scene.page, sizeof(follower->page));
	if (told.was_told && told.is_awake == follower->is_awake &&
	    told.is_online == follower->is_online && told.brightness == follower->brightness &&
	    !strcmp(told.page, follower->page))
		return;
	buffer_add_text(out, STATUS_EVENT);
	status_write(display, input, now, true, out);
	buffer_add_text(out, "\n");
}
