# SPDX-License-Identifier: MIT

bin_PROGRAMS += oledd
oledd_SOURCES = daemon/main.c
oledd_LDADD = daemon/libdaemon.a src/libcommon.a $(LIBRARIES_USED)

daemon_libdaemon_a_SOURCES += \
	daemon/options.c \
	daemon/options.h \
	daemon/probe.c \
	daemon/probe.h \
	daemon/server.c \
	daemon/server.h
