# SPDX-License-Identifier: MIT
AC_PREREQ([2.69])
AC_INIT([oledd], [1.0])
AC_CONFIG_SRCDIR([daemon/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects nostdinc no-define tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_SED

# glibc has a 32-bit time_t on 32-bit machines, which ends in 2038, unless it is asked for 64 bits.
# Autoconf asks only from 2.72 on. The other libraries may have been built with either size, so the
# code passes them no time_t, and reads no field of libgpiod 1's events, which begin with one.
m4_define([OLEDD_TIME_64], [AC_LANG_PROGRAM([[$1
#include <time.h>
_Static_assert(sizeof(time_t) >= 8, "time_t is too small");]])])
AC_CACHE_CHECK([for a 64-bit time_t], [oledd_cv_time_64], [
	AC_COMPILE_IFELSE([OLEDD_TIME_64([])], [oledd_cv_time_64=yes], [
		AC_COMPILE_IFELSE([OLEDD_TIME_64([#define _TIME_BITS 64])],
			[oledd_cv_time_64="with _TIME_BITS"], [oledd_cv_time_64=no])
	])
])
AS_CASE([$oledd_cv_time_64],
	[with*], [AC_DEFINE([_TIME_BITS], [64], [Define for a 64-bit time_t on 32-bit glibc.])],
	[no], [AC_MSG_WARN([time_t has 32 bits, so clocks will be wrong from 2038; use glibc 2.34 or later])])

m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing; install it first])])
PKG_PROG_PKG_CONFIG

PKG_CHECK_MODULES([REQUIRED], [libgpiod >= 1.6 libconfig >= 1.5 libpng >= 1.6])
PKG_CHECK_MODULES([CHECK], [check >= 0.12])

# The two interfaces share their name and their header, which has no version macro.
PKG_CHECK_EXISTS([libgpiod >= 2], [gpiod=2], [gpiod=1])
AM_CONDITIONAL([GPIOD_V2], [test $gpiod = 2])

# OLEDD_SONAME(name, flags): defines NAME_SONAME as the first library that the flags link.
# The programs load most libraries by that name when they first need them; see src/base/library.h.
AC_SEARCH_LIBS([dlopen], [dl])
AC_CHECK_TOOL([OBJDUMP], [objdump])
AC_DEFUN([OLEDD_SONAME], [
	saved_libs=$LIBS
	LIBS="-Wl,--no-as-needed $2 $LIBS"
	soname=
	AC_LINK_IFELSE([AC_LANG_PROGRAM()], [soname=$($OBJDUMP -p conftest$EXEEXT |
		$SED -n '/lib@<:@a-z@:>@*san\./d; s/^ *NEEDED *//p' | $SED 1q)])
	LIBS=$saved_libs
	AS_CASE([$soname], [''|libc.*], [AC_MSG_ERROR([cannot find the shared library of $1])])
	AC_DEFINE_UNQUOTED(m4_toupper([$1_SONAME]), ["$soname"], [The file of $1.])
])
OLEDD_SONAME([libpng], [$($PKG_CONFIG --libs libpng)])

# OLEDD_OPTIONAL(name, purpose, test): the test sets have=yes, cflags and libs.
AC_DEFUN([OLEDD_OPTIONAL], [
	AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without $2])])
	have=no cflags= libs=
	AS_IF([test "$with_$1" != no], [$3])
	AS_IF([test $have = yes], [
		AC_DEFINE(m4_toupper([HAVE_$1]), [1], [Define for $2.])
		OLEDD_SONAME([$1], [$libs])
		OPTIONAL_CFLAGS="$OPTIONAL_CFLAGS $cflags"
		OPTIONAL_LIBS="$OPTIONAL_LIBS $libs"
		built_with="$built_with $1"
	], [test "$with_$1" = yes], [
		AC_MSG_ERROR([--with-$1 was given, but it is not installed])
	], [
		built_without="$built_without $1"
	])
])

# Their headers count as the system's, which the strict warnings leave alone.
AC_DEFUN([OLEDD_MODULE], [
	PKG_CHECK_EXISTS([$1], [
		have=yes
		cflags=$($PKG_CONFIG --cflags $1 | $SED 's/-I/-isystem /g')
		libs=$($PKG_CONFIG --libs $1)
	])
])

OLEDD_OPTIONAL([freetype], [installed fonts], [OLEDD_MODULE([freetype2])])
OLEDD_OPTIONAL([fontconfig], [finding fonts by name], [OLEDD_MODULE([fontconfig])])
OLEDD_OPTIONAL([harfbuzz], [shaping and kerning text], [OLEDD_MODULE([harfbuzz])])
OLEDD_OPTIONAL([fribidi], [right-to-left text], [OLEDD_MODULE([fribidi])])
OLEDD_OPTIONAL([utf8proc], [combining characters and emoji sequences], [OLEDD_MODULE([libutf8proc])])
OLEDD_OPTIONAL([libjpeg], [JPEG images], [OLEDD_MODULE([libjpeg])])
OLEDD_OPTIONAL([giflib], [GIF images], [
	AC_CHECK_HEADER([gif_lib.h], [AC_CHECK_LIB([gif], [DGifOpen], [have=yes libs=-lgif])])
])
OLEDD_OPTIONAL([libwebp], [WebP images], [OLEDD_MODULE([libwebp])])
OLEDD_OPTIONAL([libdeflate], [quicker decoding of small PNG images], [OLEDD_MODULE([libdeflate])])
OLEDD_OPTIONAL([libqrencode], [QR codes], [OLEDD_MODULE([libqrencode])])
AC_SUBST([OPTIONAL_CFLAGS])
AC_SUBST([OPTIONAL_LIBS])
AC_SUBST([BUILT_WITH], ["$built_with"])

# Python is not needed to build. If there is one, it says which folder under the prefix it searches.
# Otherwise the module goes where Debian's Python would look under /usr.
AC_ARG_VAR([PYTHON], [the Python for which to install the module])
AC_PATH_PROG([PYTHON], [python3], [false], [/usr/bin$PATH_SEPARATOR$PATH])
AC_ARG_WITH([python-dir], [AS_HELP_STRING([--with-python-dir=DIR], [install the Python module in DIR])])
AC_MSG_CHECKING([where to install the Python module])
AS_CASE([$with_python_dir], [/*], [pythonmoduledir=$with_python_dir], [''], [
	AS_IF([test "$prefix" = NONE], [python_prefix=$ac_default_prefix], [python_prefix=$prefix])
	python_folder=$($PYTHON -c '[
import site, sys, sysconfig
prefix = sys.argv[1].rstrip("/")
folders = [each for each in site.getsitepackages() if each.startswith(prefix + "/lib")]
folders.append(sysconfig.get_path("purelib", "posix_prefix", {"base": prefix}))
print(folders[0][len(prefix):])]' "$python_prefix" 2>&AS_MESSAGE_LOG_FD)
	pythonmoduledir='${prefix}'${python_folder:-/lib/python3/dist-packages}
], [AC_MSG_ERROR([--with-python-dir needs an absolute path])])
AC_MSG_RESULT([$pythonmoduledir])
AC_SUBST([pythonmoduledir])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make the compiler's warnings errors])])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_MSG_NOTICE([libgpiod $gpiod; with:${built_with:- nothing optional}; without:${built_without:- nothing}])
