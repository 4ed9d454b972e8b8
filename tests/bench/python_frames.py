# SPDX-License-Identifier: GPL-2.0-only
"""Usage: python_frames.py MODULE WORKLOAD FRAMES

For the guest: an ordinary RPLCD program, which writes a 20x4 frame and pauses, again and again.
Prints for each, in ns from the start of write_string: its end, and the model's last instruction.
"""

import importlib
import re
import sys
import time

PAUSE_S = 0.1
WORK_STEP_NS = 200_000

FIRST, SECOND = ("".join((letters * 20)[:20] for letters in rows)
                 for rows in (("abc", "def", "ghi", "jkl"), ("MNO", "PQR", "STU", "VWX")))
PAGES = tuple("".join(row.ljust(20) for row in rows) for rows in (
    ("The kettle is on and", "the door is shut", "Outside it is 4 deg", "Wind from the west"),
    ("Next bus in 12 min", "Two letters came", "All lamps are out", "The battery is at 80")))
WORKLOADS = {"full": (FIRST, SECOND), "tick": (FIRST, FIRST[:70] + "#" + FIRST[71:]),
             "page": PAGES}


def done_ns():
    with open("/sys/kernel/debug/lcdsim/0/state") as state:
        return int(re.search(r'"done_ns": (\d+)', state.read())[1])


def measure(write, workload, frames):
    write(WORKLOADS[workload][0])
    time.sleep(PAUSE_S)

    for number in range(1, frames + 1):
        # The scheduler takes the processor only from a program that has used up its turn.
        work_ends = time.monotonic_ns() + number % 10 * WORK_STEP_NS
        while time.monotonic_ns() < work_ends:
            pass

        start = time.monotonic_ns()
        write(WORKLOADS[workload][number % 2])
        returned = time.monotonic_ns()
        time.sleep(PAUSE_S)
        print(returned - start, done_ns() - start)


def main(module, workload, frames):
    measure(importlib.import_module(module).CharLCD("PCF8574", 0x27).write_string, workload,
            int(frames))


if __name__ == "__main__":
    main(*sys.argv[1:])
