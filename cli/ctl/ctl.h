/* SPDX-License-Identifier: MIT */
/* What the commands of one run of oledctl share, and the warnings that it prints only once. */
#ifndef OLEDD_CLI_CTL_CTL_H
#define OLEDD_CLI_CTL_CTL_H

#include "client/builder.h"
#include "client/page-warning.h"
#include "image/picture.h"

struct ctl {
	struct target target;
	struct client *client;
	struct builder *builder;
	struct picture picture; /* its memory is reused by each "image" */
	struct page_warning page_warning;
	bool is_stream;	      /* an offline panel is reported once, and is not an error */
	bool offline;	      /* the panel was offline at the last update */
	bool warned_of_blank; /* a picture came out blank */
};

/* Call ctl_finish() even if this fails. */
int ctl_init(struct ctl *ctl, struct target target, struct error *error);
void ctl_finish(struct ctl *ctl);

/* Prints the warning of page_warning_check(), if there is one. */
int ctl_warn_of_page(struct ctl *ctl, const struct request *request, struct error *error);
void ctl_warn_if_blank(struct ctl *ctl, const struct picture *picture);

/* As builder_wait(), but a stream goes on while the panel is offline. */
int ctl_wait(struct ctl *ctl, struct error *error);

/* Calls builder_submit() and ctl_wait(). */
int ctl_send(struct ctl *ctl, bool wait, struct error *error);

/* Returns the result of a stream that had no error: FAULT_OFFLINE if the panel is offline, or 0. */
int ctl_end_stream(const struct ctl *ctl, struct error *error);

#endif
