# SPDX-License-Identifier: GPL-2.0-only
"""Somebody's copy of a driver, with a method that only theirs has."""

import pasted


class lcd:
    def __init__(self):
        pasted.lcd_init()

    def lcd_display_centred(self, text, line):
        pasted.lcd_string(text.center(pasted.WIDTH), pasted.ROWS[line - 1])
