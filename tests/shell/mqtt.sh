#!/bin/sh
# SPDX-License-Identifier: MIT
# The examples that speak MQTT, with a real broker on a Unix socket in the test's directory.
# shellcheck disable=SC2016 # jq expands its own variables
. "$SOURCE_DIR/tests/shell/lib"

EXAMPLES=$SOURCE_DIR/conf/examples
PATH=$PATH:/usr/sbin
BASE=oledd/hall
CONFIG=homeassistant/device/oledd-hall/config
unset OLED_KEYS

# Text that would act if it were taken for an option, a quote, an escape or another line.
HOSTILE='--layer x "it'"'"'s $(touch ran) \n%s Grüße
ended status'

publish() {
	mosquitto_pub --unix broker.sock -q 1 "$@"
}

# Every message on the broker is added to the file "heard", as its topic and its payload.
start_broker() {
	for program in mosquitto mosquitto_sub mosquitto_pub jq; do need_program $program; done
	# The clients would read the user's own options, and the example leaves files if it is killed.
	export XDG_CONFIG_HOME="$PWD" TMPDIR="$PWD"
	printf 'listener 0 broker.sock\nallow_anonymous true\nuser %s\n' "$(id -un)" >broker.conf
	background mosquitto -c broker.conf 2>>log
	BROKER=$!
	eventually publish -r -t ready -m yes
	: >heard
	background mosquitto_sub --unix broker.sock -v -t '#' >>heard
	LISTENER=$!
	eventually last_is ready yes
}

payloads() {
	sed -n "s|^$1 ||p" heard
}

last_is() {
	[ "$(payloads "$1" | tail -n 1)" = "$2" ]
}

announcements_are() {
	[ "$(payloads $CONFIG | wc -l)" = "$1" ]
}

# announced FILTER: what jq finds in the last announcement.
announced() {
	payloads 'homeassistant/device/[A-Za-z0-9_-]*/config' | tail -n 1 | jq -r "$1"
}

# start_example [VARIABLE=VALUE...]. The example is in a process group of its own, $EXAMPLE.
start_example() {
	background setsid env OLED_NAME=hall "$@" "$EXAMPLES/home-assistant" --unix broker.sock 2>said
	EXAMPLE=$!
	eventually last_is 'oledd/[^/]*/availability' online
}

stop_example() {
	kill "$EXAMPLE"
	wait "$EXAMPLE" || fail "the example ended with status $?: $(cat said)"
}

# Starts the broker and oledd. The processes of the example are ended even if the test fails.
begin() {
	start_broker
	start
	trap '[ -z "${EXAMPLE-}" ] || kill -KILL -"$EXAMPLE" 2>/dev/null || :' EXIT
}

# A press is lost until the example has asked for the keys.
press_is_heard() {
	oledctl press "$1" && last_is $BASE/key "$1"
}

test_the_light_obeys_and_follows_the_panel() {
	begin
	publish -r -t $BASE/power/set -m OFF
	start_example
	equal "$(announced '.components.light | "\(.platform) \(.brightness_scale)"')" 'light 100'
	publish -t "$(announced .components.light.brightness_command_topic)" -m 40
	eventually last_is "$(announced .components.light.brightness_state_topic)" 40
	equal "$(field brightness) $(field power)" '40 on'
	publish -t "$(announced .components.light.command_topic)" -m OFF
	eventually last_is "$(announced .components.light.state_topic)" OFF
	equal "$(field power)" off
	publish -t $BASE/power/set -m ON
	eventually last_is $BASE/power ON
	oledctl brightness 12.7
	eventually last_is $BASE/brightness 13
	stop_example
	equal "$(cat said)" ''
}

test_payloads_are_only_text() {
	begin
	oledctl brightness 50
	oledctl notify -- "$HOSTILE"
	remember notification
	oledctl drop notify
	start_example
	for payload in '' -10 101 '1 --help' "$HOSTILE"; do
		publish -t $BASE/brightness/set -m "$payload"
		publish -t $BASE/power/set -m "$payload"
	done
	yes | head -c 20000 | publish -t $BASE/notify -s
	publish -t "$(announced .components.notify.command_topic)" -m "$HOSTILE"
	eventually shows notification
	equal "$(field brightness) $(field power) $(layers)" '50 on notify'
	contains said "ignored a payload that $BASE/power/set does not take"
	holds [ ! -e ran ]
	stop_example
}

test_a_name_is_only_text() {
	begin
	start_example OLED_NAME="$HOSTILE/#+"
	equal "$(announced .device.name)" "$HOSTILE/#+"
	stop_example
}

test_wired_keys_are_triggers_but_still_turn_the_pages() {
	begin
	# A virtual panel has no GPIO lines, so they are added to its status.
	mkdir bin
	cat >bin/oledctl <<-END
		#!/bin/sh
		[ "\$*" = '--retry 30s status --json' ] || exec '$(command -v oledctl)' "\$@"
		'$(command -v oledctl)' "\$@" | jq '.lines = [{ role:
			("bus.dc", "keys.ok", "keys.Bell", "keys.up", "keys.encoder") }]'
	END
	chmod +x bin/oledctl
	oledctl message --layer a --page a A
	oledctl message --layer b --page b B
	start_example PATH="$PWD/bin:$PATH"
	announced '.components[] | select(.platform == "device_automation") |
		"\(.automation_type) \(.type) \(.subtype) \(.topic) \(.payload)"' >triggers
	equal "$(cat triggers)" "trigger button_short_press ok $BASE/key ok
trigger button_long_press ok $BASE/key ok long
trigger button_short_press bell $BASE/key bell
trigger button_long_press bell $BASE/key bell long"
	eventually press_is_heard ok
	oledctl page a
	oledctl press down
	equal "$(field page)" b
	oledctl press --long bell
	eventually last_is $BASE/key 'bell long'
	equal "$(payloads $BASE/key | grep -c down)" 0
	stop_example
}

test_taking_a_key_that_turns_pages_is_reported() {
	begin
	expect 2 env OLED_KEYS='ok,up' "$EXAMPLES/home-assistant" --unix broker.sock
	contains err 'OLED_KEYS must be names of keys'
	start_example OLED_KEYS=Down
	eventually press_is_heard down
	contains said 'the key down is a trigger, and no longer turns the pages'
	stop_example
}

test_announces_again_when_home_assistant_or_the_broker_is_back() {
	begin
	start_example
	publish -t homeassistant/status -m offline
	publish -t $BASE/power/set -m OFF
	eventually last_is $BASE/power OFF
	holds announcements_are 1
	publish -t homeassistant/status -m online
	eventually announcements_are 2
	# The example is held, so that it cannot be back before the test listens.
	kill -STOP -"$EXAMPLE"
	kill -KILL "$LISTENER" "$BROKER"
	wait "$LISTENER" "$BROKER" 2>/dev/null || :
	start_broker
	kill -CONT -"$EXAMPLE"
	eventually announcements_are 1
	eventually last_is $BASE/availability online
	eventually last_is $BASE/power OFF
	stop_example
}

test_the_device_is_unavailable_however_the_example_ends() {
	begin
	start_example
	stop_example
	eventually last_is "$(announced .availability_topic)" offline
	start_example
	kill -KILL -"$EXAMPLE"
	eventually last_is $BASE/availability offline
	equal "$(mosquitto_sub --unix broker.sock -C 1 -t $BASE/availability)" offline
	start_example
	stop
	eventually last_is $BASE/availability offline
	expect 1 wait "$EXAMPLE"
	contains said 'status has ended'
}

test_follows_a_restarted_daemon_whose_panel_is_offline() {
	begin
	start_example
	stop
	printf 'panel = "ssd1306-128x64";\nbus = { type = "i2c"; device = "%s"; };\n' \
		"$PWD/missing" >oledd.conf
	start_oledd --config oledd.conf
	eventually last_is $BASE/availability offline
	stop
	start
	eventually last_is $BASE/availability online
	stop_example
}

test_mqtt_shows_a_message_from_a_real_broker() {
	begin
	oledctl message -- "$HOSTILE"
	remember message
	oledctl drop main
	publish -r -t door -m "$HOSTILE"
	expect 1 "$EXAMPLES/mqtt" --unix broker.sock -t door -C 1
	holds shows message
}

run_tests
