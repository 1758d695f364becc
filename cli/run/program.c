// SPDX-License-Identifier: MIT
#include "run/program.h"

#include <errno.h>
#include <fcntl.h>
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

enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

/* Appends the way from BINDIR to PRELOADDIR, such as "../lib/oledd/". */
static void add_way_to_library(struct buffer *path)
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

/* It lies beside oled-run in a build folder. */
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
		add_way_to_library(path);
		buffer_add_text(path, LIBRARY);
	}
	if (path->failed)
		return fail_no_memory(error);
	if (access(path->data, R_OK))
		return fail(error, -ENOENT, "%s: %s; install oledd again", path->data,
			    strerror(errno));
	if (strpbrk(path->data, " :"))
		return fail(
			error, -EINVAL,
			"%s: LD_PRELOAD cannot hold a path with a space or a colon; install oledd elsewhere",
			path->data);
	return 0;
}

static int set_environment(const char *channel, struct error *error)
{
	const char *others = getenv("LD_PRELOAD");
	struct buffer preload = { 0 };
	int err = find_library(&preload, error);

	if (others && *others)
		buffer_printf(&preload, ":%s", others);
	if (!err && (preload.failed || setenv("LD_PRELOAD", preload.data, 1) ||
		     setenv(CHANNEL_VARIABLE, channel, 1)))
		err = fail_no_memory(error);
	buffer_finish(&preload);
	return err;
}

/* Those that stop a job are left out, so that the shell sees oled-run stop with the program. */
static void get_handled_signals(sigset_t *set)
{
	static const int numbers[] = { SIGHUP,	SIGINT,	 SIGQUIT, SIGABRT, SIGUSR1, SIGUSR2,
				       SIGPIPE, SIGALRM, SIGTERM, SIGCHLD, SIGWINCH };

	sigemptyset(set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(set, numbers[i]);
	for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
		sigaddset(set, number);
}

/* Returns the errno of the failure. */
static int execute(const struct program *program, char *const *command, pid_t parent)
{
	/* SIGKILL cannot be passed on, but whoever sends it to oled-run means the program. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (getppid() != parent)
		return ESRCH;
	sigprocmask(SIG_SETMASK, &program->original_mask, NULL);
	execvp(command[0], command);
	return errno;
}

static int fail_to_start(struct error *error)
{
	int cause = errno;

	return fail(error, -cause, "cannot start a process: %s", strerror(cause));
}

static int spawn(struct program *program, char *const *command, struct error *error)
{
	/* If SIGCHLD is ignored, the program's status is lost. */
	void (*on_child)(int) = signal(SIGCHLD, SIG_DFL);
	int failure[2], cause = 0, err = 0;
	pid_t parent = getpid();

	if (pipe2(failure, O_CLOEXEC))
		return fail_to_start(error);
	program->pid = fork();
	if (!program->pid) {
		signal(SIGCHLD, on_child);
		cause = execute(program, command, parent);
		while (write(failure[1], &cause, sizeof(cause)) < 0 && errno == EINTR)
			continue;
		_exit(cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
	}
	if (program->pid < 0)
		err = fail_to_start(error);
	close(failure[1]);
	if (read(failure[0], &cause, sizeof(cause)) > 0) {
		waitpid(program->pid, &program->status, 0);
		err = fail(error, -cause, "%s: %s", command[0],
			   cause == ENOENT ? "command not found" : strerror(cause));
	}
	close(failure[0]);
	return err;
}

int program_start(struct program *program, char *const *command, const char *channel,
		  struct error *error)
{
	sigset_t handled;
	int err;

	*program = (struct program){ 0 };
	get_handled_signals(&handled);
	sigprocmask(SIG_BLOCK, &handled, &program->original_mask);
	program->signals = signalfd(-1, &handled, SFD_CLOEXEC | SFD_NONBLOCK);
	err = program->signals < 0 ? fail_to_start(error) : set_environment(channel, error);
	return err ? err : spawn(program, command, error);
}

/* A terminal signals the program itself, except that a hang-up goes only to the session's leader.
 */
static bool is_for_program(const struct program *program, const struct signalfd_siginfo *info)
{
	if (info->ssi_code > 0)
		return info->ssi_signo == SIGHUP && getsid(0) == getpid();
	return (pid_t)info->ssi_pid != program->pid && (pid_t)info->ssi_pid != getpid();
}

void program_take_signals(struct program *program)
{
	struct signalfd_siginfo info;

	while (read(program->signals, &info, sizeof(info)) > 0)
		if (info.ssi_signo != SIGCHLD && is_for_program(program, &info))
			kill(program->pid, (int)info.ssi_signo);
	if (waitpid(program->pid, &program->status, WNOHANG) > 0)
		program->pid = 0;
}

void program_finish(struct program *program)
{
	if (program->signals >= 0)
		close(program->signals);
	program->signals = -1;
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_SETMASK, &program->original_mask, NULL);
}

int program_exit_status(const struct program *program)
{
	int number = WTERMSIG(program->status);

	if (WIFEXITED(program->status))
		return WEXITSTATUS(program->status);
	/* A core dump of oled-run would only be mistaken for the program's. */
	prctl(PR_SET_DUMPABLE, 0);
	signal(number, SIG_DFL);
	raise(number);
	return 128 + number;
}
