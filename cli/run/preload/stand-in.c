// SPDX-License-Identifier: MIT
#include "run/preload/stand-in.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/util.h"
#include "gpio/chip.h"
#include "run/gpio-calls.h"
#include "run/preload/client.h"

static bool same_name(const char *one, const char *other)
{
	return !strncmp(one, other, GPIO_MAX_NAME_SIZE);
}

/* The kernel labels a chip select like "spi0 CS0". */
static bool is_held_for_panel(const char *consumer)
{
	return same_name(consumer, GPIO_CONSUMER) ||
	       (!strncmp(consumer, "spi", 3) && consumer[3] >= '0' && consumer[3] <= '9');
}

static const struct named_line *find_named(const struct shared *shared,
					   const struct gpiochip_info *chip, uint32_t offset,
					   const char *name)
{
	for (size_t i = 0; i < shared->named_count; i++) {
		const struct named_line *named = &shared->named[i];
		bool is_chip =
			same_name(named->name, chip->name) || same_name(named->name, chip->label);

		if (named->offset < 0 ? same_name(named->name, name) :
					is_chip && (uint32_t)named->offset == offset)
			return named;
	}
	return NULL;
}

/* A kernel may have either version of the interface alone. */
static bool get_line_info(const struct ioctl_call *call, struct gpio_v2_line_info *info)
{
	struct gpioline_info old = { .line_offset = info->offset };

	if (!call->next(call->fd, GPIO_V2_GET_LINEINFO_IOCTL, info))
		return true;
	if (call->next(call->fd, GPIO_GET_LINEINFO_IOCTL, &old))
		return false;
	memcpy(info->name, old.name, sizeof(info->name));
	memcpy(info->consumer, old.consumer, sizeof(info->consumer));
	return true;
}

bool stand_in_select(struct selection *selection, const struct ioctl_call *call,
		     const uint32_t *offsets, size_t count, const char *consumer)
{
	const struct shared *shared = client_shared();
	struct gpiochip_info chip;

	selection->real = selection->count = 0;
	if (!shared || count > GPIO_V2_LINES_MAX ||
	    call->next(call->fd, GPIO_GET_CHIPINFO_IOCTL, &chip))
		return false;
	for (uint32_t i = 0; i < count; i++) {
		struct requested_line *line = &selection->lines[selection->count];
		struct gpio_v2_line_info info = { .offset = offsets[i] };
		const struct named_line *named;

		/* There is no such line, so the kernel will refuse the whole request. */
		if (!get_line_info(call, &info))
			return false;
		named = find_named(shared, &chip, offsets[i], info.name);
		if (!named && !is_held_for_panel(info.consumer)) {
			selection->real |= LINE_BIT(i);
			continue;
		}
		*line = (struct requested_line){ .offset = offsets[i],
						 .index = i,
						 .count = (uint32_t)count,
						 .role = named ? named->role : ROLE_NONE };
		memcpy(line->chip, chip.name, sizeof(line->chip));
		memcpy(line->consumer, consumer, sizeof(line->consumer) - 1);
		selection->count++;
	}
	return selection->count;
}

/* Sockets have distinct inode numbers of 32 bits, and none has 0. */
static uint32_t handle_number(int fd)
{
	struct stat status;

	return fstat(fd, &status) ? 0 : (uint32_t)status.st_ino;
}

int stand_in_find_handle(struct handle *handle, int fd)
{
	uint32_t number = handle_number(fd), count = 0;

	*handle = (struct handle){ .fd = fd, .shared = client_shared() };
	for (size_t i = 0; handle->shared && number && i < MAX_CLAIMS; i++) {
		struct claim *claim = &handle->shared->claims[i];

		if (claim->handle == number) {
			handle->claims[claim->line.index] = claim;
			count = claim->line.count;
		}
	}
	for (size_t i = 0; i < count; i++)
		if (!handle->claims[i])
			handle->real |= LINE_BIT(i);
	return count ? 0 : -ENODEV;
}

int stand_in_claim(struct handle *handle, const struct selection *selection, int real_fd)
{
	int fd = client_open(DEVICE_GPIO, 0, real_fd < 0 ? -ENODEV : real_fd, O_CLOEXEC);
	struct call claim = { .kind = CALL_GPIO_CLAIM };
	int none, err;

	if (real_fd >= 0)
		close(real_fd);
	if (fd < 0)
		return fd;
	claim.value = (int32_t)handle_number(fd);
	err = client_call(fd, claim, selection->lines, selection->count * sizeof(*selection->lines),
			  &none);
	if (!err)
		err = stand_in_find_handle(handle, fd);
	if (err)
		close(fd);
	return err;
}

bool stand_in_describe(const struct ioctl_call *call, uint32_t offset, const char *name,
		       char consumer[GPIO_MAX_NAME_SIZE], uint64_t *flags)
{
	const struct shared *shared = client_shared();
	struct gpiochip_info chip;

	if (!shared || call->next(call->fd, GPIO_GET_CHIPINFO_IOCTL, &chip))
		return false;
	for (size_t i = 0; i < MAX_CLAIMS; i++) {
		const struct claim *claim = &shared->claims[i];

		if (claim->handle && claim->line.offset == offset &&
		    same_name(claim->line.chip, chip.name)) {
			memcpy(consumer, claim->line.consumer, GPIO_MAX_NAME_SIZE);
			*flags = claim->flags | GPIO_V2_LINE_FLAG_USED;
			return true;
		}
	}
	if (!is_held_for_panel(consumer) && !find_named(shared, &chip, offset, name))
		return false;
	memset(consumer, 0, GPIO_MAX_NAME_SIZE);
	*flags = GPIO_V2_LINE_FLAG_INPUT;
	return true;
}

static bool is_active_low(const struct claim *claim)
{
	return claim->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW;
}

/*
 * A write that the library cannot see carries no levels. So unless the program is known to write
 * through the library, oled-run must take such writes before a line changes.
 */
static void flush_unseen_writes(const struct handle *handle)
{
	int none;

	if (!handle->shared->has_transfers)
		client_call(handle->fd, (struct call){ .kind = CALL_FLUSH }, NULL, 0, &none);
}

static void drive(const struct handle *handle, struct claim *claim, bool value)
{
	bool level = value != is_active_low(claim);

	if (claim->line.role == ROLE_DC && handle->shared->dc != level) {
		flush_unseen_writes(handle);
		handle->shared->dc = level;
	} else if (claim->line.role == ROLE_RESET && claim->level && !level) {
		flush_unseen_writes(handle);
		handle->shared->resets++;
	}
	claim->level = level;
}

void stand_in_configure(const struct handle *handle, size_t index, uint64_t flags, bool value)
{
	const uint32_t directions = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT;
	struct claim *claim = handle->claims[index];

	if (!claim)
		return;
	claim->flags = (uint32_t)flags | (flags & directions ? 0 : claim->flags & directions);
	/* An input is high unless it is pulled down, as a button is that nobody presses. */
	if (flags & GPIO_V2_LINE_FLAG_OUTPUT)
		drive(handle, claim, value);
	else if (flags & GPIO_V2_LINE_FLAG_INPUT)
		claim->level = !(flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
}

uint64_t stand_in_get(const struct handle *handle)
{
	uint64_t values = 0;

	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++)
		if (handle->claims[i] &&
		    handle->claims[i]->level != is_active_low(handle->claims[i]))
			values |= LINE_BIT(i);
	return values;
}

int stand_in_set(const struct handle *handle, uint64_t mask, uint64_t values)
{
	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++)
		if (mask & LINE_BIT(i) && handle->claims[i] &&
		    !(handle->claims[i]->flags & GPIO_V2_LINE_FLAG_OUTPUT))
			return -EPERM;
	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++)
		if (mask & LINE_BIT(i) && handle->claims[i])
			drive(handle, handle->claims[i], values & LINE_BIT(i));
	return 0;
}

int stand_in_control_real(const struct handle *handle, const struct ioctl_call *call,
			  void *argument)
{
	int device, err;

	if (!handle->real)
		return 0;
	err = client_call(handle->fd, (struct call){ .kind = CALL_GET_DEVICE }, NULL, 0, &device);
	if (device < 0)
		return err ? err : -ENODEV;
	err = call->next(device, call->request, argument) ? -errno : 0;
	close(device);
	return err;
}
