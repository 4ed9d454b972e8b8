# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup beside chips that are no display, and with a user who takes them for one."""

import dataclasses

import pytest

from guest.dialogue import Person
from guest.setting_up import assert_works, bare, batch, set_up, start, stored, system
from vm import rig

COMMON, ALONE = bare(), bare(sensors=())
AT_3E = bare(address=0x3e, sensors=())
MCP23008 = bare("mcp23008-backpack", sensors=())
BRIDGED = {name: bare(adapter=name) for name in rig.BRIDGES}
MCP2221 = bare(address=0x3e, adapter="mcp2221")
MULTIPLEXED = dataclasses.replace(MCP2221, nodes=MCP2221.nodes.removesuffix("};")
                                  + rig.node("i2c-bus", {}) + rig.node("channel", {}) + "};")
BESIDE_AN_EEPROM = bare("dm-lcd2004-408", address=0x50, sensors=(0x57,))
PCF8574_BOARDS = [bare(f"{board}-backpack", sensors=())
                  for board in ("pcf8574", "mjkdz", "joyit", "electrofun")]
NO = ["n"] * 6


def i2c_tools(lcd, script):
    """$chip is the bus and the address."""
    return lcd.machine.run(f"""test -e /sys/class/i2c-dev || modprobe i2c-dev
        chip="-y {lcd.rig.bus(lcd.machine)} {lcd.rig.address:#x}"; {script}
        rmmod i2c-dev 2>/dev/null || :""")


def registers(lcd):
    return i2c_tools(lcd, "for at in 0 1 2 3 4 5 6 0x0a; do i2cget $chip $at; done").split()


def test_nothing_is_written_before_the_user_agrees(plug):
    lcd = plug(ALONE)
    before = system(lcd)
    assert "--address 0x27" in batch(lcd, "setup --yes", status=2)
    assert "give --yes" in batch(lcd, "setup --address 0x27 --type mjkdz-backpack", status=2)
    assert "nothing answers" in batch(lcd, "setup --address 0x26 --type st7032 --yes", status=5)
    assert set_up(lcd, status=1, write=["", "maybe", "n"]).count("may setup write") == 3
    assert lcd.state().chip_writes == 0 and system(lcd) == before


@pytest.mark.parametrize("driver", ["pcf8574", "driverless"])
def test_an_address_that_the_kernel_has_sees_no_transfer(plug, driver):
    lcd = plug(COMMON)
    lcd.machine.run("grep -q pcf857x /proc/modules || insmod /lib/gpio-pcf857x.ko")
    lcd.rig.new_device(lcd.machine, driver)
    before = lcd.state()
    assert f"belongs to {driver}" in batch(lcd, "setup --address 0x27 --yes", status=1)
    assert "0x27" not in batch(lcd, "setup --yes", status=2)
    assert (lcd.state().chip_reads, lcd.state().chip_writes) == (before.chip_reads,
                                                                 before.chip_writes)


@pytest.mark.parametrize("wiring", [MCP2221, MULTIPLEXED], ids=["alone", "multiplexed"])
def test_an_mcp2221_sends_no_chip_a_byte(plug, wiring):
    lcd = plug(wiring)
    assert "cannot safely look" in batch(lcd, "setup --yes", status=2)
    assert lcd.state().chip_writes == 0


@pytest.mark.parametrize("bridge", BRIDGED)
def test_a_search_through_usb_gets_past_the_empty_addresses(plug, bridge):
    lcd = plug(BRIDGED[bridge])
    assert "does not work" not in set_up(lcd)
    assert_works(lcd)


def test_a_line_that_is_stuck_behind_usb_is_still_named(plug, guest):
    lcd = plug(BRIDGED["ch341"], ("hold_sda", 1))
    assert "SDA" in batch(lcd, "setup --yes", status=3).splitlines()[0]
    guest.expect_warning("timed out")


@pytest.mark.parametrize("held_low, words", [
    (0, ""), (0, "--type pcf8574-backpack"), (0, "--type mjkdz-backpack"), (0x03, "")],
    ids=["found", "named", "named otherwise", "two pins held low"])
def test_a_relay_board_gets_its_outputs_back(plug, held_low, words):
    """To setup, a PCF8574 from which nothing reads back is just that."""
    lcd = plug(ALONE, ("ground_rw", 1), ("hold_low", held_low))
    i2c_tools(lcd, "i2cset $chip 0xa4 c")
    set_up(lcd, words, status=5, Hello=list(NO), certain=["y"])
    assert lcd.state().port == 0xa4


@pytest.mark.parametrize("backpack, port", [("y", 0xa4), ("n", 0xff)])
def test_a_relay_board_at_0x3e_is_put_back_or_as_at_power_on(plug, backpack, port):
    lcd = plug(AT_3E, ("ground_rw", 1))
    i2c_tools(lcd, "i2cset $chip 0xa4 c")
    set_up(lcd, status=5, Hello=list(NO), backpack=[backpack])
    assert lcd.state().port == port


@pytest.mark.parametrize("words", ["", "--type mcp23008-backpack"])
def test_an_mcp23008_gets_its_registers_back(plug, words):
    lcd = plug(MCP23008)
    i2c_tools(lcd, "i2cset $chip 0x0a 0x5a; i2cset $chip 1 0x81; i2cset $chip 0 0")
    before = registers(lcd)
    set_up(lcd, words, status=5, Hello=list(NO))
    assert registers(lcd) == before


@pytest.mark.parametrize("script, held_low", [
    ("i2cset $chip 0 0x0f", 0), ("i2cset $chip 6 0xff", 0), (":", 0x10)],
    ids=["half are inputs", "pull-ups", "driven from outside"])
@pytest.mark.few(1)
def test_an_mcp23008_with_inputs_is_not_driven_without_a_second_yes(plug, script, held_low):
    lcd = plug(MCP23008, ("hold_low", held_low))
    i2c_tools(lcd, script)
    before = registers(lcd)
    dialogue = Person(lcd, 0x20).talk(start(lcd), until="for certain")
    assert registers(lcd) == before
    dialogue.type("n\n")
    assert not dialogue.listen() and dialogue.status == 1 and registers(lcd) == before


@pytest.mark.parametrize("wiring, kind", [(MCP23008, "pcf8574"), (ALONE, "mcp23008")], ids=str)
def test_a_type_that_the_chip_is_not_is_refused(plug, wiring, kind):
    lcd = plug(wiring)
    assert "leave out --type" in batch(
        lcd, f"setup --address {wiring.address:#x} --type {kind}-backpack --yes", status=3)
    assert not any(lcd.state().text)


@pytest.mark.parametrize("wiring", PCF8574_BOARDS, ids=str)
def test_no_trial_drives_a_line_against_the_display(plug, wiring):
    """With a broken data line no map reads back, so each that may fit is tried."""
    lcd = plug(wiring, ("stuck", 0x80, 0))
    assert "Trying" in set_up(lcd, status=5, Hello=list(NO))
    assert "contention" not in lcd.state().breaches


@pytest.mark.parametrize("words", ["--yes", "--type nhd-0420d3z --yes", "--type st7032 --yes"])
def test_an_eeprom_is_never_written_to(plug, words):
    lcd = plug(BESIDE_AN_EEPROM)
    assert "is such a memory" in batch(lcd, f"setup --address 0x57 {words}", status=1)


def test_an_eeproms_address_gets_a_warning_and_a_question(plug):
    lcd = plug(BESIDE_AN_EEPROM)
    said = set_up(lcd, "--address 0x50", status=1, yourself=["n"])
    assert "EEPROM" in said and "calls that 0x28" in said and lcd.state().chip_writes == 0

    assert "EEPROM" in batch(lcd, "setup --address 0x50 --type dm-lcd2004-408 --yes")
    assert stored(lcd)["new_device"] == "dm-lcd2004-408 0x50"
    assert_works(lcd)
