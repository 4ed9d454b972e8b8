# SPDX-License-Identifier: GPL-2.0-only
"""make demo, as the README has it."""

import os
import re
import subprocess
import sys

import pytest

from support import host
from support.session import Session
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
    with Session(["make", "demo"]) as demo:
        demo.wait_for("# ")
        for keys, shown in (
                ("echo hello > /dev/lcd\n", "mhello           "),
                ("printf '\\f5€ Öl' > /dev/lcd", "€"),
                ("\n", f"{picture.GLYPH}Ö{picture.PLAIN}{picture.LIT}l"),
                ("radio.sh\n", "mBlue Train at th"), ("\033[A", "mVol "), ("\r", "m>Jazz"),
                ("\033[B", "m>News"), ("\r", "mWeather next"), ("\033", "# "),
                ("hostname pi; front-panel.sh\n", "mpi    "), ("\r", "m>Light"), ("\3", "# ")):
            demo.type(keys)
            demo.wait_for(shown)
        demo.type("exit\n")
        assert demo.status() == 0


@pytest.mark.slow
def test_it_brings_a_folder_and_python(tmp_path):
    folder = tmp_path / """-my $(error x) "radio's" `a`;#é"""
    (folder / "a b\n").mkdir(parents=True)
    os.mkfifo(folder / "pipe")
    (folder / "a b\n/name").write_text('"Jazz"')
    (folder / "radio").write_text("""#!/usr/bin/env python3
import asyncio, ctypes, json, sqlite3, vtlcd
vtlcd.Display().print("On air: " + json.load(open("a b\\n/name")))
""")
    (folder / "radio").chmod(0o755)
    with Session(["make", "demo", f"FILES={folder}"]) as demo:
        demo.wait_for("copy of your folder")
        demo.wait_for("# ")
        demo.type("./radio; sleep 1; exit\n")
        demo.wait_for("mOn air: Jazz")
        assert demo.status() == 0


@pytest.mark.parametrize("name, reason", [("none", "is not a folder"), ("big", "holds 300 MB"),
                                          ("small", "needs a terminal")])
def test_a_folder_is_refused_with_the_reason(tmp_path, name, reason):
    for made, size in ("big", 300_000_000), ("small", 0):
        (tmp_path / made).mkdir()
        with (tmp_path / made / "file").open("w") as file:
            file.truncate(size)
    done = subprocess.run([sys.executable, "-m", "vm.demo", f"--files=~/{name}"], text=True,
                          cwd=host.TOP / "scripts", env={"HOME": tmp_path}, capture_output=True)
    assert done.returncode == 2 and reason in done.stderr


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
