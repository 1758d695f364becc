#!/bin/sh
# SPDX-License-Identifier: MIT
# The examples oven and oven.py. Each must show the dialogs that oledctl shows, and the same rows.
. "$SOURCE_DIR/tests/shell/lib"

export PYTHONPATH="$SOURCE_DIR/cli/python" PYTHONDONTWRITEBYTECODE=1

# remember_dialog NAME ARGUMENT...
remember_dialog() {
	picture=$1
	shift
	background oledctl "$@"
	eventually differs empty
	remember "$picture"
	kill $!
	eventually shows empty
}

# remember_settings NAME TARGET NAME MODE: the menu, and the screen at 20 degrees.
remember_settings() {
	remember_dialog "$1-menu" menu "Heat	$2°C" "Name	$3" "Mode	$4"
	printf 'row --heading %s\nrow --bar 20 --max %s %s 20/%s°C\n' "$3" "$2" "$4" "$2" | oledctl batch
	remember "$1-screen"
	oledctl drop --all
}

# The example may not listen yet. A dialog ignores this key, so it can be pressed again.
opens() {
	oledctl press other && shows "$1-menu"
}

press() {
	for key; do oledctl press "$key"; done
}

# use_oven COMMAND...: the file "now" holds the time for the example's sensor.
use_oven() {
	start ssd1306-128x64 'care = { shift_every = "off"; };'
	remember empty
	remember_settings first 180 Bread Bake
	remember_settings hotter 190 Bread Bake
	remember_settings named 190 Breada Bake
	remember_settings last 190 Breada Grill
	remember_dialog heat number --title Heat --min 50 --max 250 --step 5 --unit °C --default 180
	remember_dialog name input --title Name --default Bread
	remember_dialog mode menu --title Mode Bake Grill Fan

	echo 0 >now
	background "$@" 2>err
	oven=$!
	eventually shows first-screen
	eventually opens first
	press ok
	eventually shows heat
	press up up ok
	eventually opens hotter
	press down ok
	eventually shows name
	press down ok up ok
	eventually opens named
	press up ok
	eventually shows mode
	press down ok

	# The screen goes on behind the menu: it returns after it has been dropped.
	eventually opens last
	oledctl drop oven
	eventually has_screen
	holds shows last-menu
	press back
	eventually shows last-screen
	echo 1 >next && mv next now
	eventually differs last-screen
	equal "$(cat err)" ''
	kill "$oven"
}

has_screen() {
	layers | grep -q oven
}

test_in_shell() {
	mkdir bin
	printf '#!/bin/sh\ncat now\n' >bin/date
	chmod +x bin/date
	use_oven env PATH="$PWD/bin:$PATH" "$SOURCE_DIR/conf/examples/oven"
}

test_in_python() {
	need_program python3
	use_oven python3 -c 'import pathlib, runpy, sys, time
time.time = lambda: int(pathlib.Path("now").read_text())
runpy.run_path(sys.argv[1])' "$SOURCE_DIR/conf/examples/oven.py"
}

run_tests
