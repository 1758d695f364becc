#!/bin/sh
# SPDX-License-Identifier: MIT
# The options of "oledctl table". tests/unit/table.c has the ways of splitting its input.
. "$SOURCE_DIR/tests/shell/lib"

start_with_pools() {
	start ssd1306-128x64 'care = { shift_every = "off"; }; refresh_every = "off";'
	cat >pools <<-EOF
		POOL     CAP  HEALTH    FREE
		tank     91%  ONLINE    9G
		old one  80%  DEGRADED  2T
		new      3%   ONLINE    -
	EOF
}

# gives OPTION...: the table "pools" shows the rows whose options and cells are on standard input.
gives() {
	oledctl clear
	sed 's/^/row --in-table /' | oledctl batch
	remember rows
	oledctl rect 0 0 9 9
	oledctl table pools "$@"
	shows rows || fail "table $* does not show its rows"
}

test_columns_are_chosen_by_heading_or_number() {
	start_with_pools
	printf '%s\n' '91% tank' '80% "old one"' '3% new' | gives --columns 'cap, Pool'
	printf '%s\n' '--heading FREE' 9G 2T - | gives --columns free --heading
	printf '%s\n' CAP 91% 80% 3% | gives --columns 2
}

test_limits_apply_to_the_percentage_or_else_the_last_cell() {
	start_with_pools
	printf '%s\n' '--state alarm --bar 91 91% 9G' '--state warn --bar 80 80% 2T' '--bar 3 3% -' |
		gives --columns cap,free --bars --warn 80 --alarm 90%
	printf '%s\n' '--state alarm 9G' 2T - | gives --columns free --warn 1T --alarm 10G
}

test_words_apply_to_any_cell_that_begins_with_one() {
	start_with_pools
	printf '%s\n' '--heading CAP' '--state warn 91%' '--state alarm 80%' 3% |
		gives --columns cap --heading --warn 50 --alarm health,line,degr
}

test_csv_is_read_by_option_or_by_name() {
	start_with_pools
	printf 'Küche\t21,5\nHall; top\t9\n' | oledctl table
	remember cells
	printf 'Küche;21,5\r\n"Hall; top";9\r\n' >rooms.csv
	oledctl clear
	LC_ALL=C oledctl table rooms.csv
	holds shows cells
	expect 0 oledctl table <rooms.csv
	contains err 'warning: stdin looks like CSV; give --csv'
	holds differs cells
	oledctl table --csv <rooms.csv
	holds shows cells
}

test_a_table_in_an_area_leaves_the_rest_of_its_layer() {
	start_with_pools
	oledctl rect 0 0 9 9 --fill --layer pools
	outside=$(lit)
	oledctl table pools --area 64,0,64x64 --layer pools
	equal "$(layers)" pools
	equal "$(pixel 4 4)" ffffff
	holds [ "$(lit)" -gt "$outside" ]
	oledctl table --area 64,0,64x64 --layer pools </dev/null
	equal "$(lit)" "$outside"
}

test_a_wide_input_needs_only_its_chosen_columns_to_fit() {
	start_with_pools
	seq -s, 40 >pools
	echo 40 1 | gives --csv --columns 40,1
}

test_bad_input_changes_nothing() {
	start_with_pools
	oledctl table pools
	remember before
	expect 1 oledctl table pools --columns pool,size
	contains err 'no column "size"'
	contains err '1 "POOL", 2 "CAP", 3 "HEALTH", 4 "FREE"'
	expect 1 oledctl table pools --columns 5
	expect 1 oledctl table pools --columns ,
	expect 1 oledctl table pools --warn 8o
	contains err '--warn: "8o" is not a number'
	printf 'a,b\n"c,d\n' | expect 1 oledctl table --csv
	contains err 'stdin:2:'
	holds shows before
}

test_a_legend_is_a_row_of_its_own() {
	start "$MONO_PANEL"
	printf 'a\tb\tc\nA legend that is long\n' | oledctl table
	remember table
	printf 'row --in-table a b c\nrow "A legend that is long"\n' | oledctl batch --replace
	holds shows table
}

test_a_percent_sign_in_the_heading_keeps_its_column() {
	start "$MONO_PANEL"
	set -- 'USER\tPID\t%%CPU\tCOMMAND\nroot\t1234567\t%s\t/usr/bin/something\n'
	# shellcheck disable=SC2059
	printf "$1" 11.1 | oledctl table --heading
	remember first
	# shellcheck disable=SC2059
	printf "$1" 77.7 | oledctl table --heading
	holds differs first
}

run_tests
