# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/bus/bus.c \
	src/bus/bus.h \
	src/bus/flash.c \
	src/bus/flash.h \
	src/bus/hwbus.c \
	src/bus/hwbus.h \
	src/bus/i2c.c \
	src/bus/parallel.c \
	src/bus/spi.c
