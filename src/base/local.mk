# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/base/box.h \
	src/base/buffer.c \
	src/base/buffer.h \
	src/base/color.h \
	src/base/device.c \
	src/base/device.h \
	src/base/encoding.c \
	src/base/encoding.h \
	src/base/error.c \
	src/base/error.h \
	src/base/escapes.c \
	src/base/escapes.h \
	src/base/file.c \
	src/base/file.h \
	src/base/library.c \
	src/base/library.h \
	src/base/reserved.c \
	src/base/reserved.h \
	src/base/suggest.c \
	src/base/suggest.h \
	src/base/timestamp.h \
	src/base/utf8.c \
	src/base/utf8.h \
	src/base/util.h
