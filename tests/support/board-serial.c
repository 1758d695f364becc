// SPDX-License-Identifier: MIT
/* spidev and i2c-dev, and the panel's serial interfaces. */
#include "support/board-kernel.h"

#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <string.h>

#define SPI_DMA_UNIT 128 /* as on arm64 */
#define SPI_SLOWEST_HZ 4000
#define I2C_LONGEST 8192
#define I2C_BIT_NS 2500

static void receive_three_wire(const uint8_t *bytes, size_t length)
{
	unsigned int word = 0, bits = 0;

	for (size_t i = 0; i < 8 * length; i++) {
		word = word << 1 | ((unsigned int)bytes[i / 8] >> (7 - i % 8) & 1);
		if (++bits == 9) {
			board_deliver(word >> 8, (uint8_t)word);
			word = bits = 0;
		}
	}
}

static int spi_transfer(const struct spi_ioc_transfer *transfer)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel's interface has it so */
	const uint8_t *bytes = (const uint8_t *)(uintptr_t)transfer->tx_buf;
	size_t length = transfer->len;
	int err;

	if ((length + SPI_DMA_UNIT - 1) / SPI_DMA_UNIT * SPI_DMA_UNIT > board.spi_bufsiz ||
	    length > board.spi_max_transfer)
		return -EMSGSIZE;
	if (transfer->bits_per_word != 8 || transfer->speed_hz < SPI_SLOWEST_HZ)
		return -EINVAL;
	if (board.spi_mode != SPI_MODE_0 && board.spi_mode != SPI_MODE_3)
		ck_abort_msg("SPI mode %u", board.spi_mode);
	if (transfer->cs_change || (board.wiring == BUS_SPI3 && length % 9))
		ck_abort_msg("chip select was kept, or released inside a word");
	if (board.wiring == BUS_SPI && !board.lines[LINE_DC].output)
		ck_abort_msg("D/C is not driven");

	err = board_begin_transfer(&length);
	board.busy_ns += TRANSFER_CALL_NS + length * UINT64_C(8000000000) / transfer->speed_hz;
	if (board.wiring == BUS_SPI3)
		receive_three_wire(bytes, length);
	for (size_t i = 0; board.wiring == BUS_SPI && i < length; i++)
		board_deliver(board.lines[LINE_DC].level, bytes[i]);
	return err ? err : (int)length;
}

void board_flash_answer(uint8_t opcode, uint8_t *bytes, size_t length)
{
	memcpy(bytes, opcode == 0x9f ? "\xef\x40\x15" : "SFDP", min_size(length, 4));
}

/* A question to a flash, and then its answer. */
static int spi_read(const struct spi_ioc_transfer transfers[2])
{
	/* NOLINTBEGIN(performance-no-int-to-ptr): the kernel's interface has it so */
	const uint8_t *question = (const uint8_t *)(uintptr_t)transfers[0].tx_buf;
	uint8_t *answer = (uint8_t *)(uintptr_t)transfers[1].rx_buf;
	/* NOLINTEND(performance-no-int-to-ptr) */
	const struct board_line *reset = &board.lines[LINE_RESET], *dc = &board.lines[LINE_DC];

	if (!(transfers[0].len == 1 && question[0] == 0x9f) &&
	    !(transfers[0].len == 5 && !memcmp(question, "\x5a\0\0\0\0", 5)))
		ck_abort_msg("a flash might be changed by the opcode 0x%02x", question[0]);
	if (!(reset->output && !reset->level) && !(dc->output && dc->level))
		ck_abort_msg("the panel took the question to a flash for a command");
	board.spi_reads++;
	memset(answer, 0, transfers[1].len);
	if (board.spi_answer)
		board.spi_answer(question[0], answer, transfers[1].len);
	return (int)(transfers[0].len + transfers[1].len);
}

int board_spi_ioctl(unsigned int request, void *argument)
{
	if (request == SPI_IOC_MESSAGE(2))
		return spi_read(argument);
	if (request == SPI_IOC_MESSAGE(1))
		return spi_transfer(argument);
	if (request != SPI_IOC_WR_MODE)
		return -ENOTTY;
	board.spi_mode = *(uint8_t *)argument;
	return 0;
}

static void receive_i2c(const uint8_t *bytes, size_t length)
{
	for (size_t at = 0; at < length;) {
		uint8_t control = bytes[at++];
		size_t end = control & 0x80 ? min_size(at + 1, length) : length;

		if (control & 0x3f)
			ck_abort_msg("control byte 0x%02x", control);
		while (at < end)
			board_deliver(control & 0x40, bytes[at++]);
	}
}

static int i2c_transfer(const struct i2c_msg *messages, size_t count)
{
	size_t left = 0;
	int err;

	for (size_t i = 0; i < count; i++)
		left += messages[i].len;
	err = board_begin_transfer(&left);
	board.busy_ns += TRANSFER_CALL_NS;

	for (const struct i2c_msg *message = messages; message < messages + count; message++) {
		bool is_for_panel = message->addr == board.i2c_panel;
		size_t length = min_size(message->len, left);

		board.i2c_strays += !is_for_panel;
		if ((!is_for_panel || board.i2c_never_acks || !board.lines[LINE_RESET].level) &&
		    !(board.i2c_can_ignore_nak && message->flags & I2C_M_IGNORE_NAK))
			return -board.i2c_nak;
		if (is_for_panel)
			receive_i2c(message->buf, length);
		if (is_for_panel && !err && board.panel.end_i2c_message)
			board.panel.end_i2c_message(board.panel.context,
						    message == messages + count - 1);
		board.busy_ns += (9 * (length + 1) + 2) * I2C_BIT_NS;
		left -= length;
	}
	return err;
}

static int i2c_combined(const struct i2c_rdwr_ioctl_data *call)
{
	bool is_refused = false;
	int err;

	if (!call->nmsgs || call->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	if (!(board.i2c_functions & I2C_FUNC_I2C))
		return -EOPNOTSUPP;
	for (size_t i = 0; i < call->nmsgs; i++) {
		if (call->msgs[i].len > I2C_LONGEST)
			return -EINVAL;
		is_refused |= call->msgs[i].len > board.i2c_max_length;
	}
	board.refusals += is_refused;
	err = is_refused ? -board.i2c_refusal : i2c_transfer(call->msgs, call->nmsgs);
	return err ? err : (int)call->nmsgs;
}

static int i2c_smbus(unsigned int address, const struct i2c_smbus_ioctl_data *call)
{
	uint8_t bytes[1 + I2C_SMBUS_BLOCK_MAX] = { call->command, call->data->byte };
	struct i2c_msg message = { .addr = (uint16_t)address, .len = 2, .buf = bytes };
	bool is_block = call->size == I2C_SMBUS_I2C_BLOCK_DATA;
	unsigned long needed =
		is_block ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK : I2C_FUNC_SMBUS_WRITE_BYTE_DATA;

	if (call->read_write != I2C_SMBUS_WRITE || !(board.i2c_functions & needed) ||
	    (!is_block && call->size != I2C_SMBUS_BYTE_DATA))
		return -EOPNOTSUPP;
	if (is_block) {
		if (call->data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		memcpy(bytes + 1, call->data->block + 1, call->data->block[0]);
		message.len = (uint16_t)(call->data->block[0] + 1);
	}
	return i2c_transfer(&message, 1);
}

int board_i2c_ioctl(struct board_file *file, unsigned int request, void *argument)
{
	switch (request) {
	case I2C_SLAVE:
		if ((uintptr_t)argument > 0x7f)
			return -EINVAL;
		if ((uintptr_t)argument == board.i2c_kernel_driver)
			return -EBUSY;
		file->address = (unsigned int)(uintptr_t)argument;
		return 0;
	case I2C_FUNCS:
		*(unsigned long *)argument = board.i2c_functions;
		return 0;
	case I2C_RDWR:
		return i2c_combined(argument);
	case I2C_SMBUS:
		return i2c_smbus(file->address, argument);
	default:
		return -ENOTTY;
	}
}
