# SPDX-License-Identifier: MIT

cli_libcli_a_SOURCES += \
	cli/status/figures.h
