# SPDX-License-Identifier: GPL-2.0-only
"""In the style of a starter kit: a class that sets one pin at a time, on whichever chip answers."""

import time

import smbus


class Expander:
    def __init__(self, address):
        self.bus, self.address, self.port = smbus.SMBus(1), address, 0
        self.bus.write_byte(address, self.port)

    def output(self, pin, high):
        self.port = self.port & ~(1 << pin) | bool(high) << pin
        self.bus.write_byte(self.address, self.port)


class Screen:
    def __init__(self, chip):
        self.chip = chip
        for instruction in 0x03, 0x03, 0x03, 0x02, 0x28, 0x0e, 0x01:
            self.send(instruction)
            time.sleep(0.005)

    def send(self, value, is_text=False):
        self.chip.output(0, is_text)
        for first in 4, 0:
            for bit in range(4):
                self.chip.output(4 + bit, value >> first + bit & 1)
            self.chip.output(2, True)
            self.chip.output(2, False)

    def write(self, instruction, data):
        self.send(instruction)
        for byte in data:
            self.send(byte, True)


try:
    found = Expander(0x27)
except OSError:
    found = Expander(0x3f)
print(hex(found.address))
found.output(3, True)
screen = Screen(found)
screen.write(0x48, [0, 10, 31, 14, 4, 0, 0, 0])
screen.write(0x80, b"A kit \1")
screen.write(0xc2, b"probes")
screen.send(0x1c)
