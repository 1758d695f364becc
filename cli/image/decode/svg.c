// SPDX-License-Identifier: MIT
#include "image/decode/svg.h"

#include <endian.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

#define RENDERER "rsvg-convert"
#define MAX_SECONDS 10
#define EXIT_NOT_RUN 127
#define PNG_HEIGHT_OFFSET 20

struct renderer {
	struct source *source;
	unsigned int seconds;
	int files[3]; /* in memory, for its standard input, output and error */
};

static int cannot_run(struct renderer *renderer, int err)
{
	return source_fail(renderer->source, err,
			   "cannot run " RENDERER ": %s; convert the image to PNG", strerror(-err));
}

static int open_files(struct renderer *renderer)
{
	struct source *source = renderer->source;
	int err;

	for (size_t i = 0; i < ARRAY_SIZE(renderer->files); i++) {
		renderer->files[i] = memfd_create(RENDERER, 0);
		if (renderer->files[i] < 0)
			return cannot_run(renderer, -errno);
	}
	err = file_write_all(renderer->files[STDIN_FILENO], source->next, source->available);
	return err ? cannot_run(renderer, err) : 0;
}

/* Leaves a lower limit alone. The type of `resource` converts to glibc's enum and musl's int. */
static bool lower_limit(uint8_t resource, rlim_t most)
{
	struct rlimit limit;

	return !getrlimit(resource, &limit) &&
	       (limit.rlim_cur <= most || !setrlimit(resource, &(struct rlimit){ most, most }));
}

/* Runs in the child, and returns only if it fails. The alarm and the limits outlast the exec. */
static void exec_renderer(const struct renderer *renderer, char *const *arguments)
{
	const rlim_t memory = (rlim_t)IMAGE_MAX_MEMORY_MIB << 20;
	sigset_t none;

	for (int fd = 0; fd < (int)ARRAY_SIZE(renderer->files); fd++)
		if (dup2(renderer->files[fd], fd) < 0 || lseek(fd, 0, SEEK_SET) < 0)
			return;
	/* librsvg would start a thread for each processor, and their stacks count as memory. */
	setenv("RAYON_NUM_THREADS", "1", true);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGALRM, SIG_DFL);
	alarm(renderer->seconds);
	if (lower_limit(RLIMIT_CORE, 0) && lower_limit(RLIMIT_FSIZE, memory) &&
	    lower_limit(RLIMIT_DATA, memory))
		execvp(RENDERER, arguments);
}

static int explain(struct renderer *renderer, int status)
{
	struct source *source = renderer->source;
	char message[200] = "";

	if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_NOT_RUN)
		return source_fail(
			source, -ENOTSUP,
			"an SVG needs the program " RENDERER
			"; install it (librsvg2-bin on Debian), or convert the image to PNG");
	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
		return source_fail(source, -ETIMEDOUT,
				   "takes more than the limit of %u s to draw; convert it to PNG",
				   renderer->seconds);
	if (pread(renderer->files[STDERR_FILENO], message, sizeof(message) - 1, 0) <= 0)
		strcpy(message, "it gave no reason");
	message[strcspn(message + 1, "\n") + 1] = '\0';
	return source_fail(
		source, -EBADMSG,
		RENDERER
		" cannot draw it (%s); it may be damaged, or need more than the limit of %d MiB",
		message + (*message == '\n'), IMAGE_MAX_MEMORY_MIB);
}

/* A side of 0 follows from the other. If both are 0, the drawing has its own size. */
static int render(struct renderer *renderer, int width, int height, bool keep_aspect)
{
	char name[] = RENDERER, aspect[] = "--keep-aspect-ratio", sides[2][32];
	char *arguments[5] = { name }, **next = arguments + 1;
	int status;
	pid_t child;

	snprintf(sides[0], sizeof(sides[0]), "--width=%d", width);
	snprintf(sides[1], sizeof(sides[1]), "--height=%d", height);
	if (width)
		*next++ = sides[0];
	if (height)
		*next++ = sides[1];
	if (keep_aspect)
		*next = aspect;

	/* If whoever started oledctl ignores this signal, waitpid() would get no status. */
	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (!child) {
		exec_renderer(renderer, arguments);
		_exit(EXIT_NOT_RUN);
	}
	if (child < 0)
		return cannot_run(renderer, -errno);
	while (waitpid(child, &status, 0) < 0)
		if (errno != EINTR)
			return cannot_run(renderer, -errno);
	return status ? explain(renderer, status) : 0;
}

static int64_t rendered_height(const struct renderer *renderer)
{
	uint32_t height;

	if (pread(renderer->files[STDOUT_FILENO], &height, sizeof(height), PNG_HEIGHT_OFFSET) <
	    (ssize_t)sizeof(height))
		return 0;
	return be32toh(height);
}

/* Draws at the size at which the fitter will not have to scale. */
static int render_for(struct renderer *renderer, const struct placement *placement)
{
	int width = placement->has_size ? placement->frame.width : placement->panel_width;
	int height = placement->has_size ? placement->frame.height : placement->panel_height;
	int err;

	if (placement->fit == FIT_NONE || (placement->has_at && !placement->has_size))
		return render(renderer, 0, 0, false);
	if (placement->fit != FIT_COVER)
		return render(renderer, width, height, placement->fit == FIT_CONTAIN);
	err = render(renderer, width, 0, true);
	return err || rendered_height(renderer) >= height ? err : render(renderer, 0, height, true);
}

static int decode_output(struct renderer *renderer, struct fitter *fitter)
{
	int *fd = &renderer->files[STDOUT_FILENO], err;
	struct source png;

	if (lseek(*fd, 0, SEEK_SET) < 0)
		return cannot_run(renderer, -errno);
	source_from_fd(&png, renderer->source->name, *fd, renderer->source->error);
	*fd = -1;
	err = format_png.decode(&png, fitter);
	source_close(&png);
	return err;
}

int svg_decode(struct source *source, struct fitter *fitter, unsigned int seconds)
{
	struct renderer renderer = { source, seconds, { -1, -1, -1 } };
	int err = format_read_text(source, "an SVG");

	if (!err)
		err = open_files(&renderer);
	if (!err)
		err = render_for(&renderer, fitter->placement);
	if (!err)
		err = decode_output(&renderer, fitter);
	for (size_t i = 0; i < ARRAY_SIZE(renderer.files); i++)
		if (renderer.files[i] >= 0)
			close(renderer.files[i]);
	return err;
}

static int decode(struct source *source, struct fitter *fitter)
{
	return svg_decode(source, fitter, MAX_SECONDS);
}

const struct format format_svg = { "SVG", decode };
