# SPDX-License-Identifier: GPL-2.0-only
"""The Python package on Debian's Python and the real module, judged by the modelled display."""

import ast
import re
import textwrap

import pytest

from guest.test_key_sharing import panel  # noqa: F401
from guest.test_overlays import PLATE
from guest.test_plate import DECLARED as OUR_PLATE, press
from python import originals, programs
from python.playing import digest, picture
from support import companions, host
from support.controls import DESK, KEYBOARD, NAMED, RIG as CONTROLS, Job, needs
from support.python_guest import PACKAGE, command, with_python
from vm import rig
from vm.machine import GuestError
from vm.model import State

WIDE, SPLIT = rig.Geometry(20, 4), rig.Geometry(16, 1, split=True)
BACKPACK = rig.backpack(geometry=WIDE)
DIMMED = rig.gpio(WIDE, display=rig.PWMS)
BESIDE = rig.gpio(slot=1)
# By the board, the size and the light that a random program is for
WIRINGS = {("pcf8574", "20x4", "high"): BACKPACK,
           ("pcf8574", "16x1-split", "high"): rig.backpack(geometry=SPLIT),
           ("mcp23008", "16x2", "high"): rig.backpack("mcp23008"),
           ("pins", "20x4", "high"): rig.gpio(WIDE)}
PROGRAMS_EACH = 2


def make_guest(kernel, workspace, files=()):
    if kernel.arch != "arm64":
        pytest.skip("the guest's Python is for arm64")
    return with_python(kernel, workspace, [PACKAGE, host.TOP / "tests/python/playing.py"], files)


@pytest.fixture(scope="module")
def debian(kernel, tmp_path_factory):
    guest = make_guest(kernel, tmp_path_factory.mktemp("python"), [kernel.lcdctl()])
    guest.boot({*WIRINGS.values(), DIMMED, BESIDE, OUR_PLATE, CONTROLS})
    yield guest
    guest.stop()


@pytest.fixture
def guest(debian):
    yield debian
    debian.finish()


def python(lcd, source):
    return lcd.machine.run(command("from vtlcd import *\n" + textwrap.dedent(source)))


PLAYER = """
    import os, playing
    fd = os.open("/dev/lcd", os.O_WRONLY)

    def look():
        os.fsync(fd)
        with open("/sys/kernel/debug/lcdsim/0/state") as state:
            return eval(state.read())

    for lines in {}:
        os.write(fd, b"\\033c\\033[L+")
        print(playing.play(lines, playing.our_names(), look))
"""


def seen(fields):
    state = State(fields)
    cursor = next((row * fields["cols"] + col for row, col in state.cursors), None)
    return picture(b"".join(state.rows), bytes.fromhex(fields["cgram"][0]), cursor,
                   state.underline, state.blink, state.tall_font), [100 * state.light]


@pytest.mark.parametrize("kind", WIRINGS, ids="-".join)
@pytest.mark.few(1)
def test_random_programs_show_what_their_originals_did(guest, kind):
    chosen = []
    for library, write in programs.LIBRARIES.items():
        suitable = [(seed, program) for seed in range(200) if (program := write(seed))[:3] == kind]
        chosen += [(program, originals.record()[library][seed])
                   for seed, program in suitable[:PROGRAMS_EACH]]

    printed = python(guest.attach(WIRINGS[kind]),
                     PLAYER.format([program.lines for program, _ in chosen])).splitlines()
    assert len(printed) == len(chosen) >= 2 * PROGRAMS_EACH
    for line, (program, recorded) in zip(printed, chosen):
        steps = [(outcome, seen(fields)) for outcome, fields in ast.literal_eval(line)]
        assert digest(steps) == recorded, str(program)


def test_things_move_after_the_program_has_ended(guest):
    lcd = guest.attach(BACKPACK)
    python(lcd, """
        with Display() as lcd:
            lcd.slide("A Very Long Artist Name - A Very Long Song Title")
            lcd.print("HOT", row=2, blink=True)
            lcd.print("beneath", row=4)
            lcd.bar(50, row=4, label="Vol", seconds=3)
            lcd.backlight = False
            lcd.light(3)""")
    early = [lcd.after(0.25) for _ in range(8)]
    assert {(state.text[3], state.light) for state in early} == {("Vol " + "\xff" * 8, 1)}
    assert {state.text[1] for state in early} == {"HOT", ""}

    late = lcd.after(1.5)
    assert (late.text[3], late.light) == ("beneath", 0)
    assert late.text[0] != early[0].text[0] == "A Very Long Artist N"
    assert late.text[0] in "A Very Long Artist Name - A Very Long Song Title"


def test_a_cover_goes_when_its_program_is_killed(guest):
    lcd = guest.attach(BACKPACK)
    lcd.write("beneath")
    with pytest.raises(GuestError, match="menu"):
        python(lcd, """
            import os
            with Display() as lcd, lcd.cover() as cover:
                cover.print("menu")
                print(lcd.read()[0], flush=True)
                os.kill(os.getpid(), 9)""")
    assert lcd.after(0.1).text[0] == "beneath"


def test_levels(guest):
    lcd = guest.attach(DIMMED)
    assert python(lcd, """
        lcd = Display("/dev/ttyLCD0")
        lcd.backlight, lcd.contrast = 30, 60
        print(lcd, lcd.backlight, lcd.contrast)""") == "Display('/dev/lcd') 30 60\n"
    assert lcd.after(0.1).backlight_duty == 300


def test_a_container_that_has_only_the_device(guest):
    lcd = guest.attach(BACKPACK)
    lcd["dialect"] = "charlcd"
    lcd.machine.run("mkdir -p /tmp/box/dev; mknod -m 666 /tmp/box/dev/lcd c 10 156")
    said = python(lcd, """
        import os
        from vtlcd.rplcd import CharLCD
        os.seteuid(1000)
        try:
            Display()
        except NoPermissionError as error:
            print(error)
        os.seteuid(0), os.chroot("/tmp/box"), os.setuid(1000)

        CharLCD("PCF8574", 0x27).write_string("RPLCD")
        lcd = Display()
        lcd.print("21°C", row=2, seconds=10)
        lcd.backlight = 0
        lcd.sync()""")
    assert "usermod -aG video" in said
    assert (lcd.state().text, lcd.state().light) == (["RPLCD", "21\xdfC", "", ""], 0)


def test_the_address_picks_one_of_two_and_survives_a_new_binding(guest):
    other, lcd = guest.attach(BESIDE), guest.attach(BACKPACK, name="lcd1")
    driver, device = lcd.binding()
    python(lcd, f"""
        from vtlcd.rplcd import CharLCD
        CharLCD(cols=16, rows=2).write_string("pins")
        lcd = CharLCD("PCF8574", 0x27)
        lcd.write_string("before")
        for action in "unbind", "bind":
            with open("{driver}/" + action, "w") as file:
                file.write("{device}")
        lcd.write_string(", after")""")
    assert (other.after(0.2).text[0], lcd.state().text[0]) == ("pins", "before, after")


def test_the_manuals_example(guest):
    lcd = guest.attach(BACKPACK)
    python(lcd, host.manual("python.md", "Display")[0])
    assert lcd.after(0.1).text[1].startswith("Vol \xff")
    assert lcd.after(3).text[1] == "21\xdfC".rjust(20)


def test_the_plate_has_its_colours(guest):
    lcd = guest.attach(OUR_PLATE)
    said = python(lcd, """
        from vtlcd import adafruit
        lcd = adafruit.Character_LCD_RGB_I2C(None, 16, 2, 0x20)
        lcd.color = [100, 0, 50]
        lcd.message = "Hello"
        print(Display().color)""")
    state = lcd.after(0.2)
    assert (state.text[0], state.red, state.green, state.blue) == ("Hello", 255, 0, 255)
    assert said == "(255, 0, 255)\n"


def in_background(lcd, source):
    job = Job(lcd.machine, command("from vtlcd import *\nprint('started', flush=True)\n" +
                                   textwrap.dedent(source)))
    while not job.printed and job.status is None:
        lcd.machine.sleep(0.2)
    lcd.machine.sleep(0.6)
    return job


def test_a_menu_inside_a_loop_over_keys(guest, controls):
    lcd = guest.attach(BACKPACK)
    job = in_background(lcd, """
        lcd, knobs = Display(), ["button*", "*rotary*"]
        for key in lcd.keys(knobs, timeout=3):
            print(lcd.menu(range(10000), title="Track", keys=knobs) if key == "enter" else key)""")
    controls.press("up", seconds=0.75)
    controls.press("enter", seconds=1)
    controls.turn(300, per_second=500)
    controls.press("up")
    assert [row[:4] for row in lcd.state().text] == ["Trac", " 298", ">299", " 300"]
    controls.press("enter", seconds=1)
    controls.press("left")
    assert lcd.after(3).text == [""] * 4
    assert job.end() == (0, "started\n" + "up\n" * 4 + "299\nleft\n"), job.errors


def test_a_menu_keeps_its_keys_from_the_console_and_tells_of_their_loss(guest, controls, kernel):
    needs(kernel, "VT")
    lcd = guest.attach(BACKPACK)
    job = in_background(lcd, """
        import os, select
        console = os.open("/dev/tty1", os.O_RDONLY | os.O_NOCTTY)
        for name in "usb*", "button@4", "*dial*", None, "usb*":
            try:
                print(Display().menu(["Yes", "No"], keys=name))
            except NoKeysError as error:
                print(error)
        print(select.select([console], [], [], 0)[0])
        lcd = Display()
        os.seteuid(1000)
        try:
            lcd.keys("remote")
        except NoPermissionError as error:
            print(error)""")
    controls.press("down", KEYBOARD)
    controls.press("enter", KEYBOARD, 2)
    assert lcd.after(0.5).text[:2] == [">Yes", " No"]
    controls.unplug("keyboard")
    assert re.fullmatch(r"started\nNo\n.*power button.*\n.*relative_axis=1\n.*no terminal.*remote.*"
                        r"\n.*unplugged\n\[\]\n.*usermod -aG input.*\n", job.end()[1]), job.errors


def with_keys(panel, source):  # noqa: F811
    return in_background(panel.lcd, f"import os, time\nlcd, names = Display(), {panel.names!r}\n" +
                         textwrap.dedent(source))


def test_python_and_lcdctl_take_turns(panel):  # noqa: F811
    job = with_keys(panel, f"""
        for key in lcd.keys(names):
            print(key, flush=True)
            if key == "right":
                os.system("lcdctl menu {panel.option} a b &")
            if key == "left":
                break
        os.system("lcdctl menu {panel.option} c d & sleep 0.2")
        print(next(lcd.keys(names)), flush=True)
        time.sleep(9)""")
    for keys in "right", "down enter", "up left", "down", "enter":
        panel.press(keys)
        panel.lcd.machine.sleep(0.4)
    assert job.printed.split() == ["started", "right", "b", "up", "left", "down", "c"], job.errors


def test_a_menu_in_one_thread_has_the_keys_of_another(panel):  # noqa: F811
    job = with_keys(panel, """
        import threading
        keys = lcd.keys(names)
        threading.Thread(target=lambda: [print(key, flush=True) for key in keys]).start()
        print(lcd.menu(range(20), keys=names), flush=True)
        time.sleep(1)
        keys.close()""")
    panel.press("down " * 7 + "enter up")
    panel.lcd.machine.sleep(1)
    assert job.end() == (0, "started\n7\nup\n"), job.errors


@pytest.mark.parametrize("child", ["time.sleep(60)", "raise SystemExit"])
@pytest.mark.few(2)
def test_a_child_neither_keeps_the_keys_nor_gives_them_back(panel, child):  # noqa: F811
    job = with_keys(panel, f"""
        outer = lcd.keys(names)
        for key in lcd.keys(names):
            if key == "left":
                break
            if not os.fork():
                {child}
        print(lcd.menu(["a", "b"], keys=names), next(outer))""")
    for keys in "up", "left", "down enter right":
        panel.press(keys)
        panel.lcd.machine.sleep(0.5)
    assert job.end() == (0, "started\nb right\n"), job.errors


@pytest.mark.few(1)
def test_a_menu_is_aimed_redrawn_and_ended_as_lcdctl_s(panel):  # noqa: F811
    lcd = panel.lcd
    job = with_keys(panel, """
        print(lcd.menu(["No", "Yes"], keys=names), flush=True)
        try:
            lcd.menu(["first", "second"], start="second", keys=names)
        except NoDisplayError:
            print("gone")""")
    lcd.write("\033[10/r\fDISK FAILED")
    panel.press("down enter")
    assert lcd.after(0.5).text[:2] == [" first", ">second"]
    lcd["size"] = "16x1"
    assert lcd.after(0.2).text[0].startswith(">second")
    lcd.unbind()()
    assert job.end() == (0, "started\nNo\ngone\n"), job.errors


def test_the_other_dialogs_on_a_knob_and_on_held_keys(guest, controls):
    lcd = guest.attach(BACKPACK)
    lcd["keys"] = NAMED + "|*desk*"
    job = in_background(lcd, """
        lcd = Display()
        print(lcd.number(maximum=10_000), lcd.entry(start="ab", characters="a-z7"),
              lcd.browse("one\\ftwo", row=4))""")
    controls.press("up", seconds=7)
    controls.press("down")
    controls.turn(-2, per_second=6)
    assert lcd.state().text[0].strip() == "9997"
    controls.press("enter")
    controls.press("left", seconds=1)
    controls.turn(2, per_second=6)
    controls.press("enter", seconds=1)
    controls.press("7", DESK)
    assert lcd.state().text[0] == "c7[done]"
    controls.press("enter down")
    assert lcd.after(0.3).text == ["", "", "", "two"]
    controls.press("enter")
    assert job.end() == (0, "started\n9997 c7 True\n"), job.errors


def test_select_and_all_of_the_driver_s_lines(guest, controls):
    lcd = guest.attach(BACKPACK)
    job = in_background(lcd, """
        import select
        with Display().keys(["*desk*", "*rotary*"], all=True) as keys:
            while select.select([keys], [], [], 2)[0]:
                print(keys.poll())""")
    controls.press("playpause", DESK)
    controls.turn(1)
    lcd.machine.sleep(2)
    assert job.end()[1].splitlines()[1:] == [
        "Press(key='playpause', how='press', device=' Multimedia Desk ')",
        "Press(key='playpause', how='release', device=' Multimedia Desk ')",
        f"Press(key='down', how='turn', device='{CONTROLS.name}:rotary@0')"], job.errors


def test_a_file_that_is_revoked_has_the_keys_no_more(guest, controls):
    lcd = guest.attach(BACKPACK)
    lcd["keys"] = NAMED
    job = in_background(lcd, """
        import fcntl, os, struct, time
        from vtlcd._keys import _paths_for
        named, fd = Display().keys(), os.open("/dev/lcd", os.O_RDWR)
        button = os.open(*_paths_for("button@a"), os.O_RDONLY)
        fcntl.ioctl(fd, 0x40084c62, struct.pack("iI", button, 0))
        os.write(fd, b"\\033[1/v")
        print(os.read(fd, 99), flush=True)
        time.sleep(0.2)
        fcntl.ioctl(button, 0x40044591, 0)
        print(next(named))""")
    controls.press("up")
    lcd.machine.sleep(0.3)
    controls.press("up")
    assert job.end() == (0, "started\nb'up press button@a\\n'\nup\n"), job.errors


def test_the_manual_s_menu(guest, controls):
    lcd = guest.attach(OUR_PLATE)
    example = host.manual("python.md", "Menus and keys")[0]
    job = in_background(lcd, example)
    for buttons in 1, 0, 4, 0, 1, 0, 16, 0:
        press(lcd, buttons, 0.2)
    assert (job.end()[0], job.errors, lcd.state().text) == (0, "", ["News", ""])


def test_the_plate_s_buttons(guest, controls):
    lcd = guest.attach(OUR_PLATE)
    press(lcd, 16)
    job = in_background(lcd, """
        import time
        from vtlcd import adafruit
        lcd, last = adafruit.Character_LCD_RGB_I2C(None, 16, 2), None
        while last != ["select"]:
            down = [name for name in ("select", "right", "down", "up", "left")
                    if getattr(lcd, f"{name}_button")]
            if down != last:
                print(*(last := down))
            time.sleep(0.02)
        print(Display().menu(["a", "b"]))""")
    lcd.machine.sleep(1)
    for buttons in 0, 2, 4, 8, 8 | 16, 1, 0, 4, 1:
        press(lcd, buttons, 0.3)
    assert job.end() == (0, "started\nleft\n\nright\ndown\nup\nup left\nselect\nb\n"), job.errors


@pytest.mark.slow
def test_the_plate_of_1_1_is_found_by_its_expander_and_has_its_colours(kernel, tmp_path):
    modules = companions.modules(kernel)
    guest = make_guest(kernel, tmp_path, modules)
    try:
        guest.boot([PLATE])
        guest.machine.run("; ".join(f"insmod /lib/{module.name}" for module in modules))
        lcd = guest.attach(PLATE)
        lcd.machine.sleep(1)
        guest.warnings()
        said = python(lcd, """
            import os, warnings
            from vtlcd import adafruit
            lcd = adafruit.Character_LCD_RGB_I2C(None, 16, 2, 0x20)
            lcd.color = [100, 0, 50]
            lcd.message = "Hello\\nplate"
            print(Display().color)
            os.seteuid(1000)
            try:
                lcd.color = [0, 100, 0]
            except DifferenceWarning as warning:
                print(warning)""")
        state = lcd.after(1)
        assert (state.text, state.red, state.green, state.blue) == (["Hello", "plate"], 255, 0, 255)
        assert re.match(r"\(255, 0, 255\)\nthe colour stays as it is: no permission", said)
        guest.finish()
    finally:
        guest.stop()
