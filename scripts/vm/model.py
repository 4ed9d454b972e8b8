# SPDX-License-Identifier: GPL-2.0-only
"""The modelled display in a guest, through lcdsim's files."""

import contextlib
import json
import re
import struct
from typing import Any

from .machine import GuestError, Machine

FAULTS = ["none", "stray pulse", "lost pulse", "power cycle", "instruction", "ddram", "cgram"]


class State:
    """What the display shows. The counters in tests/sim/control.c are attributes."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields
        codes, cols = bytes.fromhex(fields["codes"]), fields["cols"]
        self.rows = [codes[start:start + cols] for start in range(0, len(codes), cols)]
        self.text = [row.decode("latin-1").rstrip(" ") for row in self.rows]
        self.cursors = [tuple(place) for place in fields["cursors"]]
        self.breaches = {name: count for name, count in fields["breaches"].items() if count}

    def __getattr__(self, name: str) -> int:
        return int(self._fields[name])

    def glyph(self, row: int, col: int) -> bytes:
        """The dots of a cell that shows a CGRAM slot."""
        code = self.rows[row][col]
        if code >= 16:
            raise ValueError(f"cell {row},{col} shows ROM code {code:#x}")
        cgram = bytes.fromhex(self._fields["cgram"][row // 2])
        return bytes(line & 0x1f for line in cgram[code % 8 * 8:][:8])

    def picture(self) -> list[list[int | bytes]]:
        """Every cell as its ROM code or its dots, for comparing."""
        return [[self.glyph(row, col) if code < 16 else code for col, code in enumerate(codes)]
                for row, codes in enumerate(self.rows)]


class Model:
    def __init__(self, machine: Machine, slot: int = 0) -> None:
        self._machine = machine
        self._directory = f"/sys/kernel/debug/lcdsim/{slot}"

    def command(self, word: str, *numbers: int) -> None:
        self._machine.write_file(f"{self._directory}/control",
                                 " ".join([word, *(str(int(number)) for number in numbers)]))

    def inject(self, fault: str, value: int = 0, after_pulses: int = 0, unit: int = 0) -> None:
        self.command("fault", FAULTS.index(fault), unit, value, after_pulses)

    def state(self, file: str = "state") -> State:
        return State(json.loads(self._machine.read_file(f"{self._directory}/{file}")))

    def last_words(self, script: str) -> State:
        """Runs a script that shuts the guest down, and returns how it left the display."""
        with contextlib.suppress(GuestError):
            self._machine.run(script)
        return State(json.loads("".join(re.findall("lcdsim state <(.*)>", self._machine.console))))

    def trace(self) -> list[tuple[int, ...]]:
        """Returns the time and the pins at each change since the last call."""
        return list(struct.iter_unpack("<QQ", self._machine.read_file(f"{self._directory}/trace")))
