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

# The programs load the optional libraries on first need, so --as-needed leaves those out of them.
AM_LDFLAGS = -Wl,--as-needed
LIBRARIES_USED = $(REQUIRED_LIBS) $(OPTIONAL_LIBS) -lm

# The programs

bin_PROGRAMS = oledd oledctl
noinst_LIBRARIES = src/libcommon.a daemon/libdaemon.a cli/libcli.a

oledd_SOURCES = daemon/main.c
oledd_LDADD = daemon/libdaemon.a src/libcommon.a $(LIBRARIES_USED)

# Scripts start oledctl for each command, so it links no library but libc, not even libm.
oledctl_SOURCES = cli/main.c
oledctl_LDADD = cli/libcli.a src/libcommon.a

# The sources of each folder, with its unit tests

src_libcommon_a_SOURCES =
daemon_libdaemon_a_SOURCES =
cli_libcli_a_SOURCES =
UNIT_TESTS =

include am/src-base.am
include am/src-pixel.am
include am/src-gfx.am
include am/src-text.am
include am/src-widget.am
include am/src-gpio.am
include am/src-bus.am
include am/src-controller.am
include am/src-panel.am
include am/src-virtual.am
include am/src-protocol.am
include am/daemon.am
include am/daemon-client.am
include am/daemon-conf.am
include am/daemon-display.am
include am/daemon-input.am
include am/daemon-scene.am
include am/daemon-store.am
include am/daemon-sys.am
include am/daemon-update.am
include am/daemon-worker.am
include am/cli.am
include am/cli-cmd.am
include am/cli-image.am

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
	tests/fuzz/seeds/readings-and-log tests/fuzz/seeds/socket tests/fuzz/seeds/widgets \
	tests/shell/guide tests/shell/lib \
	tests/soak/load tests/soak/misbehave tests/soak/panel.c tests/soak/peers.py tests/soak/run \
	tests/stored/activity-1 tests/stored/state-1 tests/stored/wear-1 \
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
	tests/shell/images.sh tests/shell/layers.sh tests/shell/log.sh tests/shell/remote.sh \
	tests/shell/scripting.sh tests/shell/structure.sh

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

include am/setup.am
include am/rows.am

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
