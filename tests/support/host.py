# SPDX-License-Identifier: GPL-2.0-only
"""The tree on the host: its manual's examples, and its C, built under ASan and UBSan."""

import fcntl
import functools
import hashlib
import os
import re
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
CFLAGS = ("-std=gnu11", "-O1", "-g", "-Wall", "-Wextra", "-Wno-unused-parameter",
          "-Wno-sign-compare", "-Wno-missing-field-initializers",
          "-Wmissing-prototypes", "-Werror", "-funsigned-char",
          "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
          "-Itests/host/shim", "-Itests/host", "-Itests", "-Idrivers/vtlcd")


def run(*command, **options):
    """Returns a command's output as text; fails the test if the command fails."""
    done = subprocess.run([str(word) for word in command], capture_output=True,
                          **{"cwd": TOP, "text": True, "timeout": 900, **options})
    if done.returncode:
        pytest.fail(f"{command[0]} ended with {done.returncode}\n{done.stdout}{done.stderr}",
                    pytrace=False)
    return done.stdout


def manual(page, heading):
    """The blocks of code under a heading of the second or third level."""
    text = (TOP / "Documentation" / page).read_text()
    section = re.search(rf"^###? {heading}\n(.*?)(^###? |\Z)", text, re.M | re.S)[1]
    return re.findall(r"^```\w*\n(.*?)^```", section, re.M | re.S)


@functools.cache
def digest_of_headers():
    headers = sorted(file for folder in ("drivers", "tests", "userspace")
                     for file in (TOP / folder).rglob("*.h"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in headers)).digest()


@functools.cache
def build(name, *sources, flags=()):
    """Compiles the files that the patterns in `sources` match into build/host/NAME."""
    program = TOP / "build/host" / name
    program.parent.mkdir(parents=True, exist_ok=True)
    files = [file for pattern in sources for file in sorted(TOP.glob(pattern))]
    digest = hashlib.sha256(repr((CFLAGS, files, flags)).encode() + digest_of_headers() +
                            b"".join(file.read_bytes() for file in files)).hexdigest()

    # Another test process may have built the program, or be running it.
    with open(program.with_name(f"{name}.digest"), "a+") as built:
        fcntl.flock(built, fcntl.LOCK_EX)
        built.seek(0)
        if built.read() != digest or not program.exists():
            built.truncate(0)
            new = program.with_name(f"{name}.{os.getpid()}")
            run("clang", *CFLAGS, "-o", new, *files, *flags)
            new.replace(program)
            built.write(digest)
    return program


def c_tests(file, *sources, flags=(), slow=()):
    """Makes a pytest function that runs each TEST() of a C file."""
    @pytest.mark.parametrize("name", [
        pytest.param(name, marks=[pytest.mark.slow] * (name in slow))
        for name in re.findall(r"^TEST\((\w+)\)", (TOP / file).read_text(), re.M)])
    def test(name):
        run(build(Path(file).stem, file, "tests/host/check.c", *sources, flags=flags), name)

    return test
