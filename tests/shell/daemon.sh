#!/bin/sh
# SPDX-License-Identifier: MIT
# oledd's start, stop, reload and restart, and what oledctl says when it is not there.
. "$SOURCE_DIR/tests/shell/lib"

test_usage() {
	expect 0 oledd --help
	expect 2 oledd --nonsense
	expect 2 oledd stray.conf
	expect 2 oledctl
	equal "$(oledd --version | cut -d' ' -f2)" "$(oledctl --version | cut -d' ' -f2)"
	expect 78 oledd --virtual ssd1306-128x46
	contains err ssd1306-128x64
}

test_check_reports_every_mistake() {
	cat >bad.conf <<-EOF
		panel = "$MONO_PANEL";
		bus = { type = "i2c"; device = "/dev/i2c-1"; address = 0x78; };
		rotat = 90;
		splash = ( "image logo.png",
			"icon 0 0 wfii" );
	EOF
	expect 78 oledd --check --config bad.conf
	equal "$(cut -d: -f1,2 err | paste -sd' ')" 'bad.conf:2 bad.conf:3 bad.conf:4 bad.conf:5'
	contains err 0x3c
	contains err '"rotate"'
	expect 78 oledd --config missing.conf
}

test_the_shipped_configurations_are_good_and_greet() {
	for file in "$SOURCE_DIR"/conf/oledd.conf "$SOURCE_DIR"/conf/panels/*.conf; do
		expect 0 oledd --check --config "$file"
		equal "$(cat err)" ''
	done
	start_oledd --config "$SOURCE_DIR/conf/oledd.conf"
	holds [ "$(lit)" -gt 0 ]
}

test_no_daemon() {
	expect 3 oledctl clear
	contains err "$OLEDD_SOCKET: no oledd is running"
	expect 3 oledctl batch </dev/null
}

test_a_closed_standard_descriptor_is_not_taken_for_the_socket() {
	start
	expect 1 sh -c 'oledctl batch <&-'
	expect 1 sh -c 'oledctl status >&-'
}

test_a_hung_daemon() {
	start
	kill -STOP "$OLEDD"
	expect 3 oledctl --timeout 100ms clear
	kill -CONT "$OLEDD"
	contains err 'did not answer'
}

test_a_display_is_found_by_name_in_the_users_directory() {
	OLEDD_SOCKET=$XDG_RUNTIME_DIR/left.sock
	start
	OLEDD_SOCKET=$TEST_DIR/elsewhere
	expect 0 oledctl --display left status
	expect 0 oledctl status -s left.sock
	expect 3 oledctl --display lfet status
	contains err left
}

test_the_socket_is_for_its_group_and_for_one_daemon() {
	start
	equal "$(stat -c %a "$OLEDD_SOCKET")" 660
	expect 1 oledd --virtual "$MONO_PANEL" --socket "$OLEDD_SOCKET"
	contains err 'already running'
	equal "$(field panel)" "$COLOR_PANEL"
	crash
	start
	stop
	holds [ ! -e "$OLEDD_SOCKET" ]
	expect 1 oledd --virtual "$MONO_PANEL" --socket oledd.conf
	contains oledd.conf panel
}

# The user may be unable to reach the build directory, so it runs a copy of oledd.
prepare_for_another_user() {
	[ "$(id -u)" = 0 ] || skip 'only root can act as two users'
	need_program setpriv
	cp "$(command -v oledd)" .
	chown 65534 .
	AS_USER='setpriv --reuid 65534 --regid 65534 --clear-groups'
	$AS_USER true || skip 'there is no other user'
}

# shellcheck disable=SC2086
test_the_directorys_owner_takes_over_from_a_killed_root_daemon() {
	prepare_for_another_user
	start
	expect 1 $AS_USER ./oledd --virtual "$MONO_PANEL" --socket "$OLEDD_SOCKET"
	contains err 'already running'
	crash
	background $AS_USER ./oledd --virtual "$MONO_PANEL" --socket "$OLEDD_SOCKET" 2>>log
	OLEDD=$!
	eventually field_is panel "$MONO_PANEL"
}

# shellcheck disable=SC2086
test_another_users_lock_or_socket_is_named() {
	prepare_for_another_user
	start
	crash
	chown 0 oledd.sock.lock
	for file in "$OLEDD_SOCKET.lock" "$OLEDD_SOCKET"; do
		expect 1 $AS_USER ./oledd --virtual "$MONO_PANEL" --socket "$OLEDD_SOCKET"
		contains err "$file: it belongs to another user"
		rm "$file"
	done
}

test_a_daemon_whose_panel_is_taken_is_never_ready_and_is_not_restarted() {
	need_program flock
	background socat -u UNIX-RECV:notify.sock CREATE:notes
	eventually test -S notify.sock
	printf 'panel = "%s"; bus = { type = "spi"; dc = "GPIO24"; device = "%s/spidev"; };\n' "$MONO_PANEL" "$TEST_DIR" >oledd.conf
	expect 1 env NOTIFY_SOCKET="$TEST_DIR/notify.sock" flock spidev oledd --config oledd.conf --socket "$OLEDD_SOCKET"
	contains err 'another oledd drives this panel'
	echo end | socat -u - UNIX-SENDTO:notify.sock
	eventually grep end notes
	equal "$(cat notes)" end
	holds grep -q '^RestartPreventExitStatus=1 ' "$SOURCE_DIR/systemd/oledd.service.in"
}

test_a_limit_on_file_size_is_only_a_warning() {
	background sh -c 'ulimit -f 8 && exec "$@"' sh oledd --virtual "$COLOR_PANEL" --socket "$OLEDD_SOCKET" 2>log
	OLEDD=$!
	eventually answers
	oledctl clear red
	eventually grep 'oledd.sock.state: cannot write it' log
	equal "$(pixel 0 0)" ff0000
}

test_without_its_device_it_keeps_drawings() {
	printf 'panel = "%s"; bus = { type = "i2c"; device = "%s/i2c-9"; };\n' "$MONO_PANEL" "$TEST_DIR" >oledd.conf
	start_oledd --config oledd.conf
	expect 4 oledctl rect 0 0 3 3 --fill
	contains err i2c-9
	printf 'pixel 9 9\ncommit\npixel 10 9\n' >screen
	expect 4 oledctl batch screen
	equal "$(wc -l <err)" 1
	expect 4 oledctl status
	contains out i2c-9
	expect 4 oledctl status --json
	equal "$(grep -c offline log)" 1

	write_conf "$MONO_PANEL"
	kill -HUP "$OLEDD"
	eventually field_is online true
	equal "$(lit)" 11
}

test_reload() {
	start
	oledctl pixel 0 0
	write_conf "$COLOR_PANEL" 'brightness = 50; rotat = 1;'
	kill -HUP "$OLEDD"
	eventually grep 'not reloaded' log
	equal "$(field brightness)" 100
	write_conf "$COLOR_PANEL" 'brightness = 50; rotate = 180;'
	kill -HUP "$OLEDD"
	eventually field_is rotate 180
	equal "$(field brightness) $(lit)" '50 1'
	write_conf "$MONO_PANEL"
	kill -HUP "$OLEDD"
	eventually field_is panel "$MONO_PANEL"
	equal "$(field height) $(lit)" '32 0'
}

test_the_picture_comes_back_after_a_crash() {
	start "$COLOR_PANEL" 'splash = ( "clear red" ); page_every = "off";'
	oledctl batch <<-EOF
		test --page one
		graph 0 0 50 20 5 --layer g --page two --ttl 1h
		marquee 0 30 128 fits --layer g
		page two
		brightness 40
	EOF
	remember before
	eventually test -f oledd.sock.state
	crash
	start_oledd --config oledd.conf
	holds shows before
	equal "$(layers) $(field brightness)" 'main g 40'
}

test_a_damaged_state_is_set_aside() {
	start
	oledctl test
	stop
	truncate -s -5 oledd.sock.state
	start
	equal "$(lit)" 0
	contains log 'set aside'
	holds [ -f oledd.sock.state.bad ]
}

test_readiness_status_and_watchdog() {
	background socat -u UNIX-RECV:notify.sock CREATE:notes
	eventually test -S notify.sock
	export NOTIFY_SOCKET="$TEST_DIR/notify.sock" WATCHDOG_USEC=100000
	start
	eventually grep 'WATCHDOG=1.*WATCHDOG=1' notes
	stop
	eventually grep STOPPING=1 notes
	contains notes READY=1
	contains notes "STATUS=$COLOR_PANEL is online"
}

test_socket_activation() {
	need_program systemd-socket-activate
	background systemd-socket-activate --listen "$OLEDD_SOCKET" oledd --virtual "$MONO_PANEL" 2>log
	OLEDD=$!
	eventually field_is panel "$MONO_PANEL"
	stop
	holds [ -S "$OLEDD_SOCKET" ]
}

run_tests
