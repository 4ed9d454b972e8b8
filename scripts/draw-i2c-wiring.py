#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints Documentation/pictures/wiring-i2c.svg: a 5 V backpack behind a level shifter."""

from drawing import (BLACK, GREY, RED, TITLE, Point, box, joint, level, pad, print_picture, text,
                     wire)

ORANGE, BLUE, GREEN = "#e07800", "#1f6fd6", "#14934a"
HEADER = {1: ORANGE, 2: RED, 3: BLUE, 5: GREEN, 6: BLACK}
# From the top down; the common shifter and the common backpack have them in these orders.
LOW_SIDE = {"LV1": BLUE, "LV2": GREEN, "LV": ORANGE, "GND": BLACK}
HIGH_SIDE = {"HV1": BLUE, "HV2": GREEN, "HV": RED, "GND": BLACK}
BACKPACK = {"GND": BLACK, "VCC": RED, "SDA": BLUE, "SCL": GREEN}
FIVE_VOLT_X, GROUND_X = 640, 610


def header(pin: int) -> Point:
    return 150 if pin % 2 else 180, 110 + (pin - 1) // 2 * 40


def column(x: int, top: int, pins: dict[str, str]) -> dict[str, Point]:
    return {name: (x, top + 40 * number) for number, name in enumerate(pins)}


LOW, HIGH = column(410, 250, LOW_SIDE), column(550, 250, HIGH_SIDE)
PACK = column(740, 170, BACKPACK)


def from_header(pin: int, x: int, to: Point, label: str) -> str:
    start, colour = header(pin), HEADER[pin]
    # From the inner column, a wire leaves between two pins of the outer one.
    out = (start[0] + 20, start[1] + 20) if pin % 2 else start
    return (wire(colour, start, out, level(x, out), level(x, to), to)
            + text(208, out[1] - 5, f"pin {pin}, {label}", f'fill="{colour}" font-size="12"'))


def wires() -> list[str]:
    ground = header(6)
    return [
        wire(BLACK, ground, level(GROUND_X, ground), level(GROUND_X, PACK["GND"]), PACK["GND"]),
        wire(BLACK, level(GROUND_X, ground), level(GROUND_X, HIGH["GND"]), HIGH["GND"]),
        wire(BLACK, level(325, ground), level(325, LOW["GND"]), LOW["GND"]),
        text(208, ground[1] - 5, "pin 6, ground", 'font-size="12"'),
        from_header(2, FIVE_VOLT_X, HIGH["HV"], "5 V"),
        wire(RED, level(FIVE_VOLT_X, PACK["VCC"]), PACK["VCC"]),
        from_header(1, 342, LOW["LV"], "3.3 V"),
        from_header(3, 376, LOW["LV1"], "GPIO 2, SDA"),
        from_header(5, 359, LOW["LV2"], "GPIO 3, SCL"),
        wire(BLUE, HIGH["HV1"], PACK["SDA"]), wire(GREEN, HIGH["HV2"], PACK["SCL"]),
        joint(BLACK, level(325, ground)), joint(BLACK, level(GROUND_X, ground)),
        joint(RED, level(FIVE_VOLT_X, PACK["VCC"]))]


def pads(part: str, places: dict[str, Point], colours: dict[str, str], side: int) -> list[str]:
    anchor = f'text-anchor="{"start" if side > 0 else "end"}"'
    return [f'<circle id="{part}-{name}" cx="{x}" cy="{y}" r="8" fill="{colours[name]}"/>'
            + text(x + 14 * side, y + 5, name, anchor) for name, (x, y) in places.items()]


def main() -> None:
    print_picture(
        "draw-i2c-wiring.py", 890, 490,
        box(15, 72, 185, 220, "#eef6ee"), box(395, 228, 170, 166, "#f6f0e6"),
        box(722, 145, 153, 170, "#eef2f8"),
        text(15, 30, "Raspberry Pi", TITLE), text(15, 50, "from above, header on the right"),
        text(25, 115, "↑ SD card end"), text(25, 280, "↓ to pin 40", f'fill="{GREY}"'),
        text(395, 418, "Level shifter", TITLE), text(395, 436, "LV is 3.3 V, HV is 5 V"),
        text(722, 113, "Backpack", TITLE), text(722, 133, "on the display's back"),
        *wires(),
        *(pad("pi", pin, header(pin), HEADER.get(pin)) for pin in range(1, 11)),
        *pads("low", LOW, LOW_SIDE, 1), *pads("high", HIGH, HIGH_SIDE, -1),
        *pads("backpack", PACK, BACKPACK, 1),
        text(15, 472, "Wires are joined only at a dot. "
             "Go by the labels on your boards: the order of their pins may differ."))


if __name__ == "__main__":
    main()
