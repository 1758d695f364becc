// SPDX-License-Identifier: MIT
#include "run/executable.h"

#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/util.h"

#define DEFAULT_PATH "/bin:/usr/bin"
#define OWN_CLASS (sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32)

static bool is_executable(const char *path, struct stat *status)
{
	return !stat(path, status) && S_ISREG(status->st_mode) && !access(path, X_OK);
}

static bool find_command(const char *command, char path[PATH_MAX], struct stat *status)
{
	const char *folder = getenv("PATH");

	if (strchr(command, '/'))
		folder = "";
	else if (!folder)
		folder = DEFAULT_PATH;
	do {
		int length = (int)strcspn(folder, ":");

		if (snprintf(path, PATH_MAX, "%.*s%s%s", length, folder, length ? "/" : "",
			     command) < PATH_MAX &&
		    is_executable(path, status))
			return true;
		folder += length;
	} while (*folder++);
	return false;
}

/* A static program is one that names no dynamic linker. */
static enum executable_kind inspect_elf(int fd)
{
	ElfW(Ehdr) header;
	ElfW(Phdr) segment;

	if (read(fd, &header, sizeof(header)) != sizeof(header) ||
	    memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
		return EXECUTABLE_ORDINARY;
	if (header.e_ident[EI_CLASS] != OWN_CLASS)
		return EXECUTABLE_OTHER_WORD_SIZE;
	if (!header.e_phnum || lseek(fd, (off_t)header.e_phoff, SEEK_SET) < 0)
		return EXECUTABLE_ORDINARY;
	for (int i = 0; i < header.e_phnum; i++)
		if (read(fd, &segment, sizeof(segment)) != sizeof(segment) ||
		    segment.p_type == PT_INTERP)
			return EXECUTABLE_ORDINARY;
	return EXECUTABLE_STATIC;
}

enum executable_kind executable_inspect(const char *command)
{
	enum executable_kind kind;
	char path[PATH_MAX];
	struct stat status;
	int fd;

	if (!find_command(command, path, &status))
		return EXECUTABLE_ORDINARY;
	if ((status.st_mode & S_ISUID && status.st_uid != getuid()) ||
	    (status.st_mode & S_ISGID && status.st_gid != getgid()))
		return EXECUTABLE_SET_ID;
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return EXECUTABLE_ORDINARY;
	kind = inspect_elf(fd);
	close(fd);
	return kind;
}
