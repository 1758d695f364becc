// SPDX-License-Identifier: MIT
/*
 * The icons at their larger sizes. They are solid shapes with strokes of two units. Each shape
 * starts with its paint and the diameter of its pen, and x and y run from 0 to ICON_GRID.
 */
#include <string.h>

#include "base/util.h"
#include "widget/icon-picture.h"

/* clang-format off */
#define PATH(kind, paint, pen, ...) \
	{ kind, PAINT_##paint, pen, ARRAY_SIZE(((double[]){ __VA_ARGS__ })) / 2, { __VA_ARGS__ } }
#define LINE(paint, pen, ...) PATH(ICON_LINE, paint, pen, __VA_ARGS__)
#define POLYGON(paint, pen, ...) PATH(ICON_POLYGON, paint, pen, __VA_ARGS__)
#define RECT(paint, pen, x0, y0, x1, y1) POLYGON(paint, pen, x0, y0, x1, y0, x1, y1, x0, y1)
#define DOT(paint, pen, x, y) LINE(paint, pen, x, y)
#define ARC(paint, pen, x, y, radius, middle, extent) \
	{ ICON_ARC, PAINT_##paint, pen, 1, { x, y, radius, middle, extent } }
#define RING(paint, pen, x, y, radius) ARC(paint, pen, x, y, radius, 0, 180)
#define ICON(name, ...) { name, (const struct icon_shape[]){ __VA_ARGS__, { .kind = ICON_END } } }

/* Parts that several icons share. */
#define BATTERY LINE(ON, 1, 1.5, 3.3, 13.5, 3.3, 13.5, 12.7, 1.5, 12.7, 1.5, 3.3), \
	RECT(ON, 0, 13.5, 6, 15, 10)
#define SMALL_CLOUD LINE(ON, 4, 3, 7, 13, 7), LINE(ON, 6, 7, 4, 6, 5), LINE(ON, 4, 11, 5, 8, 6)
#define SPEAKER RECT(ON, 0, 1, 6, 5, 10), POLYGON(ON, 0, 3, 6.4, 7, 2, 7, 14, 3, 9.6)
#define TRAY LINE(ON, 2, 2, 11, 2, 14, 14, 14, 14, 11)
#define BOLT(paint, pen) POLYGON(paint, pen, 7, 7, 11, 7, 9, 10, 12, 10, 6, 15, 7, 12, 4.6, 12)
#define QUESTION_MARK(x, y) \
	ARC(ON, 2, x, y, 1.9, 30, 110), LINE(ON, 2, (x) + 1, (y) + 2, x, (y) + 3), DOT(ON, 2, x, (y) + 6)

static const struct {
	const char *name;
	const struct icon_shape *shapes;
} outlines[] = {
	ICON("battery", BATTERY, RECT(BAR, 0, 3, 5, 11.9, 11)),
	ICON("battery?", BATTERY, RECT(OFF, 0, 4, 1, 12, 15), QUESTION_MARK(8, 6)),
	ICON("bell", DOT(ON, 2, 8, 2), DOT(ON, 10, 8, 7), RECT(ON, 2, 4, 7, 12, 11),
	     POLYGON(ON, 2, 4, 9, 12, 9, 14, 11, 2, 11), LINE(ON, 2, 7, 14, 9, 14)),
	ICON("bulb", DOT(ON, 10, 8, 6), POLYGON(ON, 2, 5, 8, 11, 8, 9, 11, 7, 11),
	     LINE(ON, 2, 7, 14, 9, 14), ARC(OFF, 1, 8, 6, 3, 315, 40)),
	ICON("check", LINE(ON, 2, 3.1, 9, 6, 12, 13.9, 4)),
	ICON("clock", RING(ON, 2, 8, 8, 6), LINE(ON, 2, 8, 5, 8, 8, 10, 10)),
	ICON("cloud", LINE(ON, 6, 4, 10, 12, 10), DOT(ON, 8, 8, 7)),
	ICON("cpu", LINE(ON, 2, 6, 2, 6, 14), LINE(ON, 2, 10, 2, 10, 14), LINE(ON, 2, 2, 6, 14, 6),
	     LINE(ON, 2, 2, 10, 14, 10), RECT(ON, 2, 4, 4, 12, 12), RECT(OFF, 2, 6, 6, 10, 10),
	     RECT(ON, 2, 7, 7, 9, 9)),
	ICON("cross", LINE(ON, 2, 3, 3, 13, 13), LINE(ON, 2, 13, 3, 3, 13)),
	ICON("disk", RECT(ON, 4, 4, 4, 12, 12), ARC(ON, 4, 8, 11, 8, 0, 30),
	     ARC(ON, 4, 8, 5, 8, 180, 30), ARC(OFF, 1, 8, -3.5, 10, 180, 45),
	     ARC(OFF, 1, 8, 0.5, 10, 180, 45)),
	ICON("download", TRAY, LINE(ON, 2, 8, 2, 8, 10), LINE(ON, 2, 5, 7, 8, 10, 11, 7)),
	ICON("error", DOT(ON, 14, 8, 8), LINE(OFF, 2, 5.4, 5.4, 10.6, 10.6),
	     LINE(OFF, 2, 10.6, 5.4, 5.4, 10.6)),
	ICON("fan", POLYGON(ON, 2, 8, 7, 5, 4.8, 5, 3, 7, 2, 9, 2),
	     POLYGON(ON, 2, 8.9, 8.5, 12.3, 7, 13.8, 7.9, 13.7, 10.1, 12.7, 11.9),
	     POLYGON(ON, 2, 7.1, 8.5, 6.7, 12.2, 5.2, 13.1, 3.3, 11.9, 2.3, 10.1), DOT(ON, 4, 8, 8),
	     DOT(OFF, 2, 8, 8)),
	ICON("fog", SMALL_CLOUD, LINE(ON, 2, 2, 11, 11, 11), LINE(ON, 2, 5, 14, 14, 14)),
	ICON("heart", DOT(ON, 8, 5, 6), DOT(ON, 8, 11, 6),
	     POLYGON(ON, 2, 3, 8, 8, 6, 13, 8, 8, 13.4)),
	ICON("home", POLYGON(ON, 2, 2, 8, 8, 2, 14, 8), RECT(ON, 2, 4, 8, 12, 14),
	     RECT(OFF, 2, 7, 11, 9, 16)),
	ICON("humidity", DOT(ON, 10, 8, 10), POLYGON(ON, 2, 8, 2, 11.4, 7.6, 4.6, 7.6),
	     ARC(OFF, 1, 8, 10, 3, 135, 40)),
	ICON("info", DOT(ON, 14, 8, 8), DOT(OFF, 2, 8, 5), LINE(OFF, 2, 8, 8, 8, 11)),
	ICON("lock", LINE(ON, 8, 8, 5, 8, 9), LINE(OFF, 4, 8, 5, 8, 9), RECT(ON, 2, 3, 8, 13, 14),
	     LINE(OFF, 2, 8, 10, 8, 12)),
	ICON("mail", RECT(ON, 2, 2, 4, 14, 12),
	     LINE(OFF, 1, 1.5, 3.5, 7.5, 9.5, 8.5, 9.5, 14.5, 3.5)),
	ICON("memory", RECT(ON, 2, 2, 4, 14, 10), RECT(OFF, 0, 3, 5, 5, 9),
	     RECT(OFF, 0, 7, 5, 9, 9), RECT(OFF, 0, 11, 5, 13, 9), LINE(ON, 2, 3, 10, 3, 12),
	     LINE(ON, 2, 6.4, 10, 6.4, 12), LINE(ON, 2, 9.6, 10, 9.6, 12),
	     LINE(ON, 2, 13, 10, 13, 12)),
	ICON("moon", DOT(ON, 14, 8, 8), LINE(OFF, 10, 11, 5, 14, 2)),
	ICON("music", LINE(ON, 2, 6, 13, 6, 4), LINE(ON, 2, 13, 2, 13, 11),
	     POLYGON(ON, 2, 6, 4, 13, 2, 13, 3, 6, 5), LINE(ON, 4, 3, 13, 5, 13),
	     LINE(ON, 4, 10, 11, 12, 11)),
	ICON("mute", SPEAKER, LINE(ON, 2, 10, 6, 14, 10), LINE(ON, 2, 14, 6, 10, 10)),
	ICON("network", RECT(ON, 2, 6, 2, 10, 4), LINE(ON, 2, 8, 4, 8, 8),
	     LINE(ON, 2, 4, 12, 4, 8, 12, 8, 12, 12), RECT(ON, 2, 2, 12, 6, 14),
	     RECT(ON, 2, 10, 12, 14, 14)),
	ICON("next", POLYGON(ON, 2, 3, 3, 9, 8, 3, 13), LINE(ON, 2, 13, 3, 13, 13)),
	ICON("pause", RECT(ON, 2, 3, 3, 5, 13), RECT(ON, 2, 11, 3, 13, 13)),
	ICON("play", POLYGON(ON, 2, 4, 3, 13, 8, 4, 13)),
	ICON("power", ARC(ON, 2, 8, 8, 6, 180, 135), LINE(ON, 2, 8, 2, 8, 8)),
	ICON("previous", POLYGON(ON, 2, 13, 3, 7, 8, 13, 13), LINE(ON, 2, 3, 3, 3, 13)),
	ICON("rain", SMALL_CLOUD, LINE(ON, 2, 4, 12, 3, 14), LINE(ON, 2, 8, 12, 7, 14),
	     LINE(ON, 2, 12, 12, 11, 14)),
	ICON("snow", LINE(ON, 2, 8, 4, 8, 12), LINE(ON, 2, 4, 6, 12, 10), LINE(ON, 2, 12, 6, 4, 10),
	     LINE(ON, 2, 6, 2, 8, 4, 10, 2), LINE(ON, 2, 6, 14, 8, 12, 10, 14),
	     LINE(ON, 2, 2, 6, 4, 6, 4, 4), LINE(ON, 2, 14, 6, 12, 6, 12, 4),
	     LINE(ON, 2, 2, 10, 4, 10, 4, 12), LINE(ON, 2, 14, 10, 12, 10, 12, 12)),
	ICON("stop", RECT(ON, 2, 3, 3, 13, 13)),
	ICON("storm", SMALL_CLOUD, BOLT(OFF, 2), BOLT(ON, 0)),
	ICON("sun", LINE(ON, 2, 8, 2, 8, 14), LINE(ON, 2, 2, 8, 14, 8),
	     LINE(ON, 2, 3.6, 3.6, 12.4, 12.4), LINE(ON, 2, 12.4, 3.6, 3.6, 12.4),
	     DOT(OFF, 9, 8, 8), DOT(ON, 6, 8, 8)),
	ICON("temperature", LINE(ON, 4, 6, 3, 6, 11), DOT(ON, 8, 6, 11), LINE(OFF, 2, 6, 3, 6, 6),
	     LINE(ON, 2, 11, 2, 13, 2), LINE(ON, 2, 11, 6, 13, 6)),
	ICON("upload", TRAY, LINE(ON, 2, 8, 2, 8, 10), LINE(ON, 2, 5, 5, 8, 2, 11, 5)),
	ICON("volume", SPEAKER, ARC(STEP_1, 2, 6, 8, 4, 90, 30), ARC(STEP_2, 2, 6, 8, 8, 90, 38)),
	ICON("volume?", SPEAKER, QUESTION_MARK(12, 6)),
	ICON("warning", POLYGON(ON, 2, 8, 2, 14, 14, 2, 14), LINE(OFF, 2, 8, 7, 8, 9),
	     DOT(OFF, 2, 8, 12)),
	ICON("wifi", DOT(STEP_1, 4, 8, 12), ARC(STEP_2, 2, 8, 12, 5, 0, 42),
	     ARC(STEP_3, 2, 8, 12, 9, 0, 42)),
	ICON("wifi?", ARC(ON, 2, 8, 11, 9, 0, 42), QUESTION_MARK(8, 8)),
};
/* clang-format on */

const struct icon_shape *icon_outline(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(outlines); i++) {
		if (!strcmp(outlines[i].name, name))
			return outlines[i].shapes;
	}
	return NULL;
}
