# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/panel/emulate.c \
	src/panel/emulate.h \
	src/panel/flush.c \
	src/panel/flush.h \
	src/panel/motion.c \
	src/panel/motion.h \
	src/panel/panel.c \
	src/panel/panel.h \
	src/panel/profile.c \
	src/panel/profile.h \
	src/panel/setup.c \
	src/panel/setup.h \
	src/panel/shadow.c \
	src/panel/shadow.h

src_libcommon_a_SOURCES += \
	src/panel/plan/bands.c \
	src/panel/plan/bands.h \
	src/panel/plan/dirty.c \
	src/panel/plan/dirty.h \
	src/panel/plan/plan.c \
	src/panel/plan/plan.h
