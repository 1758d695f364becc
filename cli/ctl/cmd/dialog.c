// SPDX-License-Identifier: MIT
/* The dialogs: menu, ask, number and input. The daemon answers a menu with the number of an item.
 */
#include <stdlib.h>

#include "client/lines.h"
#include "ctl/cmd/commands.h"
#include "output.h"
#include "protocol/protocol.h"
#include "protocol/value.h"
#include "protocol/words.h"

struct menu {
	char *items[LIMIT_MENU_ITEMS];
	int count;
};

static int print_line(const char *text, struct error *error)
{
	puts(text);
	return flush_output(error);
}

/* Sends the requests, of which the last is a dialog. Returns 0 only if something was chosen. */
static int ask(struct client *client, const struct buffer *requests, const char **answer,
	       struct error *error)
{
	struct reply reply;
	int err = requests->failed ? fail_no_memory(error) :
				     client_ask(client, requests->data, print_line, &reply, error);

	if (err)
		return err;
	*answer = reply.text;
	error->text[0] = '\0';
	if (!strcmp(reply.text, "timeout"))
		return FAULT_UNANSWERED;
	return !strcmp(reply.text, "back") || !strcmp(reply.text, "no") ? FAULT_DECLINED : 0;
}

/* The same for a dialog that is one request. */
static int ask_request(struct client *client, const struct request *request, const char **answer,
		       struct error *error)
{
	struct buffer requests = { 0 };
	int err;

	request_write(request, &requests);
	buffer_add_text(&requests, "\n");
	err = ask(client, &requests, answer, error);
	buffer_finish(&requests);
	return err;
}

int cmd_run_ask(struct ctl *ctl, const struct request *request, struct error *error)
{
	const char *answer = "";
	int err = ask_request(ctl->client, request, &answer, error);

	return !err && strcmp(answer, "yes") != 0 ? reply_fail_garbled(error) : err;
}

int cmd_run_number(struct ctl *ctl, const struct request *request, struct error *error)
{
	const char *answer = "";
	int err = ask_request(ctl->client, request, &answer, error);
	double number;

	if (err)
		return err;
	if (value_parse_number(answer, &number, error))
		return reply_fail_garbled(error);
	return print_line(answer, error);
}

int cmd_run_input(struct ctl *ctl, const struct request *request, struct error *error)
{
	const char *answer = "";
	int err = ask_request(ctl->client, request, &answer, error);

	if (err)
		return err;
	if (strncmp(answer, DIALOG_TEXT_ANSWER, strlen(DIALOG_TEXT_ANSWER)) != 0)
		return reply_fail_garbled(error);
	return print_line(answer + strlen(DIALOG_TEXT_ANSWER), error);
}

static int add_item(struct menu *menu, const char *text, size_t length, struct error *error)
{
	if (menu->count == LIMIT_MENU_ITEMS)
		return fail(error, FAULT_LIMIT, TOO_MANY_ITEMS);
	menu->items[menu->count] = strndup(text, length);
	return menu->items[menu->count++] ? 0 : fail_no_memory(error);
}

static int add_line(void *menu, const char *line, size_t length, struct error *error)
{
	if (length > LIMIT_LINE_BYTES)
		return fail(error, FAULT_LIMIT,
			    "stdin: a line is limited to 64 KiB; give an item a line");
	if (memchr(line, '\0', length))
		return fail(error, -EINVAL, "stdin: it holds a NUL byte; give an item a line");
	return length ? add_item(menu, line, length, error) : 0;
}

static int read_items(struct menu *menu, struct error *error)
{
	struct lines lines;
	int err = lines_open(&lines, "-", error);

	if (!err)
		err = lines_read_list(&lines, "menu", add_line, menu, error);
	lines_close(&lines);
	if (!err && !menu->count)
		return fail(error, -EINVAL, "stdin: the menu is empty; give it an item a line");
	return err;
}

static int collect_items(struct menu *menu, const struct request *request, struct error *error)
{
	const struct value *items = request_list(request);
	size_t count = request_list_count(request);
	int err = 0;

	if (count == 1 && !strcmp(items->text, "-") && !request->after_dashes)
		return read_items(menu, error);
	for (size_t i = 0; !err && i < count; i++)
		err = add_item(menu, items[i].text, strlen(items[i].text), error);
	return err;
}

/* Appends `before`, and as much of the text as a dialog shows. NULL adds nothing. */
static void write_text(struct buffer *requests, const char *before, const char *text)
{
	char shown[LIMIT_DIALOG_TEXT_BYTES + 1];

	if (!text)
		return;
	snprintf(shown, sizeof(shown), "%s", text);
	buffer_add_text(requests, before);
	words_add_quoted(requests, shown);
}

/* One line could not hold every menu, so all items but the last go ahead on lines of their own. */
static void write_menu(const struct menu *menu, const struct request *request,
		       struct buffer *requests)
{
	for (int i = 0; i < menu->count - 1; i++) {
		write_text(requests, "item '--'", menu->items[i]);
		buffer_add_text(requests, "\n");
	}
	buffer_add_text(requests, "menu");
	write_text(requests, " --title", request_text(request, OPT_TITLE));
	write_text(requests, " --default", request_text(request, OPT_DEFAULT_ITEM));
	write_text(requests, " --ttl", request_text(request, OPT_DIALOG_TTL));
	write_text(requests, " '--'", menu->items[menu->count - 1]);
	buffer_add_text(requests, "\n");
}

static int print_choice(const struct menu *menu, const char *answer, bool as_index,
			struct error *error)
{
	int number;

	if (value_parse_int(answer, 1, menu->count, &number, error))
		return reply_fail_garbled(error);
	if (as_index)
		printf("%d\n", number);
	else
		puts(menu->items[number - 1]);
	return flush_output(error);
}

int cmd_run_menu(struct ctl *ctl, const struct request *request, struct error *error)
{
	struct buffer requests = { 0 };
	struct menu menu = { 0 };
	const char *answer = "";
	int err = collect_items(&menu, request, error);

	if (!err) {
		write_menu(&menu, request, &requests);
		err = ask(ctl->client, &requests, &answer, error);
	}
	if (!err)
		err = print_choice(&menu, answer, request_has(request, OPT_INDEX), error);
	while (menu.count)
		free(menu.items[--menu.count]);
	buffer_finish(&requests);
	return err;
}
