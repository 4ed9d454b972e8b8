# SPDX-License-Identifier: GPL-2.0-only
"""make demo, as the README has it."""

import os
import pty
import re
import select
import subprocess

from support import host


def test_without_a_terminal_it_plays_a_script(tmp_path):
    printed = host.run("make", "demo", f"VCD={tmp_path}/pins.vcd", stdin=subprocess.DEVNULL)
    assert "│hello           │\n" in printed and "│21°C, 5" in printed

    # Decode the dump as a logic analyser would: data nibbles at each falling E.
    dump = (tmp_path / "pins.vcd").read_text()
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

    def wait_for(text):
        seen = b""
        while text not in seen:
            assert demo.poll() is None and len(seen) < 1 << 20, seen[-2000:]
            if select.select([ours], [], [], 1)[0]:
                seen += os.read(ours, 4096)

    try:
        wait_for(b"\n# ")
        os.write(ours, b"echo hello > /dev/lcd\n")
        wait_for(b"mhello           ")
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
