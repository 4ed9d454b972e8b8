# SPDX-License-Identifier: GPL-2.0-only
"""The recipes of Documentation/lcdctl.md, judged by what the display shows over time."""

import re

import pytest
from pytest import approx

from support.host import TOP, manual
from vm import rig

MANUAL = (TOP / "Documentation/lcdctl.md").read_text()
GREETING = {"vtlcd,greeting": '"%s"' % re.search("greeting=(.*)", MANUAL)[1].replace("\\", "\\\\")}
WIRINGS = [rig.gpio(display=GREETING), rig.backpack(display=GREETING)]
TITLE = "The Long Road Home"
FULL = "\xff"
# A look comes every 50 ms, and the debug kernel takes its time to start a command.
SLACK = 0.2


@pytest.fixture(params=WIRINGS, ids=str)
def lcd(guest, request):
    yield guest.attach(request.param)
    guest.machine.run("killall lcdctl 2> /dev/null || :; rm -rf /run/readings")


def recipe(heading):
    return manual("lcdctl.md", heading)[0].removesuffix("\n")


def cook(lcd, heading, title=TITLE):
    assert "\n" not in recipe(heading)
    lcd.machine.run(f"title='{title}'; {recipe(heading)}")


def leave_running(lcd, command):
    lcd.machine.run(f"{command} > /tmp/said 2>&1 &")


def test_a_title_slides_and_is_replaced_by_the_next(lcd):
    lcd.write("Radio")
    cook(lcd, "A title that scrolls")
    times, screens = zip(*lcd.watch(7.5))
    assert {top for top, _ in screens} == {"Radio"}
    assert [row for _, row in screens] == \
        [f"{TITLE}   {TITLE}"[start:start + 16].rstrip() for start in range(22)]
    assert times[1:] == approx([1.2 + 0.3 * step for step in range(21)], abs=SLACK)

    cook(lcd, "A title that scrolls", "Short")
    assert lcd.shown_in_turn(2) == [["Radio", "Short"]]


def test_a_loop_that_prints_its_whole_screen_does_not_hold_the_title_back(lcd):
    lcd.machine.run(f"title='{TITLE}'; for second in 1 2 3; do lcdctl clear; lcdctl print $second\n"
                    f"{recipe('A title that scrolls')}; sleep 1; done")
    top, row = lcd.shown_in_turn(0.3)[0]
    assert top == "3" and f"{TITLE}   {TITLE}".index(row) >= 6


def test_a_title_that_came_under_the_volume_bar_is_there_afterwards(lcd):
    lcd.write("Radio\nold title")
    cook(lcd, "A pop-up")
    lcd.write("\033[HJazz \033[2Hnew title")
    (_, (top, bar)), (end, after) = lcd.watch(4)[-2:]
    assert (top, bar[:8], len(bar), after) == ("Jazz", "Vol " + FULL * 4, 9, ["Jazz", "new title"])
    assert end == approx(3, abs=SLACK)


def test_a_value_blinks(lcd):
    lcd.write("Oven")
    cook(lcd, "A value that blinks")
    times, screens = zip(*lcd.watch(2.8))
    assert list(screens) == [["Oven       85\xdfC", ""], ["Oven", ""]] * 3
    assert times == approx([0, 0.5, 1, 1.5, 2, 2.5], abs=SLACK)
    assert lcd.machine.read_file(lcd.path).decode().startswith("Oven       85°C")


def test_the_light_goes_out_30_s_after_the_last_event(lcd):
    lcd.machine.run("lcdctl backlight off")
    changes = lcd.state().light_changes
    for _ in range(2):
        cook(lcd, "A backlight that times out")
        assert lcd.after(20).light
    assert lcd.after(10 - SLACK).light
    state = lcd.after(2 * SLACK)
    assert (state.light, state.light_changes - changes, state.text[0]) == (0, 2, "Radio")


def test_more_readings_than_rows(lcd):
    lcd.machine.run("mkdir -p /run/readings; cd /run/readings\n"
                    "printf 'In 21\\nOut 4\\nWind 12' > 1-weather; cp /bin/lcdctl 2-binary")
    leave_running(lcd, recipe("More readings than rows"))
    assert lcd.after(4.5).text == ["Wind 12", ""]
    lcd.machine.run("cd /run/readings; echo Rain 0 > 3-rain; echo In 22 > 1-weather")
    times, screens = zip(*lcd.watch(13))
    assert list(screens) == [["Wind 12", ""], ["In 22", ""], ["Rain 0", ""], ["In 22", ""]]
    assert times[3] - times[2] == approx(4, abs=SLACK)
    assert set(re.findall(r"\d-\w+", lcd.machine.run("cat /tmp/said"))) == {"2-binary"}


def test_status_follows_a_network_that_comes_late(lcd, kernel):
    if kernel.name == "debug":
        pytest.skip("this kernel is built without a network")
    machine = lcd.machine
    machine.run("hostname kitchen")
    leave_running(lcd, recipe("IP address and temperature"))
    assert lcd.after(1.5).text == ["kitchen", "no network"]
    machine.run("ip link set lo up; ip address add 192.0.2.7/32 dev lo")
    try:
        assert lcd.after(1.2).text == ["kitchen", "192.0.2.7"]
        machine.run("ip address del 192.0.2.7/32 dev lo; ip address add 192.0.2.8/32 dev lo")
        assert lcd.after(1.2).text == ["kitchen", "192.0.2.8"]
        rest = "\n".join(row for page in lcd.shown_in_turn(10) for row in page)
        assert re.search(r"\d\d:\d\d\nLoad .*\nMem \d+% of .*Up \d+", rest, re.S)
        assert "Temp" not in rest
    finally:
        machine.run("ip address flush dev lo; ip link set lo down")


def test_the_greeting_is_one_s_own_until_a_writer_comes(lcd):
    assert lcd.state().text == ["Radio", "starting..."]
    assert lcd.show("x").text == ["x", ""]


def greeted(text):
    return rig.gpio(rig.Geometry(8, 2), display={"vtlcd,greeting": f'"{text}"'})


@pytest.mark.parametrize("wiring, rows", [
    (greeted(""), ["", ""]), (greeted(r"21°C\n\nlost"), ["21\xdfC", ""]),
    (greeted(r"12345678\nnext"), ["12345678", "next"]),
    (greeted("far too long for the screen"), ["far too", "long for"]),
    (greeted(r"a\\x2c\\x20b\033[2J\f"), ["a, b [2J", ""]),
], ids=["empty", "three rows", "a full row", "too long", "escapes"])
def test_other_greetings(guest, wiring, rows):
    assert guest.attach(wiring).state().text == rows
