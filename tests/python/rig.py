# SPDX-License-Identifier: GPL-2.0-only
"""A made-up /dev and /sys for the package, with the driver's terminal behind each display.

A display's file is a pty, so that it is a character device with a number of its own. The calls
that only the driver answers are diverted. tests/guest/test_python.py has the real thing.
"""

import errno
import fcntl
import os
import re
import shutil
import struct
import termios
from unittest import mock

from python.playing import picture
from term.terminal import Terminal
from vtlcd import _node

VTLCD_IOC_VT100, VTLCD_IOC_INFO, VTLCD_IOC_AIM = 0x4c60, 0x801c4c61, 0x4c63
COLOURS = ("red", "green", "blue")


def fail(number):
    raise OSError(number, os.strerror(number))


class Screen:
    """One display. Only the newest has a terminal; the others just count their writes."""

    def __init__(self, system, name, size, i2c, dialect, lacking):
        self.system, self.size, self.dialect = system, size, dialect
        self.pty = os.openpty()
        self.number = os.fstat(self.pty[1]).st_rdev
        self.path = system.root / "dev" / name
        self.node = os.ttyname(self.pty[1])
        self.path.symlink_to(self.node)
        self.sysfs = system.root / f"sys/dev/char/{os.major(self.number)}:{os.minor(self.number)}"
        self.sysfs.mkdir(parents=True)
        self.parent = system.root / "sys/devices" / (i2c or f"{name}-pins")
        self.parent.mkdir(parents=True, exist_ok=True)
        (self.sysfs / "device").symlink_to(self.parent)
        (self.parent / "name").write_text("pcf8574-backpack\n")
        for setting, value in {"size": size, "dialect": dialect, "backlight": 100, "contrast": 80,
                               "backlight_for": 0}.items():
            if setting not in lacking:
                (self.sysfs / setting).write_text(f"{value}\n")
        self.answers = self.knows_ioctl = self.permitted = True
        self.is_old = "backlight_for" in lacking
        self.features = ("backlight" not in lacking) | ("contrast" not in lacking) << 1
        self.streams, self.writes = {}, []
        self.bind()

    def bind(self):
        """Files that were open before stay dead."""
        self.streams = dict.fromkeys(self.streams)
        self.cols, self.rows = map(int, re.findall(r"\d+", self.size))
        self.terminal = Terminal(self.cols, self.rows, self.dialect)
        self.light = self.last_light = 100
        self.contrast = 80
        self.colour = 255, 255, 255

    def add_colours(self):
        (self.sysfs / "backlight_color").write_text("255 255 255\n")
        self.features |= 4

    def open(self, fd):
        self.streams[fd] = min({0, 1} - set(self.streams.values()), default=1)

    def stream(self, fd):
        return fail(errno.ENODEV) if self.streams[fd] is None else self.streams[fd]

    def close(self, fd):
        stream = self.streams.pop(fd)
        if stream is not None and self.is_newest:
            self.terminal.close(stream)

    @property
    def is_newest(self):
        return self is self.system.screens[-1]

    def ioctl(self, fd, request, argument=0):
        stream = self.stream(fd)
        if request == termios.TIOCGWINSZ:
            return struct.pack("4H", self.rows, self.cols, 0, 0)
        if request == VTLCD_IOC_INFO and not self.is_old:
            return struct.pack("7I", 103, self.features, self.light, self.contrast, *self.colour)
        if request == VTLCD_IOC_AIM and not self.is_old:
            return 1
        if request != VTLCD_IOC_VT100 or not self.knows_ioctl:
            fail(errno.ENOTTY)
        if self.is_newest:
            self.terminal.make_tty(stream)

    def write(self, fd, data):
        stream = self.stream(fd)
        self.writes.append(data)
        if self.is_newest:
            assert self.terminal.write(data, stream) == 0
            if re.search(rb"/[pqu]|L[-+]", data):
                self.follow_levels(data)
        return len(data)

    def follow_levels(self, data):
        """The terminal tells that a level was set, but not to what."""
        events = self.terminal.events()
        if "brightness" in events:
            self.last_light = int(re.findall(rb"\[([1-9]\d*)/p", data)[-1])
        if "colour" in events:
            self.colour = tuple(map(int, re.findall(rb"\[(\d+);(\d+);(\d+)/u", data)[-1]))
        if "contrast" in events:
            self.contrast = int(re.findall(rb"\[(\d+)/q", data)[-1])
        if events & {"light on", "light off"}:
            self.light = self.last_light * ("light on" in events)

    def pread(self, fd, length, offset):
        self.stream(fd)
        return self.terminal.text().encode()[offset:][:length]

    def fsync(self, fd):
        self.stream(fd)
        if not self.answers:
            fail(errno.EIO)

    def other_writes(self, text):
        """As another program, which opens the display, writes and closes it."""
        self.terminal.write(text, 1)
        self.terminal.close(1)

    def lines(self):
        return self.terminal.lines()

    def picture(self):
        frame = self.terminal.render()
        assert not frame.shift and not frame.lines
        return picture(frame.cells if frame.on else b" " * len(frame.cells), b"".join(frame.glyphs),
                       frame.row * self.cols + frame.col if frame.on else None, frame.underline,
                       frame.blink, frame.tall_font)


class System:
    def __init__(self, root):
        self.root, self.screens, self.files = root, [], {}
        self.real_open, self.real_close = os.open, os.close
        self.patches = [mock.patch.object(_node, "ROOT", str(root)),
                        mock.patch.object(os, "open", self.open),
                        mock.patch.object(os, "close", self.close),
                        self.divert(fcntl, "ioctl"),
                        *(self.divert(os, name) for name in ("write", "pread", "fsync"))]

    def divert(self, module, name):
        real = getattr(module, name)
        return mock.patch.object(module, name, lambda fd, *rest: (
            getattr(self.files[fd], name) if fd in self.files else real)(fd, *rest))

    def open(self, path, *rest, **options):
        screen = next((screen for screen in self.screens
                       if screen.node == os.path.realpath(path)), None)
        if screen and not screen.permitted:
            fail(errno.EACCES)
        fd = self.real_open(path, *rest, **options)
        if screen:
            self.files[fd] = screen
            screen.open(fd)
        return fd

    def close(self, fd):
        if fd in self.files:
            self.files.pop(fd).close(fd)
        self.real_close(fd)

    def __enter__(self):
        (self.root / "dev").mkdir(parents=True)
        for patch in self.patches:
            patch.start()
        return self

    def __exit__(self, *failure):
        for patch in self.patches:
            patch.stop()
        for screen in self.screens:
            for fd in screen.pty:
                os.close(fd)
        shutil.rmtree(self.root)

    def add(self, size="20x4", name="lcd", i2c=None, dialect="vt100", lacking=()):
        """`i2c` is the device's name, as in 1-0027."""
        self.screens.append(Screen(self, name, size, i2c, dialect, lacking))
        return self.screens[-1]

    def add_leds(self, most):
        """As the kernel's own drivers make them."""
        for colour in COLOURS:
            self.led(colour).mkdir(parents=True)
            for name in "brightness", "max_brightness":
                (self.led(colour) / name).write_text(f"{most}\n")

    def led(self, colour):
        return self.root / f"sys/class/leds/lcd:{colour}:backlight"

    def colours(self):
        return [int((self.led(colour) / "brightness").read_text()) for colour in COLOURS]

    def hide_sysfs(self):
        shutil.rmtree(self.root / "sys")
