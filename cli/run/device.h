/* SPDX-License-Identifier: MIT */
/*
 * What a kind of device does in oled-run. channel-server.c receives the packets and sends the
 * answers, and these operations decide what they mean. preload/device.h is the library's side.
 */
#ifndef OLEDD_CLI_RUN_DEVICE_H
#define OLEDD_CLI_RUN_DEVICE_H

#include "run/channel.h"
#include "run/screen.h"
#include "run/wiring.h"

/* What all of the program's devices share. */
struct board {
	const struct wiring *wiring;
	struct shared *shared;
	struct screen *screen; /* the one that is shown: that for I2C, until SPI is written */
	uint32_t resets;       /* how many pulses on the reset line it has been given */
	int64_t wire_free_us;  /* when the panel's latest message would have ended on a real bus */
	bool opened_device, panel_was_written;
	bool reported_missing_device;
	struct {
		bool reads_data; /* a read gives RAM, and not the status */
		bool addressed_panel;
		int other_address; /* the latest one that was not the panel's, or 0 */
	} i2c;
	struct {
		struct screen *screen;
		bool has_commands, has_data;
		bool reported_dc, reported_device;
	} spi;
};

/* Resets the screen if `resets`, a value of shared->resets, counts a pulse that it has not had. */
static inline void board_apply_resets(struct board *board, uint32_t resets, int64_t now_us)
{
	if (resets > board->resets) {
		board->resets = resets;
		screen_reset(board->screen, now_us);
	}
}

/* What the kernel would keep for one open() of a device. */
struct open_file {
	const struct device_ops *ops;
	int fd;		      /* the connection */
	int number;	      /* such as the N of /dev/i2c-N; -1 before CALL_OPEN */
	int device, cause;    /* the real device, or -1 and the errno of opening it */
	int i2c_address;      /* the one that the program has selected */
	uint32_t gpio_handle; /* as in struct claim */
};

/* The bytes that the program wrote, and when oled-run received them. */
struct message {
	const uint8_t *bytes;
	size_t length;
	int64_t now_us;
};

struct answer {
	int32_t result;	   /* 0, a byte that was read, or a negative errno */
	bool gives_device; /* the answer carries the real device, if there is one */
	int64_t due_us;	   /* when a real bus would have finished the call; 0 for at once */
};

struct device_ops {
	/* Carries out one of this kind's own calls. */
	struct answer (*call)(struct board *board, struct open_file *file, const struct call *call,
			      const struct message *message);
	/* Takes a packet that gets no answer. Returns a time, as `due_us` is. It may be NULL. */
	int64_t (*write)(struct board *board, struct open_file *file,
			 const struct message *message);
	/* The program has closed the file. It may be NULL. */
	void (*close)(struct board *board, struct open_file *file);
	/* The program's descriptor is never readable. Otherwise it is at its end. */
	bool read_blocks;
};

#endif
