# SPDX-License-Identifier: MIT

bin_PROGRAMS += oled-status
oled_status_SOURCES = cli/status/main.c
oled_status_LDADD = cli/libcli.a src/libcommon.a -lm

cli_libcli_a_SOURCES += \
	cli/status/catalog.c \
	cli/status/catalog.h \
	cli/status/clock.h \
	cli/status/content.h \
	cli/status/inspect.c \
	cli/status/inspect.h \
	cli/status/log.h \
	cli/status/loop.c \
	cli/status/loop.h \
	cli/status/options.c \
	cli/status/options.h \
	cli/status/page-file.c \
	cli/status/page-file.h \
	cli/status/page.c \
	cli/status/page.h \
	cli/status/script.c \
	cli/status/script.h \
	cli/status/sender.c \
	cli/status/sender.h \
	cli/status/shipped.h \
	cli/status/template.c \
	cli/status/template.h \
	cli/status/watch.c \
	cli/status/watch.h

# The shipped pages, in the order in which they take turns. They are compiled in, and are also
# installed for users to copy.
pagesdir = $(pkgdatadir)/pages
dist_pages_DATA = \
	conf/pages/overview conf/pages/cpu conf/pages/disks conf/pages/network \
	conf/pages/sensors conf/pages/battery conf/pages/raid conf/pages/clock

nodist_cli_libcli_a_SOURCES = cli/status/shipped.c
CLEANFILES += cli/status/shipped.c

cli/status/shipped.c: $(dist_pages_DATA) Makefile
	$(AM_V_GEN)$(MKDIR_P) cli/status && { \
		echo '#include "status/shipped.h"'; \
		echo 'const struct shipped_page shipped_pages[] = {'; \
		for page in $(dist_pages_DATA); do \
			echo "{ \"$${page##*/}\", (const unsigned char[]){"; \
			od -An -v -tu1 $(srcdir)/$$page | $(SED) 's/[0-9][0-9]*/&,/g'; \
			echo '0 } },'; \
		done; \
		echo '{ 0 } };'; \
	} >$@
