# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/gfx/canvas.c \
	src/gfx/canvas.h \
	src/gfx/shapes.c \
	src/gfx/shapes.h
