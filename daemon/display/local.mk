# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/display/advance.c \
	daemon/display/advance.h \
	daemon/display/dialog-stack.c \
	daemon/display/dialog-stack.h \
	daemon/display/dialog.c \
	daemon/display/dialog.h \
	daemon/display/display.c \
	daemon/display/display.h \
	daemon/display/idle.c \
	daemon/display/idle.h \
	daemon/display/shift.c \
	daemon/display/shift.h \
	daemon/display/wear.c \
	daemon/display/wear.h
