/* SPDX-License-Identifier: MIT */
/* The files of conf/pages, which the build compiles in. */
#ifndef OLEDD_CLI_STATUS_SHIPPED_H
#define OLEDD_CLI_STATUS_SHIPPED_H

struct shipped_page {
	const char *name;
	const unsigned char *text; /* ends with a NUL */
};

/* In the order in which they take turns. The list ends with a NULL name. */
extern const struct shipped_page shipped_pages[];

#endif
