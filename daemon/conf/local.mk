# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/conf/bus.c \
	daemon/conf/bus.h \
	daemon/conf/buttons.c \
	daemon/conf/buttons.h \
	daemon/conf/conf.c \
	daemon/conf/conf.h \
	daemon/conf/keys.c \
	daemon/conf/keys.h \
	daemon/conf/line.c \
	daemon/conf/line.h \
	daemon/conf/panel.c \
	daemon/conf/panel.h \
	daemon/conf/reader.h \
	daemon/conf/report.c \
	daemon/conf/report.h \
	daemon/conf/text.c \
	daemon/conf/text.h \
	daemon/conf/types.h \
	daemon/conf/value.c \
	daemon/conf/value.h
