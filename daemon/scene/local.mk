# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/scene/layer.c \
	daemon/scene/layer.h \
	daemon/scene/pages.c \
	daemon/scene/pages.h \
	daemon/scene/scene.c \
	daemon/scene/scene.h \
	daemon/scene/screens.c \
	daemon/scene/screens.h \
	daemon/scene/transaction.c \
	daemon/scene/transaction.h
