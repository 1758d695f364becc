#!/bin/sh
# SPDX-License-Identifier: MIT
# Panel and Row of the Python module. The programs run without Pillow.
. "$SOURCE_DIR/tests/shell/lib"

export PYTHONPATH="$SOURCE_DIR/cli/python" PYTHONDONTWRITEBYTECODE=1

PRELUDE='
import faulthandler, os, subprocess, sys, time
from concurrent.futures import ThreadPoolExecutor
import oledd
from oledd import Key, Row

faulthandler.dump_traceback_later(120, exit=True)
pool = ThreadPoolExecutor()

def ctl(*words, input=b""):
    return subprocess.run(("oledctl",) + words, input=input, check=True,
                          stdout=subprocess.PIPE).stdout

def glass():
    return ctl("screenshot", "-")

def until(condition):
    while not condition():
        time.sleep(0.01)

def layers():
    return {layer["name"]: layer for layer in panel.status()["layers"]}

def press(keys):
    for key in keys.split():
        ctl("press", key)

def show(dialog, *arguments, **keywords):
    before = glass()
    future = pool.submit(dialog, *arguments, **keywords)
    until(lambda: future.done() or glass() != before)
    return future

def answer(keys, dialog, *arguments, **keywords):
    future = show(dialog, *arguments, **keywords)
    press(keys)
    return future.result()

def restart():
    open("restart", "w").close()
    until(lambda: not os.path.exists("restart"))

def raises(kind, text, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        assert text in str(error), error
    else:
        raise AssertionError(f"nothing was raised for: {text}")

# A dialog that is still open in the pool would keep a failed program from ending.
sys.excepthook = lambda *error: (sys.__excepthook__(*error), os._exit(1))
panel = oledd.Panel()
'

start_steady() {
	start ssd1306-128x64 'care = { shift_every = "off"; };'
}

# run: standard input is the program, whose restart() has the daemon killed and started again.
# -S leaves out every installed package, and so Pillow.
run() {
	need_program python3
	{ echo "$PRELUDE" && cat; } >program.py
	[ -n "$OLEDD" ] || start_steady
	background sh -c 'python3 -S program.py; echo $? >status.new; mv status.new status'
	until [ -e status ]; do
		if [ -e restart ]; then
			crash
			start_steady
			rm restart
		fi
		sleep 0.02
	done
	equal "$(cat status)" 0
}

test_rows_and_commands_draw_what_oledctl_draws() {
	run <<-'EOF'
		panel.rows(Row("Oven", heading=True), Row("Heat", "62%", bar=62, alarm=60, icon="cpu"),
		           ("Left", 4), "alone", Row("Low", bar=1e-05, min=0, max=2e-05))
		rows = glass()
		panel.rows()
		panel.send("text", 0, -1, "any command", size=16, wrap=True, shrink=False, color=None)
		text = glass()
		assert list(layers()) == ["program"]
		assert panel.send("drop", "program") == "" and panel.send("version") == "1"
		ctl("batch", input=b"""row --heading Oven
		    row --bar 62 --alarm 60 --icon cpu Heat 62%
		    row Left 4
		    row alone
		    row --bar 50 Low""")
		assert glass() == rows
		ctl("text", "0", "-1", "any command", "--size", "16", "--wrap", "--replace")
		assert glass() == text
		panel.send("message", "stays")
	EOF
	equal "$(layers)" 'main program'
}

test_every_drawing_command_gets_the_layer() {
	run <<-'EOF'
		import re

		with open(os.environ["SOURCE_DIR"] + "/src/protocol/command.c", encoding="utf-8") as table:
		    names = set(re.findall(r'"(\w+)", ROLE_DRAW, (?:ANYWHERE|\w+_SOCKET)', table.read()))
		assert names - {"notify", "pixels"} == oledd._panel.DRAWING_COMMANDS, names
	EOF
}

test_every_string_is_only_text() {
	run <<-'EOF'
		texts = ["--layer=x", "--", "-", "-h", "", "# a", "a\nclear red --layer x", "a\r", "\\",
		         "it's \"$'\\n", " a\tb ", "a\0b", "\udcff\ud800", "é\u2028"]
		for text in texts:
		    shown = text.translate({0: 0xfffd, 0xdcff: 0xfffd, 0xd800: 0xfffd}).encode()
		    ctl("row", "--", shown, shown)
		    wanted = glass()
		    ctl("drop", "main")
		    panel.rows((text, text))
		    assert glass() == wanted and list(layers()) == ["program"], text
		    ctl("drop", "program")
		    items = ["first", text, "last"]
		    assert answer("ok", panel.menu, items, title=text, default=text) is text
		panel.rows(Row("x" * 100000))
		raises(ValueError, "separately", panel.send, "clear\nclear")
		raises(ValueError, "separately", panel.send, "clear", **{"layer x": True})
	EOF
}

test_the_environment_gives_defaults_except_to_notifications() {
	run <<-'EOF'
		def placed(name):
		    return layers()[name]["page"], layers()[name]["ttl"]

		os.environ.update(OLEDD_LAYER="a", OLEDD_PAGE="p", OLEDD_TTL="1h")
		panel = oledd.Panel()
		panel.rows("a")
		panel.send("pixel", 0, 0, layer="b", ttl=600)
		oledd.Panel(layer="c", page="q", ttl="2h", z=3).send("pixel", 0, 0)
		assert [placed(name) for name in "abc"] == [("p", 3600), ("p", 600), ("q", 7200)]
		assert layers()["c"]["z"] == 3
		panel.notify("Done")
		assert placed("notify") == (None, 5)
		panel.send("brightness", 40)
		assert panel.status()["brightness"] == 40
	EOF
}

test_dialogs_return_their_answer_or_none() {
	run <<-'EOF'
		assert answer("up ok", panel.menu, range(1000)) == 999
		assert answer("ok", panel.menu, ["back", "timeout"]) == "back"
		assert answer("ok", panel.ask, "Sure?") is False
		assert answer("ok", panel.ask, "Sure?", default=True) is True
		assert repr(answer("ok", panel.number)) == "0"
		values = []
		assert answer("up up up ok", panel.number, max=1, step=0.1, live=values.append) == 0.3
		assert values[-3:] == [0.1, 0.2, 0.3], values
		assert answer("down ok up ok", panel.input, chars="-x", secret=True) == "-"
		for text in "", "back", "  it's \\ é ":
		    assert answer("ok", panel.input, default=text) == text
		for dialog, *arguments in (panel.menu, ["a"]), (panel.ask, "a"), (panel.number,), (panel.input,):
		    assert answer("back", dialog, *arguments) is None
		    assert dialog(*arguments, ttl=0.01) is None
	EOF
}

test_keys() {
	run <<-'EOF'
		keys = panel.keys()
		press("up")
		ctl("press", "ok", "--long")
		assert [next(keys), next(keys)] == [Key("up"), Key("ok", long=True)]
		keys = panel.keys("power", raw=True)
		press("up power")
		assert [next(keys), next(keys)] == [Key("power", action="press"), Key("power", action="release")]
		raises(oledd.Error, "--hold", panel.keys, hold="long")
	EOF
}

test_follow_status() {
	run <<-'EOF'
		changes = panel.follow_status()
		assert next(changes)["power"] == "on"
		ctl("off")
		assert next(changes)["power"] == "off"
	EOF
}

test_drawing_goes_on_during_keys_and_dialogs() {
	run <<-'EOF'
		before = len(os.listdir("/proc/self/fd"))
		keys = panel.keys()
		press("ok")
		for key in keys:
		    panel.rows(key.name)
		    menu = show(panel.menu, ["a", "b"])
		    list(pool.map(lambda n: panel.send("pixel", n, 0, layer=n), range(20)))
		    assert len(layers()) >= 21 and not menu.done()
		    press("down ok")
		    assert menu.result() == "b"
		    break
		del keys
		assert len(os.listdir("/proc/self/fd")) == before
	EOF
}

test_everything_survives_a_restart() {
	run <<-'EOF'
		for keys, wanted, dialog, *arguments in (
		        ("down", "b", panel.menu, ["a", "b"]), ("down", True, panel.ask, "Sure?"),
		        ("up up", 2, panel.number), ("down ok ok up", "aa", panel.input)):
		    future = show(dialog, *arguments)
		    press(keys)
		    picture = glass()
		    restart()
		    until(lambda: glass() == picture)
		    press("ok")
		    assert future.result() == wanted

		key = pool.submit(next, panel.keys())
		restart()
		until(lambda: press("up") or key.done())
		assert key.result() == Key("up")

		os.rename("oledd.sock", "away.sock")
		drawing = pool.submit(panel.rows, "late")
		restart()
		drawing.result()
		assert "program" in layers()
	EOF
}

test_a_daemon_that_stays_away_is_an_error() {
	run <<-'EOF'
		patient = oledd.Panel(retry=30)
		os.rename("oledd.sock", "away.sock")
		waits = []
		time.monotonic, time.sleep = lambda: 100 + sum(waits), waits.append
		for seconds, call in (0, oledd.Panel), (5, panel.status), (5, panel.input), (30, patient.keys):
		    waits.clear()
		    raises(oledd.Error, "no oledd is running", call)
		    assert round(sum(waits)) == seconds
	EOF
}

test_an_offline_panel_keeps_drawings_and_refuses_dialogs() {
	echo "panel = \"$MONO_PANEL\"; bus = { type = \"i2c\"; device = \"$PWD/absent\"; };" >oledd.conf
	start_oledd --config oledd.conf
	run 2>err <<-'EOF'
		panel.rows("a")
		panel.send("message", "b")
		assert not panel.status()["online"] and "program" in layers()
		raises(oledd.Error, "absent", panel.ask, "Sure?")
	EOF
	equal "$(grep -c absent err)" 1
}

test_errors_name_their_cause_and_change_nothing() {
	run <<-'EOF'
		panel.rows("kept")
		before = glass()
		raises(ImportError, "python3-pil", oledd.Device)
		raises(oledd.Error, "--z", oledd.Panel, z="top")
		raises(oledd.Error, "--bar", panel.rows, "new", Row(bar="much"))
		raises(oledd.Error, "--color", panel.send, "text", 0, 0, "a", colour="red")
		raises(oledd.Error, "64 KiB", panel.notify, "x" * 70000)
		raises(ValueError, "Panel.menu()", panel.send, "menu", "a")
		raises(ValueError, "transient", panel.send, "clear", transient=True)
		raises(ValueError, "empty", panel.menu, [])
		raises(TypeError, "list", panel.menu, "abc")
		raises(oledd.Error, "1000", panel.menu, range(1001))
		raises(oledd.Error, "--default", panel.menu, ["a"], default="b")
		raises(oledd.Error, "--step", panel.number, step=0)
		raises(oledd.Error, "--chars", panel.input, chars="")
		assert glass() == before
	EOF
}

run_tests
