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
