# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup and the doctor's search, through a pty, on buses that also have sensors."""

import re

import pytest

from guest.dialogue import Person
from guest.setting_up import (RULES, WIDE, assert_works, bare, batch, install_modules, set_up,
                              start, stored, system)
from vm import rig
from vm.rig import Geometry


def geometry_for(kind):
    if kind == "40x4-backpack":
        return Geometry(40, 4)
    if kind in rig.MODULES or kind == "rgb-plate":
        return Geometry()
    return Geometry(8, 2) if kind in rig.NATIVES else WIDE


BOARDS = {kind: bare(kind, geometry_for(kind)) for kind in rig.BARE}
COMMON = BOARDS["pcf8574-backpack"]
READ_BACK = ["pcf8574-backpack", "mjkdz-backpack", "joyit-backpack", "electrofun-backpack"]
HAVE_RW = [*READ_BACK, "lcm1602-backpack", "ws0010-backpack", "rgb-plate"]
AT_3F, AT_3E = bare(address=0x3f), bare(address=0x3e)
ALONE = bare(sensors=())
SPLIT = bare(geometry=Geometry(16, 1, split=True))
LIMITED = {f"{kind}, {adapter}": bare(kind, Geometry(), adapter=adapter)
           for kind in ("mjkdz-backpack", "aip31068") for adapter in ("no Quick", "SMBus bytes")}
# Overlays that say 16x2 of a 20x4, and 0x27 of a backpack at 0x3f.
SMALL = {"display-width-chars": 16, "display-height-chars": 2}
DECLARED = rig.gpio(WIDE, display={**rig.PWMS, **SMALL})
MISPLACED = rig.backpack(adapter={"lcdsim,address": 0x3f})


def test_setup_knows_every_board(plug):
    lcd = plug(COMMON)
    known = {line.split()[0] for line in lcd.machine.run("lcdctl setup --type list").splitlines()}
    aliases = re.findall(rb"alias=i2c:([\w.-]+)", lcd.machine.read_file("/lib/vtlcd.ko"))
    assert known == set(BOARDS) == {alias.decode() for alias in aliases}


@pytest.mark.parametrize("kind", BOARDS)
@pytest.mark.few(6)
def test_each_board(plug, kind):
    lcd = plug(BOARDS[kind])
    rom = "ascii" if "st7032" in kind else "a02"
    said = set_up(lcd, rom=rom)
    assert ("Trying st7032:" in said) == (kind == "st7032"), "on 5 V the booster must stay off"
    assert not any(lcd.state().text)
    assert_works(lcd)
    assert {"new_device": f"{kind} {lcd.rig.address:#x}", "size": str(lcd.rig.geometry),
            "rom": rom}.items() <= stored(lcd).items()
    assert lcd.state().blue == 255 or kind not in (*rig.MODULES, "rgb-plate")
    assert stored(lcd).get("readable") == ("1" if kind in HAVE_RW else None)
    assert lcd.rig.address != 0x3e or lcd.state().chip_reads == 0


@pytest.mark.parametrize("kind", READ_BACK)
def test_a_backpack_is_recognised_without_a_question(plug, kind):
    lcd = plug(BOARDS[kind], ("scramble", 7))
    batch(lcd, "setup --address 0x27 --size 20x4 --yes")
    assert lcd.state().text[0] == "vtlcd 20x4"
    assert stored(lcd)["new_device"] == f"{kind} 0x27"
    assert_works(lcd)


def test_a_backpack_that_has_only_just_got_its_power(plug):
    lcd = plug(ALONE)
    lcd.machine.run("test -e /sys/class/i2c-dev || modprobe i2c-dev")
    lcd.model.command("plug")
    lcd.machine.run("lcdctl setup --address 0x27 --yes; rmmod i2c-dev 2>/dev/null || :")
    assert stored(lcd)["new_device"] == "pcf8574-backpack 0x27"


def test_with_rw_grounded_each_map_is_tried(plug):
    lcd = plug(BOARDS["joyit-backpack"], ("ground_rw", 1))
    before = system(lcd)
    assert "with --type" in batch(lcd, "setup --address 0x27 --yes", status=2)
    assert system(lcd) == before
    assert set_up(lcd).count("Trying") == 4
    assert (stored(lcd)["new_device"], stored(lcd)["readable"]) == ("joyit-backpack 0x27", "0")
    assert_works(lcd)


def test_a_backpack_at_0x3e_is_read_only_once_it_is_known_to_be_one(plug):
    lcd = plug(AT_3E)
    assert "with --type" in batch(lcd, "setup --address 0x3e --yes", status=2)
    batch(lcd, "setup --address 0x3e --type mcp23008-backpack --yes", status=2)
    assert lcd.state().chip_reads == 0
    assert "Trying" not in set_up(lcd)
    assert_works(lcd)
    assert stored(lcd)["new_device"] == "pcf8574-backpack 0x3e"


@pytest.mark.parametrize("wiring", LIMITED.values(), ids=LIMITED)
def test_limited_adapters(plug, wiring):
    lcd = plug(wiring)
    set_up(lcd)
    assert_works(lcd)
    assert stored(lcd)["new_device"].startswith(wiring.kind)


def test_a_split_row(plug):
    lcd = plug(SPLIT)
    set_up(lcd, columns=["sixteen", "1x16", "1601"])
    assert_works(lcd)
    assert stored(lcd)["size"] == "16x1-split"


def test_all_by_options_and_undone(plug):
    lcd = plug(BOARDS["st7032"])
    before = system(lcd)
    batch(lcd, f"setup --bus {lcd.rig.bus(lcd.machine)} --address 0x3e --type st7032 --size 8x2 "
               "--contrast 60 --yes")
    assert_works(lcd)
    assert stored(lcd) == dict(new_device="st7032 0x3e", size="8x2", rom="ascii", contrast="60")
    batch(lcd, "setup --undo")
    assert system(lcd) == before and not lcd.state().breaches


ENDINGS = {
    "Ctrl-C": (lambda dialogue: dialogue.type("\x03"), 130),
    "Ctrl-D": (lambda dialogue: dialogue.type("\x04"), 1),
    "q": (lambda dialogue: dialogue.type("q\n"), 1),
    "hang-up": (lambda dialogue: dialogue.machine.run("kill -HUP $(pidof lcdctl)"), 129),
    "Ctrl-C at work": (lambda dialogue: (dialogue.type("1\n"), dialogue.type("\x03")), 130),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_interrupted(plug, ending):
    lcd = plug(COMMON)
    lcd.machine.run("rmmod vtlcd")
    before, (end, status) = system(lcd), ENDINGS[ending]
    dialogue = Person(lcd, 0x27).talk(start(lcd), until="Which do you see")
    end(dialogue)
    assert not dialogue.listen()
    after = system(lcd)
    lcd.machine.run("insmod /lib/vtlcd.ko")
    assert (dialogue.status, after) == (status, before)


def test_a_second_run_that_fails_puts_the_first_back(plug):
    lcd = plug(BOARDS["mjkdz-backpack"])
    batch(lcd, "setup --address 0x27 --size 20x4 --rom a02 --yes")
    lcd.show("21°C\n\nthird\n")
    lcd["dialect"] = "charlcd"
    before, shown = system(lcd), lcd.show().rows

    assert "cannot be 40x4" in batch(
        lcd, "setup --address 0x27 --type joyit-backpack --size 40x4 --yes", status=7)
    assert (system(lcd), lcd.state().rows) == (before, shown)
    set_up(lcd, "--device lcd", status=5, Hello=["n", "n"])
    assert (system(lcd), lcd.state().rows) == (before, shown)


def test_a_second_run_mends_a_wrong_type(plug):
    lcd = plug(BOARDS["mjkdz-backpack"])
    lcd.excused.add("contention")
    batch(lcd, "setup --address 0x27 --type pcf8574-backpack --yes")
    set_up(lcd)
    assert_works(lcd)
    assert re.findall(rb"\w+-backpack", lcd.machine.read_file(RULES)) == [b"mjkdz-backpack"]


def test_a_display_that_is_unplugged_halfway(plug, guest):
    lcd = plug(COMMON)
    before = system(lcd)
    dialogue = Person(lcd, 0x27).talk(start(lcd), until="How many")
    lcd.model.command("unplug")
    dialogue.type("20x4\n")
    assert not dialogue.listen() and dialogue.status == 5 and system(lcd) == before
    guest.expect_warning("no display answers")


def test_an_ordinary_file_in_the_way(plug):
    lcd = plug(ALONE)
    lcd.machine.run("echo >/dev/lcd")
    said = batch(lcd, "setup --address 0x27 --yes", status=3)
    lcd.machine.run("rm /dev/lcd")
    assert "ordinary file" in said


def test_a_replugged_adapter_keeps_its_one_rule(plug):
    lcd = plug(COMMON)
    batch(lcd, "setup --address 0x27 --yes")
    rules = lcd.machine.read_file(RULES)
    number = lcd.rig.replug(lcd.machine)
    batch(lcd, f"setup --bus {number} --address 0x27 --yes")
    assert lcd.machine.read_file(RULES) == rules


def test_a_display_that_an_overlay_declares(plug):
    lcd = plug(DECLARED)
    lcd.excused = set()
    lcd.show("mine\n")
    set_up(lcd, rom="a02", contrast=["70", "70"], backlight=["40"])
    state = lcd.show("next")
    assert (state.text, state.backlight_duty, state.contrast_duty) == (
        ["mine", "next", "", ""], 400, 300)
    assert_works(lcd)
    assert stored(lcd) == dict(size="20x4", rom="a02", backlight="40", contrast="70")


def test_the_doctor_finds_it_at_another_address(own_guest, kernel):
    """The doctor reads the whole device tree, and the shared guest's is huge."""
    guest = own_guest()
    guest.boot([MISPLACED])
    install_modules(guest.machine, kernel)
    lcd = guest.attach(MISPLACED)
    guest.expect_warning("no display answers")
    before = system(lcd).count("\n")
    report = batch(lcd, "doctor", status=5)
    assert "nothing at 0x27, but a chip answers at 0x3f" in report
    assert lcd.state().chip_writes == 0 and system(lcd).count("\n") == before

    cure = re.search(r"sudo lcdctl (setup .*)", report)[1]
    assert "/dev/lcd1 is ready" in batch(lcd, f"{cure} --yes")
    lcd.path = "/dev/lcd1"
    assert_works(lcd)
    assert lcd.state().sensor_writes == 0


def test_the_doctor_with_nothing_set_up(own_guest, kernel):
    """The shared guest's device tree is full of displays."""
    guest, wirings = own_guest(), [AT_3F, BOARDS["aip31068"]]
    guest.boot(wirings)
    install_modules(guest.machine, kernel)
    for wiring in wirings:
        lcd = guest.attach(wiring)
        report, state = batch(lcd, "doctor", status=3), lcd.state()
        assert "sudo lcdctl setup" in report and ("--address 0x3f" in report) == (wiring == AT_3F)
        assert (state.chip_writes, state.sensor_writes) == (0, 0)
        guest.detach(lcd)


def test_a_bus_that_is_stuck(plug, guest):
    lcd = plug(COMMON, ("hold_sda", 1))
    assert "SDA" in batch(lcd, "setup --yes", status=3).splitlines()[0]
    assert len(guest.warnings()) <= 1
