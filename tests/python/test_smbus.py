# SPDX-License-Identifier: GPL-2.0-only
"""vtlcd.smbus on the driver's terminal, against the same bytes on the modelled backpack."""

import errno
import itertools
import random
import sys
from types import SimpleNamespace
from unittest import mock

import pytest

from python import hardware, originals
from python.playing import digest, play
from python.programs import COUNT, LIBRARIES, Program, Writer
from python.rig import System
from python.test_comparison import ADDRESSES, needs
from vtlcd import DifferenceWarning, NoPermissionError, UnsupportedError, smbus

ADDRESS, RS, RW, E, LIGHT = 0x27, 1, 2, 4, 8


class Real(mock.Mock):
    """The real module's object. Only bus 1 exists."""

    def open(self, bus):
        if bus not in (1, "/dev/i2c-1"):
            raise FileNotFoundError(errno.ENOENT, "No such file or directory")


@pytest.fixture(autouse=True)
def real(system, monkeypatch):
    """It also hides any that this machine has."""
    made = Real()
    monkeypatch.setitem(sys.modules, "smbus", SimpleNamespace(SMBus=lambda: made))
    monkeypatch.setitem(sys.modules, "smbus2", None)
    with originals.without_sleep():
        yield made
    smbus._backpacks.clear()


def pulse(bus, nibble, select=0, light=LIGHT):
    for enable in 0, E, 0:
        bus.write_byte(ADDRESS, nibble << 4 | light | select | enable)


def send(bus, data, select=0, light=LIGHT):
    for byte in data:
        pulse(bus, byte >> 4, select, light)
        pulse(bus, byte & 15, select, light)


def read(bus, select):
    halves = []
    for _ in range(2):
        bus.write_byte(ADDRESS, 0xf0 | LIGHT | RW | select)
        bus.write_byte(ADDRESS, 0xf0 | LIGHT | RW | select | E)
        halves.append(bus.read_byte(ADDRESS) >> 4)
        bus.write_byte(ADDRESS, 0xf0 | LIGHT | RW | select)
    return halves


def modelled(size="20x4"):
    board = originals.board()
    board.power_on(Program("pcf8574", size, "high", []))
    return hardware.Bus(board)


def greet(bus):
    send(bus, [0x0c, 0x01])
    send(bus, b"hello", RS)


@pytest.mark.parametrize("seed", range(60))
def test_random_bytes_show_what_they_do_on_the_model(system, seed):
    w = Writer(seed)
    screen, steps = system.add(w.size, i2c="1-0027"), [(send, [0x33, 0x32, 0x28, 0x0c, 0x01])]
    for _ in range(25):
        steps += w.of(
            *[[(send, w.randbytes(w.of(1, 3, 20)), RS, w.of(LIGHT, LIGHT, 0))]] * 4,
            *[[(send, [int(w.instruction(), 16)])]] * 4,
            [(send, [0x80 | w.randrange(20)]), (read, RS), (read, RS), (read, 0)],
            [(send, [0x33, 0x32, 0x28])])

    theirs, ours = modelled(w.size), smbus.SMBus(1)
    for number, (step, *arguments) in enumerate(steps):
        wanted = step(theirs, *arguments), originals.board().look()
        got = step(ours, *arguments), (screen.picture(), [screen.light])
        assert got == wanted, steps[:number + 1]


def test_every_start_up_that_a_new_chip_takes(screen):
    taken = 0
    for count in range(1, 8):
        for nibbles in itertools.product((0, 3), repeat=count - 1):
            def start(bus):
                for nibble in *nibbles, 2:
                    pulse(bus, nibble)
                send(bus, [0x28] * (count % 3 != 2))
                greet(bus)

            start(modelled())
            screen.other_writes("\fwrong")
            start(smbus.SMBus(1))
            assert screen.picture() == originals.board().look()[0], nibbles
            taken += screen.lines()[0] == "hello"
            smbus._backpacks.clear()
    assert taken == 127


@pytest.mark.parametrize("first", [[], [0x28], [1], [2], [3], [6], [0x80], [0x0c, 2]])
def test_a_program_that_counts_on_an_earlier_one(screen, first):
    screen.other_writes("\033[4Hanother's")
    send(smbus.SMBus(1), first)
    send(smbus.SMBus(1), b"no start-up", RS)
    assert screen.lines() == ["no start-up", "", "", "another's" * (first != [0x01])]


@pytest.mark.parametrize("probe", [[0], [0xff], [0xff, 0xfe, 0xfa, 0xf8]])
def test_a_probe_is_answered_and_upsets_nothing(screen, real, probe):
    bus = smbus.SMBus(1)
    bus.write_quick(ADDRESS)
    assert (bus.read_byte(ADDRESS), screen.writes) == (LIGHT, [])
    for byte in probe:
        bus.write_byte(ADDRESS, byte)
    send(bus, [0x02, 0x28])
    greet(bus)
    assert screen.lines()[0] == "hello" and not real.mock_calls


def test_each_kind_of_write_is_its_bytes(screen):
    def pins(letter):
        return [ord(letter) << shift & 0xf0 | LIGHT | RS | enable
                for shift in (0, 4) for enable in (E, 0)]

    bus, (a, b, c, d) = smbus.SMBus("/dev/i2c-1"), pins("a")
    bus.write_byte_data(i2c_addr=ADDRESS, register=a, value=b, force=True)
    bus.write_word_data(ADDRESS, c, d << 8 | d)
    bus.write_i2c_block_data(ADDRESS, LIGHT, pins("b") + pins("c"))
    bus.write_block_data(ADDRESS, LIGHT, pins("d") + pins("e"))
    bus.write_bytes(ADDRESS, bytes(pins("f")))
    assert screen.lines()[0] == "abcdef" and len(screen.writes) == 5
    assert (bus.read_byte_data(ADDRESS, 0x18), bus.read_word_data(ADDRESS, 0x28),
            bus.read_i2c_block_data(ADDRESS, 0x38, 2), bus.read_bytes(ADDRESS, 1)) == (
                0x18, 0x2828, [0x38, 0x38], b"\x38")
    with pytest.raises(ValueError, match="at most 32 bytes, not 33"):
        bus.write_i2c_block_data(ADDRESS, 0, [0] * 33)


def test_its_blanks_do_not_wait_for_more_text_but_those_of_a_clear_do(screen):
    greet(smbus.SMBus(1))
    assert [data.endswith(b"\033[?2026l") for data in screen.writes[-6:]] == [False] + [True] * 5


def test_an_mcp23008_has_its_registers(system):
    screen = system.add(i2c="1-0020")
    (screen.parent / "name").write_text("mcp23008-backpack\n")
    bus = smbus.SMBus(1)
    bus.write_i2c_block_data(0x20, 0, [0xff, 0, 0, 0, 0, 0, 0x55])
    assert (bus.read_i2c_block_data(0x20, b"\5", 2), screen.light) == ([0, 0x55], 0)

    bus.write_byte_data(0x20, 0, 0)
    bus.write_byte_data(0x20, 5, 0x20)
    bus.write_i2c_block_data(0x20, 9, [0x82 | half << 3 | enable
                                       for half in (4, 1) for enable in (4, 0)])
    assert (screen.lines()[0], screen.light, bus.read_byte_data(0x20, 9)) == ("A", 100, 0x8a)


@pytest.mark.slow
@pytest.mark.parametrize("library", ["rplcd", "copied", "adafruit_charlcd"])
def test_the_originals_show_over_it_what_they_did_on_the_model(tmp_path, monkeypatch, library):
    needs(library)
    originals.imported(library)
    compared, modules = 0, {**hardware.modules(originals.board()), "smbus": None}
    monkeypatch.setattr(hardware, "Bus", lambda board: smbus.SMBus(int(place[0])))
    for seed in range(COUNT):
        program = LIBRARIES[library](seed)
        if program.board not in ("pcf8574", "mcp23008"):
            continue
        # One copy of a driver has its owner's address and bus.
        place = "0-003f" if "I2C_LCD_driver" in program.lines[0] else ADDRESSES[program.board]
        with System(tmp_path / "other") as system, mock.patch.dict(sys.modules, modules):
            screen = system.add(program.size, i2c=place)
            (screen.parent / "name").write_text(f"{program.board}-backpack\n")
            steps = play(program.lines, originals.names(library),
                         lambda: (screen.picture(), [screen.light]))
            smbus._backpacks.clear()
        assert digest(steps) == originals.record()[library][seed], str(program)
        compared += 1
    assert compared > 100


def test_other_chips_are_the_real_module_s(screen, real):
    with smbus.SMBus(1, force=True) as bus:
        bus.pec = 1
        assert bus.read_word_data(0x48, register=5) is real.read_word_data.return_value
        bus.write_byte(0x3f, 0)
        bus.read_i2c_block_data(0x48, 1)
        bus.read_i2c_block_data(addr=0x48, cmd=1)
        bus.process_call(0x48, 1, 2)
    assert (real.pec, real.force, screen.writes) == (1, True, [])
    assert real.mock_calls == [
        mock.call.read_word_data(0x48, register=5), mock.call.write_byte(0x3f, 0),
        mock.call.read_i2c_block_data(0x48, 1, 32), mock.call.read_i2c_block_data(addr=0x48, cmd=1),
        mock.call.process_call(0x48, 1, 2), mock.call.close()]


def test_the_same_address_on_another_bus_is_another_chip(system, real):
    screen = system.add(i2c="3-0027")
    smbus.SMBus(1).write_byte(ADDRESS, 0)
    assert (real.write_byte.call_count, screen.light) == (1, 100)
    with pytest.raises(FileNotFoundError):
        smbus.SMBus(0)


@pytest.mark.parametrize("error", [FileNotFoundError, ModuleNotFoundError])
def test_only_other_chips_need_the_bus_and_the_module(system, monkeypatch, error):
    screen = system.add(i2c="3-0027")
    if error is ModuleNotFoundError:
        monkeypatch.setitem(sys.modules, "smbus", None)
    bus = smbus.SMBus(3)
    greet(bus)
    assert screen.lines()[0] == "hello"
    with pytest.raises(error):
        bus.read_byte(0x48)
    with pytest.raises(OSError, match="only of .* at 0x27"):
        bus.read_byte(0x3f)


def test_a_display_on_pins_will_do_only_where_there_is_no_bus(system, real):
    screen = system.add()
    greet(smbus.SMBus(1))
    assert real.write_byte.called and not screen.writes
    with pytest.warns(DifferenceWarning, match="no display at 0x27 on I2C bus 0"):
        greet(smbus.SMBus(0))
    assert screen.lines()[0] == "hello"


def test_what_a_probe_would_swallow_is_also_a_warning(screen):
    screen.permitted = False
    with pytest.warns(DifferenceWarning, match="usermod"), pytest.raises(NoPermissionError):
        smbus.SMBus(1).write_quick(ADDRESS)


def test_a_display_with_no_backpack_is_refused_even_by_force(screen, real):
    (screen.parent / "name").write_text("grove-rgb\n")
    with pytest.raises(UnsupportedError, match="on no PCF8574"):
        smbus.SMBus(1, force=True).write_byte(ADDRESS, 0)
    assert not real.write_byte.called


def test_the_lower_half_of_a_40x4_is_a_warning(system):
    (system.add("40x4", i2c="1-0027").parent / "name").write_text("40x4-backpack\n")
    with pytest.warns(DifferenceWarning, match="lower two rows"):
        smbus.SMBus(1).write_byte_data(ADDRESS, LIGHT | 2, LIGHT)


def test_any_bytes_at_all_leave_it_able_to_start_again(screen):
    bus = smbus.SMBus(1)
    for seed in range(20):
        bus.write_bytes(ADDRESS, random.Random(seed).randbytes(500))
        send(bus, [0x33, 0x32, 0x28, 0x06])
        greet(bus)
        assert screen.lines() == ["hello", "", "", ""]
