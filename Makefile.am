# SPDX-License-Identifier: MIT

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wcast-qual -Wundef -Wvla -Wwrite-strings
if WERROR
WARNINGS += -Werror
endif

AM_CPPFLAGS = -include config.h -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' \
	-iquote $(srcdir)/src -iquote $(srcdir)/daemon -iquote $(srcdir)/cli -iquote $(srcdir)/tests \
	$(REQUIRED_CFLAGS) $(OPTIONAL_CFLAGS) $(CHECK_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -ftree-vectorize $(WARNINGS)
ARFLAGS = cr

# Each program loads only the libraries that it calls, which keeps oledctl's start short.
AM_LDFLAGS = -Wl,--as-needed
LIBRARIES_USED = $(REQUIRED_LIBS) $(OPTIONAL_LIBS) -lm

# The programs

bin_PROGRAMS = oledd oledctl
noinst_LIBRARIES = src/libcommon.a daemon/libdaemon.a cli/libcli.a

oledd_SOURCES = daemon/main.c
oledd_LDADD = daemon/libdaemon.a src/libcommon.a $(LIBRARIES_USED)

oledctl_SOURCES = cli/main.c
oledctl_LDADD = cli/libcli.a src/libcommon.a $(LIBRARIES_USED)

src_libcommon_a_SOURCES = \
	src/base/box.h src/base/buffer.c src/base/buffer.h src/base/color.h src/base/encoding.c \
	src/base/encoding.h src/base/error.c src/base/error.h src/base/suggest.c \
	src/base/suggest.h src/base/utf8.c src/base/utf8.h src/base/util.h \
	src/bus/bus.c src/bus/bus.h src/bus/device.c src/bus/device.h src/bus/gpio-chip.h \
	src/bus/gpio-find.c src/bus/gpio-find.h src/bus/gpio-lines.h src/bus/gpio.c src/bus/gpio.h \
	src/bus/i2c.c src/bus/parallel.c src/bus/spi.c src/bus/spi3.c src/bus/spidev.c \
	src/bus/spidev.h src/bus/wire.c src/bus/wire.h \
	src/gfx/canvas.c src/gfx/canvas.h src/gfx/cards.c src/gfx/cards.h src/gfx/dither.c \
	src/gfx/dither.h src/gfx/font-builtin-glyphs.c src/gfx/font-builtin.c \
	src/gfx/font-builtin.h src/gfx/font-catalog.c src/gfx/font-catalog.h src/gfx/font-face.c \
	src/gfx/font-face.h src/gfx/font.c src/gfx/font.h src/gfx/gauges.c src/gfx/gauges.h \
	src/gfx/glyph-cache.c src/gfx/glyph-cache.h src/gfx/glyph.h src/gfx/icon-data.c \
	src/gfx/icon-data.h src/gfx/icon.c src/gfx/icon.h src/gfx/qr.c src/gfx/qr.h \
	src/gfx/scale.c src/gfx/scale.h src/gfx/shapes.c src/gfx/shapes.h src/gfx/text-line.c \
	src/gfx/text-line.h src/gfx/text-unicode.c src/gfx/text-unicode.h src/gfx/text.c \
	src/gfx/text.h \
	src/panel/bands.c src/panel/bands.h src/panel/color.c src/panel/cursor.c \
	src/panel/cursor.h src/panel/dirty.c src/panel/dirty.h src/panel/family.h src/panel/mono.c \
	src/panel/motion.c src/panel/motion.h src/panel/painter.c src/panel/painter.h \
	src/panel/panel.c src/panel/panel.h src/panel/pixel.c src/panel/pixel.h src/panel/plan.c \
	src/panel/plan.h src/panel/profile.c src/panel/profile.h src/panel/ram.c src/panel/ram.h \
	src/panel/settings.c src/panel/settings.h src/panel/setup.c src/panel/stream.c \
	src/panel/stream.h \
	src/protocol/address.c src/protocol/address.h src/protocol/color.c src/protocol/command.c \
	src/protocol/command.h src/protocol/help.c src/protocol/help.h src/protocol/param.c \
	src/protocol/param.h src/protocol/protocol.c src/protocol/protocol.h \
	src/protocol/request.c src/protocol/request.h src/protocol/value.c src/protocol/value.h \
	src/protocol/words.c src/protocol/words.h \
	src/virtual/chips.c src/virtual/color.c src/virtual/glass.c src/virtual/model.h \
	src/virtual/mono.c src/virtual/virtual.c src/virtual/virtual.h src/virtual/wire.c
if GPIOD_V2
src_libcommon_a_SOURCES += src/bus/gpio-v2.c
else
src_libcommon_a_SOURCES += src/bus/gpio-v1.c
endif

daemon_libdaemon_a_SOURCES = \
	daemon/care/rest.c daemon/care/rest.h daemon/care/shift.c daemon/care/shift.h \
	daemon/care/wear.c daemon/care/wear.h \
	daemon/client/clients.c daemon/client/clients.h daemon/client/listener.c \
	daemon/client/listener.h daemon/client/query.c daemon/client/query.h \
	daemon/client/replies.c daemon/client/replies.h daemon/client/session.c \
	daemon/client/session.h daemon/client/status.c daemon/client/status.h \
	daemon/conf/bus.c daemon/conf/conf.c daemon/conf/conf.h daemon/conf/panel.c \
	daemon/conf/reader.h daemon/conf/report.c daemon/conf/text.c daemon/conf/value.c \
	daemon/display.c daemon/display.h daemon/emulate.c daemon/emulate.h daemon/events.c \
	daemon/events.h daemon/instant.c daemon/instant.h daemon/log.c daemon/log.h daemon/probe.c \
	daemon/probe.h daemon/server.c daemon/server.h daemon/service.c daemon/service.h \
	daemon/settings.c daemon/settings.h daemon/switches.c daemon/switches.h \
	daemon/scene/draft.c daemon/scene/draft.h daemon/scene/layer.c daemon/scene/layer.h \
	daemon/scene/pages.c daemon/scene/pages.h daemon/scene/scene.c daemon/scene/scene.h \
	daemon/scene/widget.c daemon/scene/widget.h \
	daemon/store/formats.h daemon/store/keeper.c daemon/store/keeper.h daemon/store/record.c \
	daemon/store/record.h daemon/store/state.c daemon/store/wearmap.c \
	daemon/update/change.c daemon/update/change.h daemon/update/draw.c daemon/update/draw.h \
	daemon/update/script.c daemon/update/script.h daemon/update/update.c \
	daemon/update/update.h \
	daemon/worker/driver.c daemon/worker/driver.h daemon/worker/module.c \
	daemon/worker/module.h daemon/worker/worker.c daemon/worker/worker.h

cli_libcli_a_SOURCES = \
	cli/batch.c cli/connect.c cli/connect.h cli/console.c cli/escapes.c cli/escapes.h \
	cli/lines.c cli/lines.h cli/link.c cli/link.h cli/outbox.c cli/outbox.h cli/run.c \
	cli/run.h cli/view.c \
	cli/image/bmp.c cli/image/exif.c cli/image/exif.h cli/image/fitter.c cli/image/fitter.h \
	cli/image/format.c cli/image/format.h cli/image/gif.c cli/image/gif.h cli/image/input.c \
	cli/image/input.h cli/image/jpeg.c cli/image/live.c cli/image/live.h cli/image/output.c \
	cli/image/output.h cli/image/picture.c cli/image/picture.h cli/image/play-gif.c \
	cli/image/play-raw.c cli/image/play.c cli/image/play.h cli/image/player.c \
	cli/image/player.h cli/image/png-idat.c cli/image/png-idat.h cli/image/png.c \
	cli/image/snapshot.c cli/image/snapshot.h \
	cli/image/terminal.c

# What is installed beside them

dist_man_MANS = \
	man/oled-status.1 man/oledctl.1 man/oledd-protocol.7 man/oledd.8 man/oledd.conf.5

dist_bin_SCRIPTS = conf/examples/oled-status

dist_doc_DATA = \
	docs/architecture.md docs/controllers.md docs/install.md docs/performance.md \
	docs/reliability.md docs/scripting.md docs/troubleshooting.md docs/wiring.md

imagesdir = $(docdir)/images
dist_images_DATA = \
	docs/images/alert-color.png docs/images/alert-mono.png docs/images/bus-time.svg \
	docs/images/hero.png docs/images/log-color.png docs/images/log-mono.png \
	docs/images/music-color.png docs/images/music-mono.png docs/images/oled-status-color.png \
	docs/images/oled-status-mono.png docs/images/progress-color.png \
	docs/images/progress-mono.png docs/images/qr-color.png docs/images/qr-mono.png \
	docs/images/status-color.png docs/images/status-mono.png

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
	conf/examples/mqtt conf/examples/now-playing conf/examples/oled-alert \
	conf/examples/pillow.py conf/examples/progress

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
dist_unit_DATA =

UNIT_EDITS = -e 's|@bindir[@]|$(bindir)|g' -e 's|@sysconfdir[@]|$(sysconfdir)|g'
if LIBSYSTEMD
dist_unit_DATA += systemd/oledd.socket
else
UNIT_EDITS += -e 's/^Type=notify/Type=exec/' -e '/^WatchdogSec=/d'
endif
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
	$(MKDIR_P) '$(DESTDIR)$(sysconfdir)/oledd'
	test -e '$(INSTALLED_CONF)' || $(INSTALL_DATA) $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'

uninstall-local:
	if cmp -s $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'; then rm '$(INSTALLED_CONF)'; fi

CLEANFILES = $(unit_DATA)
EXTRA_DIST = .clang-format .clang-tidy .shellcheckrc README.md quickstart conf/oledd.conf \
	systemd/oledd.service.in systemd/oled-status.service.in $(SHELL_TESTS) \
	$(OTHER_FILES)

OTHER_FILES = \
	debian/.gitignore debian/changelog debian/control debian/copyright \
	debian/oledd.postinst debian/oledd.postrm debian/oledd.prerm debian/rules \
	debian/source/format \
	docs/gallery/hero.py docs/gallery/run \
	docs/gallery/scenes/alert docs/gallery/scenes/log docs/gallery/scenes/music-color \
	docs/gallery/scenes/music-mono docs/gallery/scenes/oled-status \
	docs/gallery/scenes/progress-color docs/gallery/scenes/progress-mono \
	docs/gallery/scenes/qr-color docs/gallery/scenes/qr-mono docs/gallery/scenes/status-color \
	docs/gallery/scenes/status-mono \
	tests/bench/board.c tests/bench/board.py tests/bench/cases.py tests/bench/chart.py \
	tests/bench/luma-show tests/bench/measure.py tests/bench/programs.py tests/bench/report.py \
	tests/bench/run tests/bench/scenes.py \
	tests/fuzz/display.h tests/fuzz/run \
	tests/fuzz/seeds/controls tests/fuzz/seeds/drawing tests/fuzz/seeds/files \
	tests/fuzz/seeds/socket tests/fuzz/seeds/widgets \
	tests/shell/guide tests/shell/lib \
	tests/soak/load tests/soak/misbehave tests/soak/panel.c tests/soak/peers.py tests/soak/run \
	tests/stored/state-1 tests/stored/wear-1 \
	tests/system/check-cross tests/system/check-kernel tests/system/check-package \
	tests/system/lib \
	tests/system/kernel/board.c tests/system/kernel/guest \
	tests/system/kernel/guest-early.service tests/system/kernel/guest@.service \
	tests/system/kernel/pins.h tests/system/kernel/replay.c

# The tests

AM_DEFAULT_SOURCE_EXT = .c
check_LIBRARIES = tests/libsupport.a tests/libboard.a
check_PROGRAMS = $(UNIT_TESTS) $(BOARD_TESTS)
TESTS = $(SHELL_TESTS) $(check_PROGRAMS)
TEST_EXTENSIONS = .sh
AM_TESTS_ENVIRONMENT = $(TOOL_ENVIRONMENT)
TOOL_ENVIRONMENT = export PATH='$(abs_builddir)':"$$PATH" SOURCE_DIR='$(abs_srcdir)' \
	BUILT_WITH='$(BUILT_WITH)';

TESTED = daemon/libdaemon.a cli/libcli.a src/libcommon.a $(LIBRARIES_USED)
LDADD = tests/libsupport.a $(TESTED) $(CHECK_LIBS)

tests_libsupport_a_SOURCES = \
	tests/support/daemon.h tests/support/drawing.h tests/support/driven.h \
	tests/support/findings.h tests/support/gifs.h tests/support/images.h \
	tests/support/lettering.c tests/support/lettering.h tests/support/opcodes.h \
	tests/support/screen.h tests/support/suite.c tests/support/suite.h tests/support/worker.h

UNIT_TESTS = \
	tests/unit/box tests/unit/buffer tests/unit/canvas tests/unit/cards tests/unit/conf-keys \
	tests/unit/conf-text tests/unit/daemon-care tests/unit/daemon-scene \
	tests/unit/daemon-session tests/unit/daemon-store tests/unit/dither tests/unit/encoding \
	tests/unit/error tests/unit/font-builtin tests/unit/font-system tests/unit/font \
	tests/unit/gauges tests/unit/grammar tests/unit/icon tests/unit/image-bmp \
	tests/unit/image-fitter tests/unit/image-format tests/unit/image-gif tests/unit/image-jpeg \
	tests/unit/image-png tests/unit/image-raw tests/unit/image-snapshot tests/unit/manuals \
	tests/unit/panel-controls tests/unit/panel-plan tests/unit/panel-random \
	tests/unit/panel-recovery tests/unit/panel-setup tests/unit/pixel tests/unit/profile \
	tests/unit/qr tests/unit/scale tests/unit/shapes tests/unit/suggest tests/unit/text \
	tests/unit/utf8 tests/unit/virtual-color tests/unit/virtual-mono tests/unit/virtual-noise

# The board in software replaces open(), ioctl() and their kin, so only these tests get it.
tests_libboard_a_SOURCES = \
	tests/support/board-gpio.c tests/support/board-kernel.h tests/support/board-libc.c \
	tests/support/board-pins.c tests/support/board-serial.c tests/support/board.c \
	tests/support/board.h

BOARD_TESTS = \
	tests/unit/bus-gpio tests/unit/bus-i2c tests/unit/bus-parallel tests/unit/bus-spi \
	tests/unit/bus tests/unit/daemon-board tests/unit/faults tests/unit/probe
BOARD_LDADD = $(tests_libboard_a_OBJECTS) $(LDADD)
tests_unit_bus_gpio_LDADD = $(BOARD_LDADD)
tests_unit_bus_i2c_LDADD = $(BOARD_LDADD)
tests_unit_bus_parallel_LDADD = $(BOARD_LDADD)
tests_unit_bus_spi_LDADD = $(BOARD_LDADD)
tests_unit_bus_LDADD = $(BOARD_LDADD)
tests_unit_daemon_board_LDADD = $(BOARD_LDADD)
tests_unit_faults_LDADD = $(BOARD_LDADD)
tests_unit_probe_LDADD = $(BOARD_LDADD)

SHELL_TESTS = \
	tests/shell/batch.sh tests/shell/clients.sh tests/shell/completion.sh \
	tests/shell/controls.sh tests/shell/daemon.sh tests/shell/draw.sh tests/shell/examples.sh \
	tests/shell/images.sh tests/shell/layers.sh tests/shell/remote.sh tests/shell/scripting.sh \
	tests/shell/structure.sh

# Built by tests/fuzz/run, with clang and LDFLAGS=-fsanitize=fuzzer.
FUZZERS = \
	tests/fuzz/batch tests/fuzz/bmp tests/fuzz/conf tests/fuzz/protocol tests/fuzz/state
FUZZER_LDADD = tests/libsupport.a $(TESTED)
tests_fuzz_batch_LDADD = $(FUZZER_LDADD)
tests_fuzz_bmp_LDADD = $(FUZZER_LDADD)
tests_fuzz_conf_LDADD = $(FUZZER_LDADD)
tests_fuzz_protocol_LDADD = $(FUZZER_LDADD)
tests_fuzz_state_LDADD = $(FUZZER_LDADD)
EXTRA_PROGRAMS = $(FUZZERS)
CLEANFILES += $(FUZZERS)

fuzzers: $(FUZZERS)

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
