#!/bin/sh
# SPDX-License-Identifier: MIT
# The rules of docs/architecture.md, oledd(8) against oledd --help, and the tests' own harness.
. "$SOURCE_DIR/tests/shell/lib"

# includes: prints "FILE HEADER" for each include of one of the project's headers, as full paths.
includes() {
	(cd "$SOURCE_DIR" && grep -r --include='*.[ch]' '^#include "' src daemon cli) |
		sed 's/:#include "\([^"]*\)".*/ \1/' | while read -r file header; do
		for top in "${file%%/*}" src; do
			[ ! -e "$SOURCE_DIR/$top/$header" ] || break
		done
		echo "$file $top/$header"
	done
}

# folders: prints "FOLDER ALLOWED..." for each row of the table in docs/architecture.md.
# shellcheck disable=SC2016
folders() {
	sed -En 's/^\| `((src|daemon|cli)[a-z/]*)` \|[^|]*\|([^|]*)\|$/\1\3/p' \
		"$SOURCE_DIR/docs/architecture.md" | tr -d '`,'
}

# A file belongs to the deepest folder of the table that holds it. A folder may include itself,
# src/base, and the folders in its row. There, "src/*" stands for every folder within src.
test_includes_follow_the_table_in_the_architecture() {
	folders >table
	includes >all
	holds [ "$(wc -l <table)" -gt 20 ]
	holds [ "$(wc -l <all)" -gt 300 ]
	equal "$(awk '
		function folder(path) {
			while (sub("/[^/]*$", "", path))
				if (path in allowed)
					return path
		}
		NR == FNR { allowed[$1] = " " $0 " src/base "; next }
		{
			from = folder($1); to = folder($2); any = to; sub("/.*", "/*", any)
			if (!index(allowed[from], " " to " ") && !index(allowed[from], " " any " "))
				print
		}' table all)" ''
}

# A module is a .c file with its header. tsort fails if its input has a cycle.
test_no_modules_or_folders_include_each_other() {
	includes >all
	while read -r file header; do
		[ ! -e "$SOURCE_DIR/${header%h}c" ] || echo "${file%.?} ${header%.h}"
	done <all >modules
	grep -Ev '^(daemon/[^/ ]*|cli/ctl/main\.c) ' all | sed 's,/[^/ ]*\.[ch]\>,,g' >directories
	expect 0 tsort modules
	expect 0 tsort directories
}

# src, daemon and cli are all searched for "client/NAME.h", so one header could hide another.
test_no_two_headers_are_included_by_the_same_name() {
	(cd "$SOURCE_DIR" && find src daemon cli -name '*.h') | cut -d/ -f2- | sort >names
	holds [ "$(wc -l <names)" -gt 100 ]
	equal "$(uniq -d names)" ''
}

test_nothing_in_src_prints_or_exits() {
	expect 1 grep -rEn '\<(printf|puts|fputs|fprintf|perror|exit|_exit|abort)\(' "$SOURCE_DIR/src"
}

# On a 32-bit machine, libgpiod 1 may have a smaller time_t than oledd; see configure.ac.
test_nothing_depends_on_the_size_of_time_t_in_libgpiod() {
	expect 1 grep -rEn --include='*.c' \
		'gpiod_line_event_wait|gpiod_ctxless_event|(\.|->)(ts|event_type)\>' "$SOURCE_DIR/src"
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

# verdict CODE [TRIES]: what the harness says of a test that consists of the code.
verdict() {
	# shellcheck disable=SC2016
	printf '. "$SOURCE_DIR/tests/shell/lib"\ntest_it() {\n%s\n}\nrun_tests\n' "$1" >inner.sh
	ONLY=test_it EVENTUALLY_TRIES=${2-1200} sh inner.sh 2>err </dev/null | head -n 1
}

test_a_helper_that_fails_fails_its_test() {
	while read -r code; do
		equal "$code: $(verdict "$code")" "$code: FAIL test_it"
		contains err 'FAIL: '
	done <<-'EOF'
		equal "$(lit)" 0
		equal "$(layers)" ''
		equal "$(glass | grep -c ffffff)" 0
		equal "$(echo version | talk)" ''
		holds [ "$(pixel 0 0)" != 000000 ]
		holds [ "$(field power)" != on ]
		field_is power on || :
		remember card || :
		touch card.png; holds differs card
		: "$(lit)"; skip 'a failure outranks this'
		start; holds differs never-remembered
		start; holds [ "$(field no_such_field)" != 1 ]
		start; holds [ "$(pixel 128 0)" != ffffff ]
		start; holds [ "$(pixel 0 128)" != ffffff ]
	EOF
}

# shellcheck disable=SC2016
test_eventually_does_not_count_a_try_in_which_a_helper_failed() {
	equal "$(verdict 'dark() { [ "$(lit)" = 0 ]; }; eventually dark' 2)" 'FAIL test_it'
	equal "$(verdict 'touch card.png; eventually differs card' 2)" 'FAIL test_it'
	equal "$(verdict 'second() { [ -e tried ] || { touch tried; lit; }; }; eventually second')" \
		'ok test_it'
}

# shellcheck disable=SC2016
test_helpers_that_succeed_pass_their_test() {
	equal "$(verdict 'start; oledctl clear; remember dark; equal "$(lit) $(layers)" "0 main"
		oledctl pixel 127 127; holds differs dark; equal "$(pixel 127 127)" ffffff; crash')" \
		'ok test_it'
}

run_tests
