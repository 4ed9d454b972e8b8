# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl status, on a made-up board. Its addresses are tested in the guest."""

import math
import os
import re
import time

import pytest

from lcdctl.rig import SIZES, Rig

ZONE = "sys/class/thermal/thermal_zone"
BOARD = {
    "proc/sys/kernel/hostname": "kitchen\n",
    "proc/loadavg": "0.52 0.40 0.31 1/123 4567\n",
    "proc/meminfo": "MemTotal:        3885520 kB\nMemFree: 1 kB\nMemAvailable:    2253602 kB\n",
    "proc/uptime": "1048830.51 99.00\n",
    f"{ZONE}0/type": "cpu-thermal\n", f"{ZONE}0/temp": "48312\n",
}


def pages(root, cols=20, rows=4, **changes):
    lcd = Rig(root, cols, rows)
    for path, content in (BOARD | changes).items():
        if content is not None:
            lcd.put(path, content)
    lcd.run("status", "--interval", 1, "--count", 1)
    return lcd.frames()


def rows_of(*arguments, **changes):
    return [row for page in pages(*arguments, **changes) for row in page if row]


def test_with_room_for_everything(tmp_path):
    before = time.strftime("%a %d %b %H:%M")
    name, _, clock, temperature, load, memory, disk, uptime = rows_of(tmp_path, 40, 4)
    assert clock in (before, time.strftime("%a %d %b %H:%M"))
    assert (name, temperature, load, memory, uptime) == \
        ("kitchen", "Temp 48.3°C", "Load 0.52 0.40 0.31", "Memory 42% of 3.7G", "Up 12d 3h 20m")

    used = os.statvfs(tmp_path)
    share = (used.f_blocks - used.f_bfree) / (used.f_blocks - used.f_bfree + used.f_bavail)
    assert abs(int(re.fullmatch(r"Disk (\d+)% of [\d.]+[MGT]", disk)[1])
               - math.ceil(100 * share)) <= 1


@pytest.mark.parametrize("cols, rows", SIZES)
def test_every_size_has_every_fact_in_one_piece(tmp_path, cols, rows):
    shown = rows_of(tmp_path, cols, rows)
    assert shown[0] == "kitchen"
    for row, pattern in zip(shown[-6:], [r"(.* )?\d\d:\d\d", r"(Temp )?48.3°C", r"Load 0.5.*",
                                         r"Mem(ory)? 42%.*", r"Di?sk \d+%.*", r"Up 12d.*"]):
        assert re.fullmatch(pattern, row)


def test_what_the_board_lacks_is_left_out(tmp_path):
    shown = rows_of(tmp_path, 40, 1, **dict.fromkeys(BOARD))
    assert len(shown) == 3 and shown[2].startswith("Disk")


@pytest.mark.parametrize("content", ["", "\n", "what", "MemTotal: 0 kB\nMemAvailable: 0 kB"])
def test_a_file_that_makes_no_sense_is_left_out(tmp_path, content):
    shown = rows_of(tmp_path, 40, 1, **dict.fromkeys(list(BOARD)[1:], content))
    assert len(shown) == 4


@pytest.mark.parametrize("changes, row", [
    ({f"{ZONE}0/temp": "-5500\n"}, "Temp -5.5°C"),
    ({f"{ZONE}0/type": "battery", f"{ZONE}1/type": "soc-thermal", f"{ZONE}1/temp": "61000"},
     "Temp 61.0°C"),
    ({f"{ZONE}0/temp": "", f"{ZONE}1/temp": "30000"}, "Temp 30.0°C"),
    ({"proc/uptime": "59.9 1"}, "Up 0m"), ({"proc/uptime": "7260 1"}, "Up 2h 1m"),
    ({"proc/meminfo": "MemTotal: 439000 kB\nMemAvailable: 0 kB"}, "Memory 100% of 429M"),
    ({"proc/sys/kernel/hostname": "kitchen.home.example.org"}, "kitchen"),
    ({"proc/sys/kernel/hostname": "a\x1b[2Jb"}, "a^[[2Jb"),
])
def test_other_boards(tmp_path, changes, row):
    assert row in rows_of(tmp_path, **changes)


def test_a_long_name_is_broken_and_not_cut(tmp_path):
    shown = pages(tmp_path, 8, 2, **{"proc/sys/kernel/hostname": "pi-zero-livingroom"})
    assert (shown[0], shown[1][0]) == (["pi-zero-", "livingro"], "om")
