# SPDX-License-Identifier: GPL-2.0-only
"""The display's pins as a value change dump, for PulseView or GTKWave."""

from typing import TextIO

# By their bits in the model's trace
SIGNALS = [*(f"DB{n}" for n in range(8)), "RS", "RW", "E", "E2"]


class Dump:
    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._start: int | None = None
        self._pins = 0
        file.write("$timescale 1 ns $end\n$scope module lcd $end\n")
        for bit, name in enumerate(SIGNALS):
            file.write(f"$var wire 1 {chr(ord('a') + bit)} {name} $end\n")
        file.write("$upscope $end\n$enddefinitions $end\n")

    def add(self, trace: list[tuple[int, ...]]) -> None:
        for ns, pins in trace:
            if self._start is None:
                self._start, self._pins = ns, ~pins
            changes = [f"{pins >> bit & 1}{chr(ord('a') + bit)}\n" for bit in range(len(SIGNALS))
                       if (pins ^ self._pins) >> bit & 1]
            if changes:
                self._file.write(f"#{ns - self._start}\n{''.join(changes)}")
            self._pins = pins
