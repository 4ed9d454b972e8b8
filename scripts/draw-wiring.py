#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints Documentation/pictures/wiring-pi.svg, the drawing of the usual 4-bit wiring."""

from drawing import (BLACK, GREY, RED, TITLE, Point, box, joint, level, pad, print_picture, text,
                     wire)

NAMES = ["VSS (ground)", "VDD (5 V)", "V0 (contrast)", "RS", "R/W", "E",
         *(f"DB{bit}" for bit in range(8)), "A (backlight +)", "K (backlight −)"]

# The header's pin, its GPIO, the display's pin, the x at which the wire rises, and its colour
SIGNALS = [(31, 6, 11, 260, "#1f6fd6"), (33, 13, 12, 285, "#14934a"),
           (35, 19, 13, 310, "#8a3fc7"), (37, 26, 14, 335, "#0a9aa8"),
           (38, 20, 4, 385, "#e07800"), (40, 21, 6, 410, "#c7308c")]
FIVE_VOLT_PIN, GROUND_PIN = 2, 6
FIVE_VOLT_X, GROUND_X, TRIMMER_X, WIPER_X = 570, 665, 400, 490


def header(pin: int) -> Point:
    return 150 if pin % 2 else 180, 90 + (pin - 1) // 2 * 28


def display(pin: int) -> Point:
    return 720, 116 + pin * 30


def power() -> list[str]:
    five, ground = header(FIVE_VOLT_PIN), header(GROUND_PIN)
    wiper_y, resistor_x = (five[1] + ground[1]) // 2, FIVE_VOLT_X + 25
    return [
        wire(BLACK, ground, display(1)),
        wire(BLACK, level(GROUND_X, ground), level(GROUND_X, display(16)), display(16)),
        wire(BLACK, level(GROUND_X, display(5)), display(5)),
        wire(RED, five, level(FIVE_VOLT_X, five), level(FIVE_VOLT_X, display(15)),
             level(resistor_x, display(15))),
        wire(RED, level(resistor_x + 46, display(15)), display(15)),
        wire(RED, level(FIVE_VOLT_X, display(2)), display(2)),
        wire(RED, level(TRIMMER_X, five), (TRIMMER_X, wiper_y - 16)),
        wire(BLACK, level(TRIMMER_X, ground), (TRIMMER_X, wiper_y + 16)),
        wire(GREY, (TRIMMER_X + 9, wiper_y), (WIPER_X, wiper_y), level(WIPER_X, display(3)),
             display(3)),
        box(TRIMMER_X - 9, wiper_y - 16, 18, 32, "#cfe0ff", "trimmer"),
        f'<path d="M{TRIMMER_X + 9} {wiper_y}l14 -7v14z" fill="{GREY}"/>',
        text(TRIMMER_X - 16, wiper_y + 5, "10 kΩ trimmer", 'text-anchor="end"'),
        text(TRIMMER_X + 26, wiper_y - 8, "middle leg"),
        box(resistor_x, display(15)[1] - 10, 46, 20, "#f3e2c0", "resistor"),
        text(resistor_x + 23, display(15)[1] + 5, "100 Ω", 'text-anchor="middle"'),
        text(210, five[1] - 8, f"pin {FIVE_VOLT_PIN}, 5 V", f'fill="{RED}"'),
        text(210, ground[1] + 19, f"pin {GROUND_PIN}, ground"),
        joint(RED, level(TRIMMER_X, five)), joint(RED, level(FIVE_VOLT_X, display(2))),
        joint(BLACK, level(TRIMMER_X, ground)), joint(BLACK, level(GROUND_X, ground)),
        joint(BLACK, level(GROUND_X, display(5)))]


def signal(pin: int, gpio: int, to: int, x: int, colour: str) -> str:
    start = header(pin)
    # From the inner column, a wire leaves between two pins of the outer one.
    out = (start[0] + 14, start[1] + 14) if pin % 2 else start
    return (wire(colour, start, out, level(x, out), level(x, display(to)), display(to))
            + text(430, display(to)[1] - 7, f"pin {pin}, GPIO {gpio}", f'fill="{colour}"'))


def main() -> None:
    on_header = {FIVE_VOLT_PIN: RED, GROUND_PIN: BLACK, **{s[0]: s[4] for s in SIGNALS}}
    on_display = {1: BLACK, 2: RED, 3: GREY, 5: BLACK, 15: RED, 16: BLACK,
                  **{s[2]: s[4] for s in SIGNALS}}
    print_picture(
        "draw-wiring.py", 890, 700,
        box(15, 62, 185, 588, "#eef6ee"), box(700, 120, 175, 502, "#eef2f8"),
        text(15, 30, "Raspberry Pi", TITLE), text(15, 50, "from above, header on the right"),
        text(25, 95, "↑ SD card end"),
        text(700, 88, "Display", TITLE), text(700, 108, "numbers as on its board"),
        *power(), *(signal(*row) for row in SIGNALS),
        *(pad("pi", pin, header(pin), on_header.get(pin)) for pin in range(1, 41)),
        *(pad("lcd", pin, display(pin), on_display.get(pin))
          + text(740, display(pin)[1] + 5, name if pin in on_display else f"{name}: no wire",
                 "" if pin in on_display else f'fill="{GREY}"')
          for pin, name in enumerate(NAMES, 1)),
        text(15, 680, "Wires are joined only at a dot. "
             "R/W must go to ground, or the display puts 5 V on the Pi's pins."))


if __name__ == "__main__":
    main()
