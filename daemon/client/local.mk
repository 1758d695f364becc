# SPDX-License-Identifier: MIT

daemon_libdaemon_a_SOURCES += \
	daemon/client/asking.c \
	daemon/client/asking.h \
	daemon/client/clients.c \
	daemon/client/clients.h \
	daemon/client/keys.c \
	daemon/client/keys.h \
	daemon/client/listener.c \
	daemon/client/listener.h \
	daemon/client/query.c \
	daemon/client/query.h \
	daemon/client/replies.c \
	daemon/client/replies.h \
	daemon/client/session-data.h \
	daemon/client/session.c \
	daemon/client/session.h \
	daemon/client/standalone.c \
	daemon/client/standalone.h \
	daemon/client/status.c \
	daemon/client/status.h \
	daemon/client/subscriber.c \
	daemon/client/subscriber.h
