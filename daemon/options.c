// SPDX-License-Identifier: MIT
#include "options.h"

#include <stdio.h>
#include <stdlib.h>

#include "sys/log.h"
#include "update/script.h"

static void report(void *context UNUSED, bool is_warning, const char *message)
{
	log_finding(is_warning ? LOG_WARNING : LOG_ERR, message);
}

struct conf *options_load_conf(const struct options *options)
{
	const struct conf_reporter reporter = {
		.report = report,
		.check_line = script_check_line,
		.settings_out = options->prints_settings ? stdout : NULL,
	};
	struct conf *conf = malloc(sizeof(*conf));
	struct error error;
	int err;

	if (!conf)
		err = fail_no_memory(&error);
	else if (options->virtual_panel)
		err = conf_virtual(conf, options->virtual_panel, &error);
	else
		err = conf_load(conf, options->conf_path, &reporter);
	if (!err)
		return conf;

	if (!conf || options->virtual_panel)
		log_error("%s", error.text);
	free(conf);
	return NULL;
}

void options_free_conf(struct conf *conf)
{
	if (conf)
		conf_finish(conf);
	free(conf);
}
