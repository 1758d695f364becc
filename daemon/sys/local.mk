# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/sys/clock.c \
	daemon/sys/clock.h \
	daemon/sys/log.c \
	daemon/sys/log.h \
	daemon/sys/poller.c \
	daemon/sys/poller.h \
	daemon/sys/service.c \
	daemon/sys/service.h \
	daemon/sys/signals.c \
	daemon/sys/signals.h
