#!/bin/sh
# SPDX-License-Identifier: MIT
# The scripts in conf/examples, with stand-ins for the programs that they read from.
# shellcheck disable=SC2016 # the stand-ins expand their own variables
. "$SOURCE_DIR/tests/shell/lib"

EXAMPLES=$SOURCE_DIR/conf/examples

# Text that would act if it were taken for an option, a quote, an escape or another line.
HOSTILE='--layer x "it'"'"'s $(touch ran) \nclear red --layer x'

# stub NAME CODE
stub() {
	mkdir -p bin
	printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
	chmod +x "bin/$1"
	PATH=$PWD/bin:$PATH
}

has_layers() {
	[ "$(layers)" = "$1" ]
}

has_color() {
	glass | grep -q "$1"
}

on_every_size() {
	for setup in NHD-1.69-160128B:0 NHD-1.69-160128B:90 "$COLOR_PANEL:0" NHD-1.27-12896ASC3:0 \
		NHD-1.27-12896ASC3:90 ssd1306-128x64:0 ssd1306-128x64:90 "$MONO_PANEL:0" "$MONO_PANEL:90"; do
		start "${setup%:*}" "rotate = ${setup#*:};"
		oledctl drop --all
		"$@"
		stop
	done
}

# oled-status

make_machine() {
	export OLED_STATUS_ROOT="$PWD"
	mkdir -p proc/net proc/sys/kernel sys/class/net/eth0 sys/class/net/usb0 \
		sys/class/thermal/thermal_zone0 sys/class/thermal/thermal_zone1 sys/devices/system/cpu/cpu0
	echo pi >proc/sys/kernel/hostname
	echo 0.42 0.30 0.20 1/99 1234 >proc/loadavg
	printf 'MemTotal: 1000 kB\nMemFree: 1 kB\nMemAvailable: 620 kB\n' >proc/meminfo
	printf 'Iface\tDestination\tGateway\nusb0\t0000000A\t0\neth0\t00000000\t1\n' >proc/net/route
	echo 30000 >sys/class/thermal/thermal_zone0/temp
	echo 46600 >sys/class/thermal/thermal_zone1/temp
	stub ip 'case $* in *eth0) echo 2: eth0 inet 10.1.1.2/24 ;; *usb0) echo 3: usb0 inet 10.0.0.9/8 ;; esac'
	stub df 'echo Filesystem Capacity; case $* in *proc) echo a b 9 8 1 95% /a ;; *) echo c 9 6 3 71% / ;; esac'
}

# figures OPTION...: the texts that oled-status sends.
figures() {
	(
		stub oledctl "tee sent | '$(command -v oledctl)' \"\$@\""
		"$EXAMPLES/oled-status" --once "$@"
	)
	rm bin/oledctl
	sed -E "s/.*'--' '(.*)' '(.*)'/\1,\2/; s/.* CPU (.*) /\1,/; s/.* (RAM|Disk) //" sent | paste -sd,
}

test_status_reads_its_figures() {
	make_machine
	start
	equal "$(figures)" 'pi,10.1.1.2,0.42,47°C,38%,71%'
	equal "$(figures -f --interface=usb0 --mount proc)" 'pi,10.0.0.9,0.42,116°F,38%,95%'
	holds has_color ff4142
	echo -5400 | tee sys/class/thermal/*/temp >/dev/null
	echo 12.48 >proc/loadavg
	printf '%s\n' "$HOSTILE" >proc/sys/kernel/hostname
	equal "$(figures)" "${HOSTILE%%\'*},10.1.1.2,12.48,-5°C,38%,71%"
	equal "$(layers)" oled-status
}

test_status_outlasts_a_figure_that_is_refused() {
	make_machine
	echo 0.zz >proc/loadavg
	start
	background "$EXAMPLES/oled-status" --interval 1 2>err
	eventually grep skipped err
	echo 0.42 >proc/loadavg
	eventually has_layers oled-status
}

test_status_copes_with_what_is_missing() {
	make_machine
	start
	rm -r sys/class/thermal proc/net
	stub df 'exit 1'
	equal "$(figures 2>err)$(cat err)" 'pi,no network,0.42,n/a,38%,n/a'
	expect 0 "$EXAMPLES/oled-status" --once --interface wlan9
	contains err 'no interface "wlan9"'
}

test_status_passes_over_interfaces_without_a_carrier() {
	make_machine
	start
	mkdir sys/class/net/docker0
	echo 0 | tee sys/class/net/docker0/carrier >sys/class/net/eth0/carrier
	echo 1 >sys/class/net/usb0/carrier
	stub ip 'case $* in *eth0) echo 2: eth0 inet 10.1.1.2/24 && exit ;; esac
		echo 3: docker0 inet 172.17.0.1/16; echo 4: usb0 inet 10.0.0.9/8'
	equal "$(figures | cut -d, -f2)" 10.0.0.9
	equal "$(figures --interface eth0 | cut -d, -f2)" 10.1.1.2
	rm proc/net/route
	equal "$(figures | cut -d, -f2)" 10.0.0.9
	echo 0 >sys/class/net/usb0/carrier
	equal "$(figures | cut -d, -f2)" 'no network'
}

test_status_waits_for_a_mount() {
	make_machine
	stub df '[ -e late ] && echo a 9 8 1 95% /late'
	start
	background "$EXAMPLES/oled-status" --interval 1 --mount late 2>err
	eventually has_layers oled-status
	contains err 'late cannot be reached: No such file'
	equal "$(glass | grep -c ff4142)" 0
	mkdir late
	eventually has_color ff4142
}

# Root may search any directory, so ls has a stand-in.
test_status_names_why_a_mount_cannot_be_reached() {
	ln -s loop loop
	expect 1 "$EXAMPLES/oled-status" --once --mount loop
	contains err 'loop cannot be reached'
	stub ls 'echo "ls: cannot access $3: Permission denied" >&2; exit 2'
	expect 1 "$EXAMPLES/oled-status" --once --mount private/disk
	contains err 'private/disk cannot be reached: Permission denied'
}

test_status_reads_this_machine() {
	start
	expect 0 "$EXAMPLES/oled-status" --once
	equal "$(cat err)$(layers)" oled-status
}

# The last figure must be on the glass, and the last row or column dark for the pixel shift.
status_fits() {
	"$EXAMPLES/oled-status" --once
	glass | awk -v width="$(field width)" '$0 != "000000" { right += NR % width == 0; last = NR }
		END { exit right && last > NR - width }' || fail 'there is no dark margin'
	remember usual
	oledctl drop --all
	"$EXAMPLES/oled-status" --once --mount proc
	holds differs usual
}

test_status_fits_every_size() {
	make_machine
	on_every_size status_fits
}

test_status_lies_beneath_and_goes_when_stopped() {
	make_machine
	start
	oledctl pixel 0 0
	background "$EXAMPLES/oled-status" --interval 9999
	status=$!
	eventually has_layers 'oled-status main'
	kill $status
	wait $status
	equal "$(layers)" main
}

test_status_expires_when_killed() {
	make_machine
	start
	background "$EXAMPLES/oled-status" --interval 1
	eventually has_layers oled-status
	kill -KILL $!
	eventually has_layers ''
}

test_status_waits_for_the_daemon_and_follows_its_panel() {
	make_machine
	stub ip 'exit 1'
	start
	background "$EXAMPLES/oled-status" --interval 1 2>err
	status=$!
	eventually has_layers oled-status
	stop
	start "$MONO_PANEL"
	oledctl drop --all
	eventually has_layers oled-status
	kill $status
	wait $status
}

test_status_runs_three_programs_for_an_update() {
	make_machine
	start
	mkdir only
	for program in ip df sleep oledctl ls mktemp mkfifo rm; do
		printf '#!/bin/sh\necho %s >>ran\nexec "%s" "$@"\n' $program "$(command -v $program)" \
			>only/$program
	done
	chmod +x only/*
	background env PATH="$PWD/only" "$EXAMPLES/oled-status" --interval 1 2>err
	eventually awk '/sleep/ { count++ } END { exit count < 3 }' ran
	equal "$(awk '/sleep/ { count++ } count == 2' ran | xargs)$(cat err)" 'sleep ip df'
}

test_status_refuses_bad_options() {
	expect 3 "$EXAMPLES/oled-status"
	contains err 'no oledd'
	start
	expect 0 "$EXAMPLES/oled-status" --help
	contains out --fahrenheit
	while IFS='|' read -r status message words; do
		# shellcheck disable=SC2086
		expect "$status" "$EXAMPLES/oled-status" $words
		contains err "$message"
	done <<-EOF
		2|unknown option "--kelvin"|--kelvin
		2|--mount needs a value|--mount
		1|"0" is not 1 to 9999|-n 0
		1|"1.5" is not 1 to 9999|--interval=1.5
		1|"10000" is not 1 to 9999|-n 10000
		1|missing cannot be reached: No such file|--once -m missing
		1|cannot name one|--page next
	EOF
	equal "$(layers)" ''
}

# The others

# play STATE POSITION LENGTH COVER ARTIST TITLE: runs now-playing for one round.
play() {
	printf '%s\037%s\037%s\037%s\037%s\037%s\037\n' "$@" >track
	stub playerctl 'cat track'
	stub sleep 'kill $PPID'
	"$EXAMPLES/now-playing" 2>err &
	wait $! 2>/dev/null || :
	rm bin/sleep
	equal "$(cat err)" ''
}

now_playing_fits() {
	play Playing 1 2 '' Artist Title
	equal "$(layers)" music
	remember half
	play Playing 2 2 '' Artist Title
	holds differs half
}

test_now_playing_fits_every_size() {
	on_every_size now_playing_fits
}

test_now_playing_shows_a_cover_if_it_can() {
	start
	oledctl clear lime
	remember "it's a cover"
	oledctl drop main
	play Paused 1 2 '' Artist Title
	equal "$(layers)" ''
	play Playing 1 2 "file://$PWD/it's%20a%20cover.png" Кино 夜
	equal "$(pixel 64 40)" 00ff00
	play Playing '' '' "file://$PWD/oledd.conf" Radio Stream
	equal "$(layers) $(glass | grep -c 00ff00)" 'music 0'
}

test_now_playing_takes_tags_as_text() {
	start
	play Playing 1 2 '' "$HOSTILE" "$(printf 'a\nclear red --layer x\rclear --layer y\033[2J')"
	equal "$(layers)" music
	holds [ ! -e ran ]
}

progress_grows() {
	echo 10 | "$EXAMPLES/progress" Copy
	little=$(lit)
	printf '10\n90.5%%' | "$EXAMPLES/progress" Copy
	holds [ "$(lit)" -gt "$little" ]
}

test_progress_fits_every_size() {
	on_every_size progress_grows
}

test_progress_says_how_the_job_ended() {
	start
	oledctl clear blue
	printf '5\ncp: disk full\n' | expect 0 "$EXAMPLES/progress" "$HOSTILE
clear --layer y"
	contains err 'cp: disk full'
	equal "$(layers) $(glass | grep -c 0000ff)" 'main progress 0'
	holds has_color ff4142
	echo 100 | "$EXAMPLES/progress" Copy
	equal "$(glass | grep -c ff4142)" 0
}

test_progress_spares_the_job_if_there_is_no_panel() {
	{ yes 50 | head -n 50000 && touch finished; } | expect 3 "$EXAMPLES/progress" Copy
	holds [ -e finished ]
}

test_spectrum_shows_the_last_frame_with_sound() {
	start
	printf 'clear black\ngraph 2 2 124 124 --bars --max 100 10 100 50\n' | oledctl batch
	remember spectrum
	oledctl drop main
	stub cava 'cat "$2" >config; printf "%s\n" "90 9 9 " "10 100 50 " "0 0 0 " "1 --layer x"'
	# Without its lifetime, the layer waits to be looked at.
	sed 's/--ttl 2s//' "$EXAMPLES/spectrum" >spectrum
	expect 1 sh spectrum fifo /run/sound
	contains config 'source = /run/sound'
	equal "$(cat err), $(layers)" 'spectrum: cava has ended, spectrum'
	eventually shows spectrum
}

test_alert_wakes_the_panel_and_names_the_unit() {
	start
	oledctl notify 'backup failed (timeout)' --color ff4040 --ttl 1h
	remember alert
	oledctl drop notify
	oledctl off
	command=$(sed -n 's|^ExecStart=/usr/local/bin/||p' "$EXAMPLES/oled-alert@.service")
	MONITOR_SERVICE_RESULT=timeout "$EXAMPLES/${command% %i}" backup.service
	holds shows alert
}

test_mqtt_shows_the_last_payload_as_text() {
	start
	printf '%s\n%s' "$HOSTILE" 'Grüße' >payload
	oledctl message - <payload
	remember payload
	oledctl drop main
	stub mosquitto_sub '[ "$*" = "-t door -F %X" ] || exit
		printf "4100FF0A1B\n\n"; basenc --base16 --wrap 0 payload; echo'
	expect 1 "$EXAMPLES/mqtt" -t door
	equal "$(cat err), $(layers)" 'mqtt: mosquitto_sub has ended, mqtt'
	holds shows payload
}

run_tests
