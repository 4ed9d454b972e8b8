# SPDX-License-Identifier: GPL-2.0-only
"""The manual's wiring leads each pin of the display to where the overlay expects it."""

import re
from xml.etree import ElementTree

from dts import firmware, tree
from support.host import TOP, run

PICTURE = TOP / "Documentation/pictures/wiring-pi.svg"
I2C_PICTURE = TOP / "Documentation/pictures/wiring-i2c.svg"

# The Raspberry Pi's header from pin 1 on: a GPIO's number, or a supply
HEADER = dict(enumerate("""3V3 5V  2 5V  3 GND  4 14  GND 15  17 18  27 GND  22 23  3V3 24  10 GND
    9 25  11 8  GND 7  0 1  5 GND  6 12  13 GND  19 16  26 20  GND 21""".split(), 1))


def default_gpios():
    """Returns {the display's pin: its GPIO}."""
    root = firmware.boot(firmware.Node.read(tree.pi_os("pi4")), "dtoverlay=vtlcd")
    lines = [line for name in ("rs", "enable", "data")
             for line in root.find("/auxdisplay").numbers(f"{name}-gpios")[1::3]]
    return dict(zip([4, 6, 11, 12, 13, 14], map(str, lines), strict=True))


def nets(picture=PICTURE):
    """Follows the drawing as a reader does: wires join at their ends, and at dots."""
    shapes = [shape.attrib for shape in ElementTree.parse(picture).iter()]
    dots = [(int(s["cx"]), int(s["cy"])) for s in shapes if s.get("class") == "joint"]

    def between(point, one, other):
        return all(min(a, b) <= p <= max(a, b) for p, a, b in zip(point, one, other))

    def parts_at(point):
        for s in shapes:
            if "cx" in s and "id" in s and point == (int(s["cx"]), int(s["cy"])):
                yield s["id"]
            elif "width" in s and "id" in s:
                x, y, width, height = (int(s[name]) for name in ("x", "y", "width", "height"))
                if between(point, (x, y), (x + width, y + height)):
                    yield s["id"] + " " + {(x, y + height // 2): "left",
                                           (x + width, y + height // 2): "right",
                                           (x + width // 2, y): "top",
                                           (x + width // 2, y + height): "bottom"}[point]

    found = []
    for wire in (s for s in shapes if s.get("class") == "wire"):
        points = [tuple(map(int, point.split(","))) for point in wire["points"].split()]
        net = {*parts_at(points[0]), *parts_at(points[-1]),
               *(dot for dot in dots for ends in zip(points, points[1:]) if between(dot, *ends))}
        found = [other for other in found if not other & net] + \
            [net.union(*(other for other in found if other & net))]
    return [{HEADER[int(part[3:])] if part.startswith("pi-") else part
             for part in net if isinstance(part, str)} for net in found]


def test_the_drawing_is_current():
    assert run("scripts/draw-wiring.py") == PICTURE.read_text()


def test_the_drawing_s_wires():
    assert sorted(map(sorted, nets())) == sorted(map(sorted, [
        {"GND", "lcd-1", "lcd-5", "lcd-16", "trimmer bottom"},
        {"5V", "lcd-2", "trimmer top", "resistor left"},
        {"trimmer right", "lcd-3"}, {"resistor right", "lcd-15"},
        *({gpio, f"lcd-{pin}"} for pin, gpio in default_gpios().items())]))


def test_no_5_v_reaches_the_pi_in_the_i2c_drawing():
    assert run("scripts/draw-i2c-wiring.py") == I2C_PICTURE.read_text()
    assert sorted(map(sorted, nets(I2C_PICTURE))) == sorted(map(sorted, [
        {"GND", "low-GND", "high-GND", "backpack-GND"}, {"3V3", "low-LV"},
        {"5V", "high-HV", "backpack-VCC"}, {"2", "low-LV1"}, {"3", "low-LV2"},
        {"high-HV1", "backpack-SDA"}, {"high-HV2", "backpack-SCL"}]))


def test_the_table_beside_it():
    page = (TOP / "Documentation/wiring.md").read_text()
    assert {int(pin): gpio for pin, gpio in re.findall(r"^\| (\d+) .*\| GPIO (\d+),", page, re.M)} \
        == default_gpios()


def test_every_gpio_is_given_its_own_pin():
    text = "".join(file.read_text() for file in [PICTURE, I2C_PICTURE,
                                                 *TOP.glob("Documentation/*.md")])
    pairs = re.findall(r"GPIO (\d+),? +\(?pin (\d+)", text) + \
        [pair[::-1] for pair in re.findall(r"pin (\d+), GPIO (\d+)", text)]
    assert len(pairs) > 20
    assert [(gpio, pin) for gpio, pin in pairs if HEADER[int(pin)] != gpio] == []
