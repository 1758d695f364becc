#!/bin/sh
# SPDX-License-Identifier: MIT
# The controllers' own functions.
. "$SOURCE_DIR/tests/shell/lib"

test_drawing_while_off_costs_nothing_and_shows_on_waking() {
	start
	oledctl off
	bytes=$(field bytes)
	oledctl clear red
	equal "$(field bytes) $(field power) $(lit)" "$bytes off 0"
	oledctl on
	equal "$(glass | sort -u)" ff0000
	oledctl off
	oledctl clear blue --wake
	equal "$(glass | sort -u)" 0000ff
}

test_brightness() {
	for panel in "$COLOR_PANEL" NHD-1.69-160128B "$MONO_PANEL"; do
		start "$panel"
		oledctl clear white
		brighter=1000000
		for percent in 100 50 10 1; do
			oledctl brightness $percent
			holds [ $((0x$(pixel 0 0))) -lt $((0x$brighter)) ]
			brighter=$(pixel 0 0)
		done
		holds [ "$brighter" != 000000 ]
		oledctl brightness 0
		equal "$(lit)" 0
		expect 1 oledctl brightness 101
		stop
	done
}

test_invert_reset_and_verify() {
	start
	oledctl clear red
	oledctl invert on
	equal "$(pixel 0 0)" 00ffff
	bytes=$(field bytes)
	oledctl reset
	holds [ "$(field bytes)" -gt $((bytes + 128 * 128 * 2)) ]
	equal "$(pixel 0 0)" 00ffff
	oledctl verify
}

test_a_drawing_stops_the_scroll_and_ram_is_rewritten() {
	for panel in "$COLOR_PANEL" "$MONO_PANEL"; do
		start "$panel"
		oledctl test
		remember card
		oledctl scroll left
		eventually differs card
		oledctl clear --layer empty
		equal "$(field scroll)" stop
		holds shows card
		stop
	done
}

test_a_panel_that_lacks_a_function_says_so() {
	start NHD-1.69-160128B
	expect 1 oledctl scroll left
	contains err 'no hardware scroll'
	expect 1 oledctl gpio 0 high
	contains err 'no spare pins'
	stop
	start "$COLOR_PANEL" 'rotate = 90;'
	expect 1 oledctl scroll left
	oledctl gpio 1 high
	expect 1 oledctl gpio 2 high
}

test_raw_must_be_allowed_and_whole() {
	start
	expect 1 oledctl raw a5
	contains err allow_raw
	stop
	start "$COLOR_PANEL" 'allow_raw = true;'
	expect 1 oledctl raw c1 8a
	expect 1 oledctl raw xyz
	oledctl raw 0xA5
	equal "$(lit)" $((128 * 128))
}

test_wear_is_black_where_never_lit_and_is_kept() {
	export STATE_DIRECTORY="$TEST_DIR"
	start
	oledctl pixel 3 0
	eventually sh -c 'oledctl status --json | grep -qv "\"wear_hours\":0,"'
	oledctl clear
	oledctl wear map.png
	stop
	rm oledd.sock.state
	start
	oledctl wear again.png
	holds cmp map.png again.png
	oledctl pixel 3 0
	holds shows map
}

# followed COUNT TEXT: the file "followed" has so many lines, and the last has the text.
followed() {
	[ "$(wc -l <followed)" = "$1" ] && tail -n 1 followed | grep -qF "$2"
}

test_status_follow_prints_each_change_and_outlasts_a_restart() {
	start
	expect 2 oledctl status --follow
	background oledctl status --json --follow >followed
	eventually followed 1 '"brightness":100,'
	oledctl pixel 0 0
	oledctl brightness 40
	eventually followed 2 '"brightness":40,'
	oledctl row --layer a --page one a
	eventually followed 3 '"pages":["one"]'
	oledctl off
	eventually followed 4 '"power":"off"'
	stop
	start
	oledctl brightness 7
	eventually grep -F '"brightness":7,' followed
}

run_tests
