#!/bin/sh
# SPDX-License-Identifier: MIT
# oledctl batch, and the same lines on the socket.
. "$SOURCE_DIR/tests/shell/lib"

SCREEN='# a comment
clear navy

text 0 0 "Grüße → 21°C" --color yellow
rect 0 10 20 5 --fill
text 0 20 -- it'"'"'s  "verbatim" --fill
'

test_a_file_as_people_save_it_gives_the_same_picture() {
	start
	printf %s "$SCREEN" >clean
	oledctl batch clean
	remember clean
	{ printf '\357\273\277' && cat clean; } >bom
	sed 's/$/\r/' clean >crlf
	iconv -f UTF-8 -t UTF-16 crlf >utf16
	iconv -f UTF-8 -t UTF-16BE clean >utf16be
	sed 's/^rect.*/\tRECT\t0\t10\t20\t5\t--FILL/; s/clear navy/Clear NAVY/' clean >tabbed
	printf %s "$(cat clean)" >unterminated
	for file in bom crlf utf16 utf16be tabbed unterminated; do
		oledctl clear
		oledctl batch $file
		holds shows clean
	done
}

test_a_legacy_code_page_is_named_once() {
	start
	printf 'clear\ntext 0 0 21\260C\ntext 0 8 Gr\374n\n' >latin1
	expect 0 oledctl batch latin1
	contains err 'latin1:2: warning: the text is not UTF-8'
	equal "$(wc -l <err)" 1
}

# same_with_warning LINE WARNING QUOTED_LINE
same_with_warning() {
	echo "$3" | expect 0 oledctl batch --replace
	equal "$(cat err)" ''
	remember quoted
	oledctl clear
	printf '# comment\n%s\n' "$1" >screen
	expect 0 oledctl batch screen
	contains err 'screen:2: warning: '
	contains err "$2"
	holds shows quoted
}

# shellcheck disable=SC1111,SC1112
test_a_trailing_comment_or_typographic_punctuation_is_drawn_with_a_warning() {
	start
	same_with_warning 'text 0 0 Hi #note' comment 'text 0 0 Hi \#note'
	same_with_warning 'text 0 0 Hi –color red' 'type --color' 'text 0 0 -- Hi –color red'
	same_with_warning 'text 0 0 Hi —SIZE=9' 'type --size' 'text 0 0 "Hi —SIZE=9"'
	same_with_warning 'text 0 0 “Hi you”' 'typographic quote' 'text 0 0 "“Hi you”"'
	same_with_warning 'text 0 0 ‘Hi’' 'typographic quote' 'text 0 0 -- ‘Hi’'

	echo 'text 0 0 It’s C# – build #42 —done --color #f80' | expect 0 oledctl batch
	equal "$(cat err)" ''
	echo 'rect 0 0 4 4 –fill' | expect 1 oledctl batch
	contains err 'type --fill'
	yes 'text 0 0 a # b' | head -n 50 | expect 0 oledctl batch
	equal "$(wc -l <err)" 10
}

test_a_comment_after_a_qr_code_is_encoded_with_a_warning() {
	need_library libqrencode
	start
	same_with_warning 'qr https://example.org # link' comment 'qr https://example.org "#" link'
}

test_log_shows_text_that_has_a_stray_nul() {
	start
	echo hello | oledctl log
	remember clean
	for text in '\0000hello' 'h\0000ello'; do
		oledctl drop main
		printf '%b\n' "$text" | oledctl log
		holds shows clean
	done
}

test_an_error_names_its_line_and_nothing_shows() {
	start
	for bad in 'rect 1 2 three 4' 'icon 0 0 nonesuch' 'image missing.png' 'text 0 0 "open' \
		'paint 1' 'drop nonesuch' 'status' 'watch'; do
		printf 'clear red\n\n# comment\n%s\nbrightness 5\n' "$bad" >screen
		expect 1 oledctl batch screen
		contains err 'screen:4: '
		equal "$(lit) $(field brightness)" '0 100'
	done
}

test_a_refused_update_ends_the_batch_and_is_the_error_told() {
	start
	for later in 'clear red' nonsense; do
		printf 'icon 0 0 nonesuch\npixel 0 0\ncommit\n%s\ncommit\n' "$later" >screen
		expect 1 oledctl batch screen
		equal "$(cut -d' ' -f1 err) $(lit)" 'screen:1: 0'
	done
}

test_commit_shows_what_came_so_far() {
	start
	mkfifo pipe
	background oledctl batch pipe 2>err
	batch=$!
	exec 4>pipe
	printf 'clear red\ncommit\nclear blue\n' >&4
	eventually field_is frames 1
	equal "$(pixel 0 0)" ff0000
	echo nonsense >&4
	expect 1 wait $batch
	equal "$(pixel 0 0)" ff0000
}

has_layers() {
	[ "$(layers)" = "$1" ]
}

test_a_long_lived_batch_outlasts_a_restart() {
	start
	mkfifo pipe
	background oledctl batch pipe
	batch=$!
	exec 4>pipe
	printf 'pixel 0 0 --layer before\ncommit\n' >&4
	eventually has_layers before
	stop
	start 4>&-
	printf 'pixel 1 0 --layer after\n' >&4
	exec 4>&-
	wait $batch
	equal "$(layers) $(lit)" 'before after 2'
}

# A killed daemon's socket can accept a connection and then drop it. This one always does.
hang_up_on_one_client() {
	rm -f "$OLEDD_SOCKET"
	timeout 60 socat -u "UNIX-LISTEN:$OLEDD_SOCKET,readbytes=1" CREATE:received
}

# outlasts_hang_ups INPUT ARGUMENT...: each INPUT makes oledctl send an update.
outlasts_hang_ups() {
	input=$1
	shift
	start
	mkfifo pipe
	exec 4<>pipe
	background oledctl "$@" --layer stream <pipe 4>&-
	client=$!
	printf %b "$input" >&4
	eventually has_layers stream
	oledctl drop stream
	stop
	printf %b "$input" >&4
	hang_up_on_one_client
	start 4>&-
	exec 4>&-
	expect 0 wait $client
	equal "$(layers)" stream
}

test_a_batch_outlasts_a_second_hang_up() {
	outlasts_hang_ups 'text 0 0 hi\ncommit\n' batch
}

test_log_outlasts_a_second_hang_up() {
	outlasts_hang_ups 'hi\n' log
}

test_play_outlasts_a_second_hang_up() {
	outlasts_hang_ups rgb play - --raw 1x1
}

test_a_timeout_says_that_the_update_may_still_appear() {
	start
	kill -STOP "$OLEDD"
	expect 3 oledctl --timeout 100ms pixel 0 0
	kill -CONT "$OLEDD"
	contains err 'may still appear'
}

test_keep_going_skips_the_whole_update_of_a_bad_line() {
	start
	for bad in 'rect 1 2 three 4' 'icon 0 0 nonesuch' 'image missing.png' 'text 0 0 "open' \
		'paint 1' 'drop nonesuch' status begin "$(printf '%200000s' commit)"; do
		oledctl clear
		printf 'pixel 0 0\ncommit\npixel 1 0\n%s\npixel 2 0\ncommit\npixel 3 0\n' "$bad" >screen
		printf 'commit\nnonsense\npixel 4 0\n' >>screen
		expect 1 oledctl batch --keep-going screen
		equal "$(cut -d' ' -f1,2 err | paste -sd' ')" 'screen:4: skipped: screen:9: skipped:'
		equal "$(lit) $(pixel 0 0) $(pixel 3 0)" '2 ffffff ffffff'
	done
}

test_keep_going_spares_the_update_after_a_bad_commit_or_screenshot() {
	start
	printf 'pixel 0 0\ncommit now\npixel 1 0\ncommit\nscreenshot no/such.png\npixel 2 0\n' >screen
	expect 1 oledctl batch --keep-going screen
	equal "$(cut -d: -f2 err | paste -sd' ') $(lit) $(pixel 0 0)" '2 5 2 000000'
	echo clear | expect 0 oledctl batch --keep-going
}

test_retry_waits_for_a_daemon_that_starts_later() {
	expect 3 oledctl --retry 200ms pixel 0 0
	contains err 'no oledd is running there'
	# This stands in for a daemon that ends before it answers, so oledctl has surely tried once.
	background socat -u "UNIX-LISTEN:$OLEDD_SOCKET,readbytes=1" CREATE:received
	listener=$!
	background oledctl --retry 10m pixel 0 0
	client=$!
	wait $listener
	start
	expect 0 wait $client
	equal "$(lit)" 1
}

test_its_options_go_for_each_update() {
	start
	printf 'pixel 0 0\ncommit\npixel 1 0\npixel 2 0\npixel 3 0 --layer other\n' |
		oledctl batch --layer mine --z 5 --replace
	equal "$(layers) $(lit) $(pixel 0 0)" 'other mine 3 000000'
}

test_an_empty_batch_changes_nothing() {
	start
	oledctl pixel 0 0
	oledctl batch --replace </dev/null
	equal "$(lit)" 1
	echo commit | oledctl batch --replace
	equal "$(lit)" 0
}

test_begin_without_commit_shows_nothing() {
	start
	printf 'begin\nclear red\n' >screen
	expect 1 oledctl batch screen
	contains err screen:1:
	equal "$(lit)" 0
}

test_what_only_looks_may_follow_a_commit() {
	start
	printf 'clear red\ncommit\nscreenshot red.png\nclear\n' | oledctl batch
	equal "$(lit)" 0
	oledctl clear red
	holds shows red
}

test_limits() {
	start
	yes 'pixel 0 0' | head -n 10000 >most
	oledctl batch most
	echo 'pixel 1 0' >>most
	expect 1 oledctl batch most
	contains err 'most:10001: an update is limited to 10000 commands'
	expect 1 oledctl batch /dev/zero
	contains err '64 KiB'
	expect 1 oledctl batch .
	contains err directory
	equal "$(lit)" 1
}

test_the_socket_speaks_the_same_lines() {
	start
	printf %s "$SCREEN" | oledctl batch
	remember batch
	oledctl clear
	equal "$(printf 'version\r\nbegin\n%scommit\n' "$SCREEN" | talk | paste -sd,)" 'ok 1,ok,ok,ok,ok,ok,ok'
	holds shows batch
}

test_pixels_travel_in_the_panels_depth() {
	start
	equal "$(printf 'panel\npixels 1 0 2 1 6 --alpha\n\370\000\000\037\377\000' | talk | paste -sd,)" \
		'ok 128 128 rgb565 online,ok'
	equal "$(lit) $(pixel 1 0)" '1 ff0000'
}

test_the_daemon_opens_no_file() {
	start
	echo 'image oledd.conf' | talk >reply
	contains reply 'error usage image is done by oledctl'
}

run_tests
