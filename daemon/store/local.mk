# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/store/formats.h \
	daemon/store/persist.c \
	daemon/store/persist.h \
	daemon/store/record.c \
	daemon/store/record.h \
	daemon/store/state-rows.c \
	daemon/store/state-rows.h \
	daemon/store/state.c \
	daemon/store/wearmap.c
