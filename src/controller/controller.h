/* SPDX-License-Identifier: MIT */
/*
 * What the driver knows about each controller chip. Chips of one family share a file and a set of
 * operations, and differ only in data.
 *
 * A controller's RAM has a column for each segment line and a row for each COM line. It is
 * addressed in cells: a cell is the group of pixels that one address holds. A line is a row of
 * cells, which on the SSD1306 is a page of eight rows of pixels.
 */
#ifndef OLEDD_CONTROLLER_CONTROLLER_H
#define OLEDD_CONTROLLER_CONTROLLER_H

#include "base/box.h"
#include "bus/bus.h"
#include "pixel/format.h"

#define COMMAND_MAX_BYTES 64

/* These two are the same on every controller. */
enum { OP_DISPLAY_OFF = 0xae, OP_DISPLAY_ON = 0xaf };

/* An opcode and its parameters. */
struct controller_command {
	uint8_t length;
	uint8_t bytes[COMMAND_MAX_BYTES];
};

/* Opcodes, each followed by its parameters. */
struct command_list {
	const uint8_t *bytes;
	size_t length;
};

#define COMMANDS(...)                                                                      \
	{                                                                                  \
		(const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }) \
	}

/* What an opcode means to the driver. */
enum opcode_role {
	OPCODE_REGISTER,	  /* sets a register that the driver only repeats */
	OPCODE_NEEDS_DISPLAY_OFF, /* the same, but it may be sent only while the display is off */
	OPCODE_CONTRAST,	  /* its parameters are scaled by the brightness */
	OPCODE_MASTER_CONTRAST,	  /* multiplies the contrast by 1/16 to 16/16 */
	OPCODE_START_LINE,	  /* the value is its parameter, or else is added to the opcode */
	OPCODE_DISPLAY_OFFSET,
	OPCODE_NORMAL,
	OPCODE_INVERSE,
	OPCODE_SPARE_PINS,
	/*
	 * The driver sends opcodes of the two roles below when it needs them, and ignores them in a
	 * list of initial commands. That lets a user paste a vendor's whole list into the
	 * configuration.
	 */
	OPCODE_SCROLL,	    /* the first opcode stops the hardware scroll, and the last starts it */
	OPCODE_DRIVER_ONLY, /* addresses RAM, locks the controller, or switches the display */
};

/* A row of a command table. The opcodes from `first` to `last` set the same register. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that the tables read */
struct opcode {
	uint8_t first, last, parameters;
	enum opcode_role role;
	uint8_t same_register_as; /* the `first` of another row for this register, or 0 */
};

#define OPCODES(from, to, count) .first = (from), .last = (to), .parameters = (count)
#define OPCODE(opcode, count) OPCODES(opcode, opcode, count)

struct opcode_table {
	const struct opcode *rows;
	size_t count;
};

#define OPCODE_TABLE(rows)             \
	{                              \
		rows, ARRAY_SIZE(rows) \
	}

/* A grey table holds a pulse width, in clocks, for each grey level above 0. They must rise. */
struct grey_table_format {
	size_t steps;	 /* 0 if the controller has no such table */
	int first, last; /* the ends of the linear table; a width may be 0 only if `first` is */
	int min_last, max_last;
	int max_rise; /* from one width to the next; 0 for no limit */
};

struct controller_config;
struct registers;
struct stream;

struct controller_ops {
	/* Optional. Adds the registers that follow from the user's configuration. */
	void (*configure)(struct registers *registers, const struct controller_config *config);

	/*
	 * Optional. Sees each initial command before it is stored. Returns true if it has dealt
	 * with the command, which is then not stored.
	 */
	bool (*intercept)(struct registers *registers, const struct controller_config *config,
			  const uint8_t *command);

	/* Sends the given steps (enum address_step) for a window of cells. */
	void (*address)(struct stream *stream, unsigned int steps, struct box window);

	/* Optional. Starts the hardware scroll, towards higher or lower column addresses. */
	void (*start_scroll)(struct stream *stream, const struct registers *registers, bool higher);

	/*
	 * Optional. Packs one line of cells that is `width` pixels wide, from rows of pixel codes
	 * that are `stride` apart. The default is the packed row of the pixel format.
	 */
	void (*pack)(const uint32_t *restrict codes, int stride, int width, uint8_t *restrict out);
};

struct controller {
	const char *name; /* "SSD1351" */
	const struct controller_ops *ops;
	struct opcode_table opcodes[3];

	int ram_columns, ram_rows;   /* in pixels */
	int cell_width, cell_height; /* in pixels */
	int cell_bytes;		     /* 0 if that follows from the depth */
	/* Its COM lines are the picture's columns, and a column address selects a row of RAM. */
	bool is_sideways;
	unsigned int depths; /* a bit for each enum depth */
	enum depth default_depth;
	bool has_window_mode, has_page_mode; /* see controller/address.h */

	struct grey_table_format grey_table, short_grey_table; /* the second is for red and blue */

	uint32_t max_spi_hz;
	enum bus_payload parameter_kind; /* the level of D/C for a command's parameters */
	uint8_t nop;			 /* a command of one byte that changes nothing */
	uint8_t write_ram, read_ram;	 /* the opcodes that come before pixels; 0 if none does */
	unsigned int scroll_stop_ms;	 /* how long RAM is busy after a scroll has stopped */
	int least_drive;		 /* contrast times master contrast below which it is dark */

	struct command_list unlock;	 /* makes it accept every command */
	struct command_list wake, sleep; /* switch its regulator or charge pump on and off */
};

extern const struct controller controller_sh1106, controller_sh1107, controller_ssd1305,
	controller_ssd1306, controller_ssd1309, controller_ssd1315, controller_ssd1322,
	controller_ssd1322_paired, controller_ssd1325, controller_ssd1327, controller_ssd1331,
	controller_ssd1333, controller_ssd1351, controller_ssd1362;

/* These return NULL if the controller has no such opcode. */
const struct opcode *controller_opcode(const struct controller *controller, uint8_t opcode);
const struct opcode *controller_role(const struct controller *controller, enum opcode_role role);

/* The bytes of a command with this opcode, which the controller must have. */
static inline size_t controller_command_length(const struct controller *controller, uint8_t opcode)
{
	return 1 + (size_t)controller_opcode(controller, opcode)->parameters;
}

/* Fails with -EINVAL unless the opcode exists and comes with its number of parameters. */
int controller_check_command(const struct controller *controller,
			     const struct controller_command *command, struct error *error);

#endif
