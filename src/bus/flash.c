// SPDX-License-Identifier: MIT
#include "bus/flash.h"

#include <errno.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "base/device.h"
#include "bus/hwbus.h"

#define QUESTION_HZ 1000000
#define RESET_MS 1
#define JEDEC_ID_BYTES 3
#define SFDP_SIGNATURE "SFDP"

static const uint8_t read_jedec_id[] = { 0x9f };
/* The opcode, the address 0, and a dummy byte. */
static const uint8_t read_sfdp[] = { 0x5a, 0x00, 0x00, 0x00, 0x00 };

/* The answer has a transfer of its own, because some SPI controllers are half duplex. */
static int ask(struct hwbus *hw, const uint8_t *question, size_t question_length, void *answer,
	       size_t answer_length, struct error *error)
{
	uint32_t hz = (uint32_t)min_int64(hw->config.speed_hz, QUESTION_HZ);
	struct spi_ioc_transfer transfers[] = {
		{ .tx_buf = (uintptr_t)question,
		  .len = (uint32_t)question_length,
		  .speed_hz = hz,
		  .bits_per_word = 8 },
		{ .rx_buf = (uintptr_t)answer,
		  .len = (uint32_t)answer_length,
		  .speed_hz = hz,
		  .bits_per_word = 8 },
	};
	int err = ioctl(hw->fd, SPI_IOC_MESSAGE(2), transfers) < 0 ? -errno : 0;

	return err ? device_fail(hw->config.device, &spi_devices, err, error) : 0;
}

/*
 * With a panel, MISO floats: it reads as zeros, as ones, or as noise. A real ID is the maker's
 * code, which has odd parity, and then the type and the size, which are neither 00 nor FF.
 */
static bool is_plausible_id(const uint8_t id[JEDEC_ID_BYTES])
{
	return __builtin_parity(id[0]) && id[1] != 0x00 && id[1] != 0xff && id[2] != 0x00 &&
	       id[2] != 0xff;
}

/* An old flash has no SFDP table. Its ID is believed only if a second reading gives the same. */
static int find_flash(struct hwbus *hw, bool *found, struct error *error)
{
	uint8_t id[JEDEC_ID_BYTES] = { 0 }, id_again[JEDEC_ID_BYTES] = { 0 };
	char signature[sizeof(SFDP_SIGNATURE)] = "";
	int err = ask(hw, read_jedec_id, sizeof(read_jedec_id), id, sizeof(id), error);

	if (!err)
		err = ask(hw, read_sfdp, sizeof(read_sfdp), signature, strlen(SFDP_SIGNATURE),
			  error);
	if (!err)
		err = ask(hw, read_jedec_id, sizeof(read_jedec_id), id_again, sizeof(id), error);
	*found = !strcmp(signature, SFDP_SIGNATURE) ||
		 (is_plausible_id(id) && !memcmp(id, id_again, sizeof(id)));
	return err;
}

/* Does both where both lines are wired, in case the configuration has one of them wrong. */
static int keep_panel_from_listening(struct hwbus *hw, struct error *error)
{
	int err = hw->dc ? gpio_set(hw->dc, true, error) : 0;

	if (!err && hw->bus.has_reset) {
		err = hw->ops.set_reset(&hw->bus, true, error);
		hw->ops.delay(&hw->bus, RESET_MS);
	}
	return err;
}

int flash_rule_out(const struct bus_config *config, struct error *error)
{
	bool found = false;
	struct hwbus *hw;
	struct bus *bus;
	int err = bus_open(&bus, config, error);

	if (err)
		return err;
	hw = container_of(bus, struct hwbus, bus);
	err = keep_panel_from_listening(hw, error);
	if (!err)
		err = find_flash(hw, &found, error);
	if (!err && bus->has_reset)
		err = bus->ops->set_reset(bus, false, error);
	bus_close(bus);
	if (found)
		return fail(error, -EMEDIUMTYPE,
			    "%s: a flash memory chip answers here, and a panel's commands could "
			    "erase it; use the SPI device of the header's pins, or %s",
			    config->device, spi_devices.remedy);
	return err;
}
