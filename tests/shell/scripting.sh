#!/bin/sh
# SPDX-License-Identifier: MIT
# The recipes of docs/scripting.md. Those for SSH are in remote.sh.
. "$SOURCE_DIR/tests/shell/lib"
. "$SOURCE_DIR/tests/shell/guide"

follow() {
	recipe "$1" >recipe.sh
	sh -eu recipe.sh
}

has_layers() {
	[ "$(layers)" = "$1" ]
}

# leaves_no_trace HEADING SED_SCRIPT: the recipe, run after one with another figure, shows only its own.
leaves_no_trace() {
	start
	recipe "$1" | sed 's/%H:%M/noon/' >recipe.sh
	sh -eu recipe.sh
	remember first
	sed "$2" recipe.sh | sh -eu
	holds differs first
	sh -eu recipe.sh
	holds shows first
}

test_make_a_screen_of_rows() {
	leaves_no_trace 'Make a screen of rows' s/71/28/
}

test_place_things_yourself() {
	leaves_no_trace 'Place things yourself' s/80/99/
}

test_show_the_output_of_a_command() {
	start
	stand_in df 'echo "Filesystem Use% Mounted on"; echo "/dev/sda1   85% /srv"'
	follow "Show a command's output"
	remember table
	printf 'row --in-table %s\n' '--heading "Mounted on" Use%' '--bar 85 --state warn /srv 85%' |
		oledctl batch
	holds shows table
}

test_share_the_panel() {
	start
	follow 'Share the panel'
	eventually has_layers weather
	holds [ "$(lit)" -gt 0 ]
}

test_take_turns() {
	start "$COLOR_PANEL" 'page_every = "off";'
	follow 'Take turns'
	equal "$(layers), $(field page)" 'inside time, time'
}

test_update_a_screen_often() {
	start
	follow 'Update a screen often'
	remember last
	printf 'row --heading Backup\nrow --big --bar 100 100%%\n' | oledctl batch --layer job
	holds shows last
}

test_a_bad_value_does_not_end_the_loop() {
	start
	recipe 'Update a screen often' | sed 's/ 25 / oops /' >recipe.sh
	expect 1 sh -eu recipe.sh
	contains err skipped
	remember last
	printf 'row --heading Backup\nrow --big --bar 100 100%%\n' | oledctl batch --layer job
	holds shows last
}

# stand_in PROGRAM CODE
stand_in() {
	mkdir -p bin
	printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
	chmod +x "bin/$1"
	PATH=$PWD/bin:$PATH
}

presses_until() {
	oledctl press "$@"
	[ -s "$WANTED" ]
}

test_ask_with_buttons() {
	start "$COLOR_PANEL" 'care = { shift_every = "off"; };'
	oledctl clear
	remember dark
	background follow 'Ask with buttons' >said
	script=$!
	for _ in menu question; do
		eventually differs dark
		printf 'press down\npress ok\n' | oledctl batch
	done
	wait $script
	equal "$(cat said)" 'running Disk to cloud'
}

test_shut_down_with_a_long_press() {
	start
	stand_in systemctl 'echo "$*" >>calls'
	# With no other folder in its PATH, the recipe cannot find the real systemctl.
	ln -s "$(command -v oledctl)" bin
	recipe 'Shut down with a long press' >recipe.sh
	background env PATH="$PWD/bin" /bin/sh -eu recipe.sh
	WANTED=calls
	eventually presses_until power --long
	contains calls poweroff
}

test_take_keys_from_a_remote_or_a_keypad() {
	start
	stand_in irw 'printf "0f %s remote\n" "00 KEY_UP" "01 KEY_UP" "00 KEY_OK" "01 KEY_OK"'
	stand_in evtest 'printf "Event: type 1 (EV_KEY), code 14 (KEY_BACKSPACE), value %s\n" 1 2 0'
	background oledctl keys >heard
	WANTED=heard
	eventually presses_until first
	for n in 1 2; do
		recipe 'Take keys from a remote or a keypad' $n | sh -eu
	done
	oledctl press last
	eventually grep last heard
	equal "$(grep -v first heard | paste -sd' ')" 'up up ok back last'
}

test_start_at_boot() {
	background follow 'Start at boot'
	script=$!
	eventually [ -s recipe.sh ]
	start
	wait $script
	equal "$(layers)" boot
}

test_show_text_that_others_wrote() {
	start
	oledctl clear
	follow 'Show text that others wrote'
	equal "$(layers)" 'main title'
}

run_tests
