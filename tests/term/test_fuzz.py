# SPDX-License-Identifier: GPL-2.0-only
"""A short, seeded run of fuzz.c from the screen cases. FUZZ_SECONDS=600 makes it a long one."""

import os

import pytest

from support import cases, host
from term.terminal import DIALECTS, ROMS, SOURCES

FLAGS = ("-fsanitize=fuzzer", "-Dfuzz_one_input=LLVMFuzzerTestOneInput", "-Wno-missing-prototypes")
RENDER = b"\xfd\x07"
# What the cases lack: events, timers, glyphs that come when every slot is taken, a tty, resizing.
MORE_SEEDS = (b"a\x1b[?2026hb" + RENDER + b"\x1b[?2026l", b"\xff\xfeh\0", b"\x1b[L+\x1b[L-\x1b[L*",
              " àáâãèéêë".encode() + RENDER + "\rçл".encode(),
              b"\xfd\x09\x1b[6n\x1b[18t\x1b[>c\x1bZ\x1b%@\xfd\x01a\xfd\x02b",
              b"one\ntwo\n\x1b7\x1b[?1049;2026hx\xfd\x78\x1b[?1049l\xfd\x28\x1b8")
# Lines that slide, covers and blinking, with time, a second writer, and more covers than fit.
LONG = "ça va très bien, et toi? ガ".encode()
SECOND = b"\xfd\x6b"
MOVING_SEEDS = (b"\x1b[2;3;8;100/t" + LONG + b"\n" + SECOND + RENDER + b"\x1b[S\xfd\x38\x1b[2@",
                b"\x1b[5m\x1b[/t" + LONG + b"\n\x1b[?1049;2026h" + SECOND + b"\x1b[38:5:1;25m",
                b"\x1b[2/r\x1b[LG01f;\xef\x80\x80\x1b[?25h\xfd\x01\x1b[2H\xef\x80\x80" + RENDER
                + b"\xfd\x01\x1b[2/t" + LONG + b"\xfd\x00" + SECOND + b"\x1b[1/s",
                b"".join(b"\x1b[%d/r\x1b[/t%dabcdefghijklmnop\n" % (40 - n, n) for n in range(17)),
                b"\x1b[50;3;500;1;2;3/p\x1b[255;80/u\x1b[/t" + b"x" * 502)


@pytest.mark.parametrize("runs", [4000, pytest.param(15000, marks=pytest.mark.slow)])
def test_fuzzing_finds_nothing(tmp_path, runs):
    program = host.build("term-fuzz", "tests/term/fuzz.c", *SOURCES, flags=FLAGS)
    seeds = [bytes([0, 0]) + seed for seed in MORE_SEEDS + MOVING_SEEDS]
    for case in cases.load():
        options = DIALECTS.index(case.dialect) | ROMS.index(case.rom) << 2
        seeds.append(bytes([case.rows > 2, options]) + RENDER.join(case.writes))
    for number, seed in enumerate(seeds):
        (tmp_path / str(number)).write_bytes(seed)

    seconds = os.environ.get("FUZZ_SECONDS")
    log = host.run("sh", "-c", '"$@" 2>&1', "sh", program, "-seed=1", "-max_len=640",
                   f"-max_total_time={seconds}" if seconds else f"-runs={runs}",
                   f"-artifact_prefix={program}-", tmp_path, errors="replace", timeout=None)
    print(log.splitlines()[-1])
    assert "\nDone " in log
