# SPDX-License-Identifier: MIT

# Scripts start oledctl for each command, so it links no library but libc, not even libm.
bin_PROGRAMS += oledctl
oledctl_SOURCES = cli/ctl/main.c
oledctl_LDADD = cli/libcli.a src/libcommon.a

cli_libcli_a_SOURCES += \
	cli/ctl/ctl.c \
	cli/ctl/ctl.h \
	cli/ctl/events.c \
	cli/ctl/events.h \
	cli/ctl/log-decoder.c \
	cli/ctl/log-decoder.h \
	cli/ctl/screen.c \
	cli/ctl/screen.h \
	cli/ctl/terminal.c \
	cli/ctl/terminal.h \
	cli/output.h

cli_libcli_a_SOURCES += \
	cli/ctl/cmd/batch.c \
	cli/ctl/cmd/commands.h \
	cli/ctl/cmd/dialog.c \
	cli/ctl/cmd/dispatch.c \
	cli/ctl/cmd/dispatch.h \
	cli/ctl/cmd/image.c \
	cli/ctl/cmd/keys.c \
	cli/ctl/cmd/log.c \
	cli/ctl/cmd/message.c \
	cli/ctl/cmd/play.c \
	cli/ctl/cmd/screenshot.c \
	cli/ctl/cmd/size.c \
	cli/ctl/cmd/status.c \
	cli/ctl/cmd/table.c \
	cli/ctl/cmd/watch.c
