// SPDX-License-Identifier: MIT
#include "run/preload/gpio.h"

#include <errno.h>

#include "base/util.h"
#include "run/gpio-calls.h"
#include "run/preload/client.h"
#include "run/preload/stand-in.h"

/*
 * A line may be busy only because oled-run has yet to close it, for a request with stand-ins that
 * the program has just closed. oled-run does that before it answers a new connection.
 */
static int control_real_chip(const struct ioctl_call *call, void *argument)
{
	int result = call->next(call->fd, call->request, argument), none;

	if (result < 0 && errno == EBUSY) {
		client_call_once(DEVICE_GPIO, CALL_FLUSH, &none);
		result = call->next(call->fd, call->request, argument);
	}
	return result < 0 ? -errno : result;
}

/* Moves the bits that `mask` selects to the low end, as the request for real lines has them. */
static uint64_t pack_bits(uint64_t bits, uint64_t mask)
{
	uint64_t packed = 0;

	for (size_t i = 0, count = 0; i < GPIO_V2_LINES_MAX; i++)
		if (mask & LINE_BIT(i))
			packed |= (bits >> i & 1) << count++;
	return packed;
}

static uint64_t unpack_bits(uint64_t packed, uint64_t mask)
{
	uint64_t bits = 0;

	for (size_t i = 0, count = 0; i < GPIO_V2_LINES_MAX; i++)
		if (mask & LINE_BIT(i))
			bits |= (packed >> count++ & 1) << i;
	return bits;
}

/* Keeps the offsets that `mask` selects, and returns their number. */
static uint32_t pack_offsets(uint32_t *offsets, uint64_t mask)
{
	uint32_t count = 0;

	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++)
		if (mask & LINE_BIT(i))
			offsets[count++] = offsets[i];
	return count;
}

/* Version 2 */

/* The first attribute of this kind that covers the line, or NULL. */
static const struct gpio_v2_line_attribute *find_attribute(const struct gpio_v2_line_config *config,
							   size_t index, uint32_t id)
{
	for (size_t i = 0; i < config->num_attrs; i++)
		if (config->attrs[i].attr.id == id && config->attrs[i].mask & LINE_BIT(index))
			return &config->attrs[i].attr;
	return NULL;
}

static uint64_t line_flags(const struct gpio_v2_line_config *config, size_t index)
{
	const struct gpio_v2_line_attribute *flags =
		find_attribute(config, index, GPIO_V2_LINE_ATTR_ID_FLAGS);

	return flags ? flags->flags : config->flags;
}

static void configure_v2(const struct handle *handle, const struct gpio_v2_line_config *config)
{
	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++) {
		const struct gpio_v2_line_attribute *values =
			find_attribute(config, i, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES);

		stand_in_configure(handle, i, line_flags(config, i),
				   values && values->values & LINE_BIT(i));
	}
}

/*
 * Reduces a configuration to that of the real lines. Their edge events are refused, because the
 * program would wait for those on a descriptor that is not the kernel's.
 */
static int pack_config(struct gpio_v2_line_config *config, uint64_t real)
{
	if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX)
		return -EINVAL;
	for (size_t i = 0; i < GPIO_V2_LINES_MAX; i++)
		if (real & LINE_BIT(i) && line_flags(config, i) & EDGE_FLAGS)
			return client_call_once(DEVICE_GPIO, CALL_GPIO_MIXED_EDGES, &(int){ 0 });
	for (size_t i = 0; i < config->num_attrs; i++) {
		struct gpio_v2_line_config_attribute *entry = &config->attrs[i];

		entry->mask = pack_bits(entry->mask, real);
		if (entry->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			entry->attr.values = pack_bits(entry->attr.values, real);
	}
	return 0;
}

static int request_v2(const struct ioctl_call *call)
{
	struct gpio_v2_line_request *request = call->argument, real = *request;
	struct selection selection;
	struct handle handle;
	int err;

	if (!stand_in_select(&selection, call, request->offsets, request->num_lines,
			     request->consumer))
		return control_real_chip(call, request);
	real.num_lines = pack_offsets(real.offsets, selection.real);
	err = pack_config(&real.config, selection.real);
	if (!err && selection.real)
		err = control_real_chip(call, &real);
	if (!err)
		err = stand_in_claim(&handle, &selection, selection.real ? real.fd : -1);
	if (err)
		return err;
	configure_v2(&handle, &request->config);
	request->fd = handle.fd;
	return 0;
}

static int reconfigure_v2(const struct handle *handle, const struct ioctl_call *call)
{
	const struct gpio_v2_line_config *config = call->argument;
	struct gpio_v2_line_config real = *config;
	int err = pack_config(&real, handle->real);

	if (!err)
		err = stand_in_control_real(handle, call, &real);
	if (!err)
		configure_v2(handle, config);
	return err;
}

static int get_values_v2(const struct handle *handle, const struct ioctl_call *call)
{
	struct gpio_v2_line_values *values = call->argument;
	struct gpio_v2_line_values real = { .mask = pack_bits(values->mask, handle->real) };
	int err = real.mask ? stand_in_control_real(handle, call, &real) : 0;

	values->bits = (stand_in_get(handle) | unpack_bits(real.bits, handle->real)) & values->mask;
	return err;
}

static int set_values_v2(const struct handle *handle, const struct ioctl_call *call)
{
	const struct gpio_v2_line_values *values = call->argument;
	struct gpio_v2_line_values real = { .bits = pack_bits(values->bits, handle->real),
					    .mask = pack_bits(values->mask, handle->real) };
	int err = real.mask ? stand_in_control_real(handle, call, &real) : 0;

	return err ? err : stand_in_set(handle, values->mask, values->bits);
}

static int describe_v2(const struct ioctl_call *call)
{
	struct gpio_v2_line_info *info = call->argument;
	int err = control_real_chip(call, info);
	uint64_t flags;

	if (!err && stand_in_describe(call, info->offset, info->name, info->consumer, &flags)) {
		info->flags = flags;
		info->num_attrs = 0;
	}
	return err;
}

/* Version 1 */

/* Each flag of version 2, and the same in a request and in line information of version 1. */
static const struct {
	uint32_t v2, request, info;
} flag_versions[] = {
	{ GPIO_V2_LINE_FLAG_USED, 0, GPIOLINE_FLAG_KERNEL },
	{ GPIO_V2_LINE_FLAG_INPUT, GPIOHANDLE_REQUEST_INPUT, 0 },
	{ GPIO_V2_LINE_FLAG_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT },
	{ GPIO_V2_LINE_FLAG_ACTIVE_LOW, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW },
	{ GPIO_V2_LINE_FLAG_OPEN_DRAIN, GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN },
	{ GPIO_V2_LINE_FLAG_OPEN_SOURCE, GPIOHANDLE_REQUEST_OPEN_SOURCE,
	  GPIOLINE_FLAG_OPEN_SOURCE },
	{ GPIO_V2_LINE_FLAG_BIAS_PULL_UP, GPIOHANDLE_REQUEST_BIAS_PULL_UP,
	  GPIOLINE_FLAG_BIAS_PULL_UP },
	{ GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN, GPIOHANDLE_REQUEST_BIAS_PULL_DOWN,
	  GPIOLINE_FLAG_BIAS_PULL_DOWN },
	{ GPIO_V2_LINE_FLAG_BIAS_DISABLED, GPIOHANDLE_REQUEST_BIAS_DISABLE,
	  GPIOLINE_FLAG_BIAS_DISABLE },
};

_Static_assert(GPIOHANDLES_MAX == GPIO_V2_LINES_MAX, "a mask must serve both versions");

static uint64_t bytes_to_bits(const uint8_t *bytes)
{
	uint64_t bits = 0;

	for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
		if (bytes[i])
			bits |= LINE_BIT(i);
	return bits;
}

static void bits_to_bytes(uint64_t bits, uint8_t *bytes)
{
	for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
		bytes[i] = bits >> i & 1;
}

static void pack_bytes(uint8_t *bytes, uint64_t mask)
{
	bits_to_bytes(pack_bits(bytes_to_bits(bytes), mask), bytes);
}

static void configure_v1(const struct handle *handle, uint32_t request_flags, uint64_t values)
{
	uint64_t flags = 0;

	for (size_t i = 0; i < ARRAY_SIZE(flag_versions); i++)
		if (request_flags & flag_versions[i].request)
			flags |= flag_versions[i].v2;
	for (size_t i = 0; i < GPIOHANDLES_MAX; i++)
		stand_in_configure(handle, i, flags, values & LINE_BIT(i));
}

static int request_v1(const struct ioctl_call *call)
{
	struct gpiohandle_request *request = call->argument, real = *request;
	struct selection selection;
	struct handle handle;
	int err;

	if (!stand_in_select(&selection, call, request->lineoffsets, request->lines,
			     request->consumer_label))
		return control_real_chip(call, request);
	real.lines = pack_offsets(real.lineoffsets, selection.real);
	pack_bytes(real.default_values, selection.real);
	err = selection.real ? control_real_chip(call, &real) : 0;
	if (!err)
		err = stand_in_claim(&handle, &selection, selection.real ? real.fd : -1);
	if (err)
		return err;
	configure_v1(&handle, request->flags, bytes_to_bits(request->default_values));
	request->fd = handle.fd;
	return 0;
}

static int request_events_v1(const struct ioctl_call *call)
{
	struct gpioevent_request *request = call->argument;
	struct selection selection;
	struct handle handle;
	int err;

	if (!stand_in_select(&selection, call, &request->lineoffset, 1, request->consumer_label))
		return control_real_chip(call, request);
	err = stand_in_claim(&handle, &selection, -1);
	if (err)
		return err;
	configure_v1(&handle, request->handleflags | GPIOHANDLE_REQUEST_INPUT, 0);
	request->fd = handle.fd;
	return 0;
}

static int reconfigure_v1(const struct handle *handle, const struct ioctl_call *call)
{
	const struct gpiohandle_config *config = call->argument;
	struct gpiohandle_config real = *config;
	int err;

	pack_bytes(real.default_values, handle->real);
	err = stand_in_control_real(handle, call, &real);
	if (!err)
		configure_v1(handle, config->flags, bytes_to_bits(config->default_values));
	return err;
}

static int get_values_v1(const struct handle *handle, const struct ioctl_call *call)
{
	struct gpiohandle_data *data = call->argument, real = { { 0 } };
	int err = stand_in_control_real(handle, call, &real);

	bits_to_bytes(stand_in_get(handle) | unpack_bits(bytes_to_bits(real.values), handle->real),
		      data->values);
	return err;
}

static int set_values_v1(const struct handle *handle, const struct ioctl_call *call)
{
	const struct gpiohandle_data *data = call->argument;
	struct gpiohandle_data real = *data;
	int err;

	pack_bytes(real.values, handle->real);
	err = stand_in_control_real(handle, call, &real);
	return err ? err : stand_in_set(handle, UINT64_MAX, bytes_to_bits(data->values));
}

static int describe_v1(const struct ioctl_call *call)
{
	struct gpioline_info *info = call->argument;
	int err = control_real_chip(call, info);
	uint64_t flags;

	if (err || !stand_in_describe(call, info->line_offset, info->name, info->consumer, &flags))
		return err;
	info->flags = 0;
	for (size_t i = 0; i < ARRAY_SIZE(flag_versions); i++)
		if (flags & flag_versions[i].v2)
			info->flags |= flag_versions[i].info;
	return 0;
}

/* Both versions */

bool gpio_is_request(unsigned int request)
{
	return _IOC_TYPE(request) == _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL);
}

int gpio_control_real(const struct ioctl_call *call)
{
	switch (call->argument ? call->request : 0) {
	case GPIO_V2_GET_LINE_IOCTL:
		return request_v2(call);
	case GPIO_V2_GET_LINEINFO_IOCTL:
	case GPIO_V2_GET_LINEINFO_WATCH_IOCTL:
		return describe_v2(call);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_v1(call);
	case GPIO_GET_LINEEVENT_IOCTL:
		return request_events_v1(call);
	case GPIO_GET_LINEINFO_IOCTL:
	case GPIO_GET_LINEINFO_WATCH_IOCTL:
		return describe_v1(call);
	default:
		return control_real_chip(call, call->argument);
	}
}

static int control_handle(const struct ioctl_call *call)
{
	struct handle handle;
	int err = call->argument ? stand_in_find_handle(&handle, call->fd) : -EFAULT;

	if (err)
		return err;
	switch (call->request) {
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return reconfigure_v2(&handle, call);
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		return get_values_v2(&handle, call);
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_values_v2(&handle, call);
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return reconfigure_v1(&handle, call);
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		return get_values_v1(&handle, call);
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_values_v1(&handle, call);
	default:
		return -EINVAL;
	}
}

/* A stand-in has no edges. oled-run sends nothing, so this waits as it would for one. */
static ssize_t read_events(read_function *next, int fd, void *bytes, size_t length)
{
	ssize_t result = next(fd, bytes, length);

	return result < 0 ? -errno : -ENODEV;
}

static ssize_t refuse_write(write_function *next, int fd, const void *bytes, size_t length)
{
	(void)next;
	(void)fd;
	(void)bytes;
	(void)length;
	return -EBADF;
}

const struct preload_ops gpio_preload_ops = {
	.takes_request = gpio_is_request,
	.read = read_events,
	.write = refuse_write,
	.ioctl = control_handle,
};
