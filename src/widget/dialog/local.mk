# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/widget/dialog/dialog-picture.c \
	src/widget/dialog/dialog-picture.h \
	src/widget/dialog/dialog-type.c \
	src/widget/dialog/dialog-type.h \
	src/widget/dialog/input.c \
	src/widget/dialog/menu-layout.c \
	src/widget/dialog/menu-layout.h \
	src/widget/dialog/menu.c \
	src/widget/dialog/number.c \
	src/widget/dialog/question.c
