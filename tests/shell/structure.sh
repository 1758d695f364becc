#!/bin/sh
# SPDX-License-Identifier: MIT
# The rules of docs/architecture.md, and oledd(8) against oledd --help.
. "$SOURCE_DIR/tests/shell/lib"

# includes_only FOLDER 'PREFIX|...'
includes_only() {
	grep -rn '^#include "' "$SOURCE_DIR/$1" >all
	if grep -Ev "#include \"(base/|$2)" all; then
		fail "$1 may include only base and $2"
	fi
}

test_includes_follow_the_flow() {
	includes_only src/base base/
	includes_only src/bus bus/
	includes_only src/panel 'panel/|bus/'
	includes_only src/virtual 'virtual/|bus/'
	includes_only src/gfx gfx/
	includes_only src/protocol protocol/
	includes_only cli "image/|gfx/|protocol/|panel/pixel.h|$(cd "$SOURCE_DIR/cli" && echo *.h | tr ' ' '|')"
}

test_nothing_in_src_prints_or_exits() {
	expect 1 grep -rEn '\<(printf|puts|fputs|fprintf|perror|exit|_exit|abort)\(' "$SOURCE_DIR/src"
}

test_the_daemons_manual_has_its_options() {
	equal "$(sed -n 's/^\.It Fl .*[ ,] *-\([a-z-]*\).*/\1/p; s/^\.It Fl -\([a-z-]*\).*/\1/p' \
		"$SOURCE_DIR/man/oledd.8" | paste -sd' ')" \
		"$(oledd --help | sed -n 's/^ .\{5\}--\([a-z-]*\).*/\1/p' | paste -sd' ')"
}

test_the_protocols_manual_has_each_field_of_the_status() {
	start
	oledctl clear
	for key in $(oledctl status --json | grep -o '"[a-z_]*":' | tr -d '":'); do
		grep -Eq "Va (.* )?$key( |\$)" "$SOURCE_DIR/man/oledd-protocol.7" || fail "$key is missing"
	done
}

run_tests
