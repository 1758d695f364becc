// SPDX-License-Identifier: MIT
#include "status/script.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <unistd.h>

#define MAX_OUTPUT_BYTES (256 << 10)
#define BLANKS " \t"

/* The "#!" line, split as the kernel does: a path, and at most one argument. */
struct interpreter {
	char line[256];
	char *path, *argument;
};

static int find_interpreter(struct interpreter *interpreter, const struct page_file *file,
			    struct error *error)
{
	const char *text = file->text.data + strlen("#!");
	char *line = interpreter->line, *end;

	snprintf(line, sizeof(interpreter->line), "%.*s", (int)strcspn(text, "\n"), text);
	for (end = line + strlen(line); end > line && strchr(BLANKS, end[-1]);)
		*--end = '\0';
	interpreter->path = line + strspn(line, BLANKS);
	end = interpreter->path + strcspn(interpreter->path, BLANKS);
	interpreter->argument = *end ? end + strspn(end, BLANKS) : NULL;
	*end = '\0';
	if (access(interpreter->path, X_OK))
		return fail(error, -ENOEXEC,
			    "cannot run \"%s\": %s; install it, or correct the #! line",
			    interpreter->path, strerror(errno));
	return 0;
}

int script_check(const struct page_file *file, struct error *error)
{
	struct interpreter interpreter;

	return find_interpreter(&interpreter, file, error);
}

/* Returns 0 or a positive errno, as posix_spawn() does. */
static int spawn(pid_t *pid, char *const *arguments, const int outputs[SCRIPT_STREAMS])
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none;
	int err;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawn_file_actions_init(&actions);
	err = posix_spawn_file_actions_adddup2(&actions, outputs[SCRIPT_STDOUT], STDOUT_FILENO);
	if (!err)
		err = posix_spawn_file_actions_adddup2(&actions, outputs[SCRIPT_STDERR],
						       STDERR_FILENO);
	if (!err)
		err = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null",
						       O_RDONLY, 0);
	if (!err)
		err = posix_spawn(pid, arguments[0], &actions, &attributes, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	return err;
}

static void close_all(int fds[SCRIPT_STREAMS])
{
	for (int i = 0; i < SCRIPT_STREAMS; i++)
		if (fds[i] >= 0)
			close(fds[i]);
}

int script_start(struct script *script, const struct page_file *file, struct error *error)
{
	int outputs[SCRIPT_STREAMS] = { -1, -1 };
	struct interpreter interpreter;
	int err = find_interpreter(&interpreter, file, error);

	if (err)
		return err;
	*script = (struct script){ .fds = { -1, -1 } };
	for (int i = 0; !err && i < SCRIPT_STREAMS; i++) {
		int ends[2] = { -1, -1 };

		if (pipe2(ends, O_CLOEXEC) || fcntl(ends[0], F_SETFL, O_NONBLOCK))
			err = errno;
		script->fds[i] = ends[0];
		outputs[i] = ends[1];
	}
	if (!err) {
		char *with_argument[] = { interpreter.path, interpreter.argument, file->path,
					  NULL };
		char *without[] = { interpreter.path, file->path, NULL };

		err = spawn(&script->pid, interpreter.argument ? with_argument : without, outputs);
	}
	close_all(outputs);
	if (!err)
		return 0;
	close_all(script->fds);
	script->pid = 0;
	return fail(error, -err, "cannot run \"%s\": %s", interpreter.path, strerror(err));
}

int script_read(struct script *script, struct error *error)
{
	for (int i = 0; i < SCRIPT_STREAMS; i++) {
		while (script->fds[i] >= 0) {
			char bytes[4096];
			ssize_t length = read(script->fds[i], bytes, sizeof(bytes));

			if (length < 0)
				break;
			if (!length) {
				close(script->fds[i]);
				script->fds[i] = -1;
			}
			buffer_add(&script->output[i], bytes, (size_t)length);
			if (script->output[i].failed)
				return fail_no_memory(error);
			if (script->output[i].length > MAX_OUTPUT_BYTES)
				return fail(
					error, -EFBIG,
					"printed more than 256 KiB; print less, for example with head");
		}
	}
	return 0;
}

/* A program's last message is usually the cause of its failure. */
static const char *last_line(struct buffer *text)
{
	const char *newline;

	while (text->length && strchr("\r\n", text->data[text->length - 1]))
		buffer_truncate(text, text->length - 1);
	if (!text->length)
		return "no message; run it by hand to see why";
	newline = strrchr(text->data, '\n');
	return newline ? newline + 1 : text->data;
}

void script_collect(struct script *script, const siginfo_t *info, struct content *content)
{
	struct buffer *printed = &script->output[SCRIPT_STDOUT];

	if (script_read(script, &content->problem)) {
		content->kind = CONTENT_PROBLEM;
	} else if (info->si_code != CLD_EXITED || info->si_status) {
		content->kind = CONTENT_PROBLEM;
		error_set(&content->problem, "%s %d: %.200s",
			  info->si_code == CLD_EXITED ? "exit status" : "killed by signal",
			  info->si_status, last_line(&script->output[SCRIPT_STDERR]));
	} else if (!printed->length || strspn(printed->data, " \t\r\n") == printed->length) {
		content->kind = CONTENT_DRAWING;
	} else {
		content->kind = CONTENT_TABLE;
		content->text = *printed;
		*printed = (struct buffer){ 0 };
	}
	script_stop(script);
}

void script_stop(struct script *script)
{
	if (!script->pid)
		return;
	kill(-script->pid, SIGKILL);
	close_all(script->fds);
	for (int i = 0; i < SCRIPT_STREAMS; i++)
		buffer_finish(&script->output[i]);
	script->pid = 0;
}
