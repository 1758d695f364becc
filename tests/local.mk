# SPDX-License-Identifier: MIT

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

UNIT_TESTS += \
	tests/unit/box \
	tests/unit/buffer \
	tests/unit/canvas \
	tests/unit/cards \
	tests/unit/conf-keys \
	tests/unit/conf-text \
	tests/unit/connection \
	tests/unit/ctl-dispatch \
	tests/unit/daemon-display \
	tests/unit/daemon-keys \
	tests/unit/daemon-scene \
	tests/unit/daemon-screens \
	tests/unit/daemon-session \
	tests/unit/daemon-store \
	tests/unit/dialog-entry \
	tests/unit/dither \
	tests/unit/encoding \
	tests/unit/error \
	tests/unit/file \
	tests/unit/font \
	tests/unit/font-builtin \
	tests/unit/font-fixed \
	tests/unit/font-system \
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
	tests/unit/rows-alarm \
	tests/unit/rows-table \
	tests/unit/run-screen \
	tests/unit/scale \
	tests/unit/shapes \
	tests/unit/status-sources \
	tests/unit/suggest \
	tests/unit/table \
	tests/unit/terminal \
	tests/unit/text \
	tests/unit/text-scripts \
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

SHELL_TESTS += \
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
	tests/shell/mqtt.sh \
	tests/shell/oled-run-spi.sh \
	tests/shell/oled-run.sh \
	tests/shell/oven.sh \
	tests/shell/python-panel.sh \
	tests/shell/python.sh \
	tests/shell/remote.sh \
	tests/shell/rows.sh \
	tests/shell/scripting.sh \
	tests/shell/setup.sh \
	tests/shell/status.sh \
	tests/shell/structure.sh \
	tests/shell/table.sh \
	tests/shell/transient.sh

# Built by tests/fuzz/run, with clang and LDFLAGS=-fsanitize=fuzzer.
FUZZERS = \
	tests/fuzz/batch tests/fuzz/conf tests/fuzz/image tests/fuzz/page tests/fuzz/protocol \
	tests/fuzz/state
FUZZER_LDADD = tests/libsupport.a $(TESTED)
tests_fuzz_batch_LDADD = $(FUZZER_LDADD)
tests_fuzz_conf_LDADD = $(FUZZER_LDADD)
tests_fuzz_image_LDADD = $(FUZZER_LDADD)
tests_fuzz_page_LDADD = $(FUZZER_LDADD)
tests_fuzz_protocol_LDADD = $(FUZZER_LDADD)
tests_fuzz_state_LDADD = $(FUZZER_LDADD)
EXTRA_PROGRAMS = $(FUZZERS)
CLEANFILES += $(FUZZERS)

fuzzers: $(FUZZERS)

# For tests/shell/setup.sh: oledd on the board in software.
EXTRA_PROGRAMS += tests/setup/oledd
CLEANFILES += tests/setup/oledd$(EXEEXT)
check_DATA += tests/setup/oledd$(EXEEXT)
tests_setup_oledd_SOURCES = tests/setup/board.c $(oledd_SOURCES) $(tests_libboard_a_SOURCES)
tests_setup_oledd_LDADD = tests/libsupport.a $(oledd_LDADD)
