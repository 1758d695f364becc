# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/pixel/artwork.c \
	src/pixel/artwork.h \
	src/pixel/dither.c \
	src/pixel/dither.h \
	src/pixel/format.c \
	src/pixel/format.h \
	src/pixel/scale.c \
	src/pixel/scale.h
