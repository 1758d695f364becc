// SPDX-License-Identifier: MIT
#include "client/page-warning.h"

#include <stdio.h>
#include <strings.h>

#include "protocol/protocol.h"

static bool is_page(const char *name)
{
	return strcasecmp(name, "none") != 0;
}

bool page_warning_applies(const struct request *request)
{
	return request_has(request, OPT_PAGE) && !request_has(request, OPT_LAYER) &&
	       request_id(request) != CMD_NOTIFY;
}

int page_warning_check(struct page_warning *warning, struct client *client,
		       const struct request *request, struct error *message)
{
	const char *page = request_text(request, OPT_PAGE);

	if (!warning->page[0]) {
		struct reply reply;
		int err =
			client_query(client, "pageof " DEFAULT_LAYER "\n", false, &reply, message);

		if (err == FAULT_NO_DAEMON)
			return err;
		/* An older oledd does not know the query. */
		snprintf(warning->page, sizeof(warning->page), "%s", err ? "none" : reply.text);
	}
	message->text[0] = '\0';
	if (!warning->given && is_page(page) && is_page(warning->page) &&
	    strcasecmp(page, warning->page) != 0) {
		error_set(
			message,
			"this moves the layer \"%s\" from page \"%s\" to \"%s\"; to have both pages, give each its own --layer",
			DEFAULT_LAYER, warning->page, page);
		warning->given = true;
	}
	snprintf(warning->page, sizeof(warning->page), "%s", page);
	return 0;
}
