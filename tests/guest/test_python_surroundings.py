# SPDX-License-Identifier: GPL-2.0-only
"""Every call of Python's Display, outside a login shell."""

import ast
import textwrap

import pytest

from guest.test_python import BESIDE, DIMMED, debian, guest, in_background, python  # noqa: F401
from support.python_guest import command
from vm.model import State
from vtlcd import Display

# Each with what it returns, and what the first row then starts with. That was "before".
CALLS = {
    "print": ("lcd.print('hello')", None, "hello"), "clear": ("lcd.clear()", None, ""),
    "slide": ("lcd.slide('hello', seconds=5)", None, "hello"),
    "bar": ("lcd.bar(100)", None, "\xff" * 16), "big": ("lcd.big(' ')", None, ""),
    "glyph": ("lcd.print(lcd.glyph(0, '#####'), column=1)", None, "\0efore"),
    "cover": ("covered()", "top", "before"), "dismiss": ("lcd.dismiss()", None, "before"),
    "menu": ("later('down enter') or lcd.menu(['a', 'b'])", "b", ""),
    "number": ("later('up enter') or lcd.number()", 1, ""),
    "entry": ("later('down enter') or lcd.entry(length=1)", "!", ""),
    "browse": ("later('enter') or lcd.browse('page')", True, "page"),
    "keys": ("later('up') or next(lcd.keys())", "up", "before"),
    "read": ("lcd.read()[0].strip()", "before", "before"), "sync": ("lcd.sync()", None, "before"),
    "backlight": ("setattr(lcd, 'backlight', 30) or lcd.backlight", 30, "before"),
    "contrast": ("setattr(lcd, 'contrast', 40) or lcd.contrast", 40, "before"),
    "color": ("refusal(lambda: lcd.color)", "UnsupportedError", "before"),
    "light": ("lcd.light(1)", None, "before"), "bell": ("lcd.bell()", None, "before"),
    "size": ("lcd.size == (lcd.columns, lcd.rows) == size", True, "before"),
    "path": ("lcd.path[:8]", "/dev/lcd", "before")}

PROGRAM = """
    import os, signal, threading, time
    from vtlcd import Display, DisplayError
    report, size = os.dup(1), (20, 4)
    display = os.open("{path}", os.O_WRONLY)
    press = os.open("{sysfs}/press", os.O_WRONLY)
    model = os.open("/sys/kernel/debug/lcdsim/0", os.O_RDONLY)

    def later(keys):
        if not os.fork():
            time.sleep(0.2)
            os._exit(not os.write(press, keys.encode()))

    def covered():
        with lcd.cover() as top:
            top.print("top")
            return lcd.read()[0].strip()

    def refusal(call):
        try:
            call()
        except DisplayError as error:
            return type(error).__name__

    def try_each(*_):
        for call in {calls}:
            os.write(display, b"\\033[1/s\\fbefore")
            result = eval(call)
            for fd in closed:
                spill(fd)
            os.fsync(display)
            with open(os.open("state", os.O_RDONLY, dir_fd=model)) as state:
                os.write(report, f"{{result!r}}, {{state.read().strip()}}\\n".encode())

    def spill(fd):
        try:
            os.write(fd, b"\\fspilt")
        except OSError:
            pass

    closed = ()
    {surroundings}
"""

SURROUNDINGS = {
    "no sysfs": "os.chroot('/tmp/box'); lcd = Display(); try_each()",
    "no standard streams": "closed = 0, 1, 2; os.closerange(0, 3); lcd = Display(); try_each()",
    "a memory cap": "lcd = Display(); try_each()",
    "a forked child": "lcd = Display(); os.wait() if os.fork() else try_each()",
    "a signal's handler": "lcd = Display(); signal.signal(signal.SIGTERM, try_each); "
                          "signal.raise_signal(signal.SIGTERM)",
    "a thread": "lcd = Display(); threading.Thread(target=try_each).start()",
    "a display that has shrunk": "lcd, size = Display(), (16, 2); "
                                 "os.system('echo 16x2 > /sys/class/misc/lcd/size'); try_each()"}


def try_each_call(lcd, name):
    lcd["keys"] = "remote"
    lcd.machine.run(f"rm -rf /tmp/box; mkdir -p /tmp/box/dev; cp -a {lcd.path} /tmp/box/dev")
    source = PROGRAM.format(path=lcd.path, sysfs=lcd.sysfs, surroundings=SURROUNDINGS[name],
                            calls=[call for call, *_ in CALLS.values()])
    cap = "ulimit -v 20000; " * (name == "a memory cap")
    lines = lcd.machine.run(cap + command(textwrap.dedent(source))).splitlines()
    assert len(lines) == len(CALLS)
    for line, (call, expected, row) in zip(lines, CALLS.values()):
        result, fields = ast.literal_eval(line)
        shown = State(fields).text[0]
        assert result == expected and shown.startswith(row) and "spilt" not in shown, call


def test_the_table_has_every_call():
    assert {name for name in dir(Display) if name[0] != "_"} == {
        *CALLS, "columns", "rows", "close", "aio"}


@pytest.mark.parametrize("name", SURROUNDINGS)
@pytest.mark.few(2)
def test_each_call(guest, name):  # noqa: F811
    try_each_call(guest.attach(DIMMED), name)


def test_each_call_where_there_is_only_lcd1(guest):  # noqa: F811
    other, lcd = guest.attach(BESIDE), guest.attach(DIMMED, name="lcd1")
    other.unbind()
    try_each_call(lcd, "no sysfs")


def test_a_cover_goes_with_its_block_though_a_child_lives_on(guest):  # noqa: F811
    lcd = guest.attach(DIMMED)
    lcd.write("beneath")
    job = in_background(lcd, """
        import os, time
        with Display().cover() as top:
            if not os.fork():
                top.print("child")
                time.sleep(3)
                try:
                    top.print("too late")
                except ValueError as error:
                    print(error, flush=True)
                os._exit(0)
            time.sleep(2)
        os.wait()""")
    assert lcd.shown_in_turn(2.2, lambda state: state.text[0]) == ["child", "beneath"]
    assert job.end() == (0, "started\n/dev/lcd has been closed\n"), job.errors


def test_a_cover_s_glyph_is_its_own(guest):  # noqa: F811
    lcd = guest.attach(DIMMED)
    python(lcd, """
        lcd = Display()
        own = lcd.glyph(0, [1] * 8)
        with lcd.cover() as top:
            top.glyph(0, [2] * 8)
        lcd.print(own)""")
    assert list(lcd.after(0.1).glyph(0, 0)) == [1] * 8


def test_the_levels_of_a_display_that_has_gone(guest):  # noqa: F811
    lcd = guest.attach(DIMMED)
    assert python(lcd, f"""
        lcd = Display()
        with open("{lcd.binding()[0]}/unbind", "w") as file:
            file.write("{lcd.binding()[1]}")
        for name in "backlight", "contrast", "color":
            try:
                getattr(lcd, name)
            except DisplayError as error:
                print(type(error).__name__)""").split() == ["NoDisplayError"] * 3
