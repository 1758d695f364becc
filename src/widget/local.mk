# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/widget/bar.c \
	src/widget/clock.c \
	src/widget/clock.h \
	src/widget/composite.c \
	src/widget/composite.h \
	src/widget/gauge.c \
	src/widget/graph.c \
	src/widget/icon-bitmaps.c \
	src/widget/icon-outlines.c \
	src/widget/icon-picture.h \
	src/widget/icon-raster.c \
	src/widget/icon.c \
	src/widget/icon.h \
	src/widget/logline.c \
	src/widget/logline.h \
	src/widget/marquee.c \
	src/widget/meter.c \
	src/widget/meter.h \
	src/widget/notice.c \
	src/widget/notice.h \
	src/widget/parts.c \
	src/widget/parts.h \
	src/widget/qr.c \
	src/widget/test-card.c \
	src/widget/test-card.h \
	src/widget/widget.c \
	src/widget/widget.h
