# SPDX-License-Identifier: MIT

bin_PROGRAMS += oled-run
oled_run_SOURCES = cli/run/main.c
oled_run_LDADD = cli/libcli.a src/libcommon.a -lm

# oled-run's library is loaded into other people's programs, where a sanitiser's runtime is absent.
# Automake would put the flag that says so before the user's CFLAGS, so the library has its own rule.
preloadexecdir = $(libdir)/oledd
preloadexec_DATA = oled-run-preload.so
PRELOAD_FILES = \
	cli/run/preload/classify.c \
	cli/run/preload/classify.h \
	cli/run/preload/client.c \
	cli/run/preload/client.h \
	cli/run/preload/descriptors.c \
	cli/run/preload/device.h \
	cli/run/preload/gpio.c \
	cli/run/preload/gpio.h \
	cli/run/preload/i2c.c \
	cli/run/preload/i2c.h \
	cli/run/preload/next.h \
	cli/run/preload/normalize.c \
	cli/run/preload/normalize.h \
	cli/run/preload/paths.c \
	cli/run/preload/spi.c \
	cli/run/preload/spi.h \
	cli/run/preload/stand-in.c \
	cli/run/preload/stand-in.h \
	cli/run/preload/vectors.c
CLEANFILES += $(preloadexec_DATA)
EXTRA_DIST += $(PRELOAD_FILES)
BUILD_UNSANITISED = $(AM_V_CCLD)$(MKDIR_P) $(@D) && $(COMPILE) $(AM_LDFLAGS) $(LDFLAGS) \
	-fno-sanitize=all -o $@
AS_LIBRARY = -shared -fPIC -fvisibility=hidden

oled-run-preload.so: $(PRELOAD_FILES) cli/run/channel.c cli/run/channel.h cli/run/i2c-calls.h \
		cli/run/gpio-calls.h cli/run/shared.h cli/run/spi-calls.h src/base/util.h \
		src/gpio/chip.h config.h
	$(BUILD_UNSANITISED) $(AS_LIBRARY) $(srcdir)/cli/run/preload/*.c $(srcdir)/cli/run/channel.c $(LIBS)

cli_libcli_a_SOURCES += \
	cli/run/channel-server.c \
	cli/run/channel-server.h \
	cli/run/channel.c \
	cli/run/channel.h \
	cli/run/chip-file.c \
	cli/run/chip-file.h \
	cli/run/device.h \
	cli/run/executable.c \
	cli/run/executable.h \
	cli/run/gpio-calls.h \
	cli/run/gpio.c \
	cli/run/gpio.h \
	cli/run/i2c-calls.h \
	cli/run/i2c.c \
	cli/run/i2c.h \
	cli/run/layer.c \
	cli/run/layer.h \
	cli/run/options.c \
	cli/run/options.h \
	cli/run/program.c \
	cli/run/program.h \
	cli/run/reaper.c \
	cli/run/reaper.h \
	cli/run/report.h \
	cli/run/saved-panel.c \
	cli/run/saved-panel.h \
	cli/run/screen.c \
	cli/run/screen.h \
	cli/run/sh1106-signs.c \
	cli/run/sh1106-signs.h \
	cli/run/shared.h \
	cli/run/spi-calls.h \
	cli/run/spi.c \
	cli/run/spi.h \
	cli/run/warnings.c \
	cli/run/warnings.h \
	cli/run/wiring.c \
	cli/run/wiring.h

# For tests/shell/oled-run.sh: a program to run, and a bus with a sensor on it.
RUN_HELPERS = tests/run/driver tests/run/launcher tests/run/sensor.so
check_DATA += $(RUN_HELPERS)
CLEANFILES += $(RUN_HELPERS)
EXTRA_DIST += tests/run/driver.c tests/run/launcher.c tests/run/sensor.c

tests/run/driver: tests/run/driver.c
	$(BUILD_UNSANITISED) $(srcdir)/tests/run/driver.c $(LIBS)
# Without a static C library this leaves an empty file, and the test that needs it is skipped.
tests/run/launcher: tests/run/launcher.c
	$(BUILD_UNSANITISED) -static $(srcdir)/tests/run/launcher.c || touch $@
tests/run/sensor.so: tests/run/sensor.c cli/run/preload/next.h
	$(BUILD_UNSANITISED) $(AS_LIBRARY) $(srcdir)/tests/run/sensor.c $(LIBS)

# For tests/shell/oled-run-spi.sh: a program to run, and a board's SPI devices and GPIO chip.
RUN_HELPERS += tests/run/spi-driver tests/run/header.so
EXTRA_DIST += tests/run/spi-driver.c tests/run/header.c

tests/run/spi-driver: tests/run/spi-driver.c
	$(BUILD_UNSANITISED) $(srcdir)/tests/run/spi-driver.c
tests/run/header.so: tests/run/header.c cli/run/preload/next.h
	$(BUILD_UNSANITISED) $(AS_LIBRARY) $(srcdir)/tests/run/header.c $(LIBS)
