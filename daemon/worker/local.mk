# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/worker/driver.c \
	daemon/worker/driver.h \
	daemon/worker/worker.c \
	daemon/worker/worker.h
