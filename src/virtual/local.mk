# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/virtual/bus.c \
	src/virtual/chips.c \
	src/virtual/drawing.c \
	src/virtual/glass.c \
	src/virtual/lenient.c \
	src/virtual/lenient.h \
	src/virtual/model.h \
	src/virtual/sh1107.c \
	src/virtual/snapshot.c \
	src/virtual/ssd1306.c \
	src/virtual/ssd1322.c \
	src/virtual/ssd1351.c \
	src/virtual/virtual.c \
	src/virtual/virtual.h \
	src/virtual/window.c
