# SPDX-License-Identifier: GPL-2.0-only
"""The parts of a wiring picture, as SVG. A test follows the wires by their classes and ids."""

Point = tuple[int, int]

RED, BLACK, GREY = "#d62020", "#222222", "#777777"
TITLE = 'font-size="17" font-weight="bold"'


def text(x: int, y: int, words: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{words}</text>'


def box(x: int, y: int, width: int, height: int, fill: str, name: str = "") -> str:
    return (f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="4" fill="{fill}"'
            f' stroke="{GREY}"' + f' id="{name}"' * bool(name) + "/>")


def wire(colour: str, *points: Point) -> str:
    """A white edge shows that it passes over the wires that were drawn before it."""
    line = '<polyline fill="none" points="' + " ".join(f"{x},{y}" for x, y in points) + '"'
    return (f'{line} stroke="white" stroke-width="8"/>'
            f'{line} class="wire" stroke="{colour}" stroke-width="3"/>')


def joint(colour: str, point: Point) -> str:
    return f'<circle class="joint" cx="{point[0]}" cy="{point[1]}" r="5" fill="{colour}"/>'


def pad(name: str, pin: int, point: Point, colour: str | None) -> str:
    x, y = point
    return (f'<circle id="{name}-{pin}" cx="{x}" cy="{y}" r="10" fill="{colour or "white"}"'
            f' stroke="{colour or GREY}"/>'
            + text(x, y + 4, str(pin), 'text-anchor="middle" font-size="11" '
                   + ('fill="white" font-weight="bold"' if colour else f'fill="{GREY}"')))


def level(x: int, point: Point) -> Point:
    return x, point[1]


def print_picture(script: str, width: int, height: int, *parts: str) -> None:
    print("<!-- SPDX-License-Identifier: GPL-2.0-only -->",
          f"<!-- Made by scripts/{script} -->",
          f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
          f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">',
          f'<rect width="{width}" height="{height}" fill="white"/>', *parts, "</svg>", sep="\n")
