// SPDX-License-Identifier: MIT
/* Any bytes as a configuration file. The files in conf make a good corpus. */
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "conf/conf.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void count_mistake(void *context, bool is_warning, const char *message)
{
	require(!strncmp(message, "f:", 2));
	while (*message)
		require(!utf8_is_control(utf8_next(&message)));
	*(int *)context += !is_warning;
}

static void check_accepted(const struct conf *conf)
{
	const struct panel_setup *setup = &conf->hardware.panel;
	const struct profile *profile = setup->profile;

	require(profile && profile->controller->depths & 1U << setup->depth);
	require(setup->column_offset + profile->width <= profile->controller->ram_columns);
	require(setup->row_offset + profile->height <= profile->controller->ram_rows);
	require(conf->brightness >= 0 && conf->brightness <= PANEL_FULL_BRIGHTNESS);
	require(conf->burn_in.night_start >= 0 && conf->burn_in.night_end >= 0);
	for (size_t i = 1; i < GAMMA_STEPS && setup->gamma.kind != GAMMA_LINEAR; i++)
		require(setup->gamma.shared[i] > setup->gamma.shared[i - 1]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct conf conf;
	int mistakes = 0;
	struct conf_reporter reporter = { .report = count_mistake, .context = &mistakes };

	if (conf_parse(&conf, "f", data, size, &reporter)) {
		require(mistakes);
		return 0;
	}
	require(!mistakes);
	check_accepted(&conf);
	conf_finish(&conf);
	return 0;
}
