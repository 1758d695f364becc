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
	printf 'text 0 0 100%% --size 16\nbar 0 22 128 8 100\n' | oledctl batch --layer job --replace
	holds shows last
}

test_a_bad_value_does_not_end_the_loop() {
	start
	recipe 'Update a screen often' | sed 's/ 25 / oops /' >recipe.sh
	expect 1 sh -eu recipe.sh
	contains err skipped
	remember last
	printf 'text 0 0 100%% --size 16\nbar 0 22 128 8 100\n' | oledctl batch --layer job --replace
	holds shows last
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

test_come_from_luma() {
	need_pillow
	start
	cp "$SOURCE_DIR/conf/examples/pillow.py" .
	recipe 'Come from luma.oled' >program.py
	"$PYTHON" program.py
	holds [ "$(lit)" -gt 0 ]
	grep -o 'device.request("[^"]*")' "$SOURCE_DIR/docs/scripting.md" >>program.py
	"$PYTHON" program.py
	equal "$(field brightness) $(field power) $(lit)" '50 on 0'
}

run_tests
