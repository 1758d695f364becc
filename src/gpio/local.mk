# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/gpio/chip.h \
	src/gpio/find.c \
	src/gpio/find.h \
	src/gpio/gpio.c \
	src/gpio/gpio.h
if GPIOD_V2
src_libcommon_a_SOURCES += src/gpio/libgpiod2.c
else
src_libcommon_a_SOURCES += src/gpio/libgpiod1.c
endif
