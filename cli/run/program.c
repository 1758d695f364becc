// SPDX-License-Identifier: MIT
#include "run/program.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/buffer.h"
#include "run/channel.h"

#define LIBRARY "oled-run-preload.so"

/* Appends PRELOADDIR relative to BINDIR, such as "../lib/oledd/". */
static void add_relative_library_folder(struct buffer *path)
{
	const char *from = BINDIR "/", *to = PRELOADDIR "/";
	size_t shared = 0;

	for (size_t i = 0; from[i] && from[i] == to[i]; i++)
		if (from[i] == '/')
			shared = i + 1;
	for (size_t i = shared; from[i]; i++)
		if (from[i] == '/' && from[i - 1] != '/')
			buffer_add_text(path, "../");
	buffer_add_text(path, to + shared);
}

/* Looks beside oled-run first, where the library is in a build folder. */
static int find_library(struct buffer *path, struct error *error)
{
	char own[PATH_MAX];
	size_t folder;

	if (!realpath("/proc/self/exe", own))
		return fail(error, -ENOENT, "/proc/self/exe: %s; mount /proc", strerror(errno));
	folder = (size_t)(path_file_name(own) - own);
	buffer_add(path, own, folder);
	buffer_add_text(path, LIBRARY);
	if (!path->failed && access(path->data, R_OK)) {
		buffer_truncate(path, folder);
		add_relative_library_folder(path);
		buffer_add_text(path, LIBRARY);
	}
	if (path->failed)
		return fail_no_memory(error);
	if (access(path->data, R_OK))
		return fail(error, -ENOENT, "%s: %s; install oledd again", path->data,
			    strerror(errno));
	if (strpbrk(path->data, ":;"))
		return fail(
			error, -EINVAL,
			"%s: a library cannot be preloaded from a path with a colon or a semicolon; install oledd elsewhere",
			path->data);
	return 0;
}

/* Puts an item first in a variable that is a list with colons. Returns false without memory. */
static bool prepend_to(const char *variable, const char *item)
{
	const char *others = getenv(variable);
	struct buffer list = { 0 };
	bool done;

	buffer_add_text(&list, item);
	if (others && *others)
		buffer_printf(&list, ":%s", others);
	done = !list.failed && !setenv(variable, list.data, true);
	buffer_finish(&list);
	return done;
}

/* LD_PRELOAD is split at spaces too, but LD_LIBRARY_PATH is not. */
static bool preload(struct buffer *path)
{
	if (!strchr(path->data, ' '))
		return prepend_to("LD_PRELOAD", path->data);
	buffer_truncate(path, path->length - strlen(LIBRARY));
	return prepend_to("LD_LIBRARY_PATH", path->data) && prepend_to("LD_PRELOAD", LIBRARY);
}

static int set_environment(const char *channel, struct error *error)
{
	struct buffer path = { 0 };
	int err = find_library(&path, error);

	/* With io_uring, libuv and so Node.js read and write files without calling libc. */
	if (!err && (!preload(&path) || setenv(CHANNEL_VARIABLE, channel, true) ||
		     setenv("UV_USE_IO_URING", "0", true)))
		err = fail_no_memory(error);
	buffer_finish(&path);
	return err;
}

/* Those that stop a job are left out, so that the shell sees oled-run stop with the program. */
static void get_handled_signals(sigset_t *set)
{
	static const int numbers[] = { SIGHUP,	SIGINT,	 SIGQUIT, SIGABRT, SIGUSR1,
				       SIGUSR2, SIGPIPE, SIGALRM, SIGTERM, SIGWINCH };

	sigemptyset(set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(set, numbers[i]);
	for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
		sigaddset(set, number);
}

static int fail_to_start(struct error *error, int cause)
{
	return fail(error, -cause, "cannot start a process: %s", strerror(cause));
}

void program_read_state(struct program *program)
{
	struct program_state *state = &program->state;

	/* A reaper that ends without sending the status was killed, and the program with it. */
	if (read(program->reaper, state, sizeof(*state)) <= 0)
		*state = (struct program_state){ .status = state->has_descendants ? 0 : SIGKILL };
	if (!state->pid && !state->has_descendants)
		waitpid(program->reaper_pid, NULL, 0);
}

static int start_reaper(struct program *program, char *const *command, const int *listeners,
			struct error *error)
{
	pid_t parent = getpid();
	int pair[2], err;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair))
		return fail_to_start(error, errno);
	program->reaper = pair[0];
	program->reaper_pid = fork();
	if (!program->reaper_pid) {
		/* If these stayed open after oled-run, opening a device would block for ever. */
		for (enum device_kind kind = 0; kind < DEVICE_KIND_COUNT; kind++)
			close(listeners[kind]);
		reaper_run(pair[1], command, &program->original_mask, parent);
	}
	err = program->reaper_pid < 0 ? fail_to_start(error, errno) : 0;
	close(pair[1]);
	return err;
}

int program_start(struct program *program, char *const *command, const char *channel,
		  const int *listeners, struct error *error)
{
	sigset_t handled;
	int err, cause;

	*program = (struct program){ 0 };
	get_handled_signals(&handled);
	sigprocmask(SIG_BLOCK, &handled, &program->original_mask);
	program->signals = signalfd(-1, &handled, SFD_CLOEXEC | SFD_NONBLOCK);
	err = program->signals < 0 ? fail_to_start(error, errno) : set_environment(channel, error);
	if (!err)
		err = start_reaper(program, command, listeners, error);
	if (err)
		return err;
	program_read_state(program);
	cause = program->state.cause;
	if (!cause)
		return 0;
	return fail(error, -cause, "%s: %s", command[0],
		    cause == ENOENT ? "command not found" : strerror(cause));
}

/* A terminal signals the program directly, but sends a hang-up only to the session's leader. */
static bool is_for_program(const struct program *program, const struct signalfd_siginfo *info)
{
	if (info->ssi_code > 0)
		return info->ssi_signo == SIGHUP && getsid(0) == getpid();
	return (pid_t)info->ssi_pid != program->state.pid && (pid_t)info->ssi_pid != getpid();
}

void program_forward_signals(struct program *program)
{
	struct signalfd_siginfo info;

	while (read(program->signals, &info, sizeof(info)) > 0)
		if (program->state.pid && is_for_program(program, &info))
			kill(program->state.pid, (int)info.ssi_signo);
}

void program_finish(struct program *program)
{
	/* This discards those that the program has had already, such as a Ctrl-C. */
	program_forward_signals(program);
	close(program->signals);
	program->signals = -1;
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_SETMASK, &program->original_mask, NULL);
}

int program_exit_status(const struct program *program)
{
	int number = WTERMSIG(program->state.status);

	if (WIFEXITED(program->state.status))
		return WEXITSTATUS(program->state.status);
	/* A core dump of oled-run would only be mistaken for the program's. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(number, SIG_DFL);
	raise(number);
	return 128 + number;
}
