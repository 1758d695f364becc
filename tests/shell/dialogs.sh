#!/bin/sh
# SPDX-License-Identifier: MIT
# Dialogs, keys and press as a script uses them, the keys of watch, and the example oled-menu.
# shellcheck disable=SC2016 # the stand-ins expand their own variables
. "$SOURCE_DIR/tests/shell/lib"

start_with_card() {
	start "$MONO_PANEL" 'care = { shift_every = "off"; };'
	oledctl test
	remember card
}

# open ARGUMENT...: starts a dialog, and waits until it shows. Its output is the file "answer".
open() {
	background oledctl "$@" >answer
	dialog=$!
	eventually differs card
}

press() {
	for key; do oledctl press "$key"; done
}

test_the_exit_status_tells_the_answer() {
	start_with_card
	open ask 'Sure?'
	press down ok
	expect 0 wait "$dialog"
	open ask 'Sure?' --timeout 50ms
	sleep 0.1
	press ok
	expect 5 wait "$dialog"
	open menu a b --index --default b
	press ok
	expect 0 wait "$dialog"
	equal "$(cat answer)" 2
	open menu a b
	press back
	expect 5 wait "$dialog"
	equal "$(cat answer)" ''
	expect 6 oledctl menu a b --ttl 10ms
	equal "$(cat out err)" ''
	holds shows card
}

test_an_item_comes_back_byte_for_byte() {
	start_with_card
	for item in '' - -- --title ' a  b ' '# "it'"'"'s" $(x) \n' "$(printf 'a\nb\r\t\033[1m\377')" \
		"$(printf '%70000s' end)"; do
		printf '%s\n' "$item" >wanted
		open menu --default "$item" -- first "$item" "$item" last
		press ok
		wait "$dialog"
		holds cmp answer wanted
	done
}

test_a_menu_takes_a_thousand_lines() {
	start_with_card
	seq -f "$(printf '%100s' '')%g$(printf '\351\r')" 1000 >items
	open menu - <items
	press up ok
	wait "$dialog"
	tail -n 1 items | tr -d '\r' | holds cmp answer -
	seq 1001 | expect 1 oledctl menu -
	contains err 'limited to 1000 items'
	seq -f %0300g 1000 | expect 1 oledctl menu -
	contains err 'limited to 240 KiB'
}

test_a_menu_reads_at_most_4_mib() {
	start_with_card
	{ yes '' | head -c $((4 * 1024 * 1024 - 1)) && printf a; } >items
	expect 6 oledctl menu - --ttl 10ms <items
	echo >>items
	expect 1 oledctl menu - --ttl 10ms <items
	contains err 'the input of a menu is limited to 4 MiB'
	yes '' | expect 1 oledctl menu -
	contains err '4 MiB'
	yes | tr -d '\n' | expect 1 oledctl menu -
	contains err 'a line is limited to 64 KiB'
}

test_bad_input_gets_a_message() {
	start_with_card
	printf '\n\n' | expect 1 oledctl menu -
	contains err 'the menu is empty'
	printf 'one\0two\0' | expect 1 oledctl menu -
	contains err NUL
	expect 2 oledctl menu --title Empty
	expect 1 oledctl menu a b --default c
	contains err 'no item "c"'
	expect 1 oledctl press 'a b'
	contains err "not a key's name"
	holds shows card
}

# answers_with WANTED KEY...: presses the keys, which must end the dialog with that output.
answers_with() {
	output=$1
	shift
	press "$@"
	expect 0 wait "$dialog"
	equal "$(paste -sd, answer)" "$output"
}

test_a_default_finds_a_setting_whatever_its_value() {
	start_with_card
	tab=$(printf '\t')
	for case in Heat:2 "Heat${tab}170:2" "Heat${tab}90:3"; do
		open menu --index --default "${case%:*}" Heater "Heat${tab}180" "Heat${tab}90"
		answers_with "${case#*:}" ok
	done
}

test_number_prints_the_number_chosen() {
	start_with_card
	open number --step 0.1
	answers_with 0.3 down up up up ok
	open number --min -1 --max 1 --default 0 --live
	answers_with 1,0,-1,-1 up up down down down ok
	open number --live
	printf 'press up\npress up\npress ok\n' | oledctl batch
	answers_with 1,2,2
	open number
	press up back
	expect 5 wait "$dialog"
	equal "$(cat answer)" ''
	expect 6 oledctl number --ttl 10ms
}

test_input_prints_the_text_entered() {
	start_with_card
	open input
	answers_with aab down ok ok down ok up up ok
	open input --default 'xyé' --chars "' "
	answers_with "x' " back up ok down down ok down ok down down ok
	for text in '' back timeout no ' a "b" \n '; do
		open input --default "$text"
		answers_with "$text" ok
	done
	open input --default a
	press back back
	expect 5 wait "$dialog"
}

test_number_and_input_refuse_bad_input() {
	start_with_card
	while IFS=: read -r arguments message; do
		# shellcheck disable=SC2086 # several arguments
		expect 1 oledctl $arguments
		contains err "$message"
	done <<-EOF
		number --min 5 --max 4:the range from 5 to 4 is empty
		number --step 0:a step must be above zero
		number --step -1:a step must be above zero
		number --default 101:101 is outside the range
		number --max 1e10:out of range
		input --chars=:--chars is empty
		input --chars $(printf '\351'):not UTF-8
		input --default $(printf 'a\r'):control character
		input --default $(printf %0257d 0):limited to 256 bytes
	EOF
	printf 'resume %01000d\n' 0 | talk >reply
	contains reply 'the state does not fit'
	holds shows card
}

# survives_a_crash: the daemon is killed, and the same picture returns.
survives_a_crash() {
	remember entered
	crash
	start "$MONO_PANEL" 'care = { shift_every = "off"; };'
	eventually shows entered
}

test_number_and_input_survive_a_restart() {
	start_with_card
	open number --min -1 --step 0.25 --live
	press up
	survives_a_crash
	answers_with -0.75,-0.50,-0.50 up ok
	# The crash may have come before the card was saved.
	oledctl test
	start_of_text=$(printf %0254d 0)
	open input --secret --default "$start_of_text"
	press down ok ok ok
	survives_a_crash
	answers_with "${start_of_text}aa" up ok
}

test_a_secret_is_in_no_picture_or_message() {
	start_oledd --virtual "$MONO_PANEL" --verbose
	remember card
	open input --secret --default WWWWWWW
	press down down ok
	remember masked
	answers_with WWWWWWWb up up ok
	open input --secret --default hunter2
	press down ok
	holds shows masked
	oledctl status --json >seen
	answers_with hunter2a up ok
	expect 1 oledctl input --secret --default "$(printf 'hunter2\r')"
	cat err >>seen
	expect 2 oledctl input --secret --defalt=hunter2
	equal "$(cat seen err log | grep -c 'hunter2\|68756e74')" 0
}

test_a_killed_client_leaves_the_earlier_picture() {
	start_with_card
	open menu a b
	kill -KILL "$dialog"
	eventually shows card
}

test_a_dialog_keeps_its_mark_across_restarts() {
	start_with_card
	open ask --default yes 'Sure?'
	for end in stop crash stop; do
		press down
		remember question
		$end
		start "$MONO_PANEL" 'care = { shift_every = "off"; };'
		eventually shows question
	done
	press ok
	expect 5 wait "$dialog"
}

restart_turned() {
	stop
	start "$MONO_PANEL" 'rotate = 90; care = { shift_every = "off"; };'
}

reload_turned() {
	write_conf "$MONO_PANEL" 'rotate = 90; care = { shift_every = "off"; };'
	kill -HUP "$OLEDD"
	eventually field_is rotate 90
}

# The menu is on top, and the question's client is the last to return.
test_dialogs_keep_their_order() {
	start "$MONO_PANEL" 'rotate = 90; care = { shift_every = "off"; };'
	oledctl test
	remember card
	open menu a b --default b
	remember turned-menu
	press back
	open ask 'Erase?'
	remember turned-question
	press back
	for interrupt in restart_turned reload_turned; do
		stop
		start_with_card
		open ask --default yes 'Erase?'
		question=$dialog
		press down
		remember question
		background oledctl menu a b >choice
		menu=$!
		eventually differs question
		press down
		kill -STOP "$question"
		$interrupt
		eventually shows turned-menu
		# The question wakes the panel when it returns.
		oledctl off
		kill -CONT "$question"
		eventually field_is power on
		holds shows turned-menu
		press ok
		eventually grep -x b choice
		wait "$menu"
		eventually shows turned-question
		press ok
		expect 5 wait "$question"
	done
}

test_a_dialog_works_with_a_daemon_that_lacks_resume() {
	cat >older <<-'EOF'
		#!/bin/sh
		read -r _ && echo 'error usage unknown command "resume"'
		read -r _ && echo ok
		read -r _ && echo 'ok 2'
	EOF
	chmod +x older
	background socat "UNIX-LISTEN:$OLEDD_SOCKET" EXEC:./older
	equal "$(oledctl menu a b --retry 1m)" b
}

test_a_client_that_has_sent_all_still_gets_its_answer() {
	start_with_card
	echo 'menu a b' >request
	background talk <request >answer
	dialog=$!
	eventually differs card
	press down ok
	wait "$dialog"
	equal "$(cat answer)" 'ok 2'
}

# hears KEY: presses it, and succeeds once the file "heard" has it.
hears() {
	oledctl press "$1"
	grep -qx "$1" heard
}

test_keys_prints_each_press_across_a_restart() {
	start
	background oledctl keys --retry 10m >heard
	eventually hears first
	stop
	start
	eventually hears second
	printf 'press OK\npress up --long\npress last\n' | oledctl batch
	eventually grep last heard
	equal "$(grep -v 'first\|second' heard | paste -sd,)" 'ok,up long,last'
}

test_keys_ends_after_its_count_or_with_its_reader() {
	start
	for command in 'oledctl keys --count 1' 'oledctl keys | head -n 1'; do
		background sh -c "$command >heard"
		reader=$!
		eventually hears x
		wait "$reader"
		equal "$(cat heard)" x
		rm heard
	done
}

test_watch_passes_keys_on_and_restores_the_terminal() {
	start_with_card
	background oledctl keys >heard
	eventually hears first
	cat >in-terminal <<-'EOF'
		#!/bin/sh
		stty -g >before
		sh -c 'echo $$ >pid; exec oledctl watch'
		stty -g >after
	EOF
	chmod +x in-terminal
	mkfifo typed
	exec 4<>typed
	background socat - EXEC:./in-terminal,pty,setsid,ctty <typed >screen
	eventually grep -F '[2J' screen
	printf '\033[A\033OBx\033[1;2C\033[D\033[3~\r\033' >&4
	eventually grep back heard
	equal "$(grep -v first heard | paste -sd' ')" 'up down right left ok back'
	kill -HUP "$(cat pid)"
	eventually test -s after
	holds cmp before after
}

# The example

start_example() {
	mkdir bin
	printf '#!/bin/sh\necho "$*" >>calls\n' >bin/systemctl
	printf '#!/bin/sh\necho "2: eth0 inet 192.0.2.7/24 scope global"\n' >bin/ip
	chmod +x bin/*
	# With no other folder in its PATH, the example cannot find the real systemctl.
	for program in oledctl awk uname; do ln -s "$(command -v $program)" bin; done
	: >calls
	start_with_card
}

# picture NAME ARGUMENT...: remembers how a dialog looks.
picture() {
	name=$1
	shift
	open "$@"
	remember "$name"
	press back
	expect 5 wait "$dialog"
}

opens_main_menu() {
	shows main || { oledctl press ok && sleep 0.2 && shows main; }
}

run_example() {
	picture main menu Addresses 'Restart a service' 'Power off'
	background env PATH="$PWD/bin" "$SOURCE_DIR/conf/examples/oled-menu" ssh nginx
	eventually opens_main_menu
}

test_oled_menu_shows_the_addresses() {
	start_example
	picture addresses menu --title "$(uname -n)" '192.0.2.7 eth0'
	run_example
	press ok
	eventually shows addresses
}

test_oled_menu_restarts_a_service_after_asking() {
	start_example
	picture services menu --title Restart ssh nginx
	picture question ask 'Restart nginx?'
	run_example
	press down ok
	eventually shows services
	press down ok
	eventually shows question
	equal "$(cat calls)" ''
	press down ok
	eventually grep -x 'restart -- nginx' calls
}

test_oled_menu_powers_off_only_after_a_yes() {
	start_example
	picture question ask 'Power off?'
	run_example
	press up ok
	eventually shows question
	press ok
	eventually opens_main_menu
	press up ok
	eventually shows question
	equal "$(cat calls)" ''
	press down ok
	eventually grep -x poweroff calls
}

run_tests
