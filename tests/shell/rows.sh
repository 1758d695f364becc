#!/bin/sh
# SPDX-License-Identifier: MIT
# Rows and tables, from a shell to the glass.
. "$SOURCE_DIR/tests/shell/lib"

PANEL=ssd1306-128x64
STILL='care = { shift_every = "off"; }; refresh_every = "off";'

screen() {
	oledctl batch "$@" <<-EOF
		row --heading nas up
		row --icon cpu --bar 42 CPU 42%
		row --gauge N/A Fan -- n/a
	EOF
}

test_rows_replace_the_earlier_rows_and_nothing_else() {
	start $PANEL "$STILL"
	oledctl pixel 0 0
	screen
	remember screen
	oledctl row Something else
	holds differs screen
	screen
	holds shows screen
	equal "$(pixel 0 0)" ffffff
	oledctl clear
	equal "$(lit)" 0
}

test_a_screen_that_is_sent_again_costs_nothing() {
	start $PANEL "$STILL"
	screen
	before=$(field bytes)
	screen --replace
	equal "$(field bytes)" "$before"
}

test_a_wrong_row_changes_nothing_and_names_its_line() {
	start $PANEL "$STILL"
	screen
	remember screen
	while IFS='|' read -r line message; do
		printf 'row fine\n%s\nrow fine\n' "$line" >rows
		expect 1 oledctl batch rows
		contains err "rows:2: "
		contains err "$message"
	done <<-'EOF'
		row --icon cpuu a|did you mean "cpu"
		row --bar lots a|--bar
		row --bar 1 --graph 2 a|only one of
		row --bar 1 --min 5 --max 5 a|below
		row --clock '' a|format
		row --area 0,0 a|--area
		row 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17|limited to 16
		row --clock %H 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16|limited to 16
	EOF
	seq 257 | sed 's/^/row /' >rows
	expect 1 oledctl batch rows
	contains err 'rows:257: a layer is limited to 256 rows'
	holds shows screen
}

# shellcheck disable=SC2016
test_a_cell_is_only_ever_text() {
	start $PANEL "$STILL"
	oledctl row --in-table -- --big "it's" -- '# $x'
	remember given
	printf -- '--big\tit'\''s\t--\t# $x\n' | oledctl table
	holds shows given
}

test_a_table_is_its_rows() {
	start $PANEL "$STILL"
	oledctl batch <<-EOF
		row --in-table --heading "Mounted on" Use%
		row --in-table --bar 18 / 18%
		row --in-table /none -
	EOF
	remember rows
	oledctl rect 0 0 9 9
	printf 'Mounted on     Use%%\r\n/               \033[32m18%%\033[0m\r\n\r\n/none             -' >table
	oledctl table table --heading --bars
	holds shows rows
	oledctl drop --all
	echo 'table table --heading --bars' | oledctl batch --layer disks
	holds shows rows
	equal "$(layers)" disks
	oledctl table --layer disks </dev/null
	equal "$(lit)" 0
}

test_all_layers_share_a_limit_on_rows() {
	start $PANEL
	for layer in a b c d d; do
		seq 256 | oledctl table --layer $layer
	done
	expect 1 oledctl row one --layer e
	contains err 'all layers together are limited to 1024 rows'
	oledctl drop --all
	yes "$(printf '%04000d' 0)" | head -n 40 >long
	oledctl table long --layer a
	expect 1 oledctl table long --layer b
	contains err '256 KiB of text'
	equal "$(layers)" a
}

test_a_table_past_a_limit_is_refused() {
	start $PANEL
	expect 1 sh -c 'yes | oledctl table'
	contains err 'limited to 256 rows'
	expect 1 sh -c '{ echo one; seq 17 | xargs; } | oledctl table'
	contains err ':2: a row is limited to 16 cells'
	expect 1 sh -c 'yes "" | oledctl table'
	contains err 'the input of a table is limited to 4 MiB'
	expect 1 sh -c 'yes | tr -d "\n" | oledctl table'
	contains err 'a line is limited to 64 KiB'
	printf 'one\0two\0' | expect 1 oledctl table
	contains err NUL
	equal "$(layers)" ''
}

test_rows_stay_within_their_area() {
	start $PANEL "$STILL"
	printf 'row --area 64,0,64x64 --big --bar 100 wide\nrow a b\n' | oledctl batch
	holds [ "$(lit)" -gt 100 ]
	oledctl rect 64 0 64 64 --fill --color black --layer cover
	equal "$(lit)" 0
}

test_a_splash_can_be_rows() {
	start $PANEL "$STILL"' splash = ( "row --heading one", "row two three" );'
	remember splash
	printf 'row --heading one\nrow two three\n' | oledctl batch
	holds shows splash
	holds [ "$(lit)" -gt 50 ]
}

# reload_as PANEL SETTINGS WIDTH LAYERS
reload_as() {
	write_conf "$1" "$STILL $2"
	kill -HUP "$OLEDD"
	eventually field_is width "$3"
	equal "$(layers)" "$4"
	remember reloaded
	oledctl drop --all
	screen
	holds shows reloaded
}

test_rows_are_laid_out_again_for_a_turned_or_another_panel() {
	start $PANEL "$STILL"
	screen
	reload_as $PANEL 'rotate = 90;' 64 main
	oledctl clear red --layer pixels
	reload_as NHD-1.69-160128B '' 160 main
}

test_moving_the_default_layer_to_another_page_warns() {
	start $PANEL
	expect 0 oledctl text 0 0 one --page a
	expect 0 oledctl text 0 0 one --page A
	equal "$(cat err)" ''
	expect 0 oledctl text 0 0 two --page b
	contains err 'from page "A" to "b"'
	equal "$(field page)" b
	expect 0 oledctl text 0 0 two --page c --layer main
	equal "$(cat err)" ''
	printf 'row --page c one\ncommit\nrow --page d two\n' >rows
	expect 0 oledctl batch rows --layer other
	equal "$(cat err)" ''
	expect 0 oledctl batch rows
	contains err 'from page "c" to "d"'
}

test_a_warning_and_an_alarm_differ_from_a_normal_row() {
	start $PANEL "$STILL"
	oledctl row --warn 80 --alarm 90 Disk 85%
	remember warning
	oledctl row Disk 85%
	holds differs warning
	normal=$(lit)
	oledctl row --warn 80 --alarm 85 Disk 85%
	holds [ "$(lit)" -gt $((normal * 2)) ]
	oledctl row --state warn Disk 85%
	holds shows warning
}

run_tests
