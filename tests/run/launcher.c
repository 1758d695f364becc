// SPDX-License-Identifier: MIT
/* Runs its arguments as a command. It is linked statically, for tests/shell/oled-run.sh. */
#include <unistd.h>

int main(int argc, char **argv)
{
	if (argc > 1)
		execv(argv[1], argv + 1);
	return 1;
}
