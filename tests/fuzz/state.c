// SPDX-License-Identifier: MIT
/* Any bytes as each of the stored formats, with the checksum corrected. See tests/stored. */
#include <endian.h>

#include "client/status.h"
#include "fuzz/display.h"

static void correct_sum(uint32_t *words, size_t count)
{
	uint32_t sum = 2166136261U;

	for (size_t i = 0; i + 1 < count; i++)
		sum = (sum ^ le32toh(words[i])) * 16777619U;
	if (count)
		words[count - 1] = htole32(sum);
}

static void use_display(void)
{
	static const struct input input;
	struct buffer status = { 0 };

	pass(0);
	status_write(&display, &input, now.ms, true, &status);
	status_write(&display, &input, now.ms, false, &status);
	buffer_finish(&status);
	display_press_button(&display, now.ms);
	pass(HOUR_MS);
	require_state_is_readable();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint32_t *words = malloc(size + sizeof(*words));

	require(words);
	memcpy(words, data, size);
	correct_sum(words, size / sizeof(*words));
	start("NHD-2.23-12832UC");
	if (!load(&state_format, words, size) || !load(&wear_format, words, size) ||
	    !load(&activity_format, words, size))
		use_display();
	else
		require(!display.scene.count && !wear_worst(&display.wear, now.ms));
	stop();
	free(words);
	return 0;
}
