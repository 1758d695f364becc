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

struct conf *settings_load_conf(const struct settings *settings)
{
	static const struct conf_reporter reporter = { .report = report,
						       .check_line = script_check_line };
	struct conf *conf = malloc(sizeof(*conf));
	struct error error;
	int ret;

	if (!conf)
		ret = fail_no_memory(&error);
	else if (settings->virtual_panel)
		ret = conf_virtual(conf, settings->virtual_panel, &error);
	else
		ret = conf_load(conf, settings->conf_path, &reporter);
	if (!ret)
		return conf;

	if (!conf || settings->virtual_panel)
		log_error("%s", error.text);
	free(conf);
	return NULL;
}

void settings_free_conf(struct conf *conf)
{
	if (conf)
		conf_finish(conf);
	free(conf);
}
