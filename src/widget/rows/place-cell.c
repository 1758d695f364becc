// SPDX-License-Identifier: MIT
#include "widget/rows/place-cell.h"

#include "text/line.h"
#include "text/unicode.h"

#define WORD_SEPARATORS " /-_.:@"

/* The most bytes that a name has in common with any other name of the table. */
struct likeness {
	size_t start, end;
};

static struct likeness compare_names(const struct area_layout *layout, const char *name)
{
	struct likeness most = { 0 };
	size_t length = strlen(name);

	for (const struct row_layout *at = layout->rows; at < layout->rows + layout->count; at++) {
		const char *other = row_first_cell(at->row);
		size_t start = 0, end = 0, other_length = strlen(other);

		if (!row_has(at->row, OPT_IN_TABLE) || row_has(at->row, OPT_HEADING) ||
		    !strcmp(name, other))
			continue;
		while (name[start] == other[start])
			start++;
		while (end < length && end < other_length &&
		       name[length - end - 1] == other[other_length - end - 1])
			end++;
		most.start = start > most.start ? start : most.start;
		most.end = end > most.end ? end : most.end;
	}
	return most;
}

/* Returns the offset of the cluster that follows the one at `offset`. */
static size_t next_cluster(const char *text, size_t offset)
{
	const char *rest = text + offset;
	struct cluster cluster;

	return unicode_next(&rest, &cluster) ? (size_t)(rest - text) : strlen(text);
}

/* Returns the offset of the longest end of the text that fits. */
static size_t find_fitting_end(const struct area_layout *layout, const char *text, int size,
			       int width)
{
	size_t starts[WIDGET_MAX_TEXT + 1] = { 0 };
	int low = 0, high = 0;

	for (; text[starts[high]] && high < WIDGET_MAX_TEXT; high++)
		starts[high + 1] = next_cluster(text, starts[high]);
	while (low < high) {
		int middle = (low + high) / 2;

		if (label_width(layout->context, text + starts[middle], size) <= width)
			high = middle;
		else
			low = middle + 1;
	}
	return starts[high];
}

/* Returns how many bytes to leave out at the start of a name that is wider than `width`. */
static size_t choose_name_start(const struct area_layout *layout, const char *name, int size,
				int width)
{
	struct likeness likeness = compare_names(layout, name);
	int rest = width - label_width(layout->context, LINE_ELLIPSIS, size);
	size_t differs = 0, word = 0, end;
	bool start_is_enough;

	for (size_t next; name[differs] && (next = next_cluster(name, differs)) <= likeness.start;
	     differs = next)
		if (strchr(WORD_SEPARATORS, name[differs]))
			word = next;
	start_is_enough = !differs || measure_cut_width(layout, name, next_cluster(name, differs),
							size) <= width;
	if (rest < size || (start_is_enough && *name != '/'))
		return 0;
	end = find_fitting_end(layout, name, size, rest);
	if (*name == '/' && strlen(name + end) > likeness.end) {
		const char *slash = strchr(name + end, '/');

		return slash && slash[1] && strlen(slash) > likeness.end ? (size_t)(slash - name) :
									   end;
	}
	if (end <= word)
		return end;
	if (start_is_enough)
		return 0;
	/* Begin with the word in which the names differ, if the difference is then seen. */
	if (measure_cut_width(layout, name + word, next_cluster(name, differs) - word, size) <=
	    rest)
		return word;
	return end < differs ? end : differs;
}

/* Returns `width`, or less if the ellipsis would then stand within a number. */
static int width_before_number(const struct area_layout *layout, const char *text, int size,
			       int width)
{
	for (size_t start = 0, end; text[start]; start = end + strspn(text + end, " ")) {
		end = start + strcspn(text + start, " ");
		if (measure_cut_width(layout, text, end, size) <= width)
			continue;
		if (!row_leading_digits(text + start + strspn(text + start, "([#$:")))
			break;
		return min_int(width, measure_cut_width(layout, text, start, size));
	}
	return width;
}

/* Adds a part that looks like the cell, but has other text. */
static void add_piece(const struct placer *placer, int cell, const char *text,
		      struct text_line line, int x, int width)
{
	size_t offset = placer->parts->length;

	placer_add_cell(placer, cell, line, x, width, ALIGN_LEFT);
	if (placer->parts->length > offset)
		((struct part *)(void *)(placer->parts->data + offset))->spec.text = text;
}

void place_table_cell(const struct placer *placer, int cell, struct text_line line, int x, int room,
		      enum align align)
{
	const struct area_layout *layout = placer->layout;
	int whole = placer_cell_width(placer, cell, line.size), width = min_int(whole, room);
	const char *text = placer->row->cells[cell];
	bool is_cut = !row_has(placer->row, OPT_SCROLL) && !row_has(placer->row, OPT_HEADING) &&
		      whole > room;
	size_t start = 0;

	if (is_cut && cell)
		width = width_before_number(layout, text, line.size, width);
	else if (is_cut && !text_is_rtl(text))
		start = choose_name_start(layout, text, line.size, width);
	if (align == ALIGN_RIGHT)
		x += room - width;
	if (start) {
		int ellipsis = label_width(layout->context, LINE_ELLIPSIS, line.size);

		add_piece(placer, cell, LINE_ELLIPSIS, line, x, ellipsis);
		add_piece(placer, cell, text + start, line, x + ellipsis, width - ellipsis);
	} else {
		placer_add_cell(placer, cell, line, x, width, ALIGN_LEFT);
	}
}
