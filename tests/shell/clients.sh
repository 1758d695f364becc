#!/bin/sh
# SPDX-License-Identifier: MIT
# Clients that misbehave harm no other.
. "$SOURCE_DIR/tests/shell/lib"

misbehave() {
	need_program python3
	python3 "$SOURCE_DIR/tests/soak/misbehave" "$1"
}

test_stalling() {
	misbehave stall
}

test_dying_inside_an_update_or_a_payload() {
	misbehave die
}

test_never_reading() {
	misbehave never_read
}

test_noise() {
	misbehave send_noise
}

test_leaving_without_the_replies() {
	misbehave leave_early
}

test_flooding() {
	misbehave flood
}

test_one_client_too_many() {
	misbehave crowd
}

test_the_largest_holder_is_refused() {
	misbehave hoard
}

test_an_update_of_many_layers_counts_as_held() {
	misbehave hoard_beside_drafts
}

run_tests
