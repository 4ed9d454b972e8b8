# SPDX-License-Identifier: GPL-2.0-only
"""Boots a guest with vtlcd loaded, and gives a shell under the modelled display."""

import argparse
import contextlib
import os
import re
import shutil
import sys
import termios
from collections.abc import Callable

from . import picture, rig, vcd
from .build import Kernel
from .machine import COUNTED, COUNTED_LIVE, GuestError, Machine
from .model import State

SCRIPT = [r"echo hello > /dev/lcd", r"echo '21°C, 5€' > /dev/lcd"]
WELCOME = r"""This is a shell in an emulated ARM machine. Try:
  echo hello > /dev/lcd
  printf '\f21°C\033[2;1HÖl: 5µl' > /dev/lcd
  echo 0 > /sys/class/misc/lcd/backlight
  lcdctl --help
Leave with exit."""

Look = Callable[[], State]


def glass(size: str) -> rig.Glass:
    match = re.fullmatch(r"([1-9]\d*)x([124])", size)
    if not match or int(match[1]) > 40 or (match[2] == "4" and 20 < int(match[1]) < 40):
        raise argparse.ArgumentTypeError(f"{size} is not a panel such as 16x2, 20x4 or 40x4")
    return rig.Glass(int(match[1]), int(match[2]))


def play(machine: Machine, look: Look) -> None:
    for command in SCRIPT:
        print("$", command)
        machine.run(command)
        machine.sleep(0.05)
        print(*picture.draw(look(), colour=False), sep="\n")


def converse(machine: Machine, look: Look) -> None:
    """QEMU connects the terminal to the shell; we keep its top lines for the display."""
    # Our own file, as QEMU makes the one that it inherits non-blocking.
    with open(os.ttyname(sys.stdout.fileno()), "w", encoding="utf-8") as terminal:
        top = len(picture.draw(look(), colour=True)) + 2
        columns, lines = shutil.get_terminal_size()
        terminal.write(f"\033[2J\033[{top}r\033[{top}H")
        terminal.flush()

        machine.write_file("/tmp/welcome", WELCOME + "\n")
        machine.run(f"""exec </dev/ttyAMA0 >/dev/ttyAMA0 2>&1
            stty rows {max(lines - top, 1)} cols {columns}; cat /tmp/welcome
            (setsid -c env PS1='# ' LANG=C.UTF-8 sh || true; touch /tmp/left) </dev/ttyAMA0 &""")
        try:
            while not exists(machine, "/tmp/left"):
                # The margins are set each time, in case a program in the guest has reset them.
                drawing = "".join(line + "\033[K\r\n" for line in picture.draw(look(), True))
                terminal.write(f"\0337\033[{top}r\033[H\033[m{drawing}\0338")
                terminal.flush()
                machine.sleep(0.05)
        except GuestError:
            # A poweroff is a way to leave too.
            if "panic" in machine.console:
                raise
        finally:
            terminal.write("\0337\033[r\0338\r\n")


def exists(machine: Machine, path: str) -> bool:
    with contextlib.suppress(FileNotFoundError):
        machine.read_file(path)
        return True
    return False


def main() -> None:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("--size", type=glass, default=rig.Glass(), help="16x2 if left out")
    parser.add_argument("--vcd", type=argparse.FileType("w"), help="write the pins to this file")
    options = parser.parse_args()
    dump = vcd.Dump(options.vcd) if options.vcd else None
    interactive = sys.stdin.isatty() and sys.stdout.isatty()

    print("vtlcd: building the module and booting the guest", file=sys.stderr)
    kernel, wiring = Kernel(), rig.gpio(options.size, display=rig.PWMS)
    files = [kernel.driver(), kernel.simulator(), kernel.lcdctl()]
    with contextlib.ExitStack() as stack:
        if interactive:
            # QEMU is killed, and cannot put the terminal back itself.
            stack.callback(termios.tcsetattr, 0, termios.TCSADRAIN, termios.tcgetattr(0))
        machine = Machine(kernel, wiring.source(always_up=True), files, interactive=interactive,
                          icount=COUNTED_LIVE if interactive else COUNTED)
        stack.callback(machine.stop)

        machine.run("insmod /lib/lcdsim.ko")
        model = wiring.new_model(machine)
        if dump:
            model.command("trace")
        machine.run("insmod /lib/vtlcd.ko")

        def look() -> State:
            if dump:
                dump.add(model.trace())
            return model.state()

        (converse if interactive else play)(machine, look)
    if options.vcd:
        options.vcd.close()


if __name__ == "__main__":
    main()
