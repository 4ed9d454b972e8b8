# SPDX-License-Identifier: GPL-2.0-only
"""In the style of the tutorial that is pasted most: functions over smbus, with many sleeps."""

import time

import smbus

ADDRESS, WIDTH, ROWS = 0x27, 20, (0x80, 0xc0, 0x94, 0xd4)
bus = smbus.SMBus(1)


def lcd_byte(value, is_text):
    for half in value & 0xf0, value << 4 & 0xf0:
        for enable in 0, 4, 0:
            bus.write_byte(ADDRESS, half | 8 | enable | is_text)
            time.sleep(0.0005)


def lcd_string(text, row):
    lcd_byte(row, 0)
    for letter in text.ljust(WIDTH):
        lcd_byte(ord(letter), 1)


def lcd_init():
    for instruction in 0x33, 0x32, 0x06, 0x0c, 0x28, 0x01:
        lcd_byte(instruction, 0)
        time.sleep(0.005)


if __name__ == "__main__":
    lcd_init()
    for start, words in zip(ROWS, ("A pasted tutorial", "21\xdfC", "", "the fourth row")):
        lcd_string(words, start)
