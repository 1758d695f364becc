# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/widget/rows/alarm.c \
	src/widget/rows/alarm.h \
	src/widget/rows/area.h \
	src/widget/rows/arrange.c \
	src/widget/rows/arrange.h \
	src/widget/rows/columns.c \
	src/widget/rows/columns.h \
	src/widget/rows/heights.c \
	src/widget/rows/heights.h \
	src/widget/rows/layout.c \
	src/widget/rows/layout.h \
	src/widget/rows/measure.c \
	src/widget/rows/measure.h \
	src/widget/rows/options.c \
	src/widget/rows/options.h \
	src/widget/rows/place-cell.c \
	src/widget/rows/place-cell.h \
	src/widget/rows/place-large.c \
	src/widget/rows/place-line.c \
	src/widget/rows/place.c \
	src/widget/rows/place.h \
	src/widget/rows/placer.c \
	src/widget/rows/placer.h \
	src/widget/rows/row.c \
	src/widget/rows/row.h \
	src/widget/rows/rows.c \
	src/widget/rows/rows.h \
	src/widget/rows/split.c \
	src/widget/rows/split.h \
	src/widget/rows/table.c \
	src/widget/rows/table.h \
	src/widget/rows/turns.c \
	src/widget/rows/turns.h
