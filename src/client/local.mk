# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/client/builder.c \
	src/client/builder.h \
	src/client/cells.c \
	src/client/cells.h \
	src/client/client.c \
	src/client/client.h \
	src/client/lines.c \
	src/client/lines.h \
	src/client/page-warning.c \
	src/client/page-warning.h \
	src/client/reply.c \
	src/client/reply.h \
	src/client/socket.c \
	src/client/socket.h \
	src/client/table.c \
	src/client/table.h
