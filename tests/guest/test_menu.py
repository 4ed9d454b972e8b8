# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl menu, worked through the kernel's input drivers and judged by the modelled display."""

import pytest

from guest.test_plate import DECLARED as PLATE, press
from support import host
from support.controls import BUTTONS, HAT, KEYBOARD, REMOTE, Job
from vm import rig

STATIONS = "--title Station Jazz News Classical"
KNOB = f"--keys '*rotary*' {HAT}"
BACKPACK = rig.backpack(geometry=rig.Geometry(20, 4))
SIZES = [rig.gpio(rig.Geometry(8, 1)), rig.gpio(), BACKPACK, rig.gpio(rig.Geometry(40, 4))]
SELECT, DOWN, LEFT = 1, 4, 16


def arrow(dots):
    """By which end is wider than the shaft."""
    rows = [row for row in dots if row]
    heads = [bin(row).count("1") > 1 for row in (rows[1], rows[-2])]
    return {(True, False): "^", (False, True): "v", (True, True): "|"}[tuple(heads)]


def seen(state):
    """The rows, with an arrow in the last column set off by one space."""
    return [f"{text[:-1].rstrip()} {arrow(state.glyph(row, -1))}" if codes[-1] < 16 else text
            for row, (codes, text) in enumerate(zip(state.rows, state.text))]


@pytest.mark.parametrize("device, on", [("button*", BUTTONS), ("usb keyboard", KEYBOARD)],
                         ids=["buttons", "keyboard"])
def test_choosing(lcd, controls, device, on):
    lcd.show("beneath")
    job = Job(lcd.machine, f"lcdctl menu --keys '{device}' {STATIONS}")
    screens = [seen(lcd.state())]
    for key in "up", "down", "down", "down", "up":
        controls.press(key, on)
        screens.append(seen(lcd.state()))
    assert screens == [["Station", row] for row in (">Jazz v", ">Jazz v", ">News |", ">Classical ^",
                                                    ">Classical ^", ">News |")]
    controls.press("enter", on)
    assert (job.end(), lcd.state().text) == ((0, "News\n"), ["beneath", ""])


@pytest.mark.parametrize("key, on, result", [
    ("right", BUTTONS, (0, "Jazz\n")), ("left", BUTTONS, (1, "")), ("escape", BUTTONS, (1, "")),
    ("enter", REMOTE, (0, "Jazz\n")), ("escape", REMOTE, (1, ""))],
    ids=["right", "left", "escape", "OK", "Back"])
def test_other_ways_to_end(lcd, controls, key, on, result):
    job = Job(lcd.machine, f"lcdctl menu {HAT} --keys remote {STATIONS}")
    controls.press(key, on)
    assert (job.end(), job.errors) == (result, "")


def test_the_time_out_counts_from_the_last_press(lcd, controls):
    job = Job(lcd.machine, f"lcdctl menu {HAT} --timeout 2 {STATIONS}", 1.5)
    controls.press("down")
    assert (seen(lcd.after(1.5))[1], job.status) == (">News |", None)
    lcd.machine.sleep(0.3)
    assert job.end() == (1, "")


@pytest.mark.parametrize("wiring", SIZES, ids=str)
def test_a_knob_on_each_size(guest, controls, wiring):
    lcd = guest.attach(wiring)
    job = Job(lcd.machine, f"seq 9 | lcdctl menu {KNOB} --title Track")
    controls.turn(6)
    controls.turn(-1)
    assert seen(lcd.state()) == {1: [">6 |"], 2: ["Track", ">6 |"],
                                 4: ["Track", " 5 ^", ">6", " 7 v"]}[wiring.geometry.rows]
    controls.press("enter")
    assert job.end() == (0, "6\n")


def test_a_fast_knob_loses_no_step_of_10000_items(guest, controls):
    lcd = guest.attach(BACKPACK)
    lcd.machine.run("seq 10000 | sed 's/.*/& & &/' > /tmp/items")
    job = Job(lcd.machine, f"lcdctl menu {KNOB} < /tmp/items", 1)
    controls.turn(900, per_second=1000)
    controls.turn(-200, per_second=1000)
    assert seen(lcd.state())[0] == ">701 701 701 ^"
    controls.press("enter")
    assert job.end() == (0, "701 701 701\n")


def test_presses_on_several_devices_keep_their_order(lcd, controls):
    job = Job(lcd.machine, f"lcdctl menu {HAT} --keys '*rotary*' $(seq 9)")
    lcd.machine.run("killall -STOP lcdctl")
    controls.press("up down")
    controls.turn(3)
    controls.press("enter down")
    lcd.machine.run("killall -CONT lcdctl")
    assert job.end() == (0, "5\n")


def test_a_long_item_slides_from_its_start_each_time(lcd, controls):
    Job(lcd.machine, f"lcdctl menu {HAT} 'Radio Paradise Main Mix' News")
    assert lcd.shown_in_turn(1.8)[:3] == [
        [row, " News"] for row in (">Radio Paradise", ">adio Paradise M", ">dio Paradise Ma")]
    controls.press("down")
    assert [rows[0][:15] for rows in lcd.shown_in_turn(0.5)] == [" Radio Paradise"]
    controls.press("up")
    assert lcd.state().text[0] == ">Radio Paradise"


@pytest.mark.parametrize("end", ["escape", "kill"])
def test_others_write_on_beneath(lcd, controls, end):
    Job(lcd.machine, f"lcdctl menu {HAT} Yes No")
    assert lcd.show("\fold", "\fnewest\ntext").text == [">Yes", " No"]
    if end == "kill":
        lcd.machine.run("killall -9 lcdctl")
    else:
        controls.press(end)
    assert lcd.after(0.4).text == ["newest", "text"]


@pytest.mark.parametrize("items, waits", [("seq 2", False), ("sleep 1; seq 2", True)],
                         ids=["at once", "slow items"])
def test_nested_menus_do_not_flash(lcd, controls, items, waits):
    lcd.show("#" * 32)
    Job(lcd.machine, f"""lcdctl menu {HAT} --title One a b
        ({items}) | lcdctl menu {HAT} --title Two""")
    with controls.holding("enter"):
        screens = [lcd.after(0.01).text for _ in range(130)]
    # A look may catch one title half way to the next.
    assert all(len(title) == 3 and "#" not in title + row for title, row in screens)
    assert any(title == "Two" and row.startswith(" ") for title, row in screens) == waits
    assert seen(lcd.state()) == ["Two", ">1 v"]


def test_the_plate_s_buttons_need_no_option_and_one_press_chooses_once(guest, controls):
    lcd = guest.attach(PLATE)
    job = Job(lcd.machine, f"lcdctl menu {STATIONS}; lcdctl menu --title Volume Low High")
    for buttons, seconds in (DOWN, 0.1), (0, 0.1), (SELECT, 1.5), (0, 0.1):
        press(lcd, buttons, seconds)
    assert (seen(lcd.state()), job.printed) == (["Volume", ">Low v"], "News\n")
    for buttons in DOWN, 0, SELECT, 0:
        press(lcd, buttons)
    assert job.end() == (0, "News\nHigh\n")


def test_it_follows_a_change_of_size_and_ends_with_its_display(guest, controls):
    lcd = guest.attach(BACKPACK)
    job = Job(lcd.machine, f"lcdctl menu {HAT} $(seq 4)")
    lcd["size"] = "20x2"
    controls.press("down down")
    assert seen(lcd.state())[:2] == [" 2 ^", ">3 v"]
    lcd.unbind()
    controls.press("down")
    assert job.end() == (3, "") and "the display has gone" in job.errors


def press_each(lcd, *buttons):
    for button in buttons:
        press(lcd, button)
        press(lcd, 0, 0.2)
    return lcd.after(0.3)


def test_the_manual_s_submenu(guest, controls):
    lcd = guest.attach(PLATE)
    job = Job(lcd.machine, host.manual("menus.md", "What the dialogs share")[0])
    state = press_each(lcd, SELECT, DOWN, SELECT)
    assert (state.text, state.light) == ([">Light", " Clock"], 0)
    press_each(lcd, LEFT)
    assert (job.end(), job.errors) == ((0, ""), "")


def test_the_manual_s_loop_over_keys(guest, controls):
    lcd = guest.attach(PLATE)
    Job(lcd.machine, host.manual("menus.md", "Single keys")[0])
    state = press_each(lcd, SELECT, DOWN, SELECT)
    assert (state.text, state.light) == (["News", ""], 1)
    assert press_each(lcd, DOWN).light == 0


def start_example(lcd, name, words="", before=""):
    lcd.machine.run(f"rm -f /tmp/{name}")
    lcd.machine.write_file(f"/tmp/{name}", (host.TOP / "examples" / name).read_bytes())
    return Job(lcd.machine, f"{before}\nset -- {words}; . /tmp/{name}", 1)


def test_the_radio_turns_up_clockwise(lcd, controls):
    start_example(lcd, "radio.sh", KNOB)
    controls.turn(7, per_second=5)
    controls.turn(-2, per_second=5)
    assert lcd.state().text == ["Jazz", "Vol " + "\xff" * 9]


def test_the_radio_fails_without_keys(lcd):
    job = start_example(lcd, "radio.sh")
    assert job.end() == (8, "") and "no keys" in job.errors


def test_the_radio(lcd, controls):
    job = start_example(lcd, "radio.sh", HAT)
    assert lcd.shown_in_turn(2)[:2] == [["Jazz", "Blue Train at th"],
                                        ["Jazz", "lue Train at the"]]

    controls.press("enter down")
    assert seen(lcd.state()) == ["Station", ">News |"]
    controls.press("enter")
    assert lcd.after(0.4).text == ["News", "Weather next"]

    controls.press("up up up up down up up")
    assert lcd.state().text == ["News", "Vol " + "\xff" * 9]
    assert lcd.after(2).text == ["News", "Weather next"]

    controls.press("enter")
    assert seen(lcd.state()) == ["Station", ">News |"]
    controls.press("left left")
    assert (job.end(), job.errors, lcd.state().text) == ((0, ""), "", ["", ""])
