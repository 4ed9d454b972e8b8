# SPDX-License-Identifier: GPL-2.0-only
"""The screen cases of tests/cases, on the host."""

import pytest

from support import cases
from term.terminal import Terminal


def displayed(term):
    """The rows as a panel shows them, where the shift brings in cells from beyond the edge."""
    frame = term.render()
    cells = frame.cells if frame.on else b" " * len(frame.cells)
    rows = [cells[at:at + term.cols] for at in range(0, len(cells), term.cols)]
    if not frame.shift:
        return rows
    assert term.rows == 2, "only the guest knows how other panels shift"
    return [(row.ljust(40) * 2)[frame.shift % 40:][:term.cols] for row in rows]


@pytest.mark.parametrize("bytewise", [False, True], ids=["whole", "bytewise"])
@pytest.mark.parametrize("case", cases.load(), ids=lambda case: case.name)
def test_case(case, bytewise):
    term = Terminal(case.cols, case.rows, case.dialect, case.rom)
    for data in case.writes:
        for piece in [bytes([byte]) for byte in data] if bytewise else [data]:
            term.show(piece)
        term.close()
    difference = case.mismatch(displayed(term))
    assert not difference, difference


@pytest.mark.parametrize("rows", [[b"a\x00\xdf"], [b"b\x01\xdf"], [b"a\x01\xde"], [b"a\x01"],
                                  [b"a\x01\xdf"] * 2, []])
def test_a_wrong_display_is_a_mismatch(rows):
    case = cases.Case("sample", cols=3, rows=1, expected=["a<g1><df>"])
    assert case.mismatch([b"a\x01\xdf"]) is None
    assert "|a<g1><df>|" in case.mismatch(rows)
