#!/bin/sh
# SPDX-License-Identifier: MIT
# The GPIO lines that oledd holds, on the board in software. That board serves one thread at a time,
# so no test has both inputs and a real bus.
. "$SOURCE_DIR/tests/shell/lib"

use_board() {
	mkdir bin board
	ln -s "$(dirname "$(command -v oledd)")/tests/setup/oledd" bin/oledd
	BOARD_ROOT=$(cd board && pwd -P)
	export BOARD_ROOT BOARD_PANEL=spi PATH="$TEST_DIR/bin:$PATH"
}

# lists_lines LIST: whether the text of the status lists just these.
lists_lines() {
	[ "$(oledctl status | sed -n 's/^[a-z: ]*\(GPIO[0-9]* (.*)\)$/\1/p' | paste -sd' ')" = "$1" ]
}

start_on_spi() {
	cat >oledd.conf <<-EOF
		panel = "$MONO_PANEL";
		bus = { type = "spi"; device = "$1"; dc = "GPIO24"; reset = "GPIO25"; };
	EOF
	start_oledd --config oledd.conf
}

test_a_reload_follows_the_keys() {
	use_board
	start "$MONO_PANEL" 'keys = { OK = "GPIO13"; encoder = ["GPIO17", "GPIO27"]; };'
	holds lists_lines 'GPIO13 (keys.ok) GPIO17 (keys.encoder) GPIO27 (keys.encoder)'

	write_conf "$MONO_PANEL" 'keys = { up = "GPIO13"; down = "GPIO99"; };'
	kill -HUP "$OLEDD"
	eventually lists_lines 'GPIO13 (keys.up)'
	expect 0 oledctl status
	contains out 'keys.down "GPIO99": no GPIO line has this name'
}

test_the_bus_holds_its_lines_while_the_panel_is_online() {
	use_board
	start_on_spi /dev/spidev0.0
	holds lists_lines 'GPIO24 (dc) GPIO25 (reset)'
	expect 0 oledctl status --json
	contains out '"lines":[{"line":"GPIO24","role":"dc"},{"line":"GPIO25","role":"reset"}]'
	stop
	start_on_spi /dev/spidev9.0
	equal "$(field online)" false
	holds lists_lines ''
}

run_tests
