#!/bin/sh
# SPDX-License-Identifier: MIT
# Scripts that share the panel.
. "$SOURCE_DIR/tests/shell/lib"

test_order_and_alpha() {
	start
	oledctl clear red --layer top --z 1
	oledctl clear blue
	oledctl clear lime --layer later
	equal "$(layers) $(pixel 0 0)" 'main later top ff0000'
	oledctl drop TOP
	equal "$(pixel 0 0)" 00ff00
	oledctl clear 00000080 --layer later
	equal "$(pixel 0 0)" 00007b
	oledctl drop --all
	equal "$(layers)$(lit)" 0
	expect 1 oledctl drop later
	contains err 'no layer "later"'
}

count_on() {
	for i in $(seq 100); do
		printf 'text 0 %d %d --replace\ncommit\n' "$2" "$i"
	done | oledctl batch --layer "$1"
}

test_two_scripts_at_once_both_stay_intact() {
	start
	printf 'text 0 0 100\ntext 0 20 100\n' | oledctl batch
	remember both
	oledctl drop main
	background count_on one 0
	count_on two 20
	wait $!
	holds shows both
}

test_an_expired_layer_and_a_notice_leave_the_earlier_picture() {
	start
	oledctl test
	remember card
	oledctl clear red --layer brief --ttl 1h
	holds differs card
	oledctl pixel 0 0 --layer brief --ttl 50ms
	eventually shows card
	oledctl clear red --layer high --z 1000000
	oledctl notify 'Disk full' --ttl 1h
	equal "$(layers) $(glass | grep -c ff0000)" 'main high notify 0'
	oledctl drop high
	oledctl notify 'Disk full' --ttl 50ms
	eventually shows card
}

test_a_notice_wakes_the_panel_and_routine_drawing_does_not() {
	start "$COLOR_PANEL" 'care = { sleep_after = "50ms"; };'
	eventually field_is power off
	oledctl clear red
	equal "$(field power) $(field care) $(lit)" 'off asleep 0'
	oledctl notify Hello --ttl 1h
	equal "$(field power)" on
}

test_the_newest_notice_is_on_top() {
	start
	oledctl notify first --ttl 1h
	oledctl notify second --ttl 1h --layer other
	oledctl notify third --ttl 1h
	equal "$(layers)" 'other notify'
}

test_pages() {
	start "$COLOR_PANEL" 'page_every = "off";'
	oledctl clear red --layer a --page first
	oledctl clear blue --layer b --page second
	oledctl pixel 0 0 --layer everywhere
	equal "$(field page) $(pixel 1 0) $(pixel 0 0)" 'first ff0000 ffffff'
	oledctl page next
	equal "$(field page) $(pixel 1 0) $(pixel 0 0)" 'second 0000ff ffffff'
	oledctl page first
	oledctl page prev
	equal "$(field page)" second
	expect 1 oledctl page secnod
	contains err 'did you mean "second"'
	oledctl pixel 5 5 --layer b --page none
	equal "$(field page) $(pixel 1 0)" 'first 0000ff'
}

test_pages_take_turns() {
	start "$COLOR_PANEL" 'page_every = "200ms";'
	oledctl clear red --layer a --page first
	oledctl clear blue --layer b --page second
	eventually field_is page second
	eventually field_is page first
}

test_the_limit_of_layers_spares_a_notice() {
	start
	seq -f 'pixel 0 0 --layer %g' 64 | oledctl batch
	expect 1 oledctl pixel 0 0
	contains err 'limited to 64'
	oledctl notify 'still heard'
}

test_a_name_stays_text_in_the_status() {
	start
	oledctl clear --layer 'a "b" \ é'
	expect 0 oledctl status --json
	contains out '"name":"a \"b\" \\ é"'
	expect 1 oledctl clear --layer "$(printf 'a\033[2J')"
	contains err '"a?[2J" is not a name'
}

test_the_splash_shows_until_a_client_draws() {
	start "$COLOR_PANEL" 'splash = ( "clear red", "# a comment" );'
	oledctl brightness 100
	equal "$(pixel 5 5)" ff0000
	oledctl pixel 0 0 --layer mine
	equal "$(lit)" 1
}

test_a_missing_font_in_the_splash_or_farewell_is_only_a_warning() {
	start "$COLOR_PANEL" "splash = ( \"text 0 0 --font 'No Such' --size 20 -- --it's\",
		\"marquee 0 40 128 --font Gone Hello\" ); farewell = \"message --font Gone Bye\";"
	contains log 'oledd.conf:3: splash: using the default font'
	contains log 'oledd.conf:4: farewell: using the default font'
	expect 0 oledd --check --config oledd.conf
	contains err '"No Such"'
	remember splash
	oledctl text 0 0 --size 20 -- "--it's"
	oledctl marquee 0 40 128 Hello
	holds shows splash
	expect 1 oledctl text 0 0 --font Gone Hello

	write_conf "$COLOR_PANEL" 'splash = "text 0 0 --font Gone --color nonsense Hello";'
	expect 78 oledd --check --config oledd.conf
}

test_the_environment_gives_the_default_layer_page_and_ttl() {
	start
	export OLEDD_LAYER=mine OLEDD_PAGE=own OLEDD_TTL=1h
	for command in 'row a' batch table log; do
		# shellcheck disable=SC2086
		echo 'row a' | oledctl $command
		status_json >json
		contains json '"layers":[{"name":"mine","z":0,"page":"own","visible":true,"ttl":3600,'
		oledctl drop mine
	done
	echo 'row a' | oledctl batch --layer other --page none --ttl off
	status_json >json
	contains json '"layers":[{"name":"other","z":0,"page":null,"visible":true,"ttl":null,'
	OLEDD_TTL=soon expect 1 oledctl row a
	contains err 'OLEDD_TTL: "soon"'
}

test_a_notification_ignores_the_environment() {
	start
	export OLEDD_LAYER=mine OLEDD_PAGE=own OLEDD_TTL=off
	oledctl notify --ttl 1h a
	echo 'notify --ttl 1h b' | oledctl batch
	equal "$(layers) $(field page)" 'notify null'
}

run_tests
