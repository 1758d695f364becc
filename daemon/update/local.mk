# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/update/change.c \
	daemon/update/change.h \
	daemon/update/draw.c \
	daemon/update/draw.h \
	daemon/update/row.c \
	daemon/update/row.h \
	daemon/update/script.c \
	daemon/update/script.h \
	daemon/update/update.c \
	daemon/update/update.h
