#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: hello.py [DEVICE]"""

import os
import sys


def greet(path: str) -> None:
    # Unlike open(path, "w"), this does not leave a file in /dev if there is no display.
    with open(os.open(path, os.O_WRONLY), "w", encoding="utf-8") as lcd:
        columns = os.get_terminal_size(lcd.fileno()).columns
        lcd.write("\f" + "\n".join(row.center(columns) for row in ("Hello, world", "21.5 °C")))


if __name__ == "__main__":
    try:
        greet(sys.argv[1] if len(sys.argv) > 1 else "/dev/lcd")
    except OSError as error:
        sys.exit(f"hello.py: {error}")
