# SPDX-License-Identifier: GPL-2.0-only
"""A sensor and a display on one bus, by smbus2. It sends blocks, and asks for the busy flag."""

import time

from smbus2 import SMBus, i2c_msg

DISPLAY, SENSOR = 0x27, 0x48


def pulses(data, select):
    return [byte << shift & 0xf0 | 8 | select | enable
            for byte in data for shift in (0, 4) for enable in (4, 0)]


def read(select):
    value = 0
    for _ in range(2):
        bus.write_byte_data(DISPLAY, 0xfa | select, 0xfe | select)
        value = value << 4 | bus.read_byte(DISPLAY) >> 4
        bus.write_byte(DISPLAY, 0xfa | select)
    return value


def obey(instruction):
    bus.write_i2c_block_data(DISPLAY, 8, pulses([instruction], 0))
    while read(0) & 0x80:
        pass


with SMBus(1) as bus:
    for nibble in 0x30, 0x30, 0x30, 0x20:
        bus.write_word_data(DISPLAY, nibble, nibble << 8 | nibble | 4)
        time.sleep(0.005)
    for step in 0x28, 0x0c, 0x01, 0xc0:
        obey(step)

    bus.write_byte_data(SENSOR, register=1, value=0x60)
    answer = i2c_msg.read(SENSOR, 2)
    bus.i2c_rdwr(i2c_msg.write(SENSOR, [0]), answer)
    text = f"{bus.read_word_data(SENSOR, 0):x} {list(answer)}"
    bus.i2c_rdwr(i2c_msg.write(DISPLAY, [9, *pulses(text.encode(), 1)]))
    print("the cursor is at", read(0))
    obey(0xc1)
    print("the text has", read(1), read(1))
    try:
        bus.read_byte(0x49)
    except OSError as error:
        print(error)
    bus.write_byte(DISPLAY, 0)
