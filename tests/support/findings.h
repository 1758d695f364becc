/* SPDX-License-Identifier: MIT */
/* Reads a configuration from text, and keeps what is reported about it. */
#ifndef OLEDD_SUPPORT_FINDINGS_H
#define OLEDD_SUPPORT_FINDINGS_H

#include <errno.h>
#include <string.h>

#include "base/buffer.h"
#include "conf/conf.h"
#include "support/suite.h"

/* Beginnings that leave the next key on line 2. */
#define ON_VIRTUAL(panel) "panel = \"" panel "\"; bus = { type = \"virtual\"; };\n"
#define SSD1351 ON_VIRTUAL("NHD-1.5-128128ASC3")
#define SSD1333 ON_VIRTUAL("NHD-1.69-160128B")
#define SSD1305 ON_VIRTUAL("NHD-2.23-12832UC")

static struct conf conf;
static struct buffer findings; /* a line each; warnings start with "warning " */

static inline void keep_finding(void *context, bool is_warning, const char *message)
{
	ck_assert_ptr_null(strchr(message, '\n'));
	buffer_printf(context, "%s%s\n", is_warning ? "warning " : "", message);
}

/* Stands in for the daemon's check, and shows which configuration it was given. */
static inline int refuse_images(void *context UNUSED, const struct conf *so_far, const char *line,
				struct error *error)
{
	if (strncmp(line, "image", 5) != 0)
		return 0;
	error_set(error, "no images on %s at %d", so_far->hardware.panel.profile->name,
		  so_far->hardware.panel.rotate);
	return -EINVAL;
}

static inline const struct conf_reporter *fresh_reporter(void)
{
	static const struct conf_reporter reporter = { .report = keep_finding,
						       .check_line = refuse_images,
						       .context = &findings };

	conf_finish(&conf);
	buffer_finish(&findings);
	buffer_add_text(&findings, "");
	return &reporter;
}

static inline int parse_bytes(const void *bytes, size_t length)
{
	return conf_parse(&conf, "f", bytes, length, fresh_reporter());
}

static inline int parse(const char *text)
{
	return parse_bytes(text, strlen(text));
}

static inline const char *found(void)
{
	return findings.data ? findings.data : "";
}

static inline void assert_clean(const char *text)
{
	int err = parse(text);

	ck_assert_str_eq(found(), "");
	ck_assert_int_eq(err, 0);
}

/* Exactly one finding, with this start and this part. */
static inline void assert_found(const char *start, const char *part)
{
	ck_assert_msg(!strncmp(found(), start, strlen(start)) && strstr(found(), part) &&
			      strchr(found(), '\n') == strrchr(found(), '\n'),
		      "wanted \"%s ... %s\" alone, found: %s", start, part, found());
}

struct mistake {
	const char *text, *start, *part;
};

static inline void assert_mistake(const struct mistake *mistake)
{
	int err = parse(mistake->text);

	assert_found(mistake->start, mistake->part);
	ck_assert_int_eq(err, strncmp(mistake->start, "warning", 7) ? -EINVAL : 0);
}

#endif
