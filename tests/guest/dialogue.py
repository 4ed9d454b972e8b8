# SPDX-License-Identifier: GPL-2.0-only
"""A program on a pty in the guest, and a person who answers it by looking at the model."""

import os
import re
import struct

from vm.rig import MODULES

TIOCGPTN, TIOCSPTLCK = 0x80045430, 0x40045431
PROMPT = re.compile(r"\] \Z")
ENDED = re.compile(r"\(ended with (\d+)\)\s*\Z")


class Dialogue:
    def __init__(self, machine, command):
        self.machine, self.transcript, self.status = machine, "", None
        machine.run("mkdir -p /dev/pts; grep -q devpts /proc/mounts || mount -t devpts x /dev/pts")
        self.pty = machine.open("/dev/ptmx", os.O_RDWR | os.O_NONBLOCK | os.O_NOCTTY)
        machine.ioctl(self.pty, TIOCSPTLCK, 4)
        number, = struct.unpack("I", machine.ioctl(self.pty, TIOCGPTN, 4))
        # The second setsid has to fork. With & the shell would have it ignore Ctrl-C.
        machine.run(f"""setsid setsid -c sh -c 'trap : INT HUP; {command}; echo "(ended with $?)"' \
                        <>/dev/pts/{number} >&0 2>&0""")

    def listen(self):
        """Returns all that it prints up to its next question, or None if it ends first."""
        said = b""
        for _ in range(600):
            try:
                said += self.machine.read(self.pty)
            except BlockingIOError:
                self.machine.sleep(0.1)
            text = said.decode(errors="replace").replace("\r", "")
            if ended := ENDED.search(text):
                self.status = int(ended[1])
                self.machine.close(self.pty)
            if ended or PROMPT.search(text):
                self.transcript += text
                return None if ended else text
        raise AssertionError(f"it neither asks nor ends:\n{self.transcript}{text}")

    def type(self, keys):
        self.machine.write(self.pty, keys)


class Person:
    """Knows what is on the display's box, and sees the display; knows nothing else."""

    def __init__(self, lcd, address=None, rom="a00", has_torch=False, **answers):
        self.lcd, self.rom, self.has_torch, self.answers = lcd, rom, has_torch, answers
        self.label = f"{address:#x}" if address else "the display /dev"

    def sees_pattern(self):
        state = self.lcd.state()
        return all(row[0] == ord("A") + number and row[-1] == ord(">")
                   for number, row in enumerate(state.rows))

    def pick(self, words, said):
        return re.search(rf"^ +(\d+)  .*{words}", said, re.M)[1]

    def answer(self, said):
        question, state = said.splitlines()[-1], self.lcd.state()
        for word, answers in self.answers.items():
            if word in question and answers:
                return answers.pop(0)

        if "Which is the display" in question:
            return self.pick(self.label, said)
        if "Which is it" in question:
            return self.pick(f"(?<=  ){self.lcd.rig.kind} ", said)
        if "How many columns" in question:
            return f"{state.cols}x{len(state.rows)}"
        if "Which do you see" in question:
            assert state.rows[0][1:4] == b"\x5c\xb2\xe0"
            return self.pick(f" {self.rom} ", said)
        if "to keep it" in question:
            return ""

        module = getattr(self.lcd.rig, "kind", None) in MODULES
        if "Is yours" in question:
            return "y" if module and f"  {self.lcd.rig.kind} " in said else "n"

        lit = state.blue if module else state.light
        oled = "ws0010" in str(self.lcd.rig)
        facts = {"may setup write": self.label in question, "Set it up": True, "OLED": oled,
                 "Hello": state.text[0] == "Hello" and (lit or not module or self.has_torch),
                 "backlight on": lit and not oled, "too dark": module,
                 "red now": (state.red, state.green, state.blue) == (255, 0, 0),
                 "every row": self.sees_pattern(), "3.3 V": "-st7032-at" in str(self.lcd.rig),
                 "have a backpack": "-backpack" in str(self.lcd.rig)}
        fact, = (fact for words, fact in facts.items() if words in question)
        return "y" if fact else "n"

    def talk(self, dialogue, until=None):
        """Answers until the program ends, or asks a question with the words `until`."""
        for _ in range(30):
            said = dialogue.listen()
            if not said or (until and until in said.splitlines()[-1]):
                assert bool(said) == bool(until), dialogue.transcript
                return dialogue
            dialogue.type(self.answer(said) + "\n")
        raise AssertionError(f"it never ends:\n{dialogue.transcript}")
