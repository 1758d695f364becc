// SPDX-License-Identifier: MIT
#include "support/suite.h"

static uint64_t random_state;

void random_seed(uint32_t seed)
{
	random_state = seed;
}

uint32_t random_next(void)
{
	random_state = random_state * 6364136223846793005U + 1442695040888963407U;
	return (uint32_t)(random_state >> 32);
}

int random_between(int low, int high)
{
	return low + (int)(random_next() % (uint32_t)(high - low + 1));
}
