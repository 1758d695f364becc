#!/bin/sh
# SPDX-License-Identifier: MIT
# Layers that end with their client.
. "$SOURCE_DIR/tests/shell/lib"

has_layers() {
	[ "$(layers)" = "$1" ]
}

# stream ARGUMENT...: starts an oledctl that reads what is written to descriptor 4.
stream() {
	mkfifo pipe
	exec 4<>pipe
	background oledctl "$@" <pipe 4>&- 2>stream.err
	client=$!
}

test_a_killed_client_leaves_the_earlier_picture() {
	start
	oledctl test
	remember card
	stream batch --transient
	printf 'clear red --layer one\npixel 0 0 --layer two\ncommit\n' >&4
	eventually has_layers 'main one two'
	kill -KILL "$client"
	eventually shows card
	equal "$(layers)" main
}

test_the_next_command_never_finds_the_layer() {
	start
	for _ in 1 2 3 4 5 6 7 8 9 10; do
		oledctl clear red --transient --layer x
		oledctl pixel 0 0 --layer x
		equal "$(layers) $(lit)" 'x 1'
		oledctl drop x
	done
}

test_a_refused_update_keeps_the_layer() {
	start
	stream batch --keep-going --transient --layer mine
	printf 'clear red\ncommit\npixel 0 0\ndrop nonesuch\ncommit\n' >&4
	printf 'raw af\npixel 0 0 --layer last\ncommit\n' >&4
	eventually has_layers 'mine last'
	equal "$(grep -c skipped stream.err) $(pixel 5 5)" '2 ff0000'
}

test_it_is_not_saved_and_a_stream_draws_it_again() {
	start
	oledctl pixel 0 0 --layer kept
	stream log --transient --layer log
	echo one >&4
	eventually has_layers 'kept log'
	stop
	start 4>&-
	equal "$(layers)" kept
	echo two >&4
	eventually has_layers 'kept log'
	exec 4>&-
	wait "$client"
	equal "$(layers)" kept
}

test_the_last_client_that_says_transient_owns_the_layer() {
	start
	stream batch --transient --layer x
	printf 'pixel 0 0\ncommit\n' >&4
	eventually has_layers x
	oledctl pixel 1 0 --layer x
	equal "$(lit)" 2
	oledctl pixel 2 0 --layer x --transient
	equal "$(layers)" ''
	printf 'pixel 0 0\ncommit\n' >&4
	eventually has_layers x
	oledctl pixel 1 0 --layer x
	exec 4>&-
	wait "$client"
	equal "$(layers)" ''
}

run_tests
