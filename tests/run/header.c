// SPDX-License-Identifier: MIT
/*
 * A board's real SPI devices and GPIO chip for tests/shell/oled-run-spi.sh, preloaded beneath
 * oled-run's library. /dev/spidev0.C is the file "spidev0.C". Line N is named GPION, oledd holds
 * 24, 25 and 13, and 8 is a chip select. Each call that would change a real line is printed. Of a
 * request's real lines, the first reads as 1 and the others as 0.
 */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "run/preload/next.h"

INTERPOSE(int, open, const char *path, int flags, ...)
{
	if (!strcmp(path, "/dev/gpiochip0"))
		path = "/dev/null";
	else if (!strncmp(path, "/dev/spidev0.", strlen("/dev/spidev0.")))
		path += strlen("/dev/");
	return CALL_NEXT(open, path, flags, 0600);
}

static int describe(unsigned int offset, char *name, char *consumer)
{
	bool is_oledds = offset == 24 || offset == 25 || offset == 13;

	snprintf(name, GPIO_MAX_NAME_SIZE, "GPIO%u", offset);
	snprintf(consumer, GPIO_MAX_NAME_SIZE, "%s",
		 is_oledds   ? "oledd" :
		 offset == 8 ? "spi0 CS0" :
			       "");
	return 0;
}

static int grant(const unsigned int *offsets, unsigned int count, unsigned int values)
{
	printf("real request");
	for (unsigned int i = 0; i < count; i++)
		printf(" %u=%u", offsets[i], values >> i & 1);
	printf("\n");
	return my_open("/dev/null", O_RDONLY);
}

static unsigned int two_bits(const unsigned char *values)
{
	return values[0] + 2u * values[1];
}

INTERPOSE(int, ioctl, int fd, unsigned long request, ...)
{
	union {
		void *any;
		struct gpiochip_info *chip;
		struct gpioline_info *info1;
		struct gpiohandle_request *request1;
		struct gpiohandle_data *values1;
		struct gpiohandle_config *config1;
		struct gpio_v2_line_info *info2;
		struct gpio_v2_line_request *request2;
		struct gpio_v2_line_values *values2;
		struct gpio_v2_line_config *config2;
	} as;
	va_list arguments;

	va_start(arguments, request);
	as.any = va_arg(arguments, void *);
	va_end(arguments);

	switch ((unsigned int)request) {
	case GPIO_GET_CHIPINFO_IOCTL:
		*as.chip = (struct gpiochip_info){ "gpiochip0", "header", 54 };
		return 0;
	case GPIO_GET_LINEINFO_IOCTL:
		return describe(as.info1->line_offset, as.info1->name, as.info1->consumer);
	case GPIO_V2_GET_LINEINFO_IOCTL:
		return describe(as.info2->offset, as.info2->name, as.info2->consumer);
	case GPIO_GET_LINEHANDLE_IOCTL:
		as.request1->fd = grant(as.request1->lineoffsets, as.request1->lines,
					two_bits(as.request1->default_values));
		return 0;
	case GPIO_V2_GET_LINE_IOCTL:
		as.request2->fd = grant(as.request2->offsets, as.request2->num_lines,
					(unsigned int)as.request2->config.attrs[0].attr.values);
		return 0;
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return printf("real set %x\n", two_bits(as.values1->values)) < 0;
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return printf("real set %x\n", (unsigned int)as.values2->bits) < 0;
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		return printf("real config %x\n", two_bits(as.config1->default_values)) < 0;
	case GPIO_V2_LINE_SET_CONFIG_IOCTL:
		return printf("real config %x\n", (unsigned int)as.config2->attrs[0].attr.values) <
		       0;
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		*as.values1 = (struct gpiohandle_data){ { 1 } };
		return 0;
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		as.values2->bits = 1;
		return 0;
	default:
		return CALL_NEXT(ioctl, fd, request, as.any);
	}
}
