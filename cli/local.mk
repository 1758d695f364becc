# SPDX-License-Identifier: MIT

# Scripts start oledctl for each command, so it links no library but libc, not even libm.
bin_PROGRAMS += oledctl
oledctl_SOURCES = cli/main.c
oledctl_LDADD = cli/libcli.a src/libcommon.a

cli_libcli_a_SOURCES += \
	cli/connection.c \
	cli/connection.h \
	cli/lines.c \
	cli/lines.h \
	cli/log-decoder.c \
	cli/log-decoder.h \
	cli/output.h \
	cli/page-warning.c \
	cli/page-warning.h \
	cli/reply.c \
	cli/reply.h \
	cli/screen.c \
	cli/screen.h \
	cli/socket.c \
	cli/socket.h \
	cli/terminal.c \
	cli/terminal.h \
	cli/update-builder.c \
	cli/update-builder.h

cli_libcli_a_SOURCES += \
	cli/cmd/batch.c \
	cli/cmd/commands.h \
	cli/cmd/dialog.c \
	cli/cmd/dispatch.c \
	cli/cmd/keys.c \
	cli/cmd/log.c \
	cli/cmd/message.c \
	cli/cmd/play.c \
	cli/cmd/screenshot.c \
	cli/cmd/size.c \
	cli/cmd/status.c \
	cli/cmd/table.c \
	cli/cmd/watch.c
