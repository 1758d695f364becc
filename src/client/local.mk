# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/client/aligned.c \
	src/client/aligned.h \
	src/client/builder.c \
	src/client/builder.h \
	src/client/cells.c \
	src/client/cells.h \
	src/client/characters.c \
	src/client/characters.h \
	src/client/client.c \
	src/client/client.h \
	src/client/columns.c \
	src/client/columns.h \
	src/client/comma-list.h \
	src/client/csv.c \
	src/client/csv.h \
	src/client/lines.c \
	src/client/lines.h \
	src/client/page-warning.c \
	src/client/page-warning.h \
	src/client/reply.c \
	src/client/reply.h \
	src/client/socket.c \
	src/client/socket.h \
	src/client/table-input.c \
	src/client/table-input.h \
	src/client/table.c \
	src/client/table.h
