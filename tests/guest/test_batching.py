# SPDX-License-Identifier: GPL-2.0-only
"""When a write that no fsync follows reaches the display. Times are the guest's own."""

import pytest

from support.guest import in_time
from vm import rig

WIRINGS = [rig.gpio(), rig.backpack()]
STEADY = "st€ady\nrow two"

# Writes that end as they began; all come within 7 ms of the first
ERASURES = {
    "form feed": ["\f", STEADY],
    "CSI 2 J": ["\033[2J\033[H", STEADY],
    "reset": ["\033c", STEADY],
    "CSI K": ["\033[2H\033[K", "row two"],
    "spaces": ["\033[H" + " " * 16, "\033[Hst€ady"],
    "clear with the first row": ["\fst€ady\n", "row two"],
    "a write for each byte": [bytes([byte]) for byte in f"\f{STEADY}".encode()],
}


def idle(guest, wiring, text):
    lcd = guest.attach(wiring)
    lcd["check_interval_ms"] = 0
    lcd.show(text)
    lcd.machine.sleep(0.1)
    return lcd


def write_within(machine, fd, seconds, first, *rest):
    """Spreads the writes evenly, by the clock: on a debug kernel the calls take time too."""
    with in_time(machine):
        machine.write(fd, first)
        start = machine.now_ns
        for count, data in enumerate(rest, 1):
            machine.sleep(max(0, seconds * count / len(rest) - (machine.now_ns - start) / 1e9))
            machine.write(fd, data)


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_an_idle_display_is_drawn_without_waiting_for_a_timer(guest, wiring):
    lcd = idle(guest, wiring, "a")
    for step in range(4):
        lcd.write(f"\f{step}")
        assert lcd.after(0.002).text[0] == str(step)
        lcd.machine.sleep(0.1 + step * 0.0011)


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
@pytest.mark.parametrize("end, shown", [("", "ab"), ("\033[?2026l", "a")], ids=["open", "complete"])
def test_the_blanks_of_a_complete_screen_do_not_wait(guest, wiring, end, shown):
    lcd = idle(guest, wiring, "ab")
    with in_time(lcd.machine):
        lcd.write("\fa" + end)
        state = lcd.after(0.003)
    assert state.text[0] == shown


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
@pytest.mark.parametrize("erasure", ERASURES)
def test_an_erase_and_the_text_after_it_show_no_blank(guest, wiring, erasure):
    lcd = idle(guest, wiring, STEADY)
    machine, before = lcd.machine, lcd.state()
    *first, last = ERASURES[erasure]
    with machine.opened(lcd.path) as fd:
        # On an idle display, and at each point of a busy one's tick
        for busy_writes, age in (0, 0), (1, 0.005), (6, 0), (6, 0.004), (6, 0.007), (6, 0.011):
            for _ in range(busy_writes):
                machine.write(fd, "\033[Hs")
            machine.sleep(age)
            with in_time(machine):
                machine.write(fd, first[0])
                start = machine.now_ns
                for data in first[1:]:
                    machine.write(fd, data)
                machine.sleep(max(0, 0.0068 - (machine.now_ns - start) / 1e9))
                machine.write(fd, last)
            machine.sleep(0.05)
    assert (lcd.state().changes, lcd.state().picture()) == (before.changes, before.picture())


@pytest.mark.parametrize("seconds", [0.001, 0.0068])
@pytest.mark.parametrize("song", ["Эхо любви, фильм", "Звезда по имени"], ids=["echo", "star"])
def test_a_screen_with_too_many_glyphs_keeps_its_slots_when_written_again(guest, song, seconds):
    rows = "Сейчас играет:\n", song
    lcd = idle(guest, WIRINGS[0], "\f\n" + rows[1])
    before = lcd.show("\033[H" + rows[0])
    with lcd.machine.opened(lcd.path) as fd:
        for turn in range(12):
            lcd.machine.sleep(0.05 if turn < 2 else 0.001 * turn)
            write_within(lcd.machine, fd, seconds, "\f", *rows)
    assert lcd.after(0.05).changes == before.changes


def test_each_erase_gets_its_own_time(guest):
    lcd = idle(guest, WIRINGS[0], "one\ntwo")
    changes = lcd.state().changes
    lcd.write("\033[H\033[K")
    with lcd.machine.opened(lcd.path) as fd:
        for _ in range(10):
            write_within(lcd.machine, fd, 0.006, "\033[2H\033[K", "two")
    assert (lcd.after(0.05).text, lcd.state().changes - changes) == (["", "two"], len("one"))


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_an_erase_that_nothing_follows_shows(guest, wiring):
    lcd = idle(guest, wiring, "a long line")
    lcd.write("\fshort")
    assert lcd.after(0.03).text[0] == "short"


def test_clears_cannot_starve_the_display(lcd):
    before = lcd.show("x").changes
    for _ in range(20):
        lcd.write("\f")
        lcd.machine.sleep(0.003)
    assert lcd.state().changes > before


def test_text_that_is_erased_most_of_the_time_is_still_followed(guest):
    lcd = idle(guest, WIRINGS[0], "00")
    for count in range(1, 40):
        lcd.write(f"{count:02}", "\f")
        lcd.machine.sleep(0.005)
    assert int(lcd.state().text[0]) > 30


def test_a_flood_is_drawn_once_a_tick(guest):
    lcd = idle(guest, WIRINGS[0], "")
    machine, executed = lcd.machine, lcd.state().executed
    start = machine.now_ns
    with machine.opened(lcd.path) as fd:
        for count in range(300):
            machine.write(fd, f"\r{chr(ord('!') + count % 89)}")
            machine.sleep(0.0005)
    # A draw is an address and a character; the first four come at once.
    assert (lcd.state().executed - executed) / 2 <= 4 + (machine.now_ns - start) / 8e6


def test_an_erased_glyph_never_shows_as_another(guest):
    lcd = idle(guest, WIRINGS[0], "ĄĆĘŁŃŚŹŻ")
    before = lcd.state().picture()[0]
    with in_time(lcd.machine):
        lcd.write("\f\nБГДЖЗИЙЛ")
        state = lcd.after(0.004)
    assert state.picture()[0] == before
    state = lcd.after(0.2)
    assert state.text[0] == "" and state.text[1]
