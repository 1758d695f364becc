# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/conf/bus.c \
	daemon/conf/conf.c \
	daemon/conf/conf.h \
	daemon/conf/keys.c \
	daemon/conf/lines.c \
	daemon/conf/panel.c \
	daemon/conf/reader.h \
	daemon/conf/report.c \
	daemon/conf/text.c \
	daemon/conf/value.c
