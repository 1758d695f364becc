#!/bin/sh
# SPDX-License-Identifier: MIT
# The Python module, in cli/python.
. "$SOURCE_DIR/tests/shell/lib"
. "$SOURCE_DIR/tests/shell/guide"

export PYTHONPATH="$SOURCE_DIR/cli/python" PYTHONDONTWRITEBYTECODE=1

PRELUDE='
import os, random, signal, subprocess, sys, threading
import oledd
from PIL import Image, ImageDraw

def ctl(*words):
    return subprocess.run(("oledctl",) + words, check=True, stdout=subprocess.PIPE).stdout

def glass():
    ctl("screenshot", "glass.png")
    return Image.open("glass.png").convert("RGB")

def shows(image):
    return glass().tobytes() == image.convert("RGB").tobytes()

def fill(device, color):
    device.display(Image.new("RGB", device.size, color))

def raises(kind, text, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        assert text in str(error), error
    else:
        sys.exit(f"nothing was raised for: {text}")
'

# program: standard input becomes the file "program.py".
program() {
	need_pillow
	{ echo "$PRELUDE" && cat; } >program.py
}

need_luma() {
	need_pillow
	"$PYTHON" -c 'import luma.core.virtual' 2>/dev/null || skip 'luma.core is not installed'
}

at_every_depth() {
	for setup in "$MONO_PANEL mono" 'ssd1327-128x128 gray4' 'NHD-1.69-160128B rgb332' \
		"$COLOR_PANEL rgb565" "$COLOR_PANEL rgb666"; do
		start "${setup% *}" "depth = \"${setup#* }\"; care = { shift_every = \"off\"; };"
		"$PYTHON" program.py "${setup#* }"
		stop
	done
}

# converse: starts a program with a device. Then, say STATEMENT has it carry out that statement.
converse() {
	program <<-'EOF'
		device = oledd.Device()
		for count, line in enumerate(sys.stdin, 1):
		    exec(line)
		    print(count, flush=True)
	EOF
	mkfifo pipe
	exec 4<>pipe
	background "$PYTHON" program.py <pipe >finished 2>program.err 4>&-
	client=$! said=0
}

say() {
	echo "$1" >&4
	eventually grep -q -e "^$((said += 1))\$" -e Traceback finished program.err
	! grep -q Traceback program.err || fail "$1: $(cat program.err)"
}

has_layers() {
	[ "$(layers)" = "$1" ]
}

is_color() {
	[ "$(pixel "$1" "$2")" = "$3" ]
}

# The odd width shows whether rows are padded.
test_pixels_are_exact_at_every_depth() {
	program <<-'EOF'
		device = oledd.Device()
		assert device.size == tuple(map(int, ctl("size").split())) == (device.width, device.height)
		assert device.bounding_box == (0, 0, device.width - 1, device.height - 1)
		assert device.mode == ("1" if sys.argv[1] == "mono" else "RGB")
		depths = {"mono": ("1", "111"), "gray4": ("L", "444")}
		mode, bits = depths.get(sys.argv[1], ("RGB", sys.argv[1][3:]))
		for size in device.size, (device.width - 3, device.height - 2):
		    image = Image.frombytes(mode, size, random.Random(1).randbytes(size[0] * size[1] * 3))
		    device.display(image)
		    centred = Image.new("RGB", device.size)
		    centred.paste(image, (1, 1) if size != device.size else (0, 0))
		    for got, given, n in zip(glass().split(), centred.split(), map(int, bits)):
		        nearest = [round(sample * (2**n - 1) / 255) for sample in given.tobytes()]
		        assert [sample >> 8 - n for sample in got.tobytes()] == nearest, size
	EOF
	at_every_depth
}

test_images_of_any_mode_and_size() {
	program <<-'EOF'
		device = oledd.Device()
		white = Image.new("RGB", device.size, "white")
		for mode in "1", "L", "LA", "P", "RGBA", "CMYK":
		    device.clear()
		    device.display(white.convert(mode))
		    assert shows(white), mode
		device.display(Image.new("RGBA", device.size, (255, 255, 255, 0)))
		assert not glass().getbbox()
		for mode in "1", "RGB":
		    device.display(Image.new(mode, (512, 256), "white"))
		    assert glass().getbbox() == (0, 32, 128, 96)
		device.display(Image.new("1", (9999, 1), 1))
		assert glass().getbbox() == (0, 63, 128, 64)
	EOF
	start
	"$PYTHON" program.py
}

test_every_mode_of_pillow_keeps_its_greys() {
	program <<-'EOF'
		device = oledd.Device()
		grey = Image.new("L", device.size, 0x44)

		for mode in "LA", "P", "PA", "RGBA", "RGBX", "CMYK", "YCbCr", "HSV", "I", "F":
		    device.clear()
		    device.display(grey.convert(mode))
		    assert shows(grey), mode
		for mode, pixel in (("I;16", b"\x00\x44"), ("I;16L", b"\x00\x44"), ("I;16B", b"\x44\x00"),
		                    ("I", (0x4400).to_bytes(4, sys.byteorder)),
		                    ("La", b"\x44\x88"), ("RGBa", b"\x44\x44\x44\x88")):
		    device.clear()
		    device.display(Image.frombytes(mode, grey.size, pixel * grey.width * grey.height))
		    assert shows(grey), mode

		for sample, options in (200, {}), (0x4400, {"transparency": 0x4400}):
		    device.display(grey)
		    Image.new("I", grey.size, sample).save("dark.png", **options)
		    device.display(Image.open("dark.png"))
		    assert not glass().getbbox(), sample
	EOF
	start ssd1327-128x128
	"$PYTHON" program.py
}

# Each helper draws on the device, and on luma's own device in memory.
test_lumas_helpers_work_at_every_depth() {
	need_luma
	program <<-'EOF'
		from luma.core import legacy
		from luma.core.device import dummy
		from luma.core.render import canvas
		from luma.core.sprite_system import framerate_regulator, spritesheet
		from luma.core.virtual import terminal, viewport

		def on_canvas(device):
		    with canvas(device, dither=True) as draw:
		        draw.ellipse(device.bounding_box, outline="white")

		def in_viewport(device):
		    view = viewport(device, 300, 200)
		    with canvas(view) as draw:
		        legacy.text(draw, (30, 20), "legacy", fill="white")
		    view.set_position((25, 15))

		def in_terminal(device):
		    terminal(device, animate=False).puts("one\ntwo")

		def as_sprite(device):
		    sheet = spritesheet("sheet.png", {"width": 8, "height": 8}, {})
		    with framerate_regulator(0), canvas(device) as draw:
		        draw.bitmap((3, 3), sheet[1], fill="white")

		# Pillow's older default font is a bitmap, and its newer one has grey edges.
		ImageDraw.ImageDraw.fontmode = property(lambda self: "1", lambda self, value: None)
		Image.new("1", (16, 8), 1).save("sheet.png")
		device = oledd.Device()
		for helper in on_canvas, in_viewport, in_terminal, as_sprite:
		    reference = dummy(device.width, device.height, mode=device.mode)
		    helper(reference)
		    helper(device)
		    assert reference.image.getbbox() and shows(reference.image), helper
	EOF
	at_every_depth
}

test_the_guides_program() {
	need_luma
	start
	recipe 'Come from luma.oled' >hello.py
	"$PYTHON" hello.py
	equal "$(layers) $(pixel 0 0)" 'hello ffffff'
}

test_the_layer_goes_with_the_program_but_not_with_its_child() {
	start
	converse
	say 'fill(device, "red")'
	say 'os.fork() or (device.cleanup(), os._exit(0)); os.wait()'
	say 'os.fork() or (globals().pop("device") is None, os._exit(0)); os.wait()'
	equal "$(layers) $(pixel 0 0)" 'program ff0000'
	# This child lives until the pipe is closed.
	say 'os.fork() or (os.read(0, 1), os._exit(0))'
	kill -KILL "$client"
	eventually has_layers ''
}

test_a_forked_child_can_draw() {
	program <<-'EOF'
		device = oledd.Device()
		device.persist = True
		fill(device, "red")
		os.fork() or (fill(device, "blue"), os._exit(0))
		os.wait()
	EOF
	start
	"$PYTHON" program.py
	equal "$(pixel 0 0)" 0000ff
}

test_persist_counts_whenever_it_is_set() {
	program <<-'EOF'
		with oledd.Device(layer="before") as device:
		    device.persist = True
		    fill(device, "red")
		with oledd.Device(layer="undone") as device:
		    device.persist = True
		    fill(device, "red")
		    device.persist = False
		with oledd.Device(layer="never") as device:
		    fill(device, "red")
		device.cleanup()
		assert b"never" not in ctl("status", "--json")
		device = oledd.Device(layer="--it's  $after ", z=7)
		fill(device, "blue")
		device.persist = True
		os.kill(os.getpid(), signal.SIGKILL)
	EOF
	start
	expect 137 "$PYTHON" program.py
	equal "$(layers)|$(pixel 0 0)" "before --it's  \$after |0000ff"
	status_json >status
	contains status '"z":7'
}

test_contrast_and_hide_act_on_the_layer_alone() {
	start "$COLOR_PANEL" 'depth = "rgb666";'
	oledctl clear blue
	before="$(field brightness) $(field power)"
	converse
	say 'image = Image.new("1", (2, 2), 1); device.display(image); image.paste(0, (0, 0, 2, 2))'
	say 'device.contrast(0)'
	equal "$(pixel 64 64) $(pixel 0 0)" '414141 0000ff'
	say 'device.hide(); device.contrast(255); fill(device, "red")'
	equal "$(pixel 64 64) $(field brightness) $(field power)" "0000ff $before"
	say 'device.show()'
	equal "$(pixel 64 64)" ff0000
	say 'device.clear()'
	equal "$(lit)" 0
}

test_the_picture_returns_after_a_restart() {
	start
	converse
	say 'fill(device, "red")'
	crash
	say 'fill(device, "lime"); fill(device, "blue")'
	equal "$(grep -c 'no oledd is running' program.err)" 1
	start 4>&-
	eventually is_color 0 0 0000ff
	stop
	start 4>&-
	say 'fill(device, "lime")'
	equal "$(pixel 0 0)" 00ff00
}

test_a_reload_that_changes_the_panel() {
	start
	converse
	say 'fill(device, "white")'
	write_conf "$MONO_PANEL"
	kill -HUP "$OLEDD"
	eventually field_is depth mono
	say 'assert (device.size, device.mode) == ((128, 128), "RGB"); fill(device, "white")'
	equal "$(lit) $(pixel 48 0)" '1024 ffffff'
}

test_an_offline_panel_is_one_warning() {
	program <<-'EOF'
		device = oledd.Device()
		fill(device, "red")
		fill(device, "blue")
		device.persist = True
	EOF
	echo "panel = \"$MONO_PANEL\"; bus = { type = \"i2c\"; device = \"$PWD/absent\"; };" >oledd.conf
	start_oledd --config oledd.conf
	expect 0 "$PYTHON" program.py
	equal "$(grep -c absent err) $(layers)" '1 program'
}

test_threads_and_signal_handlers_share_a_device() {
	program <<-'EOF'
		from concurrent.futures import ThreadPoolExecutor

		device = oledd.Device(max_fps=float("inf"))

		def work(color):
		    for level in range(30):
		        fill(device, color)
		        device.contrast(226 + level)

		with ThreadPoolExecutor() as pool:
		    list(pool.map(work, ("red", "lime", "blue")))
		assert len(glass().getcolors()) == 1

		def leave(*_):
		    fill(device, "white")
		    device.persist = True
		    sys.exit(3)

		signal.signal(signal.SIGALRM, leave)
		signal.setitimer(signal.ITIMER_REAL, 0.02)
		while True:
		    fill(device, "red")
	EOF
	start
	expect 3 "$PYTHON" program.py
	equal "$(pixel 0 0)" ffffff
}

test_a_destructor_may_use_the_device_at_exit() {
	program <<-'EOF'
		class Screen:
		    def __del__(self):
		        self.device.hide()
		        self.device.cleanup()

		screen = Screen()
		screen.device = oledd.Device()
		fill(screen.device, "red")
	EOF
	start
	expect 0 "$PYTHON" program.py
	equal "$(cat err)$(layers)" ''
}

# oledd takes 256 connections.
test_an_unreferenced_device_is_closed() {
	program <<-'EOF'
		import gc

		def descriptors():
		    return len(os.listdir("/proc/self/fd"))

		before = descriptors()
		for _ in range(300):
		    oledd.Device().clear()
		assert b'"layers":[]' in ctl("status", "--json")

		device = oledd.Device()
		fill(device, "red")
		device = oledd.Device()
		device.persist = True
		fill(device, "blue")
		device.cycle = device
		del device
		gc.collect()

		lines = "".join(f"clear --layer {n}\n" for n in range(63))
		subprocess.run(("oledctl", "batch"), input=lines.encode(), check=True)
		raises(oledd.Error, "64", fill, oledd.Device(layer="refused"), "red")

		for thread in set(threading.enumerate()) - {threading.current_thread()}:
		    thread.join(60)
		    assert not thread.is_alive()
		assert descriptors() == before
	EOF
	start
	expect 0 "$PYTHON" program.py
	equal "$(cat err)$(pixel 0 0)" 0000ff
}

test_a_closed_device_frees_its_memory() {
	program <<-'EOF'
		import gc

		def count(kind):
		    for thread in set(threading.enumerate()) - {threading.current_thread()}:
		        thread.join()
		    return sum(isinstance(each, kind) for each in gc.get_objects())

		gc.disable()
		for _ in range(3):
		    with oledd.Device() as device:
		        fill(device, "red")
		assert count(Image.Image) == 0
		del device
		assert count((oledd.Device, oledd._layer.Layer)) == 0
	EOF
	start
	"$PYTHON" program.py
}

test_display_keeps_to_max_fps() {
	program <<-'EOF'
		import time

		device = oledd.Device(max_fps=4)
		waits = []
		time.monotonic, time.sleep = lambda: 100 + sum(waits), waits.append
		for _ in range(3):
		    device.clear()
		assert waits == [0, 0.25, 0.25], waits
	EOF
	start
	"$PYTHON" program.py
}

test_it_finds_the_socket_as_oledctl_does() {
	program <<-'EOF'
		os.environ["OLEDD_SOCKET"] = os.path.abspath("absent")
		raises(oledd.Error, "/absent: no oledd is running there", oledd.Device)
		oledd.Device("oledd.sock")
		os.environ["OLEDD_SOCKET"] = ""
		oledd.Device()
	EOF
	start
	"$PYTHON" program.py
}

test_errors_name_their_cause() {
	program <<-'EOF'
		import socket

		raises(TypeError, "oledd.conf", oledd.Device, object())
		raises(ValueError, "empty", oledd.Device, "")
		raises(oledd.Error, "too long", oledd.Device, "x" * 200)
		raises(ValueError, "printable", oledd.Device, layer="a\nclear red")
		raises(oledd.Error, "64 bytes", oledd.Device, layer="x" * 65)
		raises(oledd.Error, "--z", oledd.Device, z="top")
		raises(ValueError, "mode", oledd.Device, mode="CMYK")
		raises(ValueError, "max_fps", oledd.Device, max_fps=0)

		other = socket.create_server("other.sock", family=socket.AF_UNIX)
		def answer():
		    with other.accept()[0] as peer:
		        peer.recv(99)
		        peer.send(b"hello\n")
		threading.Thread(target=answer).start()
		raises(oledd.Error, "not oledd", oledd.Device, "other.sock")

		device = oledd.Device()
		raises(TypeError, "Pillow image", device.display, "logo.png")
		raises(ValueError, "no pixels", device.display, Image.new("1", (0, 0)))
		raises(ValueError, "0 to 255", device.contrast, 256)
		assert b'"layers":[]' in ctl("status", "--json")

		lines = "".join(f"clear --layer {n}\n" for n in range(64))
		subprocess.run(("oledctl", "batch"), input=lines.encode(), check=True)
		raises(oledd.Error, "64", fill, device, "red")
		ctl("drop", "--all")
		fill(device, "blue")
		assert glass().getpixel((0, 0)) == (0, 0, 255)
		device.cleanup()
		raises(oledd.Error, "cleanup()", device.clear)
	EOF
	start
	"$PYTHON" program.py
}

run_tests
