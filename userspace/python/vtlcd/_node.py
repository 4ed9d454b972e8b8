# SPDX-License-Identifier: GPL-2.0-only OR MIT
"""The displays' files in /dev, and what sysfs says of them. Nothing here opens a display."""

from __future__ import annotations

import errno
import glob
import os
import re
import stat
from typing import NamedTuple, Sequence, Union

from .errors import NoDisplayError, NoPermissionError, UnsupportedError

ROOT = ""
SEE_DOCTOR = "'lcdctl doctor' can say why"
LED_COLOURS = ("red", "green", "blue")

Name = Union[str, int, "os.PathLike[str]", None]


class I2cAddress(NamedTuple):
    bus: int
    address: int


def read_file(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return None


class Node:
    def __init__(self, path: str) -> None:
        try:
            status = os.stat(path)
        except (FileNotFoundError, NotADirectoryError):
            raise NoDisplayError(
                errno.ENOENT, f"{path} does not exist: set a display up with 'sudo lcdctl setup', "
                f"or give it to a container with --device; {SEE_DOCTOR}") from None

        self.path = path
        self.number = status.st_rdev
        # By number, as a container or a udev rule may have renamed the file.
        self.sysfs = f"{ROOT}/sys/dev/char/{os.major(self.number)}:{os.minor(self.number)}"
        self.is_character_device = stat.S_ISCHR(status.st_mode)

    @property
    def is_described(self) -> bool:
        """A container may have no sysfs."""
        return os.path.isdir(self.sysfs)

    @property
    def may_be_display(self) -> bool:
        return self.is_character_device and not self.lacks("dialect")

    def lacks(self, setting: str) -> bool:
        """True only if that is certain."""
        return not os.path.exists(f"{self.sysfs}/{setting}") and self.is_described

    def setting(self, name: str) -> str | None:
        value = read_file(f"{self.sysfs}/{name}")
        return None if value is None else value.decode().strip()

    def cells(self, name: str) -> list[int] | None:
        """Of a property in the device tree, if it is there."""
        data = read_file(f"{self.sysfs}/device/of_node/{name}")
        return None if data is None else [int.from_bytes(data[start:start + 4], "big")
                                          for start in range(0, len(data), 4)]

    def first_cell_of(self, name: str) -> int | None:
        return next(iter(self.cells(name) or ()), None)

    def _chip(self) -> str:
        """The folder of its own device, or that of the I2C expander whose pins it is on."""
        chip = f"{self.sysfs}/device"
        expander = self.first_cell_of("vtlcd,expander") or self.first_cell_of("enable-gpios")
        if expander:
            for client in glob.glob(f"{ROOT}/sys/bus/i2c/devices/*"):
                if read_file(f"{client}/of_node/phandle") == expander.to_bytes(4, "big"):
                    chip = client
        return os.path.realpath(chip)

    def chip_name(self) -> str:
        return (read_file(f"{self._chip()}/name") or b"").decode().strip()

    def i2c_address(self) -> I2cAddress | None:
        name = re.fullmatch(r"(\d+)-([0-9a-f]{4})", os.path.basename(self._chip()))
        return I2cAddress(int(name[1]), int(name[2], 16)) if name else None


def _path_of(name: Name) -> str:
    if name is None or name in (0, "0"):
        return f"{ROOT}/dev/lcd"
    text = str(name) if isinstance(name, int) else os.fspath(name)
    if "/" in text:
        return text
    if os.path.exists(f"{ROOT}/dev/lcd-{text}"):
        return f"{ROOT}/dev/lcd-{text}"
    return f"{ROOT}/dev/lcd{text}" if text.isdigit() else f"{ROOT}/dev/{text}"


def named(name: Name) -> Node:
    """`name` is a path, setup's name, one in /dev or a number. A tty stands for its display."""
    node = Node(_path_of(name))
    if os.path.basename(os.path.realpath(node.sysfs)).startswith("ttyLCD"):
        for folder in glob.glob(f"{node.sysfs}/device/misc/lcd*"):
            node = Node(_path_of(os.path.basename(folder)))
    if not node.may_be_display:
        raise NoDisplayError(errno.ENODEV, f"{node.path} is not a vtlcd display; {SEE_DOCTOR}")
    return node


def every_display() -> list[Node]:
    """In the order of their numbers. There is at least one."""
    names = [name for name in os.listdir(f"{ROOT}/dev") if re.fullmatch(r"lcd\d*", name)]
    nodes = [Node(_path_of(name)) for name in sorted(names, key=lambda name: int(name[3:] or 0))]
    return [node for node in nodes if node.may_be_display] or [named(None)]


def first_or_named(name: Name) -> Node:
    """The first need not be /dev/lcd: the kernel's own driver may have that, or a container not."""
    return every_display()[0] if name is None else named(name)


class Colours:
    """A backlight's colours where the device tree leaves them to other drivers, as LEDs.

    Each colour is a share from 0 to 1.
    """

    def __init__(self, node: Node) -> None:
        # leds-pca963x puts its own name in front.
        found = [glob.glob(f"{ROOT}/sys/class/leds/*lcd:{name}:backlight") for name in LED_COLOURS]
        # The LEDs do not say whose they are, but a display with a light of its own has none.
        if not all(found) or not node.lacks("backlight"):
            raise UnsupportedError(
                errno.ENOTSUP, f"{node.path} has no colours; if it should, run "
                "'sudo lcdctl setup' to find its light")
        self._folders = [folders[0] for folders in found]

    @staticmethod
    def _number(folder: str, name: str) -> int:
        with open(f"{folder}/{name}") as file:
            return int(file.read())

    def get(self) -> list[float]:
        return [self._number(folder, "brightness") / self._number(folder, "max_brightness")
                for folder in self._folders]

    def set(self, shares: Sequence[float]) -> None:
        """An LED that is only on or off is on for any share above 0."""
        for folder, share in zip(self._folders, shares):
            level = max(round(share * self._number(folder, "max_brightness")), int(share > 0))
            try:
                with open(f"{folder}/brightness", "w") as file:
                    file.write(str(level))
            except OSError as error:
                if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
                    raise
                raise NoPermissionError(
                    error.errno, f"no permission to set the colour in {folder}: that takes the "
                    "group video, and in a container a /sys that may be written") from None
