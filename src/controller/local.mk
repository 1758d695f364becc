# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/controller/address.c \
	src/controller/address.h \
	src/controller/controller.c \
	src/controller/controller.h \
	src/controller/registers.c \
	src/controller/registers.h \
	src/controller/sh1107.c \
	src/controller/ssd1306.c \
	src/controller/ssd1322.c \
	src/controller/ssd1327.c \
	src/controller/ssd1351.c \
	src/controller/stream.c \
	src/controller/stream.h
