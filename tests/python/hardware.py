# SPDX-License-Identifier: GPL-2.0-only
"""The modules by which the originals reach hardware, leading to the modelled display instead."""

import re
import subprocess
from enum import Enum
from types import SimpleNamespace

from python.playing import picture
from python.programs import CONTRAST, DB0, E, LIGHT, RED, RS, RW
from support import host

FRONTS = {"pins": 0, "74hc595": 0, "pcf8574": 1, "mcp23008": 2, "mcp23017": 2, "plate": 3}
# As in tests/model/display.h
PIN_BITS = {**{DB0 + bit: 1 << bit for bit in range(8)}, RS: 0x100, RW: 0x200, E: 0x400}
# RPLCD wires either bank of an MCP23017 as the model's MCP23008 is: IODIR and GPIO.
MCP23017_REGISTERS = {0x00: 0x00, 0x01: 0x00, 0x12: 0x09, 0x13: 0x09}
# The outputs of the shift register on Adafruit's backpack
SHIFTED = {1: RS, 2: E, 3: DB0 + 7, 4: DB0 + 6, 5: DB0 + 5, 6: DB0 + 4, 7: LIGHT}


class Board:
    def __init__(self):
        sources = (f"tests/model/{name}.c"
                   for name in ("controller", "display", "screen", "backpack", "plate"))
        self.model = subprocess.Popen([host.build("wires", "tests/python/wires.c", *sources)],
                                      stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def tell(self, *words):
        self.model.stdin.write(" ".join(map(str, words)) + "\n")

    def ask(self, word):
        self.tell(word)
        self.model.stdin.flush()
        return self.model.stdout.readline().split()

    def power_on(self, program):
        self.program, self.levels = program, {}
        self.tell("new", FRONTS[program.board], *re.findall(r"\d+", program.size),
                  int("split" in program.size))

    def set(self, pin, level):
        """A pin with PWM has a level between 0 and 1."""
        self.levels[pin] = level
        if pin in PIN_BITS:
            driven = sum(bit for pin, bit in PIN_BITS.items() if pin in self.levels)
            high = sum(bit for pin, bit in PIN_BITS.items() if self.levels.get(pin))
            self.tell("pins", high, driven & 0xff)

    def write(self, *data):
        if self.program.board == "mcp23017":
            data = MCP23017_REGISTERS[data[0]], *data[1:]
        for index, byte in enumerate(data):
            self.tell("write", byte & 0xff, int(not index))

    def look(self):
        codes, dots, *numbers = self.ask("look")
        cursor, underline, blink, tall_font, lit, *colours = map(int, numbers)
        board, size, light, _ = self.program

        if "colours" in light:
            colours = colours if board == "plate" else [
                1 - self.levels.get(RED + index, 0) for index in range(3)]
            levels = [round(100 * share) for share in colours]
        elif "dimmed" in light:
            pins = (LIGHT, CONTRAST) if light == "dimmed" else [LIGHT]
            levels = [round(100 * self.levels[pin]) for pin in pins]
            # vtlcd has 100 steps, and keeps the faintest light lit.
            levels[0] = max(levels[0], int(self.levels[LIGHT] > 0))
        else:
            high = lit if FRONTS[board] else self.levels.get(LIGHT)
            levels = [100 * (light == "always" or bool(high) == (light == "high"))]

        # On two lines vtlcd keeps the small font, and warns.
        return picture(bytes.fromhex(codes), bytes.fromhex(dots), None if cursor < 0 else cursor,
                       underline, blink, tall_font and size.endswith("x1")), levels


class Pin:
    direction = None

    def __init__(self, board, number):
        self.board, self.number = board, number

    def switch_to_output(self, value):
        self.value = value

    value = property(lambda self: self.board.levels.get(self.number, False),
                     lambda self, value: self.board.set(self.number, bool(value)))


class Pwm:
    def __init__(self, board, number):
        self.board, self.number = board, number

    duty_cycle = property(lambda self: 0,
                          lambda self, duty: self.board.set(self.number, duty / 0xffff))


class Bus:
    """Both smbus.SMBus and CircuitPython's I2C and SPI."""

    def __init__(self, board):
        self.board = board

    def write_byte(self, address, *data):
        self.board.write(*data)

    write_byte_data = write_byte

    def write_block_data(self, address, command, data):
        self.board.write(command, len(data), *data)

    def write_i2c_block_data(self, address, command, data):
        self.board.write(command, *data)

    def read_byte(self, address):
        return int(self.board.ask("read")[0])

    def read_i2c_block_data(self, address, command, length):
        self.board.write(command)
        return [self.read_byte(address) for _ in range(length)]

    def writeto(self, address, data, start=0, end=None):
        if data:
            self.board.write(*data[start:end])

    def writeto_then_readfrom(self, address, out, into, out_start, out_end, in_start, in_end):
        self.writeto(address, out, out_start, out_end)
        for index in range(in_start, in_end):
            into[index] = self.read_byte(address)

    def write(self, data):
        for bit, pin in SHIFTED.items():
            self.board.set(pin, data[0] >> bit & 1)

    def try_lock(self, **settings):
        return True

    unlock = configure = try_lock


class Pigpio:
    def __init__(self, board):
        self.write = board.set
        self.set_PWM_dutycycle = lambda pin, duty: board.set(pin, duty / 255)
        self.scripts = []

    def store_script(self, text):
        self.scripts.append(re.findall(r"(write|trig) (\d+) (\w+)", text.decode()))
        return len(self.scripts) - 1

    def run_script(self, script, parameters):
        for command, pin, level in self.scripts[script]:
            levels = (1, 0) if command == "trig" else [
                parameters[int(level[1:])] if level[0] == "p" else int(level)]
            for level in levels:
                self.write(int(pin), level)
        return 0

    def set_mode(self, *arguments):
        pass

    script_status = delete_script = stop = set_PWM_frequency = set_mode


def modules(board):
    """For sys.modules, where they also hide any real ones."""
    def nothing(*arguments, **options):
        pass

    def pwm(pin, hz):
        def change(per_cent):
            board.set(pin, per_cent / 100)

        return SimpleNamespace(start=change, ChangeDutyCycle=change)

    gpio = SimpleNamespace(BOARD=10, BCM=11, OUT=0, IN=1, RPI_REVISION=3, setmode=nothing,
                           setup=nothing, cleanup=nothing, setwarnings=nothing, output=board.set,
                           PWM=pwm, **dict.fromkeys(
                               ("PUD_OFF", "PUD_DOWN", "PUD_UP", "RISING", "FALLING", "BOTH")))
    smbus = SimpleNamespace(SMBus=lambda number: Bus(board))
    pwmio = SimpleNamespace(PWMOut=Pwm)
    return {"smbus": smbus, "Adafruit_PureIO": SimpleNamespace(smbus=smbus),
            "Adafruit_PureIO.smbus": smbus,
            "Adafruit_GPIO.Platform": SimpleNamespace(RASPBERRY_PI=1, platform_detect=lambda: 1,
                                                      pi_revision=lambda: 2),
            "RPi": SimpleNamespace(GPIO=gpio), "RPi.GPIO": gpio,
            "pigpio": SimpleNamespace(OUTPUT=1, PI_SCRIPT_RUNNING=2),
            "micropython": SimpleNamespace(const=int),
            "microcontroller": SimpleNamespace(Pin=int),
            "busio": SimpleNamespace(I2C=Bus, SPI=Bus),
            "circuitpython_typing": SimpleNamespace(pwmio=pwmio, ReadableBuffer=bytes,
                                                    WriteableBuffer=bytearray),
            "digitalio": SimpleNamespace(DigitalInOut=Pin, Pull=Enum("Pull", "UP DOWN"),
                                         Direction=Enum("Direction", "INPUT OUTPUT"))}
