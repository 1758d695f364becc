#!/bin/sh
# SPDX-License-Identifier: MIT
# oled-status: its options, its pages and their programs.
# shellcheck disable=SC2016 # the programs expand their own variables
. "$SOURCE_DIR/tests/shell/lib"

# Text that would act if it were taken for an option, a quote, an escape or a figure.
HOSTILE='--layer=x "it'"'"'s $(touch ran) \nclear {host}'

make_machine() {
	export OLED_STATUS_ROOT="$PWD"
	mkdir -p pages proc/sys/kernel sys/class/thermal/thermal_zone0
	echo pi >proc/sys/kernel/hostname
	printf 'MemTotal: 1000 kB\nMemFree: 1 kB\nMemAvailable: 620 kB\n' >proc/meminfo
	echo cpu-thermal >sys/class/thermal/thermal_zone0/type
	echo 46600 >sys/class/thermal/thermal_zone0/temp
}

# serve OPTION...: sets $STATUS to the process id. The log is the file "messages".
serve() {
	background oled-status --dir pages "$@" 2>messages
	STATUS=$!
}

end() {
	kill "$STATUS"
	wait "$STATUS" || fail "oled-status ended with status $?"
}

# page NAME LINE...
page() {
	file=$1
	shift
	printf '%s\n' "$@" >pages/.new
	mv pages/.new "pages/$file"
}

has_layers() {
	[ "$(layers)" = "$1" ]
}

# has_pages NAMES: in the order of their turns.
has_pages() {
	[ "$(status_json | sed 's/.*"pages":\[\([^]]*\)\].*/\1/' | tr -d '"' | tr , ' ')" = "$1" ]
}

is_gone() {
	! grep -qs '^State:.[^Z]' "/proc/$(cat "$1")/status"
}

# expect_picture LINE...: remembers what this batch draws as "wanted".
expect_picture() {
	printf '%s\n' "$@" | oledctl batch
	remember wanted
	oledctl drop --all
}

# draws FILE OPTION...: whether the page gives the picture "wanted".
draws() {
	oledctl drop --all
	oled-status --once "$@" && shows wanted
}

test_figures_are_filled_in() {
	make_machine
	start
	page a 'row --heading {host}' 'row --bar={memory} RAM {memory} {{x}' 'row {temp} {battery}' \
		'row Gone {battery?}' 'row --state {raid.state} --icon disk RAID'
	expect_picture 'row --heading pi' 'row --bar 38 RAM 38% {x}' 'row 47°C n/a' \
		'row --icon disk RAID'
	holds draws pages/a
	sed '1s/^/\xef\xbb\xbf/; s/$/\r/' pages/a >pages/b
	holds draws pages/b
}

test_limits_in_celsius_follow_fahrenheit() {
	make_machine
	start
	page a 'row --warn 40°C --alarm 80°C T {temp}'
	expect_picture 'row --state warn T 116°F'
	holds draws pages/a -f
}

test_a_value_is_only_text() {
	make_machine
	start
	printf '%s\n' "$HOSTILE" >value
	echo --heading >option
	page a 'row {file:option} x' 'text 0 100 {file:value}'
	expect_picture "row '--' --heading x" "text 0 100 -- $HOSTILE"
	holds draws pages/a
	equal "$(layers)" oled-status.a
}

test_a_line_is_repeated_for_each_mount() {
	make_machine
	mkdir a b
	start
	expect 0 oled-status --get 'disk.name:*' -m a -m b
	equal "$(wc -l <out)" 2
	expect_picture "row $(head -n 1 out)" "row $(tail -n 1 out)"
	page a 'row {disk.name:*}'
	holds draws pages/a -m a -m b
}

test_check_names_file_line_and_remedy() {
	make_machine
	expect 0 oled-status --check --all --dir pages
	page bad '# a comment' 'row {memry}' 'row {cpu' 'image a.png' 'row --layer x a' \
		'row --bar x {cpu}' 'row {disk:*} {net:*}' 'row --icon dsk a' 'row fine'
	printf '#!/bin/sh\r\n' >pages/dos
	page lost '#!/no/such/shell'
	page fast.0s 'row a'
	expect 1 oled-status --check --dir pages
	for text in 'bad:2: ' '"memory"' 'bad:3: "{cpu" lacks' 'bad:4: image cannot' \
		'bad:5: oled-status sets --layer' 'bad:6: --bar' 'bad:7: two sources' 'bad:8: ' \
		'did you mean "disk"' dos2unix /no/such/shell '"0s" is not an interval'; do
		contains err "$text"
	done
	equal "$(wc -l <err)" 10
}

test_get_and_list_need_no_daemon() {
	make_machine
	equal "$(oled-status --get memory) $(oled-status -f --get temp)" '38% 116°F'
	equal "$(oled-status --get battery)" n/a
	expect 0 oled-status --list
	holds grep -q '^host.* pi$' out
}

test_pages_keep_their_order_as_files_change() {
	make_machine
	page 20-b 'row {file:flag?}'
	page 30-c '#!/bin/sh' 'echo c'
	page 40-d 'row d'
	page 40-d~ 'row backup'
	start
	serve --interval 1
	eventually has_pages 'overview c d'
	echo up >flag
	eventually has_pages 'overview b c d'
	page 10-a.1h.page 'row a'
	eventually has_pages 'overview a b c d'
	rm flag pages/30-c
	: >pages/overview
	eventually has_pages 'a d'
	rm pages/*
	eventually has_layers oled-status
	holds has_pages ''
	end
	equal "$(layers)$(cat messages)" ''
}

test_a_directory_and_a_linked_file_are_watched() {
	make_machine
	rmdir pages
	start
	expect_picture 'row two'
	serve --interval 9999
	eventually has_layers oled-status
	echo 'row one' >target
	mkdir pages
	: >pages/overview
	ln -s ../target pages/a
	eventually has_pages a
	echo 'row two' >target
	eventually shows wanted
	end
}

test_a_program_prints_a_table_or_draws() {
	make_machine
	start
	printf 'a\t1\nb\t2\n' | oledctl table
	remember wanted
	page a '#!/bin/sh -e' 'printf "a\t1\nb\t2\n"'
	holds draws pages/a
	oledctl drop --all
	expect_picture 'row drawn'
	page a '#!/bin/sh' 'echo >>runs' '[ -e works ] || exit 1' 'oledctl row drawn'
	page quiet '#!/bin/sh'
	serve -n 1 a quiet
	eventually grep -q 'exit status 1' messages
	touch works
	eventually shows wanted
	: >runs
	eventually awk 'END { exit NR < 2 }' runs
	holds shows wanted
	holds has_pages a
	end
	equal "$(layers)" ''
}

test_a_changed_program_starts_on_an_empty_layer() {
	make_machine
	start
	expect_picture 'pixel 0 0'
	page a '#!/bin/sh' 'oledctl row old'
	serve -n 1 a
	eventually has_layers 'oled-status.a oled-status.a.program'
	page a '#!/bin/sh' 'oledctl pixel 0 0'
	eventually shows wanted
}

test_the_overview_has_an_alarm_for_a_hot_cpu() {
	make_machine
	start
	for pair in 74999:ok 75000:warn 85000:alarm; do
		echo "${pair%:*}" >sys/class/thermal/thermal_zone0/temp
		equal "$(oled-status -f --get temp.state)" "${pair#*:}"
	done
	echo 'row --state alarm x' | oledctl batch
	red=$(glass | sort | uniq -c | sort -rn | awk '$2 != "000000" { print $2; exit }')
	oledctl drop --all
	oled-status --once --dir pages --mount /proc
	holds [ "$(glass | head -n $((128 * 64)) | grep -c "$red")" -gt 1000 ]
}

test_a_problem_affects_only_its_page_and_is_logged_once() {
	make_machine
	page fails '#!/bin/sh' 'echo >>runs' 'echo "broken $$" >&2' 'exit 7'
	page floods '#!/bin/sh' 'exec yes'
	page hangs '#!/bin/sh' 'sleep 999 & echo $! >child' wait
	page refused 'row fine' 'row --bar 1 --gauge 1 both'
	page typo 'rwo a'
	start
	serve --interval 1
	eventually awk 'END { exit NR < 3 }' runs
	holds has_pages 'overview fails floods refused typo'
	for text in 'fails: exit status 7: broken' 'floods: printed more than' 'refused:2: ' \
		'typo:1: unknown command'; do
		contains messages "$text"
	done
	equal "$(wc -l <messages)" 4
	end
	eventually is_gone child
}

test_a_mount_may_come_late() {
	make_machine
	start
	page a 'row {disk.total?}'
	expect 1 oled-status --once --mount late
	contains err 'late cannot be reached: No such file'
	expect 0 oled-status --once --dir pages --interface wlan9 overview
	contains err 'no interface "wlan9"'
	oledctl drop --all
	serve --interval 1 --mount late a
	eventually has_layers oled-status.a
	contains messages 'late cannot be reached'
	remember missing
	mkdir late
	eventually differs missing
	end
}

test_every_page_is_drawn_on_every_size() {
	for setup in NHD-1.69-160128B:0 "$COLOR_PANEL:0" ssd1306-128x64:90 ssd1306-96x16:0 \
		"$MONO_PANEL:0" "$MONO_PANEL:90"; do
		start "${setup%:*}" "rotate = ${setup#*:};"
		oledctl drop --all
		mkdir -p pages
		expect 0 oled-status --once --all --dir pages
		equal "$(cat err)$(layers | cut -d' ' -f1,2)" 'oled-status oled-status.cpu'
		holds [ "$(lit)" -gt 100 ]
		stop
	done
}

test_it_lies_beneath_and_goes_when_stopped() {
	make_machine
	start
	oledctl pixel 0 0
	serve --interval 9999 --page mine
	eventually has_layers 'oled-status main'
	holds has_pages mine
	end
	equal "$(layers)" main
}

test_it_expires_when_killed() {
	make_machine
	start
	serve --interval 1
	eventually has_layers oled-status
	kill -KILL "$STATUS"
	eventually has_layers ''
}

test_it_waits_for_the_daemon() {
	make_machine
	page a.1h '#!/bin/sh' 'echo a'
	start
	serve --interval 9999
	eventually has_pages 'overview a'
	crash
	start "$MONO_PANEL"
	eventually has_pages 'overview a'
	end
}

test_bad_options_are_refused() {
	expect 3 oled-status
	contains err 'no oledd'
	start
	expect 0 oled-status --help
	contains out --fahrenheit
	equal "$(oled-status --version | cut -d' ' -f2)" "$(oledctl --version | cut -d' ' -f2)"
	while IFS='|' read -r status message words; do
		# shellcheck disable=SC2086
		expect "$status" oled-status $words
		contains err "$message"
	done <<-EOF
		2|unknown option "--kelvin"|--kelvin
		2|--mount needs a value|--mount
		2|--page needs a value|--page=
		1|"0" is not 1 to 9999|-n 0
		1|"1.5" is not 1 to 9999|--interval=1.5
		1|"10000" is not 1 to 9999|-n 10000
		1|cannot name one|--page next
		1|did you mean "disks"|disk
		1|./missing: No such file|./missing
		1|leave them out|--get {cpu}
	EOF
	equal "$(layers)" ''
}

run_tests
