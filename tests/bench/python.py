# SPDX-License-Identifier: GPL-2.0-only
"""The stand-ins beside RPLCD and smbus on one modelled backpack: python3 -m bench.python"""

import importlib.util
import tempfile
from pathlib import Path

from bench import python_bytes, python_frames, python_loops
from bench.report import median_and_ninth_decile, number, table
from support.companions import copy_from_debian, load_input_drivers
from support.python_guest import PACKAGE, SMBUS, WHOLE_LIBRARY, with_python
from vm import rig
from vm.build import Kernel

BACKPACKS = {khz: rig.bare("pcf8574-backpack", rig.Geometry(20, 4), hz=1000 * khz,
                           adapter={"lcdsim,bus": 1}) for khz in (100, 400)}
PLATE = rig.bare("rgb-plate")
# Odd, so that the last frame differs from the first
FRAMES = 41
LOOP_S = 20


def times(guest, backpack, words, workload, with_driver):
    """Returns the times in the call, and until the display has the frame."""
    lcd = guest.attach(backpack)
    machine = lcd.machine
    if with_driver:
        backpack.new_device(machine)
        lcd["size"], lcd["check_interval_ms"] = "20x4", 0
    else:
        # They start by changing all pins at once, and RPLCD does not wait for a Home to end.
        lcd.excused = {"setup", "hold", "busy"}
    printed = machine.run(f"/usr/bin/python3 {'-m vtlcd' * with_driver} -m {words} {FRAMES}")
    assert b"".join(lcd.state().rows).decode() == python_frames.WORKLOADS[workload][1]
    guest.finish()
    return list(zip(*(map(int, line.split()) for line in printed.splitlines())))


def compare(guest, has_rplcd):
    rows = []
    for name, khz, words, workload, runs_alone in [
            *((f"RPLCD, {load}", 100, f"python_frames RPLCD.i2c {load}", load, has_rplcd)
              for load in ("full", "tick")),
            *((f"smbus, {style}, {load}", 100, f"python_bytes {style} {load}", load, True)
              for style in python_bytes.STYLES for load in ("full", "page")),
            ("smbus, bytes, full", 400, "python_bytes bytes full", "full", True)]:
        for with_driver in [False] * runs_alone + [True]:
            in_call, shown = times(guest, BACKPACKS[khz], words, workload, with_driver)
            rows.append([name, str(khz), "-m vtlcd" if with_driver else "alone",
                         *median_and_ninth_decile(in_call, 1e6),
                         *median_and_ninth_decile(shown, 1e6)])
    table(["PCF8574", "kHz", "Run", "ms in the call", "9th", "ms to display", "9th"], rows)


def loops(guest):
    rows = []
    for name in python_loops.LOOPS:
        lcd = guest.attach(PLATE)
        PLATE.new_device(lcd.machine)
        share, round_s = python_loops.run(lcd.machine, name, LOOP_S)
        guest.finish()
        rows.append([name, number(100 * share), number(1000 * round_s)])
    table(["A loop with no sleep", "% of the processor", "ms a round"], rows)


def python_package(kernel):
    """Boots a guest of its own, as the others have no Python."""
    importable = [PACKAGE, *(Path(module.__file__)
                             for module in (python_bytes, python_frames, python_loops))]
    rplcd = importlib.util.find_spec("RPLCD")
    if rplcd:
        importable.append(Path(rplcd.origin).parent)
    else:
        print("The real RPLCD cannot be imported, so it is not measured; "
              "tests/python/requirements.txt says how to get it.\n")

    with tempfile.TemporaryDirectory() as workspace:
        guest = with_python(kernel, Path(workspace), importable, packages=WHOLE_LIBRARY + SMBUS)
        try:
            guest.boot([*BACKPACKS.values(), PLATE])
            copy_from_debian(guest.machine, kernel, "i2c-dev", "/tmp")
            guest.machine.run("insmod /tmp/i2c-dev.ko")
            compare(guest, bool(rplcd))
            load_input_drivers(guest.machine, kernel)
            loops(guest)
        finally:
            guest.stop()


if __name__ == "__main__":
    python_package(Kernel())
