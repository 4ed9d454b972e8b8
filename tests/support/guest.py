# SPDX-License-Identifier: GPL-2.0-only
"""A guest for tests, which fails them on any breach and on any kernel warning."""

import contextlib
import re

import pytest

from vm import rig
from vm.build import DEFAULT_KERNEL, Kernel
from vm.machine import Machine

WARNING = 4
# Where it is not built in
HEARTBEAT = "/lib/ledtrig-heartbeat.ko"
PLAIN = rig.gpio()


@contextlib.contextmanager
def fails_with(number):
    with pytest.raises(OSError) as caught:
        yield
    assert caught.value.errno == number


@contextlib.contextmanager
def in_time(machine, seconds=0.008):
    """For steps that must end while the driver waits, by default to draw an erase.

    Now and then KASAN frees a batch of its quarantine, and that can take over 20 ms.
    """
    start = machine.now_ns
    yield
    if machine.kernel.name == "debug" and machine.now_ns - start >= seconds * 1e9:
        pytest.skip("the debug kernel held the test up")


class Lcd:
    """One display, as a program and a person see it."""

    def __init__(self, machine, wiring, model, name="lcd"):
        self.machine, self.rig, self.model = machine, wiring, model
        self.path, self.sysfs = f"/dev/{name}", f"/sys/class/misc/{name}"
        self.excused = set()
        self.state = model.state

    def write(self, *writes):
        """One open, write and close for each, with no waiting for the display."""
        for data in writes:
            self.machine.write_file(self.path, data)

    def sync(self):
        with self.machine.opened(self.path) as fd:
            self.machine.fsync(fd)

    def show(self, *writes):
        self.write(*writes)
        self.sync()
        return self.state()

    def after(self, seconds):
        self.machine.sleep(seconds)
        return self.state()

    def watch(self, seconds, what=lambda state: state.text):
        """Each thing that it shows in turn, and from when. One that is gone in 50 ms is not."""
        start, seen, before = self.machine.now_ns, [], None
        while (now := (self.machine.now_ns - start) / 1e9) < seconds:
            shown = what(self.state())
            if before and before[1] == shown and (not seen or seen[-1][1] != shown):
                seen.append(before)
            before = now, shown
            self.machine.sleep(0.05)
        return seen

    def shown_in_turn(self, *arguments):
        return [shown for _, shown in self.watch(*arguments)]

    def __getitem__(self, name):
        return self.machine.read_file(f"{self.sysfs}/{name}").decode().removesuffix("\n")

    def __setitem__(self, name, value):
        self.machine.write_file(f"{self.sysfs}/{name}", f"{value}\n")

    def binding(self):
        """Returns the driver's directory in sysfs, and the device's name in it."""
        device, driver = self.machine.run(
            f"realpath {self.sysfs}/device {self.sysfs}/device/driver").split()
        return driver, device.split("/")[-1]

    def unbind(self):
        """Returns a function that binds the display again."""
        driver, device = self.binding()
        self.machine.write_file(f"{driver}/unbind", device)
        return lambda: self.machine.write_file(f"{driver}/bind", device)


class Guest:
    def __init__(self, kernel, files=(), driver=None, **options):
        self.kernel, self.options = kernel, options
        self.files = [driver or kernel.driver(), kernel.simulator(), *files]
        self.machine = None
        self.booted_with = set()
        self.up = []
        self.warm_up_s = 0

    def boot(self, rigs, always_up=""):
        self.stop()
        self.booted_with = {wiring.name for wiring in rigs}
        self.machine = Machine(self.kernel, always_up + "".join(r.source() for r in rigs),
                               self.files, **self.options)
        self.machine.run("insmod /lib/lcdsim.ko; insmod /lib/vtlcd.ko; "
                         f"test ! -e {HEARTBEAT} || insmod {HEARTBEAT}")
        self.machine.log()

    def stop(self):
        if self.machine:
            self.machine.stop()
        self.machine, self.up = None, []

    def ready(self, *rigs):
        if not (self.machine and self.machine.alive
                and self.booted_with >= {wiring.name for wiring in rigs}):
            self.boot(list(rig.CATALOGUE.values()))
        return self.machine

    def attach(self, wiring=PLAIN, instruction_us=38, before=(), name="lcd"):
        """Powers a display on, gives the model the commands `before`, and lets it be probed."""
        machine = self.ready(wiring)
        lcd = Lcd(machine, wiring, wiring.new_model(machine, instruction_us), name)
        for command in before:
            lcd.model.command(*command)
        machine.sleep(self.warm_up_s)
        wiring.up(machine)
        self.up.append(lcd)
        if "lcdsim,uart" in wiring.nodes:
            # serdev probes in the background.
            machine.sleep(0.8)
        return lcd

    def detach(self, lcd):
        self.up.remove(lcd)
        lcd.rig.down(self.machine)
        breaches = lcd.state().breaches
        assert not breaches.keys() - lcd.excused, f"{lcd.rig} had breaches: {breaches}"

    def warnings(self):
        """Takes the kernel's warnings so far, which then do not fail the test."""
        return [text for level, text in self.machine.log() if level <= WARNING]

    def expect_warning(self, pattern):
        warnings = self.warnings()
        assert len(warnings) == 1 and re.search(pattern, warnings[0]), warnings

    def finish(self):
        """Ends a test. After a failure here, the next test gets a new machine."""
        try:
            while self.up:
                self.detach(self.up[-1])
            warnings = self.warnings() if self.machine else []
            assert not warnings, f"the kernel warned: {warnings}"
        except BaseException:
            self.stop()
            raise

    @contextlib.contextmanager
    def in_tree_driver(self):
        """Swaps vtlcd for the kernel's own driver."""
        names = self.kernel.in_tree_driver
        self.ready().run("rmmod vtlcd; " + "".join(f"insmod /lib/{name}.ko; " for name in names))
        # It allows a display only 20 ms from power-on, as if one had waited for the boot.
        self.warm_up_s = 0.05
        try:
            yield
            self.finish()
            self.machine.run(f"rmmod {' '.join(names[::-1])}; insmod /lib/vtlcd.ko")
        except BaseException:
            self.stop()
            raise
        finally:
            self.warm_up_s = 0


def smoke_test(module_path, kernel=DEFAULT_KERNEL):
    """Boots with this very vtlcd.ko, and sees hello reach the display."""
    guest = Guest(Kernel(kernel), driver=module_path)
    try:
        guest.boot([PLAIN])
        lcd = guest.attach()
        guest.machine.run("echo hello > /dev/lcd")
        assert lcd.after(0.05).text == ["hello", ""]
        guest.finish()
    finally:
        guest.stop()
