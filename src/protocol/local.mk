# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/protocol/address.c \
	src/protocol/address.h \
	src/protocol/color.c \
	src/protocol/command.c \
	src/protocol/command.h \
	src/protocol/environment.c \
	src/protocol/environment.h \
	src/protocol/help.c \
	src/protocol/help.h \
	src/protocol/key.c \
	src/protocol/key.h \
	src/protocol/param.c \
	src/protocol/param.h \
	src/protocol/protocol.c \
	src/protocol/protocol.h \
	src/protocol/reading.c \
	src/protocol/request.c \
	src/protocol/request.h \
	src/protocol/severity.h \
	src/protocol/side.h \
	src/protocol/value.c \
	src/protocol/value.h \
	src/protocol/words.c \
	src/protocol/words.h
