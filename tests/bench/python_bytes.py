# SPDX-License-Identifier: GPL-2.0-only
"""Usage: python_bytes.py STYLE WORKLOAD FRAMES, or STYLE loop

For the guest: a program that works the backpack at 0x27 on bus 1 itself. It writes 20x4 frames
and pauses, and prints the times as python_frames.py does. A loop never pauses, and prints its
share of the processor.
"""

import sys
import time

ADDRESS, ROW_STARTS = 0x27, (0x80, 0xc0, 0x94, 0xd4)
LOOP_S = 1


def ports(byte, is_text, enables=(4, 0)):
    return [byte << shift & 0xf0 | 8 | is_text | enable for shift in (0, 4) for enable in enables]


def tutorial(bus, data):
    for byte, is_text in data:
        for port in ports(byte, is_text, (0, 4, 0)):
            bus.write_byte(ADDRESS, port)
            time.sleep(0.0005)


def single_bytes(bus, data):
    for byte, is_text in data:
        for port in ports(byte, is_text):
            bus.write_byte(ADDRESS, port)


def blocks(bus, data):
    stream = [port for byte, is_text in data for port in ports(byte, is_text)]
    for start in range(0, len(stream), 32):
        bus.write_i2c_block_data(ADDRESS, stream[start], stream[start + 1:start + 32])


STYLES = {"tutorial": tutorial, "bytes": single_bytes, "blocks": blocks}


def main(style, workload, frames=0):
    import smbus

    bus, write = smbus.SMBus(1), STYLES[style]
    for instruction in 0x33, 0x32, 0x28, 0x0c, 0x01:
        tutorial(bus, [(instruction, 0)])
        time.sleep(0.005)

    def show(text):
        write(bus, [pair for row, start in enumerate(ROW_STARTS) for pair in
                    [(start, 0), *((ord(letter), 1) for letter in text[20 * row:][:20])]])

    if workload != "loop":
        from python_frames import measure
        return measure(show, workload, int(frames))

    start, cpu = time.monotonic(), time.process_time()
    while time.monotonic() < start + LOOP_S:
        show(f"{time.monotonic():20.3f}" * 4)
    print((time.process_time() - cpu) / (time.monotonic() - start))


if __name__ == "__main__":
    main(*sys.argv[1:])
