# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/input/button.c \
	daemon/input/button.h \
	daemon/input/contacts.c \
	daemon/input/contacts.h \
	daemon/input/encoder.c \
	daemon/input/encoder.h \
	daemon/input/event.c \
	daemon/input/event.h \
	daemon/input/input.c \
	daemon/input/input.h
