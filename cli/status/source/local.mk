# SPDX-License-Identifier: MIT

cli_libcli_a_SOURCES += \
	cli/status/figures.c \
	cli/status/figures.h \
	cli/status/source/addresses.c \
	cli/status/source/addresses.h \
	cli/status/source/battery.c \
	cli/status/source/cpu.c \
	cli/status/source/disk.c \
	cli/status/source/fan.c \
	cli/status/source/file.c \
	cli/status/source/host.c \
	cli/status/source/machine.c \
	cli/status/source/machine.h \
	cli/status/source/memory.c \
	cli/status/source/mounts.c \
	cli/status/source/mounts.h \
	cli/status/source/net.c \
	cli/status/source/raid.c \
	cli/status/source/remote.c \
	cli/status/source/remote.h \
	cli/status/source/sensors.c \
	cli/status/source/sensors.h \
	cli/status/source/settings.h \
	cli/status/source/source.c \
	cli/status/source/source.h \
	cli/status/source/temp.c

EXTRA_DIST += \
	tests/machines/container \
	tests/machines/pc \
	tests/machines/raspberry-pi \
	tests/machines/rockchip \
	tests/machines/unpack
