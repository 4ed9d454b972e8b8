# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, bus width and speed on GPIO lines."""

import pytest

from support.guest import WARNING
from support.screens import draw_random
from vm import rig
from vm.rig import Geometry

GEOMETRIES = [Geometry(8, 1), Geometry(16, 1), Geometry(16, 1, split=True), Geometry(16, 2),
              Geometry(20, 2), Geometry(40, 2), Geometry(16, 4), Geometry(16, 4, fold=20),
              Geometry(20, 4), Geometry(40, 4)]
BUSES = [(bits, polled) for bits in (4, 8) for polled in (True, False)]
SPEEDS = [29, 38, 53, 100, 120]


def exercise(lcd, seed=0):
    polled = "readable-bus" in lcd.rig.nodes
    rows = draw_random(lcd, seed)
    state = lcd.show("\033[99;99H€\033[?25h")
    assert state.text[:-1] == rows[:-1] and state.text[-1][:-1] == rows[-1][:-1]
    assert any(state.glyph(len(rows) - 1, len(rows[0]) - 1))
    assert state.cursors == [(len(rows) - 1, len(rows[0]) - 1)]

    assert lcd["state"] == ("polled" if polled else "timed")
    assert lcd["recoveries"] == "0"
    assert bool(state.rw_rises) == polled
    assert not [text for level, text in lcd.machine.log() if level <= WARNING or "vtlcd " in text]


@pytest.mark.parametrize("wiring, us", [
    (rig.gpio(geometry, bits, polled), us)
    for geometry in GEOMETRIES for bits, polled in BUSES
    for us in SPEEDS + [400] * polled], ids=str)
@pytest.mark.few(60)
def test_panel(guest, wiring, us):
    exercise(guest.attach(wiring, us), us)


@pytest.mark.parametrize("wiring", [
    rig.gpio(Geometry(20, 2), bits, polled, compatible=compatible) for bits, polled in BUSES
    for compatible in ("sunplus,splc780d", "samsung,ks0066", "sitronix,st7066u", "winstar,ws0010")
], ids=str)
@pytest.mark.parametrize("warm", range(3))
def test_controller_from_power_on_or_a_warm_reboot(guest, wiring, warm):
    exercise(guest.attach(wiring, 120, before=[("scramble", warm)] if warm else []))


@pytest.mark.parametrize("wiring", [
    rig.gpio(Geometry(20, 4), bits, polled, chip={"lcdsim,sleeps": True}) for bits, polled in BUSES
], ids=str)
def test_lines_that_sleep(guest, wiring):
    exercise(guest.attach(wiring, 120))


SLOW = rig.gpio(polled=False, display={"instruction-time-us": 400, "clear-time-us": 17000})
NO_RW = rig.gpio(polled=False, display={"rw-gpios": None})


def test_longer_waits_serve_a_slow_controller(guest):
    exercise(guest.attach(SLOW, 400))


def test_rw_need_not_be_wired(guest):
    exercise(guest.attach(NO_RW))
