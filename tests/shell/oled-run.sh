#!/bin/sh
# SPDX-License-Identifier: MIT
# oled-run, with the program tests/run/driver. tests/unit/run-screen has the rules for frames.
# shellcheck disable=SC2016 # the inner shells expand these
. "$SOURCE_DIR/tests/shell/lib"

BUILD=$(dirname "$(command -v oled-run)")
DRIVER=$BUILD/tests/run/driver
BUS=/dev/i2c-9999
OPEN=open=$BUS

has_layers() {
	[ "$(layers)" = "$1" ]
}

has_lit() {
	[ "$(lit)" = "$1" ]
}

start_dark() {
	start "$@"
	oledctl clear
}

# launch ARGUMENT...: starts an oled-run whose "wait" steps end with "echo >&4".
launch() {
	[ -p pipe ] || mkfifo pipe
	exec 4<>pipe
	background oled-run "$@" <pipe 4>&- 2>>run.err
	runner=$!
}

# with_sensor STATUS STEP...
with_sensor() {
	status=$1
	shift
	expect "$status" oled-run --keep sh -c 'LD_PRELOAD=$LD_PRELOAD:$0 exec "$@"' \
		"$BUILD/tests/run/sensor.so" "$DRIVER" open=/dev/i2c-7777 "$@"
}

test_each_way_of_writing_gives_the_same_picture() {
	start_dark ssd1306-128x64
	for method in write rdwr block byte stdio; do
		expect 0 oled-run --keep "$DRIVER" "fopen=$BUS" "method=$method" init fill=01 send=40ff
		equal "$method $(lit) $(pixel 0 7) $(pixel 1 7) $(cat err)" "$method 1031 ffffff 000000 "
		oledctl drop oled-run
		rm -r oled-run-*
	done
}

# The names that only glibc has.
if_glibc() {
	! getconf GNU_LIBC_VERSION >/dev/null 2>&1 || echo "$@"
}

test_each_variant_of_write_reaches_the_panel_and_the_real_bus() {
	start_dark ssd1306-128x64
	for method in pwrite writev pwritev pwritev2 $(if_glibc pwrite64 pwritev64 pwritev64v2); do
		: >sensor
		with_sensor 0 offset=9 "method=$method" init fill=00 send=4003 select=48 send=4142
		equal "$method $(lit) $(cat sensor)" "$method 2 AB"
		with_sensor 0 send=0021007f220007 fill=00
	done
	expect 1 oled-run "$DRIVER" "$OPEN" offset=-1 method=pwrite init
	contains err 'init: Invalid argument'
}

test_each_buffer_of_a_vector_is_a_message() {
	start_dark ssd1306-128x64
	oled-run --keep "$DRIVER" "$OPEN" init writev
	equal "$(lit) $(pixel 0 2)" '3 ffffff'
}

test_each_way_of_reading_gives_the_status_and_files_keep_their_offsets() {
	start
	printf ABC >file
	for method in write rdwr block byte readv; do
		expect 0 oled-run "$DRIVER" "$OPEN" "method=$method" read method=write init \
			"method=$method" read
		equal "$method $(paste -sd, out)" "$method 46,06"
	done
	for method in pread preadv preadv2 \
		$(if_glibc pread64 preadv64 preadv64v2 __pread_chk __pread64_chk); do
		expect 0 oled-run "$DRIVER" "$OPEN" init offset=2 "method=$method" read folder=file read
		equal "$method $(paste -sd, out)" "$method 06,43"
	done
}

test_an_sh1106s_ram_can_be_read_modified_and_written() {
	start_dark sh1106-128x64
	expect 0 oled-run --keep "$DRIVER" "$OPEN" send=00a1c8afb00210 read send=4005 \
		send=000210 send=80e0c0 read=2 send=c00780ee
	equal "$(paste -sd, out) $(lit) $(pixel 0 1)" '08,05 3 ffffff'
}

test_each_spelling_of_the_path_is_the_bus() {
	start
	ln -s /dev devices
	for path in /dev//i2c-9999 //dev/./i2c-9999 /dev/../dev/i2c-9999 devices/i2c-9999; do
		expect 0 oled-run "$DRIVER" "open=$path" init "fopen=$path" init
		expect 0 oled-run test -c "$path"
	done
	expect 0 oled-run "$DRIVER" folder=/dev openat=i2c-9999 init
	expect 0 oled-run sh -c 'cd /dev && exec "$0" open=i2c-9999 init' "$DRIVER"
	mkdir dev
	echo text >dev/i2c-9999
	equal "$(oled-run cat dev/i2c-9999 2>err)" text
	expect 1 oled-run "$DRIVER" folder=dev openat=i2c-9999
}

test_libuv_is_told_not_to_use_io_uring() {
	start
	equal "$(UV_USE_IO_URING=1 oled-run printenv UV_USE_IO_URING 2>err)" 0
}

# status_is BYTE OPTION...: the status is 06 while the chip's display is on, and 46 on a new chip.
status_is() {
	byte=$1
	shift
	equal "$* $(oled-run "$@" "$DRIVER" "$OPEN" send=00e3 read 2>err)" "$* $byte"
}

test_the_next_run_on_a_kept_layer_finds_the_chip_as_it_was_left() {
	start_dark ssd1306-128x64
	for step in init send=4001 send=4003; do
		oled-run --keep "$DRIVER" "$OPEN" "$step"
	done
	equal "$(lit) $(pixel 0 0) $(pixel 1 1)" '3 ffffff ffffff'
	status_is 06 --keep --socket ./oledd.sock
	status_is 06 --keep --display oledd
	status_is 46 --keep --layer ../other
	equal "$(cat err)" ''
	status_is 46 --keep --socket other.sock
	status_is 46 --layer oled-run
	status_is 48 --keep --as sh1106-128x64
}

test_a_kept_picture_is_switched_off_and_on_by_later_runs() {
	start_dark ssd1306-128x64
	oled-run --keep "$DRIVER" "$OPEN" init send=4001
	oled-run --keep "$DRIVER" "$OPEN" send=00ae
	equal "$(lit)" 0
	oled-run --keep "$DRIVER" "$OPEN" send=00af
	equal "$(lit)" 1
}

test_a_damaged_chip_file_gives_a_new_chip() {
	start
	for damage in 'truncate -s 100' 'truncate -s 0' rm; do
		oled-run --keep "$DRIVER" "$OPEN" init
		$damage oled-run-*/*
		status_is 46 --keep
		equal "$(cat err)" ''
	done
}

test_chip_files_are_only_in_a_private_folder() {
	start
	oled-run --keep "$DRIVER" "$OPEN" init
	equal "$(stat -c %a oled-run-*)" 700
	chmod 777 oled-run-*
	status_is 46 --keep
	contains err 'is not a private folder'
}

test_a_smaller_picture_is_centred_and_has_its_own_contrast() {
	start_dark
	oledctl clear blue
	oled-run --keep "$DRIVER" "$OPEN" init fill=ff
	equal "$(pixel 0 31) $(pixel 0 32) $(pixel 127 95) $(pixel 0 96)" '0000ff ffffff ffffff 0000ff'
	oled-run --keep "$DRIVER" "$OPEN" init send=00a81fda028100 fill=ff
	equal "$(pixel 0 47) $(pixel 0 48) $(pixel 0 79) $(pixel 0 80)" '0000ff 313031 313031 0000ff'
	oled-run --keep "$DRIVER" "$OPEN" init send=00a83fda12 fill=ff send=00a7
	equal "$(pixel 0 31) $(pixel 0 32)" '0000ff 000000'
	oled-run --keep "$DRIVER" "$OPEN" init fill=ff send=00ae
	equal "$(pixel 0 32) $(field power) $(field invert)" '0000ff on false'
}

test_a_larger_picture_is_scaled_and_a_dim_one_stays_lit_on_mono() {
	start_dark ssd1306-128x32
	oled-run --keep "$DRIVER" "$OPEN" init send=008101 fill=ff
	equal "$(lit) $(pixel 31 0) $(pixel 32 0)" '2048 000000 ffffff'
}

test_the_panel_is_the_daemons_own_unless_another_is_named() {
	start_dark sh1106-128x64
	oled-run --keep "$DRIVER" "$OPEN" send=00a1c8afb00210 send=4001
	equal "$(lit) $(pixel 0 0)" '1 ffffff'
	oled-run --keep --as SSD1306-128x64 "$DRIVER" "$OPEN" send=00a1c8afb00210 send=4001
	equal "$(lit) $(pixel 2 0)" '1 ffffff'
}

test_threads_processes_and_signals_share_a_descriptor() {
	start_dark
	expect 0 oled-run --keep "$DRIVER" "$OPEN" dup race init fill=01
	equal "$(lit)" 1024
	expect 0 oled-run --keep sh -c 'exec 5<>$1 && "$0" descriptor=5 select=3c &&
		"$0" descriptor=5 init && "$0" descriptor=5 fill=03' "$DRIVER" "$BUS"
	equal "$(lit)" 2048
}

test_every_bus_can_be_probed_and_one_is_listed() {
	start
	expect 0 oled-run sh -c 'test -c $0 && test -w $0 && ls -l $0 && ! test -e $0x' "$BUS"
	expect 0 oled-run sh -c 'printf "%s\n" /dev/i2c-*'
	equal "$(grep -cx /dev/i2c-1 out)" 1
}

test_other_addresses_reach_the_real_bus() {
	start_dark
	printf '..Z' >sensor
	with_sensor 0 init select=48 send=4142 read method=rdwr send=00 method=block send=1700 \
		select=3c fill=01
	equal "$(paste -sd, out) $(cat sensor) $(lit)" 'select 48,5a,rdwr 48,smbus 17 ABZ 1024'
	with_sensor 1 init select=68
	contains err 'select: Device or resource busy'
}

test_without_a_real_bus_other_addresses_do_not_answer() {
	start
	expect 1 oled-run "$DRIVER" "$OPEN" init read select=48 read
	equal "$(cat out)" 06
	contains err 'read: No such device or address'
	contains err "$BUS: No such file or directory, so the program finds nothing at 0x48"
}

test_a_program_that_uses_no_panel_is_pointed_to_the_module() {
	start
	expect 7 oled-run sh -c 'exit 7'
	contains err 'sh ended without writing to the panel: oled-run saw it open neither'
	contains err 'module oledd'
}

test_the_warning_says_what_the_program_did_with_the_bus() {
	start
	expect 0 oled-run "$DRIVER" "$OPEN"
	contains err 'it opened a device, but sent the panel nothing'
	expect 0 oled-run "$DRIVER" "$OPEN" read
	contains err 'it only probed it or read from it'
	expect 1 oled-run "$DRIVER" "$OPEN" select=78 init
	contains err 'it used the I2C address 0x78'
}

test_a_static_program_gets_a_warning_and_is_started() {
	start_dark
	[ -x "$BUILD/tests/run/launcher" ] || skip 'the C library cannot be linked statically'
	expect 0 env "PATH=/missing::$BUILD/tests/run:$PATH" \
		oled-run --keep launcher "$DRIVER" "$OPEN" init fill=01
	contains err 'launcher is linked statically'
	equal "$(lit) $(wc -l <err)" '1024 1'
}

test_a_program_of_another_word_size_or_user_gets_a_warning() {
	start
	cp "$DRIVER" other
	class=$(od -An -tu1 -j4 -N1 other)
	printf '%b' "\\0$((3 - class))" | dd of=other bs=1 seek=4 conv=notrunc 2>/dev/null
	oled-run ./other 2>err || :
	contains err './other is built for another word size'
	[ "$(id -u)" = 0 ] || return 0
	cp "$DRIVER" setuid
	chown 1 setuid
	chmod u+s setuid
	expect 0 oled-run ./setuid
	contains err './setuid is set-user-ID'
}

test_an_sh1106s_commands_on_another_panel_suggest_the_option() {
	start ssd1306-128x64
	set -- "$DRIVER" "$OPEN" send=00aead8b32afb00210 send=4001 send=00b10210 send=4001
	expect 0 oled-run "$@"
	equal "$(grep -c -- '--as sh1106-128x64' err)" 1
	expect 0 oled-run --as sh1106-128x64 "$@"
	equal "$(cat err)" ''
}

test_the_layer_goes_however_the_program_ends() {
	start_dark
	for end in 0 143:TERM 137:KILL; do
		launch --layer mine --z 5 "$DRIVER" "$OPEN" init fill=01 wait
		eventually has_lit 1024
		equal "$(layers)" 'main mine'
		if [ "$end" = 0 ]; then echo >&4; else kill "-${end#*:}" "$runner"; fi
		status=0
		wait "$runner" 2>/dev/null || status=$?
		equal "$status $(layers)" "${end%:*} main"
	done
}

test_a_signal_reaches_the_programs_handler() {
	start
	launch sh -c 'trap "exit 9" USR1; touch ready; while :; do sleep 0.05; done'
	eventually test -e ready
	kill -USR1 "$runner"
	expect 9 wait "$runner"
}

test_a_program_that_detaches_keeps_its_panel() {
	start_dark
	launch --layer mine "$DRIVER" detach wait "$OPEN" init fill=01 wait
	wait "$runner"
	echo >&4
	eventually has_lit 1024
	echo >&4
	eventually has_layers main
	equal "$(cat run.err)" ''
}

test_a_descendant_that_closes_its_descriptors_keeps_its_panel() {
	start_dark
	launch "$DRIVER" detach closeall detach touch=closed wait "$OPEN" init fill=01 wait
	wait "$runner"
	eventually test -e closed
	echo >&4
	eventually has_lit 1024
	echo >&4
	eventually has_layers main
}

test_the_program_inherits_only_the_callers_descriptors() {
	start
	equal "$(oled-run ls /proc/self/fd 2>err)" "$(ls /proc/self/fd)"
}

test_a_process_that_is_left_without_the_bus_does_not_keep_the_layer() {
	start_dark
	launch sh -c '"$0" "$1" init fill=01; exec 5<&0; "$0" wait <&5 &' "$DRIVER" "$OPEN"
	wait "$runner"
	equal "$(layers)" main
	echo >&4
}

test_two_programs_are_two_pages() {
	start_dark "$COLOR_PANEL" 'page_every = "1h";'
	launch --page one "$DRIVER" "$OPEN" init fill=01 wait
	eventually has_lit 1024
	launch --page two "$DRIVER" "$OPEN" init fill=03 wait
	eventually oledctl page two
	eventually has_lit 2048
	oledctl page one
	equal "$(lit)" 1024
}

test_the_program_outlives_the_daemon_and_its_picture_returns() {
	launch "$DRIVER" "$OPEN" init fill=01 touch=drawn wait fill=03 fill=07 touch=again wait
	eventually test -e drawn
	contains run.err 'no oledd is running there'
	start 4>&-
	eventually has_lit 1024
	crash
	start ssd1306-128x64 4>&-
	eventually has_lit 1024
	kill -STOP "$OLEDD"
	echo >&4
	eventually test -e again
	kill -CONT "$OLEDD"
	eventually has_lit 3072
	echo >&4
	wait "$runner"
}

test_a_daemon_that_hangs_delays_the_program_only_for_the_timeout() {
	start
	kill -STOP "$OLEDD"
	expect 0 oled-run --timeout 100ms touch ran
	kill -CONT "$OLEDD"
	holds [ -e ran ]
	contains err 'did not answer within 0.1s'
}

# It rebuilds nothing, because other tests are using the build.
run_make() {
	env -u MAKEFLAGS make -s -C "$BUILD" -o Makefile -o oled-run-preload.so "$@"
}

test_it_finds_its_library_under_another_prefix() {
	start_dark
	run_make install-preloadexecDATA DESTDIR="$PWD/root" >/dev/null
	bin=root$(run_make print-compile-flags | sed -n 's/.*-DBINDIR="\([^"]*\)".*/\1/p')
	mkdir -p "$bin"
	cp "$BUILD/oled-run" "$bin"
	"$bin/oled-run" --keep "$DRIVER" "$OPEN" init fill=01
	equal "$(lit)" 1024
	find root -name '*.so' -delete
	expect 1 "$bin/oled-run" true
	contains err 'oled-run-preload.so: No such file or directory; install oledd again'
}

test_it_works_in_a_folder_with_a_space_and_through_a_link() {
	start_dark
	mkdir 'my build'
	cp "$BUILD/oled-run" "$BUILD/oled-run-preload.so" 'my build'
	ln -s 'my build/oled-run' link
	./link --keep "$DRIVER" "$OPEN" init fill=01
	equal "$(lit)" 1024
	mv 'my build' my:build
	expect 1 my:build/oled-run true
	contains err 'a path with a colon'
}

test_bad_arguments_run_nothing() {
	while IFS='|' read -r status arguments message; do
		# shellcheck disable=SC2086
		expect "$status" oled-run $arguments
		contains err "$message"
	done <<-EOF
		2||no command was given
		2|--frob touch ran|--frob: no such option
		2|--page|--page: it needs a value
		1|--as ssd1307 touch ran|no such panel
		1|--z high touch ran|high
		1|--timeout soon touch ran|soon
		127|./missing|./missing: command not found
		126|/|Permission denied
	EOF
	holds [ ! -e ran ]
}

test_the_manual_has_the_options() {
	equal "$(sed -n 's/^\.It Fl \(h , Fl \)\{0,1\}-\([a-z]*\).*/\2/p' "$SOURCE_DIR/man/oled-run.1")" \
		"$(oled-run --help | sed -n 's/^ .\{5\}--\([a-z]*\).*/\1/p')"
}

run_tests
