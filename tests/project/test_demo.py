# SPDX-License-Identifier: GPL-2.0-only
"""make demo, as the README has it."""

import os
import pty
import re
import select
import subprocess

import pytest

from support import host
from vm import picture
from vm.model import State

README = (host.TOP / "README.md").read_text()
PICTURE = "Documentation/pictures/display.svg"


@pytest.fixture(scope="module")
def played(tmp_path_factory):
    """Without a terminal, it plays a script."""
    folder = tmp_path_factory.mktemp("demo")
    (folder / "printed").write_text(host.run(
        "make", "-s", "demo", f"VCD={folder}/pins.vcd", f"SVG={folder}/display.svg",
        stdin=subprocess.DEVNULL))
    return folder


def test_it_prints_what_the_manual_shows(played):
    printed = (played / "printed").read_text()
    assert "│21°C, 5€        │" in printed
    assert f"```\n{printed}```\n" in (host.TOP / "Documentation/testing.md").read_text()


def test_the_readme_s_picture_is_current(played):
    assert f"({PICTURE})" in README
    assert (played / "display.svg").read_text() == (host.TOP / PICTURE).read_text(), \
        f"run: make demo SVG={PICTURE}"


def test_the_dump_spells_the_text(played):
    # Decode the dump as a logic analyser would: data nibbles at each falling E.
    dump = (played / "pins.vcd").read_text()
    names = dict(re.findall(r"\$var wire 1 (\S) (\w+)", dump))
    pins, nibbles = {}, ""
    for level, code in re.findall(r"^([01])(\S)$", dump, re.M):
        if names[code] == "E" and pins.get("E") == "1" and (pins["RS"], pins["RW"]) == ("1", "0"):
            nibbles += "%x" % int("".join(pins[f"DB{n}"] for n in (7, 6, 5, 4)), 2)
        pins[names[code]] = level
    assert b"21\xdfC,".hex() in nibbles


def test_on_a_terminal_it_gives_a_shell():
    ours, theirs = pty.openpty()
    demo = subprocess.Popen(["make", "demo"], cwd=host.TOP, stdin=theirs, stdout=theirs,
                            stderr=theirs, start_new_session=True)
    seen = b""

    def wait_for(text):
        nonlocal seen
        while text not in seen:
            assert demo.poll() is None and len(seen) < 1 << 19, seen[-2000:]
            if select.select([ours], [], [], 1)[0]:
                seen += os.read(ours, 4096)
        seen = seen.partition(text)[2]

    try:
        wait_for(b"# ")
        os.write(ours, b"echo hello > /dev/lcd\n")
        wait_for(b"mhello           ")
        os.write(ours, "printf '\\f5€ Öl' > /dev/lcd".encode())
        wait_for("€".encode())
        os.write(ours, b"\n")
        wait_for(f"{picture.GLYPH}Ö{picture.PLAIN}{picture.LIT}l".encode())

        for keys, shown in ((b"radio.sh\n", b"mBlue Train at th"), (b"\033[A", b"mVol "),
                            (b"\r", b"m>Jazz"), (b"\033[B", b"m>News"), (b"\r", b"mWeather next"),
                            (b"\033", b"# ")):
            os.write(ours, keys)
            wait_for(shown)
        os.write(ours, b"exit\n")
        while demo.poll() is None:
            if select.select([ours], [], [], 0.1)[0]:
                os.read(ours, 4096)
        assert demo.returncode == 0
    finally:
        if demo.poll() is None:
            os.killpg(demo.pid, 9)
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize("codes, screen, shown", [
    (b"\0a\0 ", "Ðađ \n", "Ðađ "),
    (b"\1a  ", "\uf001a  \n", "¹a  "),
    (b"\0a  ", "年a  \n", "⁰a  "),
    (b"\0\1  ", "aÖ€ \n", "⁰¹  "),
    (b"\0a  ", "", "⁰a  "),
], ids=["shared-dots", "user-s-own", "wide", "shifted", "unloaded"])
def test_how_a_glyph_is_named(codes, screen, shown):
    state = State({"codes": codes.hex(), "cols": 4, "cgram": ["1f" * 64], "cursors": [],
                   "breaches": {}, "blink": 0, "backlight_duty": 0, "contrast_duty": 0})
    assert picture.draw(state, screen, colour=False)[1].startswith(f"│{shown}│")
