// SPDX-License-Identifier: MIT
#include "run/reaper.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

void detach_from_caller(void)
{
	int null = open("/dev/null", O_RDWR);

	setsid();
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	if (null > STDERR_FILENO)
		close(null);
}

/* SIGKILL cannot be passed on, but whoever sends it to oled-run wants the program killed. */
static void die_with_parent(pid_t parent)
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (getppid() != parent)
		_exit(EXIT_FAILURE);
}

static struct program_state spawn(char *const *command, const sigset_t *mask)
{
	/* If SIGCHLD is ignored, the program's status is lost. */
	void (*on_child)(int) = signal(SIGCHLD, SIG_DFL);
	struct program_state state = { 0 };
	pid_t parent = getpid();
	int failure[2];

	state.pid = pipe2(failure, O_CLOEXEC) ? -1 : fork();
	if (state.pid < 0)
		return (struct program_state){ .cause = errno };
	if (!state.pid) {
		die_with_parent(parent);
		signal(SIGCHLD, on_child);
		sigprocmask(SIG_SETMASK, mask, NULL);
		execvp(command[0], command);
		state.cause = errno;
		while (write(failure[1], &state.cause, sizeof(state.cause)) < 0 && errno == EINTR)
			continue;
		_exit(state.cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
	}
	close(failure[1]);
	if (read(failure[0], &state.cause, sizeof(state.cause)) > 0) {
		waitpid(state.pid, &state.status, 0);
		state.pid = 0;
	}
	close(failure[0]);
	return state;
}

static bool has_children(void)
{
	pid_t ended;

	do
		ended = waitpid(-1, NULL, WNOHANG);
	while (ended > 0);
	return ended == 0;
}

void reaper_run(int fd, char *const *command, const sigset_t *mask, pid_t parent)
{
	struct program_state state;
	pid_t ended;

	die_with_parent(parent);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	state = spawn(command, mask);
	send(fd, &state, sizeof(state), MSG_NOSIGNAL);
	if (!state.pid)
		_exit(EXIT_SUCCESS);

	do
		ended = wait(&state.status);
	while (ended > 0 && ended != state.pid);
	state.pid = 0;
	state.has_descendants = !state.status && has_children();
	if (state.has_descendants) {
		prctl(PR_SET_PDEATHSIG, 0);
		detach_from_caller();
	}
	send(fd, &state, sizeof(state), MSG_NOSIGNAL);
	while (state.has_descendants && wait(NULL) > 0)
		continue;
	_exit(EXIT_SUCCESS);
}
