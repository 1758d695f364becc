#!/bin/sh
# SPDX-License-Identifier: MIT
# oled-setup with its answers on a pipe, an oledd on the board in software, and a mock systemctl.
. "$SOURCE_DIR/tests/shell/lib"

SETUP=$SOURCE_DIR/cli/setup/oled-setup

# The numbers of the answers.
FOUR_PINS=1 SEVEN_PINS=2 ONE_COLOR=1 FULL_COLOR=2 INCH_0_96=1 INCH_0_91=2 INCH_1_3=3 INCH_1_5=1
RIGHT=1 DARK=2 NOISE=3 CUT_SIDE=4 CUT_TOP=5 UPSIDE_DOWN=6 SIDEWAYS=7 MIRRORED=8 BLUE_FOR_RED=9

# connect ADDRESS|spi: a board with the panel there, and without systemd.
connect() {
	mkdir bin board etc tmp units
	ln -s "$(dirname "$(command -v oledd)")/tests/setup/oledd" bin/oledd
	printf '#!/bin/sh\nexit 1\n' >bin/systemctl
	chmod +x bin/systemctl
	BOARD_ROOT=$(cd board && pwd -P)
	export BOARD_ROOT BOARD_PANEL="$1" PATH="$TEST_DIR/bin:$PATH" TMPDIR="$TEST_DIR/tmp"
}

# run_systemd UNIT...: these units are active, as files in "units". Changes are logged in "calls".
run_systemd() {
	cat >bin/systemctl <<-EOF
		#!/bin/sh
		for unit; do :; done
		case \$* in
		show*) echo "ExecStart={ argv[]=oledd --config $TEST_DIR/etc/oledd.conf ; }"; exit ;;
		*is-active*) test -e "$TEST_DIR/units/\$unit"; exit ;;
		stop*) rm "$TEST_DIR/units/\$unit" ;;
		*) touch "$TEST_DIR/units/\$unit" ;;
		esac
		echo "\$*" >>"$TEST_DIR/calls"
	EOF
	for unit; do touch "units/$unit"; done
	echo '# the old file' >etc/oledd.conf
}

# set_up STATUS ANSWER...
set_up() {
	status=$1
	shift
	printf '%s\n' "$@" | expect "$status" "$SETUP" -c etc/oledd.conf
	equal "$(ls tmp)" ''
}

settings_are() {
	equal "$(grep -v -e '^#' -e '^$' -e '^splash' etc/oledd.conf | paste -sd' ')" "$*"
	expect 0 oledd --check --config etc/oledd.conf
}

all_is_as_before() {
	equal "$(echo etc/* units/*)" 'etc/oledd.conf units/oledd.service units/oledd.socket'
	equal "$(cat etc/oledd.conf)" '# the old file'
	equal "$(paste -sd, calls)" \
		'stop oledd.socket,stop oledd.service,start oledd.socket,start oledd.service'
	equal "$(ls tmp)" ''
	contains err 'The configuration was not changed.'
}

I2C_BUS='bus = { type = "i2c"; device = "/dev/i2c-1"; address = 0x3c; };'

test_finds_a_panel_at_0x3d_and_says_how_to_start_without_systemd() {
	connect 0x3d
	mkdir state
	export STATE_DIRECTORY="$TEST_DIR/state"
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_1_3 $RIGHT yes yes
	contains out "oledd --config '$TEST_DIR/etc/oledd.conf'"
	contains out "kernel: $(uname -srm)"
	contains out 'sh1106-128x64: test card, partial updates and scrolling are right'
	equal "$(ls state)" ''
	settings_are 'panel = "sh1106-128x64";' \
		'bus = { type = "i2c"; device = "/dev/i2c-1"; address = 0x3d; };'
}

test_keeps_every_old_file_and_starts_the_service() {
	connect 0x3c
	run_systemd oledd.service
	echo '# an older file' >etc/oledd.conf.old
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_0_91 $RIGHT y y
	equal "$(cat etc/oledd.conf.old etc/oledd.conf.old2 | paste -sd,)" '# an older file,# the old file'
	equal "$(paste -sd, calls)" \
		'stop oledd.service,start oledd.service,--quiet enable --now oledd.service'
	settings_are 'panel = "ssd1306-128x32";' "$I2C_BUS"
}

test_corrections_do_not_carry_over_to_the_next_profile() {
	connect 0x3c
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_1_3 $UPSIDE_DOWN $NOISE $RIGHT y y
	contains out 'sh1106-128x64: noise'
	settings_are 'panel = "ssd1306-128x64";' "$I2C_BUS"
}

test_a_cut_border_moves_the_picture_within_ram() {
	connect 0x3c
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_1_3 $CUT_SIDE 9 08 -2 'done' $CUT_TOP -1 'done' $RIGHT y y
	contains out 'The picture cannot move to there'
	settings_are 'panel = "sh1106-128x64";' "$I2C_BUS" 'column_offset = 0; com_offset = 63;'
}

test_a_turned_picture_exchanges_the_axes_of_the_corrections() {
	connect 0x3c
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_1_3 $SIDEWAYS $MIRRORED $CUT_TOP 1 'done' $RIGHT y y
	settings_are 'panel = "sh1106-128x64";' "$I2C_BUS" \
		'rotate = 270; mirror = true; column_offset = 3;'
}

test_broken_updates_switch_partial_updates_off() {
	connect 0x3c
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_0_91 $RIGHT y no y y
	settings_are 'panel = "ssd1306-128x32";' "$I2C_BUS" 'partial_updates = false;'
}

test_spi_asks_for_lines_until_they_work_and_keeps_the_last_good_clock() {
	connect spi
	set_up 0 $SEVEN_PINS $FULL_COLOR $INCH_1_5 'a"b' GPIO99 '' 25 25 none '' gpio24 '' \
		$BLUE_FOR_RED $UPSIDE_DOWN $RIGHT y y y y y n
	contains out 'dc "GPIO99"'
	contains out 'broken at 16 MHz'
	settings_are 'panel = "ssd1351-128x128";' \
		'bus = { type = "spi"; device = "/dev/spidev0.0"; dc = "GPIO24"; reset = "GPIO25";' \
		'speed_hz = 8000000; }; rotate = 180; bgr = true;'
}

test_bad_answers_are_asked_again() {
	connect 0x3c
	set_up 0 '' 0 4 four '*' "$(printf ' 1 \r')" $ONE_COLOR $INCH_0_91 $BLUE_FOR_RED $RIGHT maybe '' YES Y
	equal "$(grep -c 'Please answer with a number from 1 to 3' out)" 5
	equal "$(grep -c 'Please answer yes or no' out)" 2
	settings_are 'panel = "ssd1306-128x32";' "$I2C_BUS"
}

test_nothing_changes_at_the_end_of_input() {
	connect 0x3c
	run_systemd oledd.socket oledd.service
	set_up 1 $FOUR_PINS $ONE_COLOR $INCH_0_96 $RIGHT
	contains err 'the input ended'
	all_is_as_before
}

test_nothing_changes_if_no_profile_fits() {
	connect 0x3c
	run_systemd oledd.socket oledd.service
	set_up 1 $FOUR_PINS $ONE_COLOR $INCH_0_91 $DARK yes $ONE_COLOR $INCH_0_91 $CUT_SIDE no
	contains out 'ssd1306-128x32: dark'
	contains out 'ssd1306-128x32: border cut off'
	all_is_as_before
}

test_nothing_changes_if_no_panel_is_at_either_address() {
	connect 0x3e
	run_systemd oledd.socket oledd.service
	set_up 1 $FOUR_PINS $ONE_COLOR $INCH_0_96 yes no
	equal "$(grep -c 'No panel was found at address 0x3c or 0x3d on /dev/i2c-1' out)" 2
	all_is_as_before
}

test_nothing_changes_after_a_signal() {
	connect 0x3c
	run_systemd oledd.socket oledd.service
	mkfifo keyboard
	exec 4<>keyboard
	background "$SETUP" -c etc/oledd.conf <keyboard >dialogue 2>setup-err
	setup=$!
	printf '%s\n' $FOUR_PINS $ONE_COLOR $INCH_0_96 >&4
	eventually contains dialogue 'What does the panel show?'
	# A second name for the socket shows whether the temporary daemon outlives the script.
	ln tmp/*/socket "$OLEDD_SOCKET"
	expect 0 oledctl status
	kill "$setup"
	wait "$setup" && fail 'oled-setup succeeded'
	cp setup-err err
	all_is_as_before
	expect 3 oledctl status
}

test_says_how_to_enable_a_missing_bus() {
	connect spi
	export BOARD_WITHOUT=/dev/spidev0.0
	set_up 1 $SEVEN_PINS
	contains out 'To enable SPI'
	equal "$(ls etc)" ''
}

test_a_pi_5_with_its_header_off_is_told_to_enable_the_bus() {
	connect spi
	export BOARD_PI5=1 BOARD_WITHOUT=/dev/spidev0.0
	set_up 1 $SEVEN_PINS
	contains out 'To enable SPI'
	BOARD_WITHOUT=/dev/i2c-1
	set_up 1 $FOUR_PINS
	contains out 'To enable I2C'
}

test_the_hdmi_ports_of_a_pi_5_are_not_searched() {
	connect 0x3e
	export BOARD_PI5=1
	set_up 1 $FOUR_PINS $ONE_COLOR $INCH_0_96 no
	contains out 'No panel was found at address 0x3c or 0x3d on /dev/i2c-1.'
}

test_stops_at_a_flash() {
	connect spi
	export BOARD_FLASH=1
	for reset in GPIO25 none; do
		set_up 1 $SEVEN_PINS $FULL_COLOR $INCH_1_5 '' $reset $RIGHT
		contains out '/dev/spidev0.0: a flash memory chip answers here'
		contains err 'cannot use /dev/spidev0.0'
	done
	equal "$(ls etc)" ''
}

test_every_profile_can_be_chosen_on_spi() {
	connect spi
	for color in $ONE_COLOR $FULL_COLOR; do
		set_up 1 $SEVEN_PINS "$color"
		cat out >>menus
	done
	sed -n "/^SOLD_AS=/,/'\$/s/.*|//p" "$SETUP" | tr -d "'" | tr ' ' '\n' | sort -u >listed
	oledd --list-panels >panels
	while read -r name _ size _ buses; do
		case " $buses " in *' spi '*) ;; *) continue ;; esac
		grep -qx "$name" listed || contains menus ") $name "
		[ "$size" = 64x128 ] || contains menus " $size pixels"
	done <panels
}

test_refuses_bad_arguments_before_any_question() {
	connect 0x3c
	expect 2 "$SETUP" -c
	expect 2 "$SETUP" --frobnicate
	expect 1 "$SETUP" -c missing/oledd.conf
	contains err 'missing does not exist'
	expect 1 "$SETUP" -c etc
	contains err 'not a regular file'
	expect 0 "$SETUP" --help
	contains out '/oledd/oledd.conf)'
}

run_tests
