// SPDX-License-Identifier: MIT
#include "status/page.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "base/timestamp.h"
#include "status/log.h"
#include "status/template.h"

#define LAYER "oled-status"
#define DEFAULT_INTERVAL_MS (5 * SECOND_MS)
#define SHORTEST_SCRIPT_LIMIT_MS (30 * SECOND_MS)

/* A layer outlives the longest wait for its next content by this much. */
#define TTL_MARGIN_MS (3 * SECOND_MS)

/* Work that is due this soon is done now, which saves waking up again. */
#define SLACK_MS 250

static int64_t script_limit_ms(const struct page *page)
{
	return max_int64(page->interval_ms, SHORTEST_SCRIPT_LIMIT_MS);
}

static bool is_overview(const struct page *page)
{
	return !strcasecmp(page->file.name, OVERVIEW);
}

void page_replace_file(struct page *page, struct page_file *file, const struct options *options)
{
	int64_t given_ms = file->interval_ms ? file->interval_ms : options->interval_ms;
	struct slot *slot = &page->slot;

	script_stop(&page->script);
	page_file_finish(&page->file);
	page->file = *file;
	*file = (struct page_file){ 0 };
	page->interval_ms = given_ms ? given_ms : DEFAULT_INTERVAL_MS;
	page->update_due = page->send_due = 0;
	page->has_problem = false;

	slot->title = page->file.name;
	slot->ttl_ms = page->interval_ms + TTL_MARGIN_MS +
		       (page->file.is_program ? script_limit_ms(page) : page->interval_ms);
	if (options->once && !given_ms)
		slot->ttl_ms = 0;
	if (is_overview(page))
		snprintf(slot->layer, sizeof(slot->layer), LAYER);
	else
		snprintf(slot->layer, sizeof(slot->layer), LAYER ".%s", page->file.name);
	if (page->file.is_program)
		snprintf(slot->script_layer, sizeof(slot->script_layer), LAYER ".%s.program",
			 page->file.name);
}

struct page *page_new(struct page_file *file, const struct options *options)
{
	struct page *page = calloc(1, sizeof(*page));

	if (page)
		page_replace_file(page, file, options);
	return page;
}

void page_free(struct page *page)
{
	if (!page)
		return;
	script_stop(&page->script);
	content_finish(&page->content);
	page_file_finish(&page->file);
	free(page);
}

void page_place(struct page *page, const struct options *options, bool is_alone)
{
	const char *name = page->file.name;

	if (options->page && (is_alone || is_overview(page)))
		name = options->page;
	else if (is_alone && is_overview(page) && !page->file.is_program)
		name = "none";
	if (name != page->slot.page)
		page->send_due = 0;
	page->slot.page = name;
}

/* Takes over the content's memory. */
static void set_content(struct page *page, struct content *content)
{
	if (content->has_graph || !content_equals(content, &page->content))
		page->send_due = 0;
	/* Only the daemon knows whether a program has begun to draw. */
	if (content->kind == CONTENT_DRAWING && !page->slot.has_drawing)
		page->send_due = 0;
	content_finish(&page->content);
	page->content = *content;
}

static void set_problem(struct page *page, const struct error *problem)
{
	set_content(page, &(struct content){ .kind = CONTENT_PROBLEM, .problem = *problem });
}

static int start_script(struct page *page, int64_t now, struct error *error)
{
	char ttl[32] = "off";

	if (page->slot.ttl_ms)
		snprintf(ttl, sizeof(ttl), "%" PRId64, page->slot.ttl_ms / SECOND_MS);
	if (setenv("OLEDD_LAYER", page->slot.script_layer, 1) ||
	    setenv("OLEDD_PAGE", page->slot.page, 1) || setenv("OLEDD_TTL", ttl, 1))
		return fail_no_memory(error);
	page->script_due = now + script_limit_ms(page);
	return script_start(&page->script, &page->file, error);
}

static void tend_script(struct page *page, int64_t now)
{
	struct error error;
	int err = script_read(&page->script, &error);

	if (!err && now >= page->script_due)
		err = fail(&error, -ETIMEDOUT,
			   "did not finish within %" PRId64
			   "s; make it quicker, or put a longer interval in its file name",
			   script_limit_ms(page) / SECOND_MS);
	if (err) {
		script_stop(&page->script);
		set_problem(page, &error);
	}
}

void page_advance(struct page *page, struct figures *figures, const struct options *options,
		  int64_t now)
{
	struct content content = { 0 };
	struct error error;

	if (page->script.pid) {
		tend_script(page, now);
		return;
	}
	if (now + SLACK_MS < page->update_due)
		return;
	page->update_due = options->once ? NEVER : now + page->interval_ms;
	if (page->file.problem.text[0]) {
		set_problem(page, &page->file.problem);
	} else if (!page->file.is_program) {
		template_fill(&page->file.text, figures, options->figures.fahrenheit, &content);
		set_content(page, &content);
	} else if (start_script(page, now, &error)) {
		set_problem(page, &error);
	}
}

void page_collect(struct page *page, const siginfo_t *info)
{
	struct content content = { 0 };

	script_collect(&page->script, info, &content);
	set_content(page, &content);
}

/* A problem is logged when it begins. Its text may differ each time, as a time stamp does. */
static void log_once(struct page *page, const struct content *shown)
{
	bool had_problem = page->has_problem;
	struct error message;

	page->has_problem = shown->problem.text[0];
	if (!page->has_problem || had_problem)
		return;
	if (shown->problem_line)
		error_set(&message, "%s:%lu: %s", page->file.path, shown->problem_line,
			  shown->problem.text);
	else
		error_set(&message, "%s: %s", page->file.path, shown->problem.text);
	log_problem(&message);
}

int page_send(struct page *page, struct sender *sender, int64_t now, struct error *error)
{
	struct content refusal = { .kind = CONTENT_PROBLEM };
	unsigned long line;
	int err;

	if (now + SLACK_MS < page->send_due)
		return 0;
	err = sender_show(sender, &page->slot, &page->content, &refusal.problem_line, error);
	if (err == FAULT_NO_DAEMON)
		return err;
	if (err)
		refusal.problem = *error;
	log_once(page, err ? &refusal : &page->content);
	if (err && sender_show(sender, &page->slot, &refusal, &line, error) == FAULT_NO_DAEMON)
		return FAULT_NO_DAEMON;
	page->send_due = now + page->slot.ttl_ms - TTL_MARGIN_MS;
	return 0;
}

void page_forget_layers(struct page *page)
{
	page->send_due = 0;
	/* A drawing is not kept here, and a program may have failed for want of the daemon. */
	if (page->file.is_program && page->content.kind != CONTENT_TABLE &&
	    page->content.kind != CONTENT_NONE)
		page->update_due = 0;
}

int64_t page_deadline(const struct page *page)
{
	return page->script.pid ? page->script_due : page->update_due;
}
