/* SPDX-License-Identifier: MIT */
/*
 * What a row in the state "warn" or "alarm" gets beyond its colour and its icon.
 *
 * A warning is framed where there is room. A new alarm is drawn in reverse video: dark on a lit
 * band. After that, the band is divided in two sides, which are reversed in turn. So every frame
 * has a lit block, and every pixel is lit half of the time, which leaves no image of the text on
 * the panel.
 */
#ifndef OLEDD_WIDGET_ROWS_ALARM_H
#define OLEDD_WIDGET_ROWS_ALARM_H

#include "widget/rows/placer.h"

/* The sides change at multiples of this in monotonic time, so all alarms share one wake-up. */
#define ALARM_STEP_MS 3000

static inline int64_t alarm_next_step(int64_t now)
{
	return (now / ALARM_STEP_MS + 1) * ALARM_STEP_MS;
}

/* Shows the state of the placer's row. Call it when all the row's parts have been added in `band`.
 */
void alarm_show_state(const struct placer *placer, struct box band);

/*
 * Sets `alarm_since` in each row that is in alarm. `previous` may be NULL. Returns the first row
 * whose alarm is new, or NULL.
 */
const struct row *alarm_inherit(struct row_list *list, const struct row_list *previous,
				int64_t now);

#endif
