#!/bin/sh
# SPDX-License-Identifier: MIT
# oled-setup with its answers on a pipe, an oledd on the board in software, and a mock systemctl.
. "$SOURCE_DIR/tests/shell/lib"

SETUP=$SOURCE_DIR/cli/setup/oled-setup

# The numbers of the answers.
FOUR_PINS=1 SEVEN_PINS=2 BARE_SPI=4
ONE_COLOR=1 FULL_COLOR=2 TWO_COLORS=3 INCH_0_96=1 INCH_0_91=2 INCH_1_3=3 INCH_1_5=1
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

# number_of NAME COLOR: the answer that chooses this profile on SPI.
number_of() {
	set_up 1 $SEVEN_PINS "$2"
	sed -n "s/^ *\([0-9]*\)) $1 .*/\1/p" out
}

SPI_BUS='bus = { type = "spi"; device = "/dev/spidev0.0"; dc = "GPIO24"; reset = "GPIO25";'

test_asks_for_the_supply_of_bare_glass() {
	connect spi
	set_up 0 $SEVEN_PINS $FULL_COLOR "$(number_of NHD-1.5-128128G $FULL_COLOR)" '' '' 24 '' $RIGHT y y n
	contains out '"GPIO24" is already used for dc'
	settings_are 'panel = "NHD-1.5-128128G";' "$SPI_BUS" 'vcc = "GPIO23"; };'
	rm etc/*
	set_up 0 $BARE_SPI $FULL_COLOR $INCH_1_5 '' '' '!pin 16' $RIGHT y y n
	settings_are 'panel = "ssd1351-128x128";' "$SPI_BUS" 'vcc = "!GPIO23"; };'
}

test_keeps_the_settings_that_it_does_not_ask_about() {
	connect spi
	sed 's/$/\r/' <<-'EOF' | iconv -f UTF-8 -t UTF-16 >etc/oledd.conf
		panel = "SSD1351-128x128"; rotate = 90;
		bus = { type = "spi"; device = "/dev/spidev0.1"; dc = "GPIO4"; speed_hz = 1000000;
		        VCC = "!GPIO17"; wake_button = "GPIO6"; };
		Keys: { ok = "GPIO13"; encoder = [ "GPIO20",
		                                   "GPIO21" ]; } # a knob };
		care = { dim_after = "5m"; }; gamma = 2.2; init = ( [0xC1, 0x8A, 0x70, 0x8A] );
		farewell = "message 'Tschüß };  \"# x\"'";
	EOF
	for run in 1 2; do
		set_up 0 $SEVEN_PINS $FULL_COLOR $INCH_1_5 '' '' '' $RIGHT y y n
		settings_are 'panel = "ssd1351-128x128";' "$SPI_BUS" \
			'vcc = "!GPIO17"; wake_button = "GPIO6"; };' \
			'gamma = 2.2; init = ( [ 0xC1, 0x8A, 0x70, 0x8A ] );' \
			'Keys = { ok = "GPIO13"; encoder = [ "GPIO20", "GPIO21" ]; };' \
			'care = { dim_after = "5m"; };' \
			"farewell = \"message 'Tschüß };  \\\"# x\\\"'\";"
		equal "$run $(grep -c 'left out' out)" "$run 0"
	done
}

test_says_which_old_settings_no_longer_fit() {
	connect spi
	write_conf ssd1331-96x64 'init = ( [0xB1, 0x31] ); keys = { ok = "GPIO24"; }; page_every = 3x;
		brightness = 40;'
	mv oledd.conf etc
	set_up 0 $SEVEN_PINS $FULL_COLOR $INCH_1_5 '' '' $RIGHT y y n
	contains out 'init, because it was for another panel or bus'
	contains out 'keys, because oledd refuses it now'
	contains out 'page_every, because oledd refuses it now'
	settings_are 'panel = "ssd1351-128x128";' "$SPI_BUS }; brightness = 40;"
	echo 'care = {' >etc/oledd.conf
	set_up 0 $SEVEN_PINS $FULL_COLOR $INCH_1_5 '' '' $RIGHT y y n
	contains out 'None of the settings in the old file can be kept'
}

test_adds_a_second_panel_beside_a_running_oledd() {
	connect 0x3d
	export BOARD_IN_USE=0x3c
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_0_91 $RIGHT y y
	settings_are 'panel = "ssd1306-128x32";' \
		'bus = { type = "i2c"; device = "/dev/i2c-1"; address = 0x3d; };'
	BOARD_PANEL=0x3c
	set_up 1 $FOUR_PINS $ONE_COLOR $INCH_0_91 no
	contains out '/dev/i2c-1: another oledd drives the panel at 0x3c'
}

test_says_back_the_gpio_and_the_pin() {
	connect spi
	set_up 1 $SEVEN_PINS $FULL_COLOR $INCH_1_5 18 'pin 6' 'Pin 22'
	contains out 'DC is on GPIO18, which is pin 12 on a Raspberry Pi.'
	contains out 'If you meant pin 18, which is GPIO24'
	contains out 'Please answer with a name such as GPIO24'
	contains out 'RES is on GPIO25, which is pin 22 on a Raspberry Pi.'
}

test_asks_where_the_band_of_two_colour_glass_is() {
	connect 0x3c
	set_up 0 $FOUR_PINS $TWO_COLORS $INCH_0_96 $RIGHT y y y
	settings_are 'panel = "ssd1306-128x64";' "$I2C_BUS" 'split_at = 16;'
	set_up 0 $FOUR_PINS $TWO_COLORS $INCH_0_96 $UPSIDE_DOWN $RIGHT y y y
	settings_are 'panel = "ssd1306-128x64";' "$I2C_BUS" 'rotate = 180; split_at = 48;'
	set_up 0 $FOUR_PINS $ONE_COLOR $INCH_0_96 $RIGHT y y
	settings_are 'panel = "ssd1306-128x64";' "$I2C_BUS"
}

test_the_zjy_module_is_chosen_by_its_name() {
	connect spi
	set_up 0 $SEVEN_PINS $ONE_COLOR "$(number_of ZJY-M150 $ONE_COLOR)" '' '' $RIGHT y y n
	settings_are 'panel = "ZJY-M150";' "$SPI_BUS };"
}

test_bad_answers_are_asked_again() {
	connect 0x3c
	set_up 0 '' 0 6 four '*' "$(printf ' 1 \r')" $ONE_COLOR $INCH_0_91 $BLUE_FOR_RED $RIGHT maybe '' YES Y
	equal "$(grep -c 'Please answer with a number from 1 to 5' out)" 5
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
