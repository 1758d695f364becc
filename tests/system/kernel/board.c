// SPDX-License-Identifier: GPL-2.0-only
/*
 * A kernel module: an SPI controller, an I2C adapter and a GPIO chip, for the kernel's own spidev,
 * i2c-dev and GPIO drivers to sit on. What would reach the pins goes to QEMU's debug console,
 * which the host writes to a file for as long as the machine has power.
 */
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "pins.h"

#define DEBUG_CONSOLE 0xe9
#define LINES 28

static DEFINE_MUTEX(console_in_use);
static DECLARE_BITMAP(levels, LINES);
static DECLARE_BITMAP(outputs, LINES);

static void record(enum pins_event event, const void *bytes, u16 length)
{
	const u8 header[PINS_HEADER_SIZE] = { event, length >> 8, length & 0xff };

	mutex_lock(&console_in_use);
	outsb(DEBUG_CONSOLE, header, sizeof(header));
	outsb(DEBUG_CONSOLE, bytes, length);
	mutex_unlock(&console_in_use);
}

static int transfer_spi(struct spi_controller *controller, struct spi_device *device,
			struct spi_transfer *transfer)
{
	if (!transfer->tx_buf || transfer->len > U16_MAX)
		return -EINVAL;
	record(PINS_SPI, transfer->tx_buf, transfer->len);
	return 0;
}

static int transfer_i2c(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (int i = 0; i < count; i++) {
		if (messages[i].addr != PINS_I2C_ADDRESS || messages[i].flags & I2C_M_RD)
			return -EREMOTEIO;
		record(PINS_I2C, messages[i].buf, messages[i].len);
	}
	return count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int get_level(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, levels);
}

static void set_level(struct gpio_chip *chip, unsigned int line, int level)
{
	const u8 change[] = { line, level != 0 };

	assign_bit(line, levels, level);
	record(PINS_GPIO, change, sizeof(change));
}

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int make_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_bit(line, outputs);
	set_level(chip, line, level);
	return 0;
}

static int add_gpio(struct device *board)
{
	static const char *names[LINES];
	static struct gpio_chip chip = {
		.label = "test-board",
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = LINES,
		.names = names,
		.can_sleep = true,
		.get = get_level,
		.set = set_level,
		.get_direction = get_direction,
		.direction_output = make_output,
	};

	for (int line = 0; line < LINES; line++)
		names[line] = devm_kasprintf(board, GFP_KERNEL, "GPIO%d", line);
	chip.parent = board;
	return gpiochip_add_data(&chip, NULL);
}

static int add_i2c(struct device *board)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = transfer_i2c,
		.functionality = i2c_functionality,
	};
	static struct i2c_adapter adapter = {
		.name = "test-board",
		.owner = THIS_MODULE,
		.nr = 1,
		.algo = &algorithm,
	};

	adapter.dev.parent = board;
	return i2c_add_numbered_adapter(&adapter);
}

static int add_spi(struct device *board)
{
	/* spidev binds only to the parts on its list. */
	struct spi_board_info part = { .modalias = "ltc2488", .max_speed_hz = 125000000 };
	struct spi_controller *controller = __spi_alloc_controller(board, 0, false);
	int err;

	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->transfer_one = transfer_spi;
	err = spi_register_controller(controller);
	if (err)
		return err;
	return spi_new_device(controller, &part) ? 0 : -ENODEV;
}

/* The machine is thrown away afterwards, so nothing is ever undone. */
static int __init board_init(void)
{
	struct platform_device *board = platform_device_register_simple("test-board", -1, NULL, 0);

	if (IS_ERR(board))
		return PTR_ERR(board);
	return add_gpio(&board->dev) ?: add_i2c(&board->dev) ?: add_spi(&board->dev);
}
module_init(board_init);

MODULE_DESCRIPTION("Buses that record their pins");
MODULE_LICENSE("GPL");
