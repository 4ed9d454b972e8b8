# SPDX-License-Identifier: GPL-2.0-only
"""The dialogs on the kernel's own buttons and knob, and the example that has them all."""

import pytest

from guest.test_menu import BACKPACK, KNOB, seen, start_example
from support import host
from support.controls import DESK, HAT, NAMED, Job
from vm import rig

SIZES = [rig.gpio(rig.Geometry(8, 1)), rig.gpio(), BACKPACK]
DIMMED = rig.gpio(rig.Geometry(20, 4), display=rig.PWMS)
FULL = "\xff"


def steps(controls, device, count):
    """Down, or clockwise, and too slowly to gather speed."""
    if device == "knob":
        controls.turn(count, per_second=6)
    else:
        controls.press(("down " if count > 0 else "up ") * abs(count))


def shows(lcd, text):
    return text in "\n".join(lcd.state().text)


@pytest.mark.parametrize("device", ["buttons", "knob"])
@pytest.mark.parametrize("wiring", SIZES, ids=str)
def test_one_after_another(guest, controls, wiring, device):
    lcd, take = guest.attach(wiring), "enter" if device == "knob" else "right"
    lcd["keys"] = NAMED
    job = Job(lcd.machine, r"""lcdctl number --title Size --start 50 --step 0.1
        lcdctl entry --title Name --characters a-z
        printf 'one\ftwo\fthree' | lcdctl pages --browse""")
    value = "50.3" if device == "knob" else "49.7"
    steps(controls, device, 3)
    assert shows(lcd, value)
    controls.press(take)

    for clicks in 2, -2, 1:
        steps(controls, device, clicks)
        controls.press(take)
    assert shows(lcd, "cab[b]")
    steps(controls, device, -3)
    controls.press(take)
    steps(controls, device, 1)
    assert shows(lcd, "ca[done]")
    controls.press(take)

    for clicks, page in (1, "two"), (-2, "three"):
        steps(controls, device, clicks)
        assert lcd.state().text[0] == page
    controls.press(take)
    assert (job.end(), job.errors) == ((0, f"{value}\nca\n"), "")


@pytest.mark.parametrize("command, large, small", [
    ("number -T Vol -P 50", ["Vol", " " * 18 + "50"], ["Vol" + " " * 15 + "50", FULL * 10]),
    ("entry -T Name -P abc", ["Name", "abc[c]"], ["Name", "abc[c]"]),
    ("pages -B -i 60000 /tmp/text", ["1", "2"], ["1", "2"]),
    ("pages -B -i 60000 --row 2 /tmp/text", ["", "1"], ["", "1"])], ids=lambda value: value[:6])
def test_a_change_of_size(guest, controls, command, large, small):
    lcd = guest.attach(BACKPACK)
    lcd.show("\f")
    lcd.machine.run("seq 9 > /tmp/text")
    job = Job(lcd.machine, f"lcdctl {command} {HAT}")
    assert lcd.state().text[:2] == large
    lcd["size"] = "20x2"
    assert lcd.after(0.3).text[:2] == small
    if "pages" in command:
        controls.press("down")
        assert lcd.state().text[1] == ("2" if "--row" in command else "4")
    lcd["size"] = "8x1"
    lcd.machine.sleep(0.3)
    lcd["size"] = "20x4"
    assert lcd.after(0.3).text[:2] in (large, ["5", "6"], ["", "4"])
    lcd.unbind()
    assert job.end() == (3, "")


def values(job):
    return [int(value) for value in job.printed.split()]


@pytest.mark.parametrize("most", [100, 10_000, 10 ** 12])
def test_a_held_key_crosses_any_range_and_can_stop_anywhere(lcd, controls, most):
    """The guest's clock counts instructions, so this is the key repeat's own time."""
    job = Job(lcd.machine, f"lcdctl number --max {most} --live {HAT}")
    controls.press("up", seconds=7)
    assert lcd.state().text == [f"{most:16}", FULL * 16]
    assert values(job)[:10] == list(range(1, 11)) and values(job) == sorted(values(job))

    controls.press("down", seconds=3)
    stopped = values(job)[-1]
    controls.press("down down up down")
    controls.press("down", seconds=0.85)
    assert values(job)[-9:] == [stopped - by for by in (1, 2, 1, 2, 3, 4, 5, 6, 7)]


def test_a_spun_knob_does_too(lcd, controls):
    job = Job(lcd.machine, f"lcdctl number --max 10000 {KNOB}")
    for _ in range(4):
        controls.turn(20, per_second=40)
    assert lcd.state().text[0].strip() == "10000"
    controls.turn(-3, per_second=6)
    controls.press("enter")
    assert job.end() == (0, "9997\n")


def test_held_keys_neither_cancel_nor_spell_twice_and_digits_type(lcd, controls):
    job = Job(lcd.machine, f"lcdctl entry --start abc --length 4 {HAT} --keys '*desk*'")
    controls.press("left", seconds=1.5)
    assert (lcd.state().text[0], job.status) == ("[ ]", None)
    controls.press("enter", seconds=1.5)
    controls.press("7 7 f1 7", DESK)
    assert (job.end(), job.errors) == ((0, " 777\n"), "")
    assert not any(" 777" in text for _, text in lcd.machine.log())


@pytest.mark.parametrize("command", ["number", "entry -N 1", "status -B"])
def test_a_press_that_takes_a_pop_up_away_does_nothing_else(lcd, controls, command):
    job = Job(lcd.machine, f"lcdctl {command} {HAT}")
    lcd.machine.run("lcdctl print --for 60 Door open")
    controls.press("enter")
    assert job.status is None and not shows(lcd, "Door")
    controls.press("enter")
    assert job.end()[0] == 0


@pytest.mark.parametrize("words", ["", f"--browse {HAT}"])
def test_a_page_follows_its_file(lcd, controls, words):
    lcd.machine.run("echo 0 > /tmp/clock")
    Job(lcd.machine, f"lcdctl pages --row 2 --interval 60000 /tmp/clock {words}")
    for second in range(1, 6):
        lcd.machine.run(f"echo {second} > /tmp/clock; lcdctl print --row 1 other {second}")
        assert lcd.after(0.9).text == [f"other {second}", str(second)]
    lcd.machine.run(": > /tmp/clock")
    assert lcd.after(2).text[1] == "5"


def test_pages_turn_by_time_but_not_just_after_a_press(lcd, controls):
    Job(lcd.machine, f"seq 8 | lcdctl pages --browse --interval 1000 {HAT}")
    assert lcd.after(1).text == ["3", "4"]
    controls.press("up")
    assert lcd.after(29.5).text == ["1", "2"]
    assert lcd.after(0.8).text == ["3", "4"] and lcd.after(1).text == ["5", "6"]


@pytest.mark.parametrize("heading, rows", [
    ("A number", ["Tune    98.0 MHz", FULL * 8]), ("A word or a password", ["Name", "Kitc[c]"])])
def test_the_manual_s_pictures(lcd, controls, heading, rows):
    lcd["keys"] = NAMED
    Job(lcd.machine, host.manual("menus.md", heading)[0])
    state = lcd.state()
    if heading == "A number":
        assert set(state.glyph(1, 8)) == {0x10}
    assert [state.text[0], state.text[1][:8]] == rows


def test_the_alert_waits_over_a_menu(guest, controls):
    lcd = guest.attach(DIMMED)
    lcd["keys"] = NAMED
    lcd.machine.run("lcdctl menu one two > /tmp/chosen &\nsleep 0.5")
    job = Job(lcd.machine, host.manual("recipes.md", "An alert that waits for a press")[0])
    watched = lcd.shown_in_turn(11, lambda state: (state.text[:2], state.backlight_duty))
    assert watched == [(["The freezer door is", "open"], duty) for duty in (1000, 0, 1000, 0, 1000)]
    controls.press("enter")
    assert job.end() == (0, "") and lcd.state().text[0] == ">one"
    controls.press("escape")
    assert lcd.after(0.5).text[0] == "Somebody knows"


class Visitor:
    """Has a knob and its button, and looks at the display every 10 ms."""

    def __init__(self, lcd, controls):
        self.lcd, self.controls = lcd, controls

    def watch(self, seconds):
        end_ns = self.lcd.machine.now_ns + seconds * 1e9
        while self.lcd.machine.now_ns < end_ns:
            state = self.lcd.after(0.01)
            assert any(state.text) and "#" not in "".join(state.text), "a flash"
        return [" ".join(row.split()) for row in seen(state)]

    def push(self):
        with self.controls.holding("enter"):
            self.watch(0.35)
        return self.watch(0.1)

    def turn(self, clicks):
        self.controls.turn(clicks, per_second=6)
        return self.watch(0.01)

    def wait(self, seconds):
        self.lcd.machine.sleep(seconds - 1)
        return self.watch(1.5)

    @property
    def light(self):
        return self.lcd.state().backlight_duty // 10


def test_the_example_from_end_to_end(guest, controls):
    lcd = guest.attach(DIMMED)
    lcd["keys"], user = NAMED, Visitor(lcd, controls)
    lcd.show("\f" + "#" * 80)
    lcd.machine.run("hostname kitchen")
    job = start_example(lcd, "front-panel.sh", before="reboot() { echo rebooted; }")
    assert user.watch(0.1)[:2] == ["kitchen", "no network"] and user.light == 100
    assert user.turn(1)[0] != "kitchen" and user.turn(-1)[0] == "kitchen"

    lcd.machine.sleep(31)
    assert user.light == 0
    assert user.push()[0] != "Settings" and user.light == 100
    assert user.push() == ["Settings", ">Light 100%", "Sleep on", "Name v"]

    assert user.push()[:2] == ["Light", "100%"]
    for level in 95, 90, 85:
        assert user.turn(-1)[1] == f"{level}%" and user.light == level
    assert user.push()[1] == ">Light 85%"

    user.turn(2)
    assert user.push()[:2] == ["Name", "Settings[s]"]
    user.turn(12)
    for _ in "ings":
        user.push()
    assert user.turn(1)[1] == "Sett[done]"
    user.turn(ord("o") - ord(" ") + 1)
    assert user.push()[1] == "Setto[o]"
    user.turn(ord("~") - ord("o") + 2)
    assert user.push() == ["Setto", "Light 85%", "Sleep on", ">Name v"]

    # One time-out leaves both, and takes back what was turned.
    user.turn(-2)
    user.push()
    assert user.turn(-7)[1] == "50%" and user.light == 50
    assert user.wait(20)[0] == "kitchen" and user.light == 85
    lcd.machine.sleep(10)
    assert user.light == 0

    user.push()
    user.push()
    user.turn(1)
    assert user.push()[2] == ">Sleep off"
    user.turn(2)
    assert user.push()[:3] == ["Reboot now?", ">No", "Yes"]
    assert user.push()[3] == ">Reboot v" and not job.printed
    user.push()
    user.turn(1)
    user.push()
    assert job.printed == "rebooted\n"
    user.turn(1)
    assert user.push()[0] == "kitchen"
    lcd.machine.sleep(60)
    assert (user.light, job.status, job.errors) == (85, None, "")

    lcd.unbind()
    assert job.end()[0] == 3
