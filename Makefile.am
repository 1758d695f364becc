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

# The programs

bin_PROGRAMS = oledd oledctl oled-run
noinst_LIBRARIES = src/libcommon.a daemon/libdaemon.a cli/libcli.a

oledd_SOURCES = daemon/main.c
oledd_LDADD = daemon/libdaemon.a src/libcommon.a $(LIBRARIES_USED)

# Scripts start oledctl for each command, so it links no library but libc, not even libm.
oledctl_SOURCES = cli/main.c
oledctl_LDADD = cli/libcli.a src/libcommon.a

oled_run_SOURCES = cli/run/main.c
oled_run_LDADD = cli/libcli.a src/libcommon.a -lm

# oled-run's library is loaded into other people's programs, where a sanitiser's runtime is absent.
# Automake would put the flag that says so before the user's CFLAGS, so the library has its own rule.
preloadexecdir = $(libdir)/oledd
preloadexec_DATA = oled-run-preload.so
PRELOAD_FILES = \
	cli/run/preload/client.c \
	cli/run/preload/client.h \
	cli/run/preload/next.h \
	cli/run/preload/paths.c \
	cli/run/preload/transfers.c
BUILD_UNSANITISED = $(AM_V_CCLD)$(MKDIR_P) $(@D) && $(COMPILE) $(AM_LDFLAGS) $(LDFLAGS) \
	-fno-sanitize=all -o $@
AS_LIBRARY = -shared -fPIC -fvisibility=hidden

oled-run-preload.so: $(PRELOAD_FILES) cli/run/channel.c cli/run/channel.h src/base/util.h config.h
	$(BUILD_UNSANITISED) $(AS_LIBRARY) $(srcdir)/cli/run/preload/*.c $(srcdir)/cli/run/channel.c $(LIBS)

# The sources, by folder

src_libcommon_a_SOURCES = \
	src/base/box.h \
	src/base/buffer.c \
	src/base/buffer.h \
	src/base/color.h \
	src/base/device.c \
	src/base/device.h \
	src/base/encoding.c \
	src/base/encoding.h \
	src/base/error.c \
	src/base/error.h \
	src/base/escapes.c \
	src/base/escapes.h \
	src/base/file.c \
	src/base/file.h \
	src/base/library.c \
	src/base/library.h \
	src/base/reserved.c \
	src/base/reserved.h \
	src/base/suggest.c \
	src/base/suggest.h \
	src/base/timestamp.h \
	src/base/utf8.c \
	src/base/utf8.h \
	src/base/util.h

src_libcommon_a_SOURCES += \
	src/bus/bus.c \
	src/bus/bus.h \
	src/bus/flash.c \
	src/bus/flash.h \
	src/bus/hwbus.c \
	src/bus/hwbus.h \
	src/bus/i2c.c \
	src/bus/parallel.c \
	src/bus/spi.c

src_libcommon_a_SOURCES += \
	src/controller/address.c \
	src/controller/address.h \
	src/controller/controller.c \
	src/controller/controller.h \
	src/controller/registers.c \
	src/controller/registers.h \
	src/controller/sh1107.c \
	src/controller/ssd1306.c \
	src/controller/ssd1322.c \
	src/controller/ssd1327.c \
	src/controller/ssd1351.c \
	src/controller/stream.c \
	src/controller/stream.h

src_libcommon_a_SOURCES += \
	src/gfx/canvas.c \
	src/gfx/canvas.h \
	src/gfx/shapes.c \
	src/gfx/shapes.h

src_libcommon_a_SOURCES += \
	src/gpio/chip.h \
	src/gpio/find.c \
	src/gpio/find.h \
	src/gpio/gpio.c \
	src/gpio/gpio.h
if GPIOD_V2
src_libcommon_a_SOURCES += src/gpio/libgpiod2.c
else
src_libcommon_a_SOURCES += src/gpio/libgpiod1.c
endif

src_libcommon_a_SOURCES += \
	src/panel/emulate.c \
	src/panel/emulate.h \
	src/panel/flush.c \
	src/panel/flush.h \
	src/panel/motion.c \
	src/panel/motion.h \
	src/panel/panel.c \
	src/panel/panel.h \
	src/panel/profile.c \
	src/panel/profile.h \
	src/panel/setup.c \
	src/panel/setup.h \
	src/panel/shadow.c \
	src/panel/shadow.h

src_libcommon_a_SOURCES += \
	src/panel/plan/bands.c \
	src/panel/plan/bands.h \
	src/panel/plan/dirty.c \
	src/panel/plan/dirty.h \
	src/panel/plan/plan.c \
	src/panel/plan/plan.h

src_libcommon_a_SOURCES += \
	src/pixel/artwork.c \
	src/pixel/artwork.h \
	src/pixel/dither.c \
	src/pixel/dither.h \
	src/pixel/format.c \
	src/pixel/format.h \
	src/pixel/scale.c \
	src/pixel/scale.h

src_libcommon_a_SOURCES += \
	src/protocol/address.c \
	src/protocol/address.h \
	src/protocol/color.c \
	src/protocol/command.c \
	src/protocol/command.h \
	src/protocol/help.c \
	src/protocol/help.h \
	src/protocol/key.c \
	src/protocol/key.h \
	src/protocol/param.c \
	src/protocol/param.h \
	src/protocol/protocol.c \
	src/protocol/protocol.h \
	src/protocol/reading.c \
	src/protocol/request.c \
	src/protocol/request.h \
	src/protocol/value.c \
	src/protocol/value.h \
	src/protocol/words.c \
	src/protocol/words.h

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

src_libcommon_a_SOURCES += \
	src/virtual/bus.c \
	src/virtual/chips.c \
	src/virtual/glass.c \
	src/virtual/lenient.c \
	src/virtual/lenient.h \
	src/virtual/model.h \
	src/virtual/sh1107.c \
	src/virtual/ssd1306.c \
	src/virtual/ssd1322.c \
	src/virtual/ssd1351.c \
	src/virtual/virtual.c \
	src/virtual/virtual.h \
	src/virtual/window.c

src_libcommon_a_SOURCES += \
	src/widget/bar.c \
	src/widget/clock.c \
	src/widget/clock.h \
	src/widget/gauge.c \
	src/widget/graph.c \
	src/widget/icon-bitmaps.c \
	src/widget/icon-outlines.c \
	src/widget/icon-picture.h \
	src/widget/icon-raster.c \
	src/widget/icon.c \
	src/widget/icon.h \
	src/widget/logline.c \
	src/widget/marquee.c \
	src/widget/meter.c \
	src/widget/meter.h \
	src/widget/notice.c \
	src/widget/notice.h \
	src/widget/qr.c \
	src/widget/test-card.c \
	src/widget/test-card.h \
	src/widget/widget.c \
	src/widget/widget.h

src_libcommon_a_SOURCES += \
	src/widget/rows/area.h \
	src/widget/rows/arrange.c \
	src/widget/rows/arrange.h \
	src/widget/rows/columns.c \
	src/widget/rows/columns.h \
	src/widget/rows/heights.c \
	src/widget/rows/heights.h \
	src/widget/rows/layout.c \
	src/widget/rows/layout.h \
	src/widget/rows/measure.c \
	src/widget/rows/measure.h \
	src/widget/rows/menu.c \
	src/widget/rows/menu.h \
	src/widget/rows/parts.c \
	src/widget/rows/parts.h \
	src/widget/rows/place-figure.c \
	src/widget/rows/place-line.c \
	src/widget/rows/place.c \
	src/widget/rows/place.h \
	src/widget/rows/placer.c \
	src/widget/rows/placer.h \
	src/widget/rows/question.c \
	src/widget/rows/question.h \
	src/widget/rows/row.c \
	src/widget/rows/row.h \
	src/widget/rows/rows.c \
	src/widget/rows/rows.h

daemon_libdaemon_a_SOURCES = \
	daemon/options.c \
	daemon/options.h \
	daemon/probe.c \
	daemon/probe.h \
	daemon/server.c \
	daemon/server.h

daemon_libdaemon_a_SOURCES += \
	daemon/client/asking.c \
	daemon/client/asking.h \
	daemon/client/clients.c \
	daemon/client/clients.h \
	daemon/client/keys.c \
	daemon/client/keys.h \
	daemon/client/listener.c \
	daemon/client/listener.h \
	daemon/client/query.c \
	daemon/client/query.h \
	daemon/client/replies.c \
	daemon/client/replies.h \
	daemon/client/session-data.h \
	daemon/client/session.c \
	daemon/client/session.h \
	daemon/client/standalone.c \
	daemon/client/standalone.h \
	daemon/client/status.c \
	daemon/client/status.h

daemon_libdaemon_a_SOURCES += \
	daemon/conf/bus.c \
	daemon/conf/conf.c \
	daemon/conf/conf.h \
	daemon/conf/keys.c \
	daemon/conf/lines.c \
	daemon/conf/panel.c \
	daemon/conf/reader.h \
	daemon/conf/report.c \
	daemon/conf/text.c \
	daemon/conf/value.c

daemon_libdaemon_a_SOURCES += \
	daemon/display/advance.c \
	daemon/display/advance.h \
	daemon/display/dialog-stack.c \
	daemon/display/dialog-stack.h \
	daemon/display/dialog.c \
	daemon/display/dialog.h \
	daemon/display/display.c \
	daemon/display/display.h \
	daemon/display/idle.c \
	daemon/display/idle.h \
	daemon/display/shift.c \
	daemon/display/shift.h \
	daemon/display/wear.c \
	daemon/display/wear.h

daemon_libdaemon_a_SOURCES += \
	daemon/input/button.c \
	daemon/input/button.h \
	daemon/input/contacts.c \
	daemon/input/contacts.h \
	daemon/input/encoder.c \
	daemon/input/encoder.h \
	daemon/input/event.c \
	daemon/input/event.h \
	daemon/input/input.c \
	daemon/input/input.h

daemon_libdaemon_a_SOURCES += \
	daemon/scene/layer.c \
	daemon/scene/layer.h \
	daemon/scene/pages.c \
	daemon/scene/pages.h \
	daemon/scene/scene.c \
	daemon/scene/scene.h \
	daemon/scene/transaction.c \
	daemon/scene/transaction.h

daemon_libdaemon_a_SOURCES += \
	daemon/store/formats.h \
	daemon/store/persist.c \
	daemon/store/persist.h \
	daemon/store/record.c \
	daemon/store/record.h \
	daemon/store/state-rows.c \
	daemon/store/state-rows.h \
	daemon/store/state.c \
	daemon/store/wearmap.c

daemon_libdaemon_a_SOURCES += \
	daemon/sys/clock.c \
	daemon/sys/clock.h \
	daemon/sys/log.c \
	daemon/sys/log.h \
	daemon/sys/poller.c \
	daemon/sys/poller.h \
	daemon/sys/service.c \
	daemon/sys/service.h \
	daemon/sys/signals.c \
	daemon/sys/signals.h

daemon_libdaemon_a_SOURCES += \
	daemon/update/change.c \
	daemon/update/change.h \
	daemon/update/draw.c \
	daemon/update/draw.h \
	daemon/update/row.c \
	daemon/update/row.h \
	daemon/update/script.c \
	daemon/update/script.h \
	daemon/update/update.c \
	daemon/update/update.h

daemon_libdaemon_a_SOURCES += \
	daemon/worker/driver.c \
	daemon/worker/driver.h \
	daemon/worker/worker.c \
	daemon/worker/worker.h

cli_libcli_a_SOURCES = \
	cli/connection.c \
	cli/connection.h \
	cli/lines.c \
	cli/lines.h \
	cli/output.h \
	cli/page-warning.c \
	cli/page-warning.h \
	cli/reply.c \
	cli/reply.h \
	cli/screen.c \
	cli/screen.h \
	cli/socket.c \
	cli/socket.h \
	cli/terminal.c \
	cli/terminal.h \
	cli/update-builder.c \
	cli/update-builder.h

cli_libcli_a_SOURCES += \
	cli/cmd/batch.c \
	cli/cmd/commands.h \
	cli/cmd/dialog.c \
	cli/cmd/dispatch.c \
	cli/cmd/keys.c \
	cli/cmd/log.c \
	cli/cmd/message.c \
	cli/cmd/play.c \
	cli/cmd/screenshot.c \
	cli/cmd/size.c \
	cli/cmd/status.c \
	cli/cmd/table.c \
	cli/cmd/watch.c

cli_libcli_a_SOURCES += \
	cli/image/fitter.c \
	cli/image/fitter.h \
	cli/image/paint.c \
	cli/image/paint.h \
	cli/image/picture.h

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

cli_libcli_a_SOURCES += \
	cli/run/adapter.c \
	cli/run/adapter.h \
	cli/run/channel.c \
	cli/run/channel.h \
	cli/run/layer.c \
	cli/run/layer.h \
	cli/run/options.c \
	cli/run/options.h \
	cli/run/program.c \
	cli/run/program.h \
	cli/run/reaper.c \
	cli/run/reaper.h \
	cli/run/report.h \
	cli/run/screen.c \
	cli/run/screen.h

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

dist_bin_SCRIPTS = cli/setup/oled-setup conf/examples/oled-status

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
	conf/examples/mqtt conf/examples/now-playing conf/examples/oled-alert conf/examples/oled-menu \
	conf/examples/progress conf/examples/spectrum

pythonpackagedir = $(pythonmoduledir)/oledd
dist_pythonpackage_DATA = \
	cli/python/oledd/__init__.py \
	cli/python/oledd/_connection.py \
	cli/python/oledd/_device.py \
	cli/python/oledd/_layer.py \
	cli/python/oledd/_pixels.py \
	cli/python/oledd/py.typed

# Python would import the folder that is left as an empty package.
uninstall-hook:
	rm -rf '$(DESTDIR)$(pythonpackagedir)/__pycache__'
	test ! -d '$(DESTDIR)$(pythonpackagedir)' || rmdir '$(DESTDIR)$(pythonpackagedir)'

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
	$(MKDIR_P) '$(DESTDIR)$(sysconfdir)/oledd'
	test -e '$(INSTALLED_CONF)' || $(INSTALL_DATA) $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'

uninstall-local:
	if cmp -s $(srcdir)/conf/oledd.conf '$(INSTALLED_CONF)'; then rm '$(INSTALLED_CONF)'; fi

CLEANFILES = $(unit_DATA) $(preloadexec_DATA)
EXTRA_DIST = .clang-format .clang-tidy .shellcheckrc README.md quickstart conf/oledd.conf \
	systemd/oledd.service.in systemd/oled-status.service.in $(SHELL_TESTS) \
	$(PRELOAD_FILES) $(OTHER_FILES)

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
	tests/support/daemon.h \
	tests/support/drawing.h \
	tests/support/driven.h \
	tests/support/findings.h \
	tests/support/gifs.h \
	tests/support/images.h \
	tests/support/lettering.c \
	tests/support/lettering.h \
	tests/support/opcodes.h \
	tests/support/random.c \
	tests/support/screen.h \
	tests/support/suite.c \
	tests/support/suite.h \
	tests/support/tables.py \
	tests/support/worker.h

UNIT_TESTS = \
	tests/unit/box \
	tests/unit/buffer \
	tests/unit/canvas \
	tests/unit/cards \
	tests/unit/conf-keys \
	tests/unit/conf-text \
	tests/unit/connection \
	tests/unit/daemon-display \
	tests/unit/daemon-keys \
	tests/unit/daemon-scene \
	tests/unit/daemon-session \
	tests/unit/daemon-store \
	tests/unit/dither \
	tests/unit/encoding \
	tests/unit/error \
	tests/unit/file \
	tests/unit/font-builtin \
	tests/unit/font-fixed \
	tests/unit/font-system \
	tests/unit/font \
	tests/unit/gauges \
	tests/unit/grammar \
	tests/unit/icon \
	tests/unit/image-artwork \
	tests/unit/image-bmp \
	tests/unit/image-fitter \
	tests/unit/image-format \
	tests/unit/image-gif \
	tests/unit/image-jpeg \
	tests/unit/image-png \
	tests/unit/image-pnm \
	tests/unit/image-raw \
	tests/unit/image-snapshot \
	tests/unit/image-svg \
	tests/unit/image-webp \
	tests/unit/image-xbm \
	tests/unit/library \
	tests/unit/manuals \
	tests/unit/panel-controls \
	tests/unit/panel-plan \
	tests/unit/panel-random \
	tests/unit/panel-recovery \
	tests/unit/panel-setup \
	tests/unit/pixel \
	tests/unit/profile \
	tests/unit/qr \
	tests/unit/rows \
	tests/unit/run-screen \
	tests/unit/scale \
	tests/unit/shapes \
	tests/unit/suggest \
	tests/unit/terminal \
	tests/unit/text-scripts \
	tests/unit/text \
	tests/unit/utf8 \
	tests/unit/virtual-color \
	tests/unit/virtual-grey \
	tests/unit/virtual-mono \
	tests/unit/virtual-noise \
	tests/unit/virtual-profiles

# The board in software replaces open(), ioctl() and their kin, so only these tests get it.
tests_libboard_a_SOURCES = \
	tests/support/board-gpio.c tests/support/board-kernel.h tests/support/board-libc.c \
	tests/support/board-pins.c tests/support/board-serial.c tests/support/board.c \
	tests/support/board.h

BOARD_TESTS = \
	tests/unit/bus-gpio tests/unit/bus-i2c tests/unit/bus-parallel tests/unit/bus-spi \
	tests/unit/bus tests/unit/daemon-board tests/unit/daemon-input tests/unit/faults \
	tests/unit/probe
BOARD_LDADD = $(tests_libboard_a_OBJECTS) $(LDADD)
tests_unit_bus_gpio_LDADD = $(BOARD_LDADD)
tests_unit_bus_i2c_LDADD = $(BOARD_LDADD)
tests_unit_bus_parallel_LDADD = $(BOARD_LDADD)
tests_unit_bus_spi_LDADD = $(BOARD_LDADD)
tests_unit_bus_LDADD = $(BOARD_LDADD)
tests_unit_daemon_board_LDADD = $(BOARD_LDADD)
tests_unit_daemon_input_LDADD = $(BOARD_LDADD)
tests_unit_faults_LDADD = $(BOARD_LDADD)
tests_unit_probe_LDADD = $(BOARD_LDADD)

SHELL_TESTS = \
	tests/shell/batch.sh \
	tests/shell/clients.sh \
	tests/shell/completion.sh \
	tests/shell/controls.sh \
	tests/shell/daemon.sh \
	tests/shell/dialogs.sh \
	tests/shell/draw.sh \
	tests/shell/examples.sh \
	tests/shell/images.sh \
	tests/shell/layers.sh \
	tests/shell/lines.sh \
	tests/shell/log.sh \
	tests/shell/oled-run.sh \
	tests/shell/python.sh \
	tests/shell/remote.sh \
	tests/shell/rows.sh \
	tests/shell/scripting.sh \
	tests/shell/setup.sh \
	tests/shell/structure.sh \
	tests/shell/transient.sh

# Built by tests/fuzz/run, with clang and LDFLAGS=-fsanitize=fuzzer.
FUZZERS = \
	tests/fuzz/batch tests/fuzz/conf tests/fuzz/image tests/fuzz/protocol tests/fuzz/state
FUZZER_LDADD = tests/libsupport.a $(TESTED)
tests_fuzz_batch_LDADD = $(FUZZER_LDADD)
tests_fuzz_conf_LDADD = $(FUZZER_LDADD)
tests_fuzz_image_LDADD = $(FUZZER_LDADD)
tests_fuzz_protocol_LDADD = $(FUZZER_LDADD)
tests_fuzz_state_LDADD = $(FUZZER_LDADD)
EXTRA_PROGRAMS = $(FUZZERS)
CLEANFILES += $(FUZZERS)

fuzzers: $(FUZZERS)

# For tests/shell/setup.sh: oledd on the board in software.
EXTRA_PROGRAMS += tests/setup/oledd
CLEANFILES += tests/setup/oledd$(EXEEXT)
check_DATA = tests/setup/oledd$(EXEEXT)
tests_setup_oledd_SOURCES = tests/setup/board.c $(oledd_SOURCES) $(tests_libboard_a_SOURCES)
tests_setup_oledd_LDADD = tests/libsupport.a $(oledd_LDADD)

# For tests/shell/oled-run.sh: a program to run, and a bus with a sensor on it.
RUN_HELPERS = tests/run/driver tests/run/sensor.so
check_DATA += $(RUN_HELPERS)
CLEANFILES += $(RUN_HELPERS)
EXTRA_DIST += tests/run/driver.c tests/run/sensor.c

tests/run/driver: tests/run/driver.c
	$(BUILD_UNSANITISED) $(srcdir)/tests/run/driver.c
tests/run/sensor.so: tests/run/sensor.c cli/run/preload/next.h
	$(BUILD_UNSANITISED) $(AS_LIBRARY) $(srcdir)/tests/run/sensor.c $(LIBS)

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
