# SPDX-License-Identifier: MIT

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wcast-qual -Wundef -Wvla -Wwrite-strings
if WERROR
WARNINGS += -Werror
endif

AM_CPPFLAGS = -include config.h -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' \
	-DBINDIR='"$(bindir)"' -DPRELOADDIR='"$(preloadexecdir)"' \
	-iquote $(srcdir)/src -iquote $(srcdir)/daemon -iquote $(srcdir)/cli -iquote $(srcdir)/tests \
	$(REQUIRED_CFLAGS) $(OPTIONAL_CFLAGS) $(CHECK_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -ftree-vectorize $(WARNINGS)
ARFLAGS = cr

# The programs load the optional libraries on first need, so --as-needed leaves those out of them.
AM_LDFLAGS = -Wl,--as-needed
LIBRARIES_USED = $(REQUIRED_LIBS) $(OPTIONAL_LIBS) -lm

# The programs, their sources and the tests. The local.mk of each folder adds to these lists.

bin_PROGRAMS =
noinst_LIBRARIES = src/libcommon.a daemon/libdaemon.a cli/libcli.a
src_libcommon_a_SOURCES =
daemon_libdaemon_a_SOURCES =
cli_libcli_a_SOURCES =
UNIT_TESTS =
SHELL_TESTS =
check_DATA =
CLEANFILES =
EXTRA_DIST =

include src/base/local.mk
include src/bus/local.mk
include src/client/local.mk
include src/controller/local.mk
include src/gfx/local.mk
include src/gpio/local.mk
include src/panel/local.mk
include src/pixel/local.mk
include src/protocol/local.mk
include src/text/local.mk
include src/virtual/local.mk
include src/widget/local.mk
include src/widget/dialog/local.mk
include src/widget/rows/local.mk
include daemon/local.mk
include daemon/client/local.mk
include daemon/conf/local.mk
include daemon/display/local.mk
include daemon/input/local.mk
include daemon/scene/local.mk
include daemon/store/local.mk
include daemon/sys/local.mk
include daemon/update/local.mk
include daemon/worker/local.mk
include cli/ctl/local.mk
include cli/image/local.mk
include cli/python/local.mk
include cli/run/local.mk
include cli/status/local.mk
include cli/status/source/local.mk
include tests/local.mk

# What is installed beside them

dist_man_MANS = \
	man/oled-run.1 \
	man/oled-setup.8 \
	man/oled-status.1 \
	man/oledctl.1 \
	man/oledd-protocol.7 \
	man/oledd-python.3 \
	man/oledd.8 \
	man/oledd.conf.5

dist_bin_SCRIPTS = cli/setup/oled-setup

dist_doc_DATA = \
	docs/architecture.md \
	docs/controllers.md \
	docs/gallery.md \
	docs/install.md \
	docs/performance.md \
	docs/reliability.md \
	docs/scripting.md \
	docs/troubleshooting.md \
	docs/wiring.md

imagesdir = $(docdir)/images
dist_images_DATA = \
	docs/images/alert.png \
	docs/images/bus-time.svg \
	docs/images/coordinates.png \
	docs/images/df.png \
	docs/images/fonts.png \
	docs/images/hero.png \
	docs/images/icons.png \
	docs/images/log.png \
	docs/images/oled-status.png \
	docs/images/qr.png \
	docs/images/rows.png

panelsdir = $(docdir)/examples/panels
dist_panels_DATA = \
	conf/panels/NHD-1.27-12896ASC3.conf conf/panels/NHD-1.5-128128ASC3.conf \
	conf/panels/NHD-1.5-128128G.conf conf/panels/NHD-1.69-160128B.conf \
	conf/panels/NHD-2.23-12832UC.conf conf/panels/relatives.conf

examplesdir = $(docdir)/examples
dist_examples_DATA = \
	conf/examples/logo.png conf/examples/oled-alert@.service \
	conf/examples/oled-boot-logo.service
dist_examples_SCRIPTS = \
	conf/examples/home-assistant \
	conf/examples/mqtt conf/examples/now-playing conf/examples/oled-alert conf/examples/oled-menu \
	conf/examples/oven conf/examples/oven.py conf/examples/progress conf/examples/spectrum

bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = cli/completion/oledctl

zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = cli/completion/_oledctl

sysusersdir = $(prefix)/lib/sysusers.d
dist_sysusers_DATA = systemd/oledd.conf

udevrulesdir = $(prefix)/lib/udev/rules.d
dist_udevrules_DATA = systemd/60-oledd.rules

unitdir = $(prefix)/lib/systemd/system
unit_DATA = systemd/oledd.service systemd/oledd@.service systemd/oled-status.service
dist_unit_DATA = systemd/oledd.socket

UNIT_EDITS = -e 's|@bindir[@]|$(bindir)|g' -e 's|@sysconfdir[@]|$(sysconfdir)|g'
MAKE_UNIT = $(AM_V_GEN)$(MKDIR_P) systemd && $(SED) $(UNIT_EDITS)

systemd/oledd.service: systemd/oledd.service.in Makefile
	$(MAKE_UNIT) -e 's|@name[@]|oledd|g' $(srcdir)/systemd/oledd.service.in >$@
systemd/oledd@.service: systemd/oledd.service.in Makefile
	$(MAKE_UNIT) -e 's|@name[@]|%i|g' $(srcdir)/systemd/oledd.service.in >$@
systemd/oled-status.service: systemd/oled-status.service.in Makefile
	$(MAKE_UNIT) $(srcdir)/systemd/oled-status.service.in >$@

# A configuration that someone has edited is neither overwritten nor removed.
INSTALLED_CONF = $(DESTDIR)$(sysconfdir)/oledd/oledd.conf

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(sysconfdir)/oledd/pages'
	test -e '$(INSTALLED_CONF)' || $(INSTALL_DATA) $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'

uninstall-local:
	if cmp -s $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'; then rm '$(INSTALLED_CONF)'; fi

CLEANFILES += $(unit_DATA)
EXTRA_DIST += .clang-format .clang-tidy .shellcheckrc README.md quickstart conf/oledd.conf \
	systemd/oledd.service.in systemd/oled-status.service.in $(SHELL_TESTS) \
	$(OTHER_FILES)

OTHER_FILES = \
	debian/.gitignore \
	debian/changelog \
	debian/control \
	debian/copyright \
	debian/oledd.postinst \
	debian/oledd.postrm \
	debian/oledd.prerm \
	debian/rules \
	debian/source/format \
	docs/gallery/rows/backup \
	docs/gallery/rows/climate \
	docs/gallery/rows/departures \
	docs/gallery/rows/disks \
	docs/gallery/rows/gauges \
	docs/gallery/rows/history \
	docs/gallery/rows/music \
	docs/gallery/rows/print \
	docs/gallery/rows/system \
	docs/gallery/rows/weather \
	docs/gallery/run \
	docs/gallery/scenes/alert \
	docs/gallery/scenes/coordinates \
	docs/gallery/scenes/df \
	docs/gallery/scenes/log \
	docs/gallery/scenes/oled-status \
	docs/gallery/scenes/qr \
	docs/gallery/sheet.py \
	tests/bench/board.c \
	tests/bench/board.py \
	tests/bench/cases.py \
	tests/bench/chart.py \
	tests/bench/layout.py \
	tests/bench/luma-show \
	tests/bench/measure.py \
	tests/bench/menu.py \
	tests/bench/programs.py \
	tests/bench/report.py \
	tests/bench/run \
	tests/bench/scenes.py \
	tests/fuzz/display.h \
	tests/fuzz/run \
	tests/fuzz/seeds/controls \
	tests/fuzz/seeds/dialogs \
	tests/fuzz/seeds/drawing \
	tests/fuzz/seeds/files \
	tests/fuzz/seeds/readings-and-log \
	tests/fuzz/seeds/socket \
	tests/fuzz/seeds/tables \
	tests/fuzz/seeds/widgets \
	tests/shell/guide \
	tests/shell/lib \
	tests/soak/load \
	tests/soak/misbehave \
	tests/soak/panel.c \
	tests/soak/peers.py \
	tests/soak/run \
	tests/stored/activity-1 \
	tests/stored/state-1 \
	tests/stored/state-2 \
	tests/stored/state-3 \
	tests/stored/wear-1 \
	tests/system/check-cross \
	tests/system/check-kernel \
	tests/system/check-package \
	tests/system/kernel/board.c \
	tests/system/kernel/guest \
	tests/system/kernel/guest-early.service \
	tests/system/kernel/guest@.service \
	tests/system/kernel/pins.h \
	tests/system/kernel/replay.c \
	tests/system/lib

# Longer checks, and the pictures in the docs. Each script says what it needs.

bench soak: all
	$(TOOL_ENVIRONMENT) $(srcdir)/tests/$@/run
fuzz:
	$(TOOL_ENVIRONMENT) $(srcdir)/tests/fuzz/run
check-kernel check-cross check-package: dist
	$(TOOL_ENVIRONMENT) $(srcdir)/tests/system/$@ $(abs_builddir)/$(distdir).tar.gz
gallery: all
	$(TOOL_ENVIRONMENT) $(srcdir)/docs/gallery/run

print-compile-flags:
	@echo $(AM_CPPFLAGS) -std=c11

.PHONY: print-compile-flags fuzzers bench soak fuzz check-kernel check-cross check-package gallery
