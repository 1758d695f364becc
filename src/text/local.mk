# SPDX-License-Identifier: MIT

src_libcommon_a_SOURCES += \
	src/text/bidi.c \
	src/text/bidi.h \
	src/text/font-builtin-glyphs.c \
	src/text/font-builtin.c \
	src/text/font-builtin.h \
	src/text/font-catalog.c \
	src/text/font-catalog.h \
	src/text/font-face-private.h \
	src/text/font-face-size.c \
	src/text/font-face.c \
	src/text/font-face.h \
	src/text/font-glyph.c \
	src/text/font-glyph.h \
	src/text/font-private.h \
	src/text/font-shaper.c \
	src/text/font-shaper.h \
	src/text/font.c \
	src/text/font.h \
	src/text/glyph-cache.c \
	src/text/glyph-cache.h \
	src/text/glyph-color.c \
	src/text/glyph-color.h \
	src/text/glyph.h \
	src/text/line-draw.c \
	src/text/line.c \
	src/text/line.h \
	src/text/shape.c \
	src/text/shape.h \
	src/text/text.c \
	src/text/text.h \
	src/text/unicode.c \
	src/text/unicode.h
