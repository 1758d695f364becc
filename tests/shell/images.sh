#!/bin/sh
# SPDX-License-Identifier: MIT
# Pictures in and out. The decoders have unit tests of their own.
. "$SOURCE_DIR/tests/shell/lib"

# The dynamic loader would otherwise take most of the time of a command that shows no picture.
test_oledctl_starts_without_the_image_libraries() {
	need_program objdump
	objdump -p "$(command -v oledctl)" | sed -n 's/^ *NEEDED *//p' >needed
	contains needed libc.
	! grep -q '__[at]san_init' "$(command -v oledctl)" || skip 'a sanitiser has libraries of its own'
	# Before glibc 2.34, threads and dlopen() were in libraries of their own.
	equal "$(grep -Ev '^(libc\.|libdl\.|libpthread\.|ld-)' needed)" ''
}

test_a_screenshot_comes_back_exact_at_every_depth() {
	for setup in "$MONO_PANEL mono" "$COLOR_PANEL rgb565" "$COLOR_PANEL rgb666" \
		'NHD-1.69-160128B rgb332' 'ssd1327-128x128 gray4'; do
		start "${setup% *}" "depth = \"${setup#* }\";"
		oledctl test
		remember card
		for dither in auto none ordered diffuse; do
			oledctl clear grey
			oledctl image card.png --dither $dither
			holds shows card
		done
		oledctl screenshot --scale 3 - >large.png
		oledctl clear
		oledctl image - <large.png
		holds shows card
		stop
	done
}

test_pictures_in_text_formats_come_from_a_pipe() {
	start ssd1306-128x64
	printf 'P1 2 1 0 1\n' | oledctl image -
	equal "$(lit) $(pixel 63 0) $(pixel 64 0)" '4096 ffffff 000000'
	printf '#define a_width 3\n#define a_height 3\nchar a_bits[] = { 1, 0, 0 };\n' | oledctl image -
	equal "$(lit)" $((21 * 21))
}

test_a_black_icon_gets_a_warning_and_can_be_painted_or_inverted() {
	start
	printf 'P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nENDHDR\n\0\1\0\0' >icon.pam
	printf 'image icon.pam\ncommit\nimage icon.pam\n' | expect 0 oledctl batch
	equal "$(lit) $(grep -c -- '--color.*--invert' err)" '0 1'
	expect 0 oledctl image icon.pam --at 0,0 --color red
	expect 0 oledctl image icon.pam --at 0,1 --invert
	equal "$(lit) $(pixel 0 0) $(pixel 0 1) $(cat err)" '2 ff0000 ffffff '
}

test_play_inverts_and_paints() {
	start
	printf '\377\0\0' >red.rgb
	oledctl play red.rgb --raw 1x1 --invert
	equal "$(glass | sort -u)" 00ffff
	oledctl play red.rgb --raw 1x1 --color blue
	equal "$(glass | sort -u)" 0000ff
}

test_placed_it_keeps_the_rest_of_the_layer() {
	start
	oledctl clear red
	remember red
	oledctl clear blue
	oledctl image red.png --at 120,-126
	equal "$(glass | grep -c ff0000) $(pixel 120 1) $(pixel 0 0)" '16 ff0000 0000ff'
	oledctl image red.png --at 0,0 --size 10x4 --fit stretch
	equal "$(glass | grep -c ff0000)" 56
	oledctl image red.png --at 500,500
	equal "$(glass | grep -c ff0000)" 56
}

test_alone_it_replaces_the_layer() {
	start "$MONO_PANEL"
	oledctl clear white
	remember wide
	stop
	start
	oledctl clear blue
	oledctl image wide.png
	equal "$(lit) $(pixel 0 47) $(pixel 0 48)" '4096 000000 ffffff'
}

test_a_bad_file_changes_nothing() {
	start
	oledctl test
	remember card
	head -c 300 card.png >cut.png
	: >empty.png
	for file in cut.png empty.png oledd.conf missing.png .; do
		expect 1 oledctl image $file
		contains err "$file"
		holds shows card
	done
	expect 1 oledctl screenshot missing/shot.png
}

# endless COMMAND START REST LIMIT: the bytes START, and then the output of REST, reach that limit.
endless() {
	expect 1 sh -c "{ printf '$2'; $3; } | timeout 100 oledctl $1 -"
	contains err "limit of $4"
}

test_an_endless_image_is_refused() {
	start
	endless image 'P7\n' 'yes "#"' '64 KiB'
	endless image 'P2 2 2 255\n' 'yes ""' '256 MiB'
	endless image '<svg>' yes '16 MiB'
	endless image '#define a_width 1\n' yes '16 MiB'
	# Its pixels are said to begin after 4 GiB.
	endless image 'BM\0\0\0\0\0\0\0\0\377\377\377\377\14\0\0\0\1\0\1\0\1\0\30\0' yes '256 MiB'
	# After the header of a PNG comes a chunk of 2 GiB.
	oledctl screenshot - | head -c 33 >header
	endless image '' "cat header; printf '\177\377\377\377teXt'; yes" '256 MiB'
}

test_an_endless_jpeg_is_refused() {
	need_library libjpeg
	start
	endless image '\377\330\377\340' 'cat /dev/zero' '256 MiB'
}

test_an_endless_gif_is_refused() {
	need_library giflib
	start
	for command in image play; do
		endless $command 'GIF89a\1\0\1\0\0\0\0\41\376' yes '256 MiB'
	done
}

test_raw_frames_may_go_on_past_the_limit_of_a_file() {
	start
	head -c $((300 * 1024 * 1024)) /dev/zero | expect 0 oledctl play - --raw 1024x1024
}

test_play_ends_on_the_last_frame() {
	start
	printf '\377\0\0\0\377\0\0\0\377' | oledctl play - --raw 1x1
	equal "$(glass | sort -u)" 0000ff
}

test_play_in_a_batch_keeps_to_the_batchs_layer() {
	start
	printf '\377\0\0' >red.rgb
	echo 'play red.rgb --raw 1x1' | oledctl batch --layer film
	equal "$(layers)" film
	expect 1 oledctl play red.rgb --raw 1x1 --fps 0
}

lit_is() {
	[ "$(lit)" = "$1" ]
}

# reload PANEL SETTINGS FIELD VALUE: returns once the status has that value.
reload() {
	write_conf "$1" "$2"
	kill -HUP "$OLEDD"
	eventually field_is "$3" "$4"
}

test_play_follows_a_change_of_depth_size_or_rotation() {
	start
	printf '\377\377\377' >white.rgb
	background oledctl play white.rgb --raw 1x1 --loop --fit stretch
	player=$!
	eventually lit_is 16384
	reload "$COLOR_PANEL" 'depth = "rgb666";' depth rgb666
	oledctl clear
	eventually lit_is 16384
	reload "$MONO_PANEL" '' height 32
	oledctl clear
	eventually lit_is 4096
	reload "$MONO_PANEL" 'rotate = 90;' width 32
	oledctl clear
	eventually lit_is 4096
	kill $player
}

test_a_batch_skips_an_image_that_was_read_for_another_panel() {
	start "$MONO_PANEL"
	oledctl clear white
	remember white
	oledctl drop main
	mkfifo commands picture
	background oledctl batch commands 2>batch.err
	batch=$!
	exec 4>commands
	# oledctl opens the picture only after it has asked for the panel's size.
	echo 'image picture --layer stale' >&4
	cat white.png >picture
	reload "$MONO_PANEL" 'rotate = 90;' width 32
	printf 'commit\nimage white.png --fit stretch\n' >&4
	exec 4>&-
	expect 1 wait $batch
	contains batch.err "commands:2: skipped: the panel's size or depth changed"
	equal "$(layers) $(lit)" 'main 4096'
}

test_output_that_cannot_be_written_is_an_error() {
	[ -w /dev/full ] || skip 'there is no /dev/full'
	start
	# Enough layers for the status to be longer than the buffer of standard output.
	seq -f 'pixel 0 0 --layer %064g' 64 | oledctl batch
	for command in 'watch --once' watch status 'status --json' 'screenshot -' 'wear -' \
		--help --version; do
		expect 1 sh -c "timeout 60 oledctl $command >/dev/full"
		contains err 'standard output'
	done
}

test_a_gifs_transparent_frame_leaves_no_trail() {
	need_library giflib
	start
	# One pixel: red, disposed of, and then transparent.
	frame='\54\0\0\0\0\1\0\1\0\0\2\2\104\1\0'
	# shellcheck disable=SC2059
	printf "GIF89a\1\0\1\0\200\0\0\377\0\0\0\0\0\41\371\4\10\2\0\0\0$frame\41\371\4\1\2\0\0\0$frame;" >two.gif
	oledctl image two.gif --at 1,1
	equal "$(lit)" 1
	oledctl pixel 9 9
	oledctl play two.gif --at 1,1
	equal "$(lit) $(pixel 9 9)" '1 ffffff'
}

test_watch_follows_the_panel_and_puts_the_terminal_back() {
	start "$MONO_PANEL"
	export COLORTERM=truecolor
	oledctl watch --once >once
	equal "$(wc -l <once)" 16
	background oledctl watch >live
	watch=$!
	eventually test -s live
	oledctl pixel 0 0
	eventually grep -F '2;255;255;255m' live
	kill $watch
	wait $watch
	contains live '[?1049l'
}

run_tests
