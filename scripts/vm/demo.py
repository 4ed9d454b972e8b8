# SPDX-License-Identifier: GPL-2.0-only
"""Boots a guest with vtlcd loaded, and gives a shell under the modelled display."""

import argparse
import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import termios
from collections.abc import Callable
from pathlib import Path

from . import dots, picture, rig, vcd
from .build import TOP, Kernel, script
from .machine import COUNTED, COUNTED_LIVE, GuestError, Machine
from .model import State

SCRIPT = [r"echo hello > /dev/lcd", r"echo '21°C, 5€' > /dev/lcd"]
WELCOME = r"""This is a shell in an emulated ARM machine. Try:
  echo hello > /dev/lcd
  printf '\f21°C\033[2;1HÖl: 5µl' > /dev/lcd
  echo 0 > /sys/class/misc/lcd/backlight
  lcdctl print --row 2 --scroll 'A title that is too long'
  lcdctl bar --row 2 --label Vol --for 3 40
  lcdctl menu --title Station Jazz News Classical    # arrows and Enter
  radio.sh                # Enter for stations, Up and Down, Esc to end
  front-panel.sh          # status pages; Enter for settings, Ctrl-C to end
  lcdctl --help
A yellow cell is a glyph: a character that the display lacks, and vtlcd
draws. Its dots are shown at the side.
Leave with exit."""
FILES_WELCOME = "You are in a copy of your folder, and python3 has the package vtlcd.\n"

FILES = "files"
# The guest has 768 MB, and holds each file twice while it unpacks them.
MOST_FILES_MB = 200
# Beyond what the tests' guest has: the rest of Python's library, and what that loads.
PYTHON_PACKAGES = ("libpython3.11-stdlib", "libbz2-1.0", "libreadline8", "libuuid1")

# The README's picture: a script, and the keys by the frame in which they are pressed.
FRAME_S, FRAMES = 0.1, 140
RADIO = r"""echo remote > /sys/class/misc/lcd/keys
    lcdctl print 'Jazz radio  21°C'
    lcdctl print --row 2 --scroll 'Blue Train at the Café Étoile'
    menu() { lcdctl menu "$(printf 'Volume\t%s' "$1")" "$(printf 'Name\tJazz')"; }
    {
        sleep 4.1
        menu 40
        menu "$(lcdctl number --title Volume --start 40 --step 5)"
        lcdctl entry --title Name --start Jazz
    } > /dev/null &
    sleep 0.1"""
PRESSES = {53: "enter", 62: "up", 65: "up", 68: "up", 71: "up", 79: "enter", 87: "down",
           94: "enter", 103: "up", 109: "enter", 115: "down down down down down down down",
           124: "enter"}

Look = Callable[[], State]


def geometry(size: str) -> rig.Geometry:
    match = re.fullmatch(r"([1-9]\d*)x([124])", size)
    if not match or int(match[1]) > 40 or (match[2] == "4" and 20 < int(match[1]) < 40):
        raise argparse.ArgumentTypeError(f"{size} is not a panel such as 16x2, 20x4 or 40x4")
    return rig.Geometry(int(match[1]), int(match[2]))


def folder(name: str) -> Path:
    """Not every shell expands the ~ in FILES=~/radio."""
    path = Path(os.path.expanduser(name))
    if not path.is_dir():
        raise argparse.ArgumentTypeError(f"{name} is not a folder")
    size_mb = sum(file.lstat().st_size for file in path.rglob("*")) / 1e6
    if size_mb > MOST_FILES_MB:
        raise argparse.ArgumentTypeError(
            f"{name} holds {size_mb:.0f} MB, and the guest has room for {MOST_FILES_MB}")
    return path


def pack_with_python(kernel: Kernel, files: Path, workspace: Path) -> list[Path]:
    """Returns the archives that give a guest the folder as /files, and Python."""
    root, python = workspace / "root", script("foreign-root.sh", kernel.arch, *PYTHON_PACKAGES)
    try:
        shutil.copytree(files, root / FILES, symlinks=True, ignore=lambda parent, names: [
            name for name in names if not is_plain(Path(parent, name))])
    except shutil.Error as error:
        sys.exit(f"vtlcd: cannot copy the folder: {error.args[0][0][2]}")
    except OSError as error:
        sys.exit(f"vtlcd: cannot copy the folder: {error}")
    for name in "lib", "usr/lib":
        shutil.copytree(python / name, root / name, symlinks=True)
    shutil.copytree(TOP / "userspace/python/vtlcd", root / "usr/lib/python3/dist-packages/vtlcd")
    subprocess.run("find . -print0 | cpio --quiet -0 -o -H newc -R 0:0 >../archive", shell=True,
                   check=True, cwd=root)
    return [script("guest-programs.sh") / "archive", workspace / "archive"]


def is_plain(path: Path) -> bool:
    """A socket or a pipe has nothing to copy."""
    return path.is_symlink() or path.is_dir() or path.is_file()


def screen(machine: Machine, state: State) -> str:
    """The text that the device reads as, if there are glyphs to name and the module is loaded."""
    if any(code < 16 for codes in state.rows for code in codes):
        with contextlib.suppress(OSError):
            return machine.read_file("/dev/lcd").decode(errors="replace")
    return ""


def shell_files(kernel: Kernel) -> list[Path]:
    """BusyBox's shell echoes anything beyond Latin as "?", so the user gets bash."""
    root = script("foreign-root.sh", kernel.arch, "bash-static", "libc-bin", "ncurses-base")
    return [root / "bin/bash-static", root / "usr/lib/locale/C.utf8/LC_CTYPE",
            root / "lib/terminfo/v/vt100"]


def play(machine: Machine, look: Look) -> None:
    for command in SCRIPT:
        print("$", command)
        machine.run(command)
        machine.sleep(0.05)
    state = look()
    print(*picture.draw(state, screen(machine, state), colour=False), sep="\n")


def film(machine: Machine, look: Look) -> list[State]:
    """Each look is late in its frame, when the display has settled."""
    machine.run(RADIO)
    start_ns, states = machine.now_ns, []

    def sleep_until(frame: float) -> None:
        machine.sleep(max(frame * FRAME_S - (machine.now_ns - start_ns) / 1e9, 0))

    for frame in range(FRAMES):
        sleep_until(frame)
        if frame in PRESSES:
            machine.run(f"lcdctl press {PRESSES[frame]}")
        sleep_until(frame + 0.6)
        states.append(look())
    return states


def converse(machine: Machine, look: Look, welcome: str) -> None:
    """QEMU connects the terminal to the shell; we keep its top lines for the display."""
    # Our own file, as QEMU makes the one that it inherits non-blocking.
    with open(os.ttyname(sys.stdout.fileno()), "w", encoding="utf-8") as terminal:
        top = len(picture.draw(look(), "", colour=True)) + 2
        columns, lines = shutil.get_terminal_size()
        terminal.write(f"\033[2J\033[{top}r\033[{top}H")
        terminal.flush()

        machine.write_file("/tmp/welcome", welcome)
        machine.run(f"""exec </dev/ttyAMA0 >/dev/ttyAMA0 2>&1
            stty rows {max(lines - top, 1)} cols {columns}; cat /tmp/welcome
            mkdir -p /usr/lib/locale/C.utf8; mv /bin/LC_CTYPE /usr/lib/locale/C.utf8
            mkdir -p /etc/terminfo/v; mv /bin/vt100 /etc/terminfo/v
            mkdir -p /usr/bin; ln -s /bin/env /usr/bin; ln -s bash-static /bin/bash
            [ ! -d /{FILES} ] || cd /{FILES}
            export PS1='# ' LC_CTYPE=C.UTF-8 HOME=/tmp TERM=vt100 PATH=/bin:/usr/bin
            # The second setsid has to fork. With & the shell and all it runs would ignore Ctrl-C.
            setsid setsid sh -c 'setsid -c bash --norc; touch /tmp/left'""")
        shown, text = None, ""
        try:
            while not exists(machine, "/tmp/left"):
                # An open device would keep the user from unloading the module.
                state = look()
                if state.picture() != shown:
                    shown, text = state.picture(), screen(machine, state)
                drawing = "".join(line + "\033[K\r\n" for line in picture.draw(state, text, True))
                # The margins are set each time, in case a program in the guest has reset them.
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
    parser.add_argument("--size", type=geometry, default=rig.Geometry(), help="16x2 if left out")
    parser.add_argument("--vcd", type=argparse.FileType("w"), help="write the pins to this file")
    parser.add_argument("--svg", type=Path, help="film a radio, dot by dot, to this file")
    parser.add_argument("--files", type=folder, help="bring this folder, and Python")
    options = parser.parse_args()
    dump = vcd.Dump(options.vcd) if options.vcd else None
    interactive = sys.stdin.isatty() and sys.stdout.isatty() and not options.svg
    if options.files and not interactive:
        parser.error("FILES are for the shell, which needs a terminal")

    print("vtlcd: building the module and booting the guest", file=sys.stderr)
    kernel, wiring = Kernel(), rig.gpio(options.size, display=rig.PWMS)
    files = [kernel.driver(), kernel.simulator(), kernel.lcdctl()]
    if interactive:
        files += [*shell_files(kernel), TOP / "examples/radio.sh", TOP / "examples/front-panel.sh"]
    with contextlib.ExitStack() as stack:
        archives, welcome = [], WELCOME + "\n"
        if options.files:
            workspace = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="vtlcd-")))
            archives = pack_with_python(kernel, options.files, workspace)
            welcome += FILES_WELCOME
        if interactive:
            # QEMU is killed, and cannot put the terminal back itself.
            stack.callback(termios.tcsetattr, 0, termios.TCSADRAIN, termios.tcgetattr(0))
        machine = Machine(kernel, wiring.source(always_up=True), files, interactive=interactive,
                          icount=COUNTED_LIVE if interactive else COUNTED, archives=archives)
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

        if interactive:
            converse(machine, look, welcome)
        else:
            play(machine, look)
        if options.svg:
            options.svg.write_text(dots.draw(film(machine, look), FRAMES * FRAME_S))
    if options.vcd:
        options.vcd.close()


if __name__ == "__main__":
    main()
