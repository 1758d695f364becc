// SPDX-License-Identifier: MIT
#include "gpio/gpio.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define UNKNOWN_LEVELS UINT_MAX
#define MILLISECOND_NS 1000000

/* More than the kernel queues. The limit keeps a chattering line from blocking the caller. */
#define MOST_STALE_BATCHES 4

/* The pins that are on one chip, and so share a request. */
struct bank {
	struct gpio_handle *handle;
	char chip[DEVICE_PATH_SIZE];
	size_t count;
	unsigned int offsets[GPIO_MAX_LINES];
	unsigned int bits[GPIO_MAX_LINES]; /* each line's place in a value */
	unsigned int levels;		   /* as last set */
};

struct gpio {
	const char *role;
	unsigned int inverted;
	enum gpio_mode mode;
	size_t bank_count;
	struct bank banks[];
};

static int bank_failed(const struct gpio *gpio, const struct bank *bank, int err,
		       struct error *error)
{
	device_explain(bank->chip, &gpio_devices, err, error);
	return fail(error, err, "%s: %s", gpio->role, error->text);
}

static unsigned int bank_levels(const struct gpio *gpio, const struct bank *bank,
				unsigned int value)
{
	unsigned int levels = 0;

	for (size_t i = 0; i < bank->count; i++)
		levels |= ((value ^ gpio->inverted) >> bank->bits[i] & 1) << i;
	return levels;
}

static int add_pin(struct gpio *gpio, const struct gpio_pin *pin, unsigned int bit,
		   struct error *error)
{
	struct bank *bank = gpio->banks;
	struct gpio_line line;
	int err = gpio_find(&line, pin->name, pin->role, error);

	if (!err)
		err = gpio_check_free(&line, pin->name, pin->role, error);
	if (err)
		return err;

	while (bank->count && strcmp(bank->chip, line.chip) != 0)
		bank++;
	for (size_t i = 0; i < bank->count; i++)
		if (bank->offsets[i] == line.offset)
			return fail(error, -EINVAL,
				    "%s \"%s\": line %u of %s is named twice; give each pin a line "
				    "of its own",
				    pin->role, pin->name->text, line.offset, line.chip);
	if (!bank->count)
		gpio->bank_count++;
	memcpy(bank->chip, line.chip, sizeof(bank->chip));
	bank->offsets[bank->count] = line.offset;
	bank->bits[bank->count++] = bit;
	gpio->inverted |= (unsigned int)pin->name->inverted << bit;
	return 0;
}

static int request_bank(struct gpio *gpio, struct bank *bank, enum gpio_mode mode,
			unsigned int value, struct error *error)
{
	int err;

	if (bank->handle)
		return 0;
	gpio->mode = mode;
	bank->levels = bank_levels(gpio, bank, value);
	err = gpio_handle_new(&bank->handle, bank->chip, bank->offsets, bank->count, mode,
			      bank->levels);
	/* Version 2 of the kernel's interface says ENXIO, and version 1 says ENODEV. */
	if (mode >= GPIO_PULLED_UP_EDGES && (err == -ENXIO || err == -ENODEV))
		return fail(error, -EOPNOTSUPP,
			    "%s: line %u of %s cannot interrupt; choose another line", gpio->role,
			    bank->offsets[0], bank->chip);
	if (err == -EBUSY)
		return fail(error, err,
			    "%s: a line of %s was taken just now; oledd --probe names its holder",
			    gpio->role, bank->chip);
	return err ? bank_failed(gpio, bank, err, error) : 0;
}

int gpio_new(struct gpio **out, const struct gpio_pin *pins, size_t count, struct error *error)
{
	struct gpio *gpio = calloc(1, sizeof(*gpio) + count * sizeof(gpio->banks[0]));
	int err = 0;

	if (!gpio)
		return fail_no_memory(error);
	gpio->role = pins[0].role;
	for (unsigned int i = 0; !err && i < count; i++)
		err = add_pin(gpio, &pins[i], i, error);
	if (err)
		free(gpio);
	else
		*out = gpio;
	return err;
}

int gpio_acquire(struct gpio *gpio, enum gpio_mode mode, unsigned int value, struct error *error)
{
	int err = 0;

	for (size_t i = 0; !err && i < gpio->bank_count; i++)
		err = request_bank(gpio, &gpio->banks[i], mode, value, error);
	if (err)
		gpio_drop_request(gpio);
	return err;
}

void gpio_drop_request(struct gpio *gpio)
{
	for (size_t i = 0; i < gpio->bank_count; i++) {
		gpio_handle_free(gpio->banks[i].handle);
		gpio->banks[i].handle = NULL;
	}
}

int gpio_request(struct gpio **out, const struct gpio_name *name, const char *role,
		 enum gpio_mode mode, bool value, struct error *error)
{
	struct gpio *gpio = NULL;
	int err = gpio_new(&gpio, &(struct gpio_pin){ name, role }, 1, error);

	if (!err)
		err = gpio_acquire(gpio, mode, value, error);
	if (err)
		gpio_release(gpio);
	else
		*out = gpio;
	return err;
}

int gpio_request_switch(struct gpio **out, const struct gpio_name *name, const char *role,
			bool needs_edges, struct error *error)
{
	int err = gpio_request(out, name, role, GPIO_PULLED_UP_EDGES, false, error);

	/* Kernels before 5.5 refuse a request for a pull-up, with EINVAL. */
	if (err == -EINVAL)
		err = gpio_request(out, name, role, GPIO_BOTH_EDGES, false, error);
	if (err && !needs_edges)
		err = gpio_request(out, name, role, GPIO_PULLED_UP, false, error);
	if (err == -EINVAL && !needs_edges)
		err = gpio_request(out, name, role, GPIO_INPUT, false, error);
	return err;
}

bool gpio_has_pull_up(const struct gpio *gpio)
{
	return gpio->mode == GPIO_PULLED_UP || gpio->mode == GPIO_PULLED_UP_EDGES;
}

void gpio_release(struct gpio *gpio)
{
	if (gpio)
		gpio_drop_request(gpio);
	free(gpio);
}

int gpio_set(struct gpio *gpio, unsigned int value, struct error *error)
{
	for (struct bank *bank = gpio->banks; bank < gpio->banks + gpio->bank_count; bank++) {
		unsigned int levels = bank_levels(gpio, bank, value);
		int err = levels == bank->levels ? 0 : gpio_handle_set(bank->handle, levels);

		bank->levels = err ? UNKNOWN_LEVELS : levels;
		if (err)
			return bank_failed(gpio, bank, err, error);
	}
	return 0;
}

int gpio_get(struct gpio *gpio, struct error *error)
{
	unsigned int value = 0;

	for (struct bank *bank = gpio->banks; bank < gpio->banks + gpio->bank_count; bank++) {
		int levels = gpio_handle_get(bank->handle);

		if (levels < 0)
			return bank_failed(gpio, bank, levels, error);
		for (size_t i = 0; i < bank->count; i++)
			value |= ((unsigned int)levels >> i & 1) << bank->bits[i];
	}
	return (int)(value ^ gpio->inverted);
}

size_t gpio_chip_count(const struct gpio *gpio)
{
	return gpio->bank_count;
}

int gpio_switch_is_closed(struct gpio *gpio, struct error *error)
{
	int value = gpio_get(gpio, error);

	return value < 0 ? value : !value;
}

int gpio_edge_fd(const struct gpio *gpio)
{
	return gpio->mode >= GPIO_PULLED_UP_EDGES ? gpio_handle_edge_fd(gpio->banks[0].handle) : -1;
}

static bool has_edge(const struct gpio *gpio, int timeout_ms)
{
	struct pollfd edges = { .fd = gpio_edge_fd(gpio), .events = POLLIN };

	return poll(&edges, 1, timeout_ms) > 0;
}

int gpio_read_edges(struct gpio *gpio, struct gpio_edge edges[GPIO_EDGE_BATCH], struct error *error)
{
	int count = has_edge(gpio, 0) ? gpio_handle_read_edges(gpio->banks[0].handle, edges) : 0;

	if (count < 0)
		return bank_failed(gpio, &gpio->banks[0], count, error);
	for (int i = 0; i < count; i++)
		edges[i].level ^= gpio->inverted & 1;
	return count;
}

static int64_t read_clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (int64_t)now.tv_sec * 1000 * MILLISECOND_NS + now.tv_nsec;
}

/* Kernels before 5.7 stamp edges with CLOCK_REALTIME. A stamp is from the clock that is nearer. */
int64_t gpio_edge_ms(const struct gpio_edge *edge)
{
	int64_t monotonic = read_clock_ns(CLOCK_MONOTONIC);
	int64_t age = read_clock_ns(CLOCK_REALTIME) - edge->stamp_ns;

	if (llabs(age) < llabs(monotonic - edge->stamp_ns))
		return (monotonic - max_int64(age, 0)) / MILLISECOND_NS;
	return edge->stamp_ns / MILLISECOND_NS;
}

int gpio_wait_edge(struct gpio *gpio, unsigned int timeout_ms, struct error *error)
{
	struct gpio_edge stale[GPIO_EDGE_BATCH];
	int count = GPIO_EDGE_BATCH;

	for (int i = 0; i < MOST_STALE_BATCHES && count == GPIO_EDGE_BATCH; i++)
		count = gpio_read_edges(gpio, stale, error);
	if (count < 0)
		return count;
	if (!has_edge(gpio, (int)timeout_ms))
		return fail(error, -ETIMEDOUT,
			    "%s: no pulse in %u ms; check the wiring, or remove the key",
			    gpio->role, timeout_ms);
	return 0;
}
