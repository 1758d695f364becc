/* SPDX-License-Identifier: MIT */
/*
 * The models of the controllers, as the files of the virtual panel share them. They are written
 * from the datasheets and use nothing of the driver, so that they can check it.
 */
#ifndef OLEDD_VIRTUAL_MODEL_H
#define OLEDD_VIRTUAL_MODEL_H

#include "virtual/lenient.h"

#define MAX_PARAMETERS 63
#define MAX_COMMANDS 40
#define MAX_FIELDS 4
#define FULL_MASTER 16
#define MAX_DRIVE (255 * FULL_MASTER)

/* The time of one frame, for the speed of a scroll. The datasheets give only a wide range. */
#define FRAME_MS 10

/* A scroll moves the contents of RAM. The model has no clock, so it stops after this many steps. */
#define STEPS_AT_STOP 37

/* The allowed values of the bits `mask` of one parameter, unshifted. */
struct field {
	uint8_t parameter, mask, min, max;
};

/*
 * A row of a datasheet's command table. Each row has a register, which holds the last parameters.
 * For a command without parameters, the register holds the last opcode.
 */
struct chip_command {
	const char *name; /* NULL ends a table */
	uint8_t opcode;
	uint8_t operand_bits;	 /* the bits of the opcode that carry a value */
	uint8_t further_opcodes; /* how many opcodes after this one share the row */
	uint8_t parameters;
	bool guarded; /* the SSD1351 accepts it only after FD B1 */
	bool needs_display_off;
	bool needed_before_on; /* its reset value is reserved */
	bool has_successor;    /* the command `successor` must come straight after it */
	bool only_as_successor;
	uint8_t successor;
	uint8_t reset[4];
	struct field fields[MAX_FIELDS];
};

struct chip_family {
	int bits_per_pixel; /* in this model's RAM */
	int rows_per_address;
	int max_segment_step;
	bool sideways; /* segments run down the glass */
	/* Why the command cannot be carried out now, or NULL. */
	const char *(*refuse)(const struct virtual_panel *panel, uint8_t opcode,
			      const uint8_t *parameters);
	/*
	 * Whether a lenient panel carries out a command that is not locked. It first brings the
	 * parameters into their range.
	 */
	bool (*tolerate)(const struct virtual_panel *panel, uint8_t opcode, uint8_t *parameters);
	/* What a command does beyond setting its register, which still has the old value. */
	void (*execute)(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters);
	void (*write)(struct virtual_panel *panel, const uint8_t *bytes, size_t length);
	void (*read)(struct virtual_panel *panel, uint8_t *bytes, size_t length);
	/* Called with the display on and the glass black. */
	void (*render)(const struct virtual_panel *panel, int64_t scrolled_ms, uint32_t *colors);
	/* The mean contrast of the colours, times the master contrast in sixteenths. */
	int (*drive)(const struct virtual_panel *panel);
	struct box (*visible_cells)(const struct virtual_panel *panel);
	/* NULL if render() shows no scroll. */
	bool (*is_scrolling)(const struct virtual_panel *panel);

	/* For window_write() and window_read(). A cell is what one column address holds in a row.
	 */
	size_t (*cell_size)(const struct virtual_panel *panel);
	/* These copy between `state.cell` and the cell under the pointer. */
	void (*store_cell)(struct virtual_panel *panel);
	void (*load_cell)(struct virtual_panel *panel);
};

/* Whether glass takes its rows from the two sides of the chip in turn (split), or not. */
enum com_bonding { BONDED_SPLIT, BONDED_SEQUENTIAL, BONDED_SEQUENTIAL_IF_STRIP };

struct chip {
	const char *name;
	const struct chip_family *family;
	int columns, rows; /* segments and COM lines */
	const struct chip_command *tables[6];
	const struct chip_command *lenient_table; /* commands that only some revisions have */
	enum com_bonding bonding;
	int address_shift;	  /* a column address holds 1 << address_shift segments */
	int dark_below;		  /* contrast times master contrast that gives no light yet */
	bool parameters_are_data; /* they go with D/C high */
	bool reverses_all_rows; /* a reversed scan starts at the last COM line, whatever the MUX */
	uint8_t vertical_bit;	/* in the remap register, like the next two */
	uint8_t split_bit, swap_bit; /* the arrangement of the COM pins */
	bool splits_segments;	     /* those two bits are for the segments instead */
	uint8_t max_pulse;	     /* in a grey table */
	bool has_256_colors, lacks_262k_colors;
	bool has_current_range, has_scroll_step;
	uint16_t scroll_frames[8]; /* between two steps, for each interval code */
};

/* One axis of the RAM pointer, in its window. */
struct axis {
	int start, end, at;
};

/* All that a reset restores. */
struct chip_state {
	uint8_t registers[MAX_COMMANDS][MAX_PARAMETERS];
	bool seen[256];

	const struct chip_command *pending; /* still collecting its parameters */
	uint8_t opcode, parameters[MAX_PARAMETERS];
	size_t parameter_count;
	const struct chip_command *predecessor; /* it still awaits its successor */

	struct axis column, row; /* on a mono controller, rows are pages */
	bool addressed;		 /* an address command has come since the last access to RAM */
	bool read_primed;	 /* the dummy cycle has passed */
	bool locked, unguarded;

	enum { RAM_CLOSED, RAM_WRITING, RAM_READING } access;
	uint8_t cell[3];
	size_t cell_bytes;
	bool custom_grey, own_grey[3];

	uint8_t scroll_opcode;

	/* Only a lenient panel has the rest. */
	bool has_pixels;   /* RAM has been written */
	int peak_drive;	   /* the highest since then, with the display on */
	bool modifying;	   /* in read-modify-write */
	int modify_column; /* where the pointer returns to at its end */
};

struct virtual_panel {
	const struct chip *chip;
	struct virtual_glass glass;
	/* An opcode's index in `commands` and in the registers; 0, with zeros, if it is unknown. */
	uint8_t slots[256];
	const struct chip_command *commands[MAX_COMMANDS];
	struct chip_state state;
	bool in_reset, was_reset, vcc;
	bool lenient;
	int real_height; /* of the glass, before lenient_fit_glass() */
	struct virtual_observer observer;
	uint32_t noise;
	char violation[160];
	/* In the order of the segments, because remapping acts when data is written. */
	uint8_t ram[];
};

/* How RAM rows reach the COM lines. */
struct scan {
	int mux, offset;
	bool reversed, split, halves_swapped;
};

extern const struct chip_family chip_color_family, chip_grey_family, chip_mono_family,
	chip_sh1107_family;

const struct chip *chip_find(const char *name);

static inline const uint8_t *chip_register(const struct virtual_panel *panel, uint8_t opcode)
{
	return panel->state.registers[panel->slots[opcode]];
}

static inline bool chip_knows(const struct virtual_panel *panel, uint8_t opcode)
{
	return panel->slots[opcode];
}

/* AE is "off" on all of these controllers. */
static inline bool chip_is_on(const struct virtual_panel *panel)
{
	return chip_register(panel, 0xae)[0] != 0xae;
}

static inline struct axis axis_between(int start, int end)
{
	return (struct axis){ start, end, start };
}

/* Moves the pointer along `first`, and along `second` each time that it wraps. */
static inline void axis_advance(struct axis *first, struct axis *second)
{
	if (first->at++ < first->end)
		return;
	first->at = first->start;
	if (second->at++ >= second->end)
		second->at = second->start;
}

static inline int wrap_around(int64_t value, int count)
{
	return (int)((value % count + count) % count);
}

/* Records a violation of the datasheet, unless there is one already. */
void chip_violation(struct virtual_panel *panel, const char *format, ...) PRINTF_LIKE(2, 3);

/* Call this before RAM is written through a window. */
void chip_check_pointer(struct virtual_panel *panel);

/* Call this before the cell under the pointer is stored. */
void chip_announce_store(const struct virtual_panel *panel, bool in_window);

/* Gives a lenient panel the glass that suits its registers. */
void lenient_fit_glass(struct virtual_panel *panel);

/* What a command does on a lenient panel alone. Call this after its register is set. */
void lenient_execute(struct virtual_panel *panel, uint8_t opcode);

void drawing_execute(struct virtual_panel *panel, uint8_t opcode);

/* Call this when a lenient panel's RAM is written. */
void lenient_note_pixels(struct virtual_panel *panel);

/* The gain of every colour on a lenient panel. */
uint32_t lenient_gain(const struct virtual_panel *panel);

/* Adds a table's commands to those that the panel knows. */
void chip_learn_commands(struct virtual_panel *panel, const struct chip_command *table);

size_t chip_ram_size(const struct chip *chip);

/* Rotates `length` bytes by `distance` towards the end. */
void chip_rotate(uint8_t *bytes, int length, int distance);

/* What the greyscale and colour controllers share: a window set by 15 and 75, and the scan. */
const char *window_refuse(const struct virtual_panel *panel, uint8_t opcode,
			  const uint8_t *parameters);
const char *window_refuse_pulses(const struct virtual_panel *panel, const uint8_t *table,
				 int count);
bool window_tolerate(const struct virtual_panel *panel, uint8_t opcode, uint8_t *parameters);
struct box window_visible_cells(const struct virtual_panel *panel);
void window_execute(struct virtual_panel *panel, uint8_t opcode, const uint8_t *parameters);
void window_write(struct virtual_panel *panel, const uint8_t *bytes, size_t length);
void window_read(struct virtual_panel *panel, uint8_t *bytes, size_t length);
bool window_is_scrolling(const struct virtual_panel *panel);
/* The row of RAM that row y of the glass shows, or -1 if it is not driven. */
int window_row(const struct virtual_panel *panel, int y);
/* The level, from 0 to `top`, that the display mode shows for a level in RAM. */
int window_shown_level(const struct virtual_panel *panel, int stored, int top);
int window_drive(const struct virtual_panel *panel);
uint32_t window_gain(const struct virtual_panel *panel, int channel);

/* Which of `count` outputs reaches `line` of glass, given the controller's pin settings. */
int glass_driven_line(int line, int count, bool bonded_split, bool split, bool swapped);

/* Replaces the glass by one on the first `height` COM lines, which fall going down. */
void glass_set_height(struct virtual_panel *panel, int height);

bool glass_is_bonded_split(const struct virtual_panel *panel);

/* Which line of the scan lights the COM line at `position` on the glass, or -1 if none does. */
int glass_scan_line(const struct virtual_panel *panel, const struct scan *scan, int position);

static inline int glass_segment(const struct virtual_panel *panel, int x)
{
	return panel->glass.left_segment + x * panel->glass.segment_step;
}

/* glass_shade() dims an 8-bit level by the gain of a current that is `drive` parts of `full`. */
uint32_t glass_gain(int drive, int full);
uint8_t glass_shade(int level, uint32_t gain);

#endif
