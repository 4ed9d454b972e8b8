# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own hd44780 driver: as a proof of the model, and as the charlcd reference."""

import random

import pytest

from support.screens import frame, random_rows
from vm import rig
from vm.rig import Geometry


def node(geometry, bits=4):
    return rig.gpio(geometry, bits, polled=False, compatible="hit,hd44780")


PROOF = node(Geometry(20, 4))
COMPARED = [node(Geometry(16, 2)), node(Geometry(20, 4), 8), node(Geometry(16, 4)),
            node(Geometry(8, 1), 8)]
SECOND = rig.gpio(slot=1)


@pytest.mark.parametrize("us, right", [(38, True), (100, True), (120, False)])
def test_the_model_agrees_with_the_in_tree_waits(guest, kernel, us, right):
    if kernel.name == "debug" and not right:
        # The checks in that kernel lengthen every wait.
        us *= 2
    rows = random_rows(PROOF.geometry, 1)
    with guest.in_tree_driver():
        lcd = guest.attach(PROOF, us)
        lcd.write(frame(rows))
        assert (lcd.state().text == rows) == right
        assert set(lcd.state().breaches) == (set() if right else {"busy"})
        lcd.excused = {"busy"}


def random_writes(geometry, seed):
    """Keeps clear of the differences that Documentation/terminal.md lists."""
    pick = random.Random(seed)
    printable = [code for code in range(256) if code not in b"\b\t\n\f\r\033"]
    # With every slot defined, no cell shows what CGRAM held at power-on.
    writes = [b"\033[L+" + b"".join(b"\033[LG%d%016x;" % (slot, pick.getrandbits(64))
                                    for slot in range(8))]
    for _ in range(12):
        x, y = pick.randrange(geometry.cols - 1), pick.randrange(geometry.rows)
        inside = b"\033[Lx%dy%d;" % (x, y)
        text = bytes(pick.choices(printable, k=pick.randrange(geometry.cols + 4)))
        writes.append(b"".join(pick.choices([
            text, text, text, b"\n", b"\r", b"\t", inside, b"\033[H", b"\033[Ly%d;" % y,
            b"\033[Lx%d;" % x, b"\033[Lk", b"\033[Lr", inside + b"\b", inside + b"\033[Ll",
            b"\033[L" + bytes([pick.choice(b"LLRRDDDdCcBb+-fF")]),
            b"\033[L" + bytes([pick.choice(b"LRDCB+")]),
            b"\033[LG%d%s;" % (pick.randrange(8),
                               (b"%016x" % pick.getrandbits(64))[:pick.choice([2, 9, 16])]),
            pick.choice([b"\f", b"\033[2J", b"\033[LI\033[H", text, text]),
        ], k=4)) + inside)
    last = b"\033[LD\033[L" + (b"n" if geometry.rows > 1 else b"N")
    return writes + [last] * (geometry.rows <= 2)


def looks(state):
    return (state.picture(), state.cursors, state.on, state.underline, state.blink, state.light,
            state.two_lines, state.tall_font)


@pytest.mark.parametrize("wiring", [
    *COMPARED[:2], *(pytest.param(wiring, marks=pytest.mark.slow) for wiring in COMPARED[2:])],
    ids=str)
@pytest.mark.few(1)
def test_the_same_bytes_give_the_same_display(guest, wiring):
    if guest.kernel.version == "5.10":
        pytest.skip("the dialect is that of the driver as it was rewritten for 5.11")
    scripts = [random_writes(wiring.geometry, seed) for seed in range(4)]

    def play(writes, show):
        lcd = guest.attach(wiring)
        seen = [looks(show(lcd, data)) for data in writes]
        guest.finish()
        return seen

    with guest.in_tree_driver():
        theirs = [play(writes, lambda lcd, data: lcd.write(data) or lcd.state())
                  for writes in scripts]
    for writes, expected in zip(scripts, theirs):
        for step, seen in enumerate(play(writes, lambda lcd, data: lcd.show(data))):
            assert seen == expected[step], writes[:step + 1]


def test_beside_the_in_tree_driver_we_take_the_next_name(guest):
    guest.ready(PROOF, SECOND)
    with guest.in_tree_driver():
        theirs = guest.attach(PROOF)
        guest.machine.run("insmod /lib/vtlcd.ko")
        ours = guest.attach(SECOND, name="lcd1")
        theirs.write("theirs")
        assert (ours.show("ours").text[0], theirs.state().text[0]) == ("ours", "theirs")
        guest.machine.run("rmmod vtlcd")
