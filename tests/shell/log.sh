#!/bin/sh
# SPDX-License-Identifier: MIT
# "oledctl log" as a terminal, from a pipe to the virtual glass.
. "$SOURCE_DIR/tests/shell/lib"

LONG='a line that is long enough to take three rows of the panel when wrapped'

# follow OPTION...: runs "oledctl log" on what is written to descriptor 4.
follow() {
	mkfifo input
	background sh -c 'exec oledctl log "$@" <input' sh "$@"
	exec 4>input
}

# picture NAME LINE...: remembers how a log of these lines looks.
picture() {
	name=$1
	shift
	printf '%s\n' "$@" | oledctl log --replace
	remember "$name"
	oledctl drop main
}

test_plain_lines_look_as_print_draws_them() {
	start
	for options in '' --cut '--size 16 --color red --background navy'; do
		printf "print $options -- %s\n" one '' "$LONG" '  café' | oledctl batch --replace
		remember printed
		# shellcheck disable=SC2086
		printf '%s\n' one '' "$LONG" '  café' | oledctl log --replace $options
		holds shows printed
	done
}

test_a_burst_scrolls_and_a_later_log_goes_on_below() {
	start "$MONO_PANEL"
	picture plain two three four five
	{ seq 500 && printf '\033[1;31mtwo\033[0m\n\033]0;title\007three\r\nfour'; } | oledctl log
	printf '\377\376f\0i\0v\0e\0\r\0\n\0' | oledctl log
	holds shows plain
}

test_no_opening_bytes_spoil_the_lines_after_them() {
	start "$MONO_PANEL"
	for last in 4 40; do
		# shellcheck disable=SC2046
		picture plain $(seq $last)
		for noise in '\0\370\0\n' '\377\376\0\0' '\0\0\376\377' '\377\376' '\376\377\231' \
			'x\0\1\0\n\1'; do
			# shellcheck disable=SC2059
			{ printf "$noise" && seq $last; } >noisy
			oledctl log --replace <noisy
			holds shows plain
		done
	done
}

test_a_plain_line_after_noise_shows_at_once() {
	start "$MONO_PANEL"
	picture noise ø
	picture both ø café
	follow
	printf '\0\370\0\n' >&4
	eventually shows noise
	echo café >&4
	eventually shows both
}

# shellcheck disable=SC2059
test_untidy_lines_after_noise_look_as_they_do_without_it() {
	start "$MONO_PANEL"
	for line in 'line %d\n\0' 'T=%d\260C\n' 'T=%d\260\n' 'boot %d\nlogin: '; do
		printf "$line" 1 2 3 4 5 6 >lines
		oledctl log --replace <lines
		remember clean
		{ printf '\0\370\0\n' && cat lines; } | oledctl log --replace
		holds shows clean
	done
}

test_utf32_is_named() {
	start "$MONO_PANEL"
	printf 'мир\n' | iconv -f UTF-8 -t UTF-32 | expect 0 oledctl log
	contains err 'begins like UTF-32'
}

test_utf16_may_arrive_in_any_pieces() {
	start "$MONO_PANEL"
	picture first 晚上
	picture both 晚上 hi
	follow
	printf '\376\377' >&4
	eventually differs both
	printf '\146\132\116\012' >&4
	eventually shows first
	printf '\0\n\0h\0i\0\n' >&4
	eventually shows both
}

test_utf16_whose_bytes_look_like_plain_lines_is_still_utf16() {
	start "$MONO_PANEL"
	picture text 海上 'ਰਲ ਰਲ' Њ😊 café
	for order in LE BE; do
		printf '\357\273\277海上\nਰਲ ਰਲ\nЊ😊\ncafé\n' | iconv -f UTF-8 -t UTF-16$order >utf16
		oledctl log --replace <utf16
		holds shows text
	done
}

test_an_unfinished_line_shows_and_is_overwritten() {
	start
	picture dot .
	picture half . "$LONG 50%"
	picture whole . "$LONG 100%" next
	follow
	printf . >&4
	eventually shows dot
	printf '\n\r%s 50%%' "$LONG" >&4
	eventually shows half
	printf '\r%s 100%%\nnext' "$LONG" >&4
	eventually shows whole
}

test_the_rows_of_an_erased_line_are_used_again() {
	start
	picture long first "$LONG"
	picture erased first '' '' ''
	picture reused first a b c d
	follow
	printf 'first\n%s' "$LONG" >&4
	eventually shows long
	printf '\r\033[K' >&4
	eventually shows erased
	printf 'a\nb\nc\nd\n' >&4
	eventually shows reused
}

test_an_unfinished_line_does_not_overwrite_another_writers_line() {
	start
	picture begun 1%
	picture both other 2%
	follow
	printf 1%% >&4
	eventually shows begun
	echo other | oledctl log
	printf '\r2%%' >&4
	eventually shows both
}

test_rsyncs_progress_leaves_one_line() {
	need_program rsync
	start
	mkdir from
	for file in a b c; do seq 20000 >from/$file; done
	rsync -r --info=progress2 from to >output
	picture last "$(tr '\r' '\n' <output | tail -n 1)"
	oledctl log <output
	holds shows last
}

test_tab_stops_line_up_in_a_proportional_font() {
	start "$MONO_PANEL"
	printf 'text 0 16 i\ntext 48 16 one\ntext 0 24 WWW\ntext 48 24 two\ntext 96 24 3\n' | oledctl batch
	remember columns
	printf 'i\tone\nWWW\ttwo\t3\n' | oledctl log --replace
	holds shows columns
}

test_colours() {
	start
	oledctl text 0 120 --color f00 'ab cd'
	oledctl text 0 120 --color 0f0 ab
	remember colours
	printf '\033[38;5;46mab \033[38;2;255;0;0mcd\n' | oledctl log --replace
	holds shows colours
}

test_right_to_left_text_starts_at_the_right() {
	start
	oledctl text 0 120 --width 128 --align right --size 8 --color 0f0 'שלום'
	remember right
	printf '\033[38;5;46mשלום\n' | oledctl log --replace --size 8
	holds shows right
}

test_on_mono_a_background_colour_is_reverse_video() {
	start "$MONO_PANEL"
	oledctl text 0 24 --color black --background white OK
	remember reverse
	for colours in '30;42' '97;103' 7; do
		printf '\033[%smOK\n' "$colours" | oledctl log --replace
		holds shows reverse
	done
}

test_an_area_scrolls_alone() {
	start
	oledctl clear blue
	printf 'rect 10 20 40 16 --fill --color black\ntext 10 20 8\ntext 10 28 9\n' | oledctl batch
	remember area
	oledctl clear blue
	for line in "$LONG" 8 9; do echo "$line" | oledctl log --area 10,20,40x16; done
	holds shows area
	echo outside | oledctl log --area 500,0,40x16
	holds shows area
	stop
	start
	holds shows area
}

test_a_line_costs_about_a_row_on_the_bus() {
	start
	seq -f 'line number %g of the log' 1000 1020 | oledctl log --cut
	before=$(field bytes)
	echo 'and one more line after it' | oledctl log --cut
	holds [ $(($(field bytes) - before)) -le $((2 * 128 * 8 * 2)) ]
}

run_tests
