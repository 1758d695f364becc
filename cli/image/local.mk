# SPDX-License-Identifier: MIT

cli_libcli_a_SOURCES += \
	cli/image/fitter.c \
	cli/image/fitter.h \
	cli/image/paint.c \
	cli/image/paint.h \
	cli/image/picture.h \
	cli/image/send.c \
	cli/image/send.h

cli_libcli_a_SOURCES += \
	cli/image/decode/bmp.c \
	cli/image/decode/exif.c \
	cli/image/decode/exif.h \
	cli/image/decode/format.c \
	cli/image/decode/format.h \
	cli/image/decode/gif.c \
	cli/image/decode/gif.h \
	cli/image/decode/jpeg.c \
	cli/image/decode/load.c \
	cli/image/decode/load.h \
	cli/image/decode/png-idat.c \
	cli/image/decode/png-idat.h \
	cli/image/decode/png.c \
	cli/image/decode/pnm.c \
	cli/image/decode/source.c \
	cli/image/decode/source.h \
	cli/image/decode/svg.c \
	cli/image/decode/svg.h \
	cli/image/decode/webp.c \
	cli/image/decode/xbm.c

cli_libcli_a_SOURCES += \
	cli/image/export/snapshot.c \
	cli/image/export/snapshot.h \
	cli/image/export/terminal.c

cli_libcli_a_SOURCES += \
	cli/image/play/gif.c \
	cli/image/play/live.c \
	cli/image/play/live.h \
	cli/image/play/play.c \
	cli/image/play/player.c \
	cli/image/play/player.h \
	cli/image/play/raw.c
