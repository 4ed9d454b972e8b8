# SPDX-License-Identifier: GPL-2.0-only
"""The modelled display, drawn dot by dot as a moving SVG, for the README."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from .model import State

# The model knows a ROM character only by its code. These are the dots of the few
# that the picture needs, model-made after ROM A00.
ROM_CODES = b" 12BCJTVadefhilnortuz\xdf\xff0456>N[]my"
ROM_DOTS = """
..... ..X.. .XXX. XXXX. .XXX. ..XXX XXXXX X...X ..... ....X ..... ..XX.
..... .XX.. X...X X...X X...X ...X. ..X.. X...X ..... ....X ..... .X..X
..... ..X.. ....X X...X X.... ...X. ..X.. X...X .XXX. .XX.X .XXX. .X...
..... ..X.. ...X. XXXX. X.... ...X. ..X.. X...X ....X X..XX X...X XXX..
..... ..X.. ..X.. X...X X.... ...X. ..X.. X...X .XXXX X...X XXXXX .X...
..... ..X.. .X... X...X X...X X..X. ..X.. .X.X. X...X X...X X.... .X...
..... .XXX. XXXXX XXXX. .XXX. .XX.. ..X.. ..X.. .XXXX .XXXX .XXX. .X...
..... ..... ..... ..... ..... ..... ..... ..... ..... ..... ..... .....

X.... ..X.. .XX.. ..... ..... ..... .X... ..... ..... XXX.. XXXXX
X.... ..... ..X.. ..... ..... ..... .X... ..... ..... X.X.. XXXXX
X.XX. .XX.. ..X.. X.XX. .XXX. X.XX. XXX.. X...X XXXXX XXX.. XXXXX
XX..X ..X.. ..X.. XX..X X...X XX..X .X... X...X ...X. ..... XXXXX
X...X ..X.. ..X.. X...X X...X X.... .X... X...X ..X.. ..... XXXXX
X...X ..X.. ..X.. X...X X...X X.... .X..X X..XX .X... ..... XXXXX
X...X .XXX. .XXX. X...X .XXX. X.... ..XX. .XX.X XXXXX ..... XXXXX
..... ..... ..... ..... ..... ..... ..... ..... ..... ..... XXXXX

.XXX. ...X. XXXXX ..XX. .X... X...X .XXX. .XXX. ..... .....
X...X ..XX. X.... .X... ..X.. X...X .X... ...X. ..... .....
X..XX .X.X. XXXX. X.... ...X. XX..X .X... ...X. XX.X. X...X
X.X.X X..X. ....X XXXX. ....X X.X.X .X... ...X. X.X.X X...X
XX..X XXXXX ....X X...X ...X. X..XX .X... ...X. X.X.X .XXXX
X...X ...X. X...X X...X ..X.. X...X .X... ...X. X...X ....X
.XXX. ...X. .XXX. .XXX. .X... X...X .XXX. .XXX. X...X .XXX.
..... ..... ..... ..... ..... ..... ..... ..... ..... .....
"""

# In the picture's units: a dot with its gap, a cell with its gap, and the margins.
DOT, CELL_WIDTH, CELL_HEIGHT, MARGIN, BEZEL = 5, 30, 45, 28, 14


def rom_rows(code: int) -> bytes:
    if code not in ROM_CODES:
        raise ValueError(f"{__file__} has no dots for ROM code {code:#x}")
    shapes = [shape for block in ROM_DOTS.strip().split("\n\n")
              for shape in zip(*map(str.split, block.splitlines()))]
    return bytes(int(row.translate({46: "0", 88: "1"}), 2) for row in shapes[ROM_CODES.index(code)])


def path(rows: bytes) -> str:
    return "".join(f"M{x * DOT} {y * DOT}h4.4v4.4h-4.4z"
                   for y, row in enumerate(rows) for x in range(5) if row << x & 0x10)


def row_of(names: Iterable[str], row: int) -> str:
    return "".join(f'<use xlink:href="#{name}" x="{MARGIN + col * CELL_WIDTH}"'
                   f' y="{MARGIN + row * CELL_HEIGHT}"/>' for col, name in enumerate(names) if name)


def shown_during(drawing: str, first: int, end: int, frames: int, seconds: float) -> str:
    """A viewer that does not animate shows the first frame."""
    if end - first == frames:
        return drawing
    return (f'<g opacity="{int(not first)}"><animate attributeName="opacity" calcMode="discrete"'
            f' values="0;1;0" keyTimes="0;{first / frames:.4f};{end / frames:.4f}"'
            f' dur="{seconds:g}s" repeatCount="indefinite"/>{drawing}</g>')


def draw(states: Sequence[State], seconds: float) -> str:
    """`states` are evenly spread over `seconds`. Each look of a row is a line of the file."""
    cols, rows = states[0].cols, len(states[0].rows)
    width, height = cols * CELL_WIDTH - DOT + 2 * MARGIN, rows * CELL_HEIGHT - DOT + 2 * MARGIN
    shapes: dict[bytes, str] = {}

    def name(cell: int | bytes) -> str:
        dots = cell if isinstance(cell, bytes) else rom_rows(cell)
        return shapes.setdefault(dots, f"c{len(shapes)}") if any(dots) else ""

    lines = []
    for row in range(rows):
        lines.append(row_of(["grid"] * cols, row))
        first = 0
        for cells, run in groupby(state.picture()[row] for state in states):
            end = first + len(list(run))
            lines.append(shown_during(row_of(map(name, cells), row), first, end, len(states),
                                      seconds))
            first = end

    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        "<!-- Made by: make demo SVG=Documentation/pictures/display.svg -->",
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
        f' width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill="#16240c">',
        f'<defs><path id="grid" fill="#9bc530" d="{path(bytes([0x1f] * 8))}"/>',
        *(f'<path id="{label}" d="{path(dots)}"/>' for dots, label in shapes.items()), "</defs>",
        f'<rect width="{width}" height="{height}" rx="8" fill="#2b2b2b"/>',
        f'<rect x="{BEZEL}" y="{BEZEL}" width="{width - 2 * BEZEL}" height="{height - 2 * BEZEL}"'
        ' rx="4" fill="#a8d33c"/>', *lines, "</svg>\n"])
