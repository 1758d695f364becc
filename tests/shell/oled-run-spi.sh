#!/bin/sh
# SPDX-License-Identifier: MIT
# oled-run on SPI, with the program tests/run/spi-driver on the board of tests/run/header.c.
# shellcheck disable=SC2016,SC2086 # the inner shells expand these, and lists of steps are split
. "$SOURCE_DIR/tests/shell/lib"

BUILD=$(dirname "$(command -v oled-run)")
ON_BOARD='LD_PRELOAD=$LD_PRELOAD:$0/header.so exec "$0/spi-driver" "$@"'
OPEN='open=/dev/spidev0.0'
DC='request=24,o dc'
# An SSD1306, upright and in horizontal mode.
INIT='command=8d14a1c82000af'

# drive STATUS OPTIONS STEP...
drive() {
	status=$1 options=$2
	shift 2
	expect "$status" oled-run --keep $options sh -c "$ON_BOARD" "$BUILD/tests/run" "$@"
}

printed() {
	equal "$(paste -sd, out)" "$1"
}

has_lit() {
	[ "$(lit)" = "$1" ]
}

start_dark() {
	start "${1-ssd1306-128x64}" "${2-}"
	oledctl clear
}

# The daemon has a board of its own, in software.
start_on_spi() {
	mkdir bin board
	ln -s "$BUILD/tests/setup/oledd" bin/oledd
	BOARD_ROOT=$(cd board && pwd -P)
	export BOARD_ROOT BOARD_PANEL=spi PATH="$TEST_DIR/bin:$PATH"
	cat >oledd.conf <<-EOF
		panel = "ssd1306-128x64";
		bus = { type = "spi"; device = "$1"; dc = "GPIO24"; reset = "GPIO25"; };
	EOF
	start_oledd --config oledd.conf
	touch spidev0.0 spidev0.1
}

test_each_way_of_writing_gives_the_same_picture() {
	start_dark
	for version in v1 v2; do
		for method in write message byte stdio; do
			drive 0 '--dc GPIO24' $version $OPEN $DC method=$method $INIT data=01,1024 \
				command=21007f220007 data=ff
			equal "$method $(lit) $(pixel 0 7) $(cat out err)" "$method 1031 ffffff "
			oledctl drop oled-run
		done
	done
}

test_the_device_and_lines_are_the_daemons_and_nothing_reaches_them() {
	start_on_spi /dev/spidev0.0
	oledctl clear
	drive 0 '' request=8,o:1 set=0 request=25,o:1 set=0 set=1 $OPEN $DC $INIT data=03,1024 \
		open=/dev/spidev0.1 data=4142
	equal "$(lit) [$(cat out err spidev0.0)] $(cat spidev0.1)" '2048 [] AB'
}

test_they_are_the_daemons_also_while_its_panel_is_offline() {
	start_on_spi /dev/spidev9.0
	drive 0 '' open=/dev/spidev9.0 $DC $INIT data=03,1024
	printed ''
}

test_options_name_another_device_and_line() {
	start_on_spi /dev/spidev0.0
	oledctl clear
	for line in GPIO5 header:5 gpiochip0:5 /dev/gpiochip0:5; do
		drive 0 "--spi /dev/spidev0.1 --dc $line" request=5,o dc open=/dev/spidev0.1 $INIT \
			data=01,1024 $OPEN data=ff,1024
		equal "$(lit) [$(cat out spidev0.0 spidev0.1)]" '1024 []'
		contains err 'that is discarded'
		oledctl drop oled-run
	done
}

test_a_colour_frame_comes_a_byte_at_a_time() {
	start_dark "$COLOR_PANEL"
	drive 0 '--dc GPIO24' $OPEN $DC method=byte command=a0 data=74 command=a2 data=00 \
		command=af5c data=f800,16384
	equal "$(glass | sort -u)" ff0000
}

test_the_program_may_be_for_another_panel_and_upside_down() {
	start_dark "$COLOR_PANEL"
	drive 0 '--dc GPIO24 --as ssd1306-128x64 --rotate 180' $OPEN $DC $INIT data=00,1024 data=01
	equal "$(lit) $(pixel 127 95 | tr 1-9a-f x)" '1 xxxxxx'
}

test_a_reset_acts_in_order_and_leaves_the_last_picture() {
	start_on_spi /dev/spidev0.0
	oledctl clear
	drive 0 '' $OPEN $DC request=25,o:1 $INIT command=a7 set=0 set=1 $INIT data=01,1024 set=0
	equal "$(lit)" 1024
}

test_settings_are_read_back() {
	start
	drive 0 '--spi /dev/spidev77.1' open=/dev/spidev77.1 setup=3,8,4000000
	printed '3 3 8 0 4000000 0'
	for bad in 0,9,1000 0,8,0 8,8,1000; do
		drive 1 '--spi /dev/spidev77.1' open=/dev/spidev77.1 setup=$bad
		contains err 'setup: Invalid argument'
	done
	expect 0 oled-run --spi /dev/spidev77.1 sh -c 'test -c $0.1 && ! test -e $0.2' /dev/spidev77
}

test_a_stand_in_acts_as_a_line_does() {
	start
	for version in v1 v2; do
		drive 0 '' $version info=25 request=25,i info=25 get close request=25,o:0 info=25 \
			get set=1 get config=il get info=25
		printed 'free in [],used in [driver],1,used out [driver],0,1,0,used in [driver]'
		drive 1 '' $version request=25,i set=1
		contains err 'set: Operation not permitted'
		drive 1 '' $version request=25,o request=25,o
		contains err 'request: Device or resource busy'
	done
}

test_a_key_of_the_daemons_is_never_pressed() {
	start
	drive 0 '' request=13,ie get quiet close v1 events=13 get quiet
	printed 1,1
}

test_other_lines_stay_real_also_in_the_same_request() {
	start
	for version in v1 v2; do
		drive 0 '' $version request=5,o:1 set=0
		printed 'real request 5=1,real set 0'
		drive 0 '' $version request=24,5,25,6,o:9 get set=6 get config=o:a
		printed 'real request 5=0 6=1,3,real set 1,6,real config 3'
	done
	drive 1 '' request=13,5,ie
	contains err 'request those apart'
	printed ''
}

test_a_program_whose_dc_line_is_not_seen_is_stopped() {
	start_on_spi /dev/spidev0.0
	drive 1 '' $OPEN $INIT
	contains err 'install rpi-lgpio in its place'
	contains err 'command: Input/output error'
	drive 0 '' $OPEN method=stdio $INIT
	contains err 'name that with --dc'
	drive 0 '' $OPEN request=24,o:1 request=25,o dc $INIT data=01,1024
	contains err 'the D/C line GPIO24 was high for all'
	equal "$(cat spidev0.0)" ''
	stop
	drive 1 '' $OPEN $INIT
	contains err 'its D/C line is not known'
}

test_an_i2c_program_may_open_spidev_too() {
	start_dark "$COLOR_PANEL"
	expect 0 oled-run --keep --dc GPIO24 sh -c 'exec 5<>/dev/spidev0.0 && exec "$@"' sh \
		"$BUILD/tests/run/driver" open=/dev/i2c-9999 init fill=01
	equal "$(lit) $(cat err)" '1024 '
}

test_two_programs_are_pages_and_outlive_the_daemon() {
	start_dark ssd1306-128x64 'page_every = "1h";'
	mkfifo pipe
	exec 4<>pipe
	for page in 01 03; do
		background oled-run --page p$page --dc GPIO24 sh -c "$ON_BOARD" "$BUILD/tests/run" \
			$OPEN $DC $INIT data=$page,1024 wait <pipe 4>&- 2>>run.err
	done
	for _ in before after; do
		eventually oledctl page p03
		eventually has_lit 2048
		eventually oledctl page p01
		eventually has_lit 1024
		crash
		start_dark ssd1306-128x64 'page_every = "1h";' 4>&-
	done
}

test_bad_values_run_nothing() {
	while IFS='|' read -r arguments message; do
		expect 1 oled-run $arguments touch ran
		contains err "$message"
	done <<-EOF
		--spi /dev/null|that is not an SPI device
		--dc 25|such as GPIO25
		--dc header:x|CHIP:OFFSET
		--rotate 90|must be 0 or 180
	EOF
	holds [ ! -e ran ]
}

run_tests
