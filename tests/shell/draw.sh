#!/bin/sh
# SPDX-License-Identifier: MIT
# Shapes, text and widgets, from the command line to the virtual glass.
. "$SOURCE_DIR/tests/shell/lib"

test_every_panel_shows_its_corners_at_every_rotation() {
	for panel in $(oledd --list-panels | cut -d' ' -f1); do
		for rotate in 0 90; do
			start "$panel" "rotate = $rotate;"
			right=$(($(field width) - 1)) bottom=$(($(field height) - 1))
			printf 'clear\npixel 0 0\npixel %d 0\npixel 1 %d\n' $right $bottom | oledctl batch
			equal "$(glass | grep -n ffffff | cut -d: -f1 | paste -sd' ')" \
				"1 $((right + 1)) $((bottom * (right + 1) + 2))"
			stop
			rm oledd.sock.state
		done
	done
}

test_success_is_silent() {
	start
	expect 0 oledctl text 0 0 hello
	equal "$(cat out err)" ""
}

test_shapes() {
	start
	oledctl rect 10 20 4 3 --fill --color red
	equal "$(lit) $(pixel 10 20) $(pixel 13 22)" "12 ff0000 ff0000"
	oledctl rect 10 20 4 3 --replace
	equal "$(lit) $(pixel 11 21)" "10 000000"
	oledctl --replace line -5 7 9 7 --color=00f
	equal "$(lit) $(pixel 0 7) $(pixel 9 7)" "10 0000ff 0000ff"
	oledctl circle 64 64 10 --replace
	equal "$(pixel 74 64) $(pixel 64 54) $(pixel 64 64)" "ffffff ffffff 000000"
	oledctl circle 0 0 32767 --fill --color '#00ff00'
	equal "$(glass | sort -u)" 00ff00
	oledctl clear
	equal "$(lit)" 0
}

test_on_mono_ink_is_lit_and_fills_go_by_luminance() {
	start "$MONO_PANEL"
	oledctl line 0 0 9 0 --color navy
	oledctl rect 0 2 5 1 --fill --color navy
	oledctl rect 0 4 3 1 --fill --color yellow
	equal "$(lit)" 13
}

test_text_is_only_ever_text() {
	start
	for text in -5°C '--color' '--' "it's \"so\" \\" "\$(x) # y" 'a
clear'; do
		oledctl text 0 0 --replace -- "$text"
		holds [ "$(lit)" -gt 0 ]
	done
	oledctl text 0 0 --replace a
	oledctl text 0 8 clear
	remember two_lines
	oledctl text 0 0 --replace 'a
clear'
	holds shows two_lines
}

test_a_negative_number_and_several_words_are_text() {
	start
	oledctl text 0 0 -- '-5°C and rising'
	remember quoted
	oledctl text 0 0 -5°C and rising --replace
	holds shows quoted
}

test_invalid_utf8_shows_a_box() {
	start
	oledctl text 0 0 "$(printf '\377')"
	holds [ "$(lit)" -gt 0 ]
}

test_width_cuts_the_text() {
	start "$MONO_PANEL"
	oledctl text 0 0 --width 30 'far too long for thirty pixels'
	remember cut
	holds [ "$(lit)" -gt 0 ]
	oledctl rect 30 0 98 32 --fill --color black
	holds shows cut
}

test_message_replaces_the_layer_and_reads_standard_input() {
	start
	oledctl message 'Back at 3'
	remember message
	oledctl clear red
	printf '\357\273\277Back at 3\r\n' | oledctl message -
	holds shows message
}

test_a_message_on_a_light_background_is_dark() {
	start "$MONO_PANEL"
	for command in message notify; do
		oledctl $command Hi --background yellow --color black
		remember dark
		oledctl $command Hi --background yellow
		holds shows dark
	done
}

test_a_font_file_may_be_overwritten_while_it_is_in_use() {
	need_library freetype
	need_library fontconfig
	need_program fc-list
	sans=$(fc-list -f '%{file}\n' | grep -m 1 /DejaVuSans.ttf) || skip 'DejaVu is not installed'
	mkdir fonts
	cp "$sans" fonts/font.ttf
	echo "<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir></fontconfig>" >fonts.conf
	export FONTCONFIG_FILE="$PWD/fonts.conf"
	start
	oledctl text 0 0 --size 24 --font 'DejaVu Sans' abc
	remember whole
	cp "${sans%.ttf}-Bold.ttf" fonts/font.ttf
	oledctl text 0 0 --size 24 --font 'DejaVu Sans' --replace abc
	holds differs whole
	oledctl text 0 0 --size 24 --font 'DejaVu Sans' Жук
	: >fonts/font.ttf
	expect 1 oledctl text 0 0 --size 24 --font 'DejaVu Sans' xyz
	contains err 'its file is damaged'
	cp "$sans" fonts/font.ttf
	oledctl text 0 0 --size 24 --font 'DejaVu Sans' --replace abc
	holds shows whole
}

test_installed_fonts() {
	need_library freetype
	need_library fontconfig
	start
	expect 1 oledctl text 0 0 --font 'No Such Font' hello
	contains err 'No Such Font'
	oledctl text 0 0 --font 'dejavu sans' --size 24 hello || skip 'DejaVu is not installed'
	holds [ "$(glass | sort -u | wc -l)" -gt 2 ]
}

test_bar_and_icon() {
	start "$MONO_PANEL"
	oledctl bar 0 0 100 8 10
	little=$(lit)
	oledctl bar 0 0 100 8 90.5%
	holds [ "$(lit)" -gt "$little" ]
	oledctl bar 0 0 100 8 10
	equal "$(lit)" "$little"
	oledctl icon 0 16 WiFi --size 16
	holds [ "$(lit)" -gt "$little" ]
}

test_graph_keeps_its_history_across_replace() {
	start
	for value in 1 5 3; do oledctl graph 0 0 50 20 $value; done
	remember graph
	oledctl drop main
	for value in 1 5 3; do oledctl graph 0 0 50 20 $value --replace; done
	holds shows graph
}

test_a_meter_reads_values_as_tools_print_them() {
	start "$MONO_PANEL"
	while IFS='|' read -r plain printed options; do
		for meter in bar gauge; do
			oledctl $meter 0 0 128 32 "$plain"
			remember plain
			# shellcheck disable=SC2086
			oledctl $meter 0 0 128 32 "$printed" $options --replace
			holds shows plain
		done
	done <<-EOF
		18| 18%
		100|100.4
		0|-5
		45.3|45.3'C
		1.5|1,5
		25|512M|--max 2GiB
		50|30°C|--min 20°C --max 40°C
		N/A|
	EOF
}

test_a_label_is_dark_over_the_fill_and_lit_beside_it() {
	start "$MONO_PANEL"
	oledctl bar 0 0 128 16 0 --label ''
	frame=$(lit)
	oledctl bar 0 0 128 16 0 --label 42%
	letters=$(($(lit) - frame))
	holds [ "$letters" -gt 20 ]
	oledctl bar 0 0 128 16 100 --label 42%
	equal "$(lit)" $((128 * 16 - 4 - letters))
	oledctl gauge 0 0 64 32 50 --replace
	ring=$(lit)
	oledctl gauge 0 0 64 32 50 --label 42%
	holds [ "$(lit)" -gt $((ring + 20)) ]
}

test_a_series_replaces_the_history_and_a_gap_outlasts_a_restart() {
	start "$MONO_PANEL"
	for value in 1 N/A 5 3; do oledctl graph 0 0 50 20 $value; done
	remember graph
	oledctl graph 0 0 50 20 1 N/A 5
	stop
	start "$MONO_PANEL"
	oledctl graph 0 0 50 20 3
	holds shows graph
}

test_size_is_the_size_that_clients_draw_on() {
	start "$MONO_PANEL" 'rotate = 90;'
	equal "$(oledctl size)" '32 128'
}

test_marquee_and_clock_run_after_the_script_has_gone() {
	start
	oledctl marquee 0 0 40 --speed 200 'this is wider than forty pixels'
	remember first
	eventually differs first
	oledctl clock 0 0 %S --replace
	remember first
	eventually differs first
}

test_qr_can_be_scanned() {
	need_library libqrencode
	need_program zbarimg
	for panel in "$COLOR_PANEL" "$MONO_PANEL"; do
		start "$panel"
		for text in https://example.org/oled 21°C 'WIFI:S:Café;;' 日本語; do
			oledctl qr "$text"
			oledctl screenshot --scale 4 qr.png
			equal "$(zbarimg --quiet --raw qr.png 2>/dev/null)" "$text"
		done
		stop
	done
}

test_a_tools_escapes_are_dropped_from_any_text() {
	start
	for command in 'text 0 0' message notify 'marquee 0 0 128' 'clock 0 0' 'bar 0 0 128 16 5 --label'; do
		# shellcheck disable=SC2086
		oledctl --layer a --replace --ttl off $command FAILED
		remember plain
		# shellcheck disable=SC2086
		oledctl --layer a --replace --ttl off $command "$(printf '\033[1;31mFAILED\033(B\033[m\r')"
		holds shows plain
	done
	oledctl drop a
	oledctl message FAILED
	remember plain
	printf '\033[1;31mFAILED\033[0m\n' | oledctl message -
	holds shows plain
}

test_a_text_may_be_64_kib_however_much_of_it_needs_quoting() {
	start
	yes "'" | head -n 50 | oledctl message -
	remember beginning
	for bytes in 50000 65536; do
		oledctl clear
		yes "'" | head -c $bytes | oledctl message -
		holds shows beginning
	done
	oledctl text 0 0 "$(yes | head -c 50000)"
	yes | head -c 65537 | expect 1 oledctl message -
	contains err '64 KiB'
}

clock_shows_the_russian_day() {
	oledctl text 0 0 --replace "$(LC_ALL=ru_RU.KOI8-R date +%A | iconv -f KOI8-R -t UTF-8)"
	remember day
	oledctl clock 0 0 --replace %A
	shows day
}

# This locale has a decimal comma, and an encoding that is not UTF-8.
test_only_a_clock_follows_the_daemons_locale() {
	localedef -i ru_RU -f KOI8-R "$PWD/ru_RU.KOI8-R" || skip 'localedef cannot build a locale'
	export LOCPATH="$PWD"
	write_conf "$MONO_PANEL" 'brightness = 42.5;'
	background env LC_ALL=ru_RU.KOI8-R oledd --socket "$OLEDD_SOCKET" --config oledd.conf 2>log
	OLEDD=$!
	eventually answers
	eventually clock_shows_the_russian_day
	equal "$(field brightness)" 42.5
	oledctl brightness 7.5
	equal "$(field brightness)" 7.5
}

test_the_test_card_reaches_every_edge() {
	start NHD-1.69-160128B
	oledctl test
	equal "$(pixel 0 0) $(pixel 159 0) $(pixel 0 127) $(pixel 159 127)" 'ffffff ffffff ffffff ffffff'
}

test_bad_values_change_nothing() {
	start
	oledctl text 0 0 kept
	remember kept
	while IFS='|' read -r status message words; do
		# shellcheck disable=SC2086
		expect "$status" oledctl --replace $words
		contains err "$message"
		holds shows kept
	done <<-EOF
		1|not a whole number|pixel 1 x
		1|32767|pixel 1 32768
		1|did you mean "purple"|pixel 1 1 --color purpel
		1|not a number|bar 0 0 9 9 nan
		1|decimals or thousands|bar 0 0 9 9 1,500
		1|not below|gauge 0 0 16 8 1 --min 100
		1|--max: "N/A" is not a number|gauge 0 0 16 8 1 --max N/A
		1|label does not fit|bar 0 0 99 7 1 --label x
		1|"x" is not a number|graph 0 0 9 9 1 2 x
		1|limited to 1024|graph 0 0 9 9 $(seq -s ' ' 1025)
		1|not a number|graph 0 0 9 9 inf
		1|not below|graph 0 0 9 9 1 --min 5 --max 5
		1|did you mean "wifi"|icon 0 0 wfii
		1|512|text 0 0 x --size 100000
		1|cannot name one|pixel 0 0 --page next
		1|not a duration|pixel 0 0 --ttl soon
		2|did you mean "rect"|rcet 1 2 3 4
		2|did you mean --color|pixel 1 1 --colour red
		2|usage: rect X Y W H|rect 1 2 3
	EOF
}

test_help_is_also_a_command() {
	equal "$(oledctl help)" "$(oledctl --help)"
	equal "$(oledctl help help)" "$(oledctl --help)"
	for command in text on drop; do
		equal "$(oledctl help $command)" "$(oledctl $command --help)"
	done
	equal "$(oledctl --display other HELP Text 0 0)" "$(oledctl text --help)"

	# After a command, it is an ordinary word.
	start
	oledctl message -- help
	remember word
	oledctl clear
	equal "$(oledctl message help)" ''
	holds shows word
}

test_a_first_guess_is_told_the_right_command() {
	while IFS='|' read -r message words; do
		# shellcheck disable=SC2086
		expect 2 oledctl $words
		contains err "$message"
	done <<-EOF
		use oledctl message TEXT|Good morning
		use oledctl message TEXT|Hello
		use oledctl message TEXT|--color red 21.5°C
		use oledctl image FILE|cover.jpg
		use oledctl image FILE|--fit cover photos/IMG_1.JPEG
		use oledctl image FILE|test.png
		use drop --all|clear --all
		use drop --all|--all clear
		did you mean "message"|mesage Good morning
		did you mean "image"|imgae cover.jpg
		did you mean "help"|hlep
		did you mean "text"|help txet
		--help lists them|help nonesuch
	EOF
	expect 2 oledctl 'Good morning'
	contains err 'use oledctl message TEXT'
}

test_right_to_left_text_starts_at_the_right() {
	start
	oledctl --replace text 0 0 --width 100 --align right 'שלום'
	remember right
	oledctl --replace text 0 0 --width 100 'שלום'
	holds shows right
	oledctl --replace text 0 0 'שלום'
	remember left
	oledctl --replace text 0 0 --width 100 --align left 'שלום'
	holds shows left
}

run_tests
