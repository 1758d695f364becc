/* SPDX-License-Identifier: MIT */
/*
 * Finds when --page moves the default layer from one page to another. People who leave out --layer
 * expect a second page, and get the first one renamed.
 */
#ifndef OLEDD_CLIENT_PAGE_WARNING_H
#define OLEDD_CLIENT_PAGE_WARNING_H

#include "client/client.h"
#include "protocol/protocol.h"
#include "protocol/request.h"

/* Initialize to zero. */
struct page_warning {
	char page[LIMIT_NAME_BYTES +
		  1]; /* of the default layer; empty until oledd has been asked */
	bool given;   /* the warning is returned only once */
};

/* Whether the request sets the page of the default layer, unless its update names another layer. */
bool page_warning_applies(const struct request *request);

/*
 * Call this before such a request is sent, with no reply pending. Fails only if oledd is absent.
 * After a success, `message` has the warning, or is empty.
 */
int page_warning_check(struct page_warning *warning, struct client *client,
		       const struct request *request, struct error *message);

#endif
