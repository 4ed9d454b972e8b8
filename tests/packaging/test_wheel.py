# SPDX-License-Identifier: GPL-2.0-only
"""The Python package in a virtual environment, outside the checkout and with no network."""

import os
import re
import subprocess

import pytest

from support import host
from support.guest import PLAIN
from support.python_guest import PACKAGE, command, with_python
from vm.build import Kernel

pytestmark = pytest.mark.slow

# Debian's wheels of setuptools stand in for the index.
OFFLINE = {"PATH": "/usr/bin", "PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1",
           "PIP_NO_CACHE_DIR": "1", "PIP_FIND_LINKS": "/usr/share/python-wheels"}
VERSION = re.search(r'PACKAGE_VERSION="(.*)"', (host.TOP / "dkms.conf").read_text())[1]
PROGRAM = """from vtlcd import Display, adafruit, i2c_lcd_driver
from vtlcd.rplcd import CharLCD
CharLCD(cols=16, rows=2).write_string("from a venv")
Display().print("21°C", row=2)
"""


def test_it_uses_nothing_newer_than_python_3_9(tmp_path):
    assert "Success" in host.run("/usr/bin/python3", "-m", "mypy", "--strict", "--python-version",
                                 "3.9", "--cache-dir", tmp_path, PACKAGE)


@pytest.mark.parametrize("way", ["wheel", "git URL"])
def test_it_installs_and_drives_a_display(tmp_path, way):
    def run(*words):
        return host.run(*words, cwd=tmp_path, env=OFFLINE)

    run("python3", "-m", "venv", "venv")
    source = f"git+file://{host.TOP}#subdirectory=userspace/python"
    if way == "wheel":
        run("git", "clone", f"file://{host.TOP}", "clone")
        run("venv/bin/pip", "wheel", "clone/userspace/python")
        source = f"vtlcd-{VERSION}-py3-none-any.whl"
    run("venv/bin/pip", "install", source)

    installed, = tmp_path.glob("venv/lib/*/site-packages/vtlcd")
    metadata = installed.with_name(f"vtlcd-{VERSION}.dist-info").joinpath("METADATA").read_text()
    assert re.search("^License.*: GPL-2.0-only OR MIT$", metadata, re.M)
    assert "Requires-Python: >=3.9" in metadata and "Requires-Dist" not in metadata

    (tmp_path / "typed.py").write_text(PROGRAM + "Display().print('x', row='one')\n")
    checked = subprocess.run(["python3", "-m", "mypy", "--strict", "--python-executable",
                              "venv/bin/python", "typed.py"], cwd=tmp_path, env=OFFLINE,
                             capture_output=True, text=True).stdout
    assert re.findall(r"typed.py:(\d+): error", checked) == ["5"], checked
    run("venv/bin/python", "-c", PROGRAM.split("CharLCD(")[0])
    (tmp_path / "unchanged.py").write_text("import RPLCD.i2c, smbus; print(RPLCD.__file__)")
    assert run("venv/bin/python", "-m", "vtlcd", "unchanged.py") == (
        f"{installed}/rplcd/__init__.py\n")

    guest = with_python(Kernel(), tmp_path, [installed])
    try:
        guest.boot([PLAIN])
        lcd = guest.attach()
        guest.machine.run(command(PROGRAM))
        assert lcd.after(0.1).text == ["from a venv", "21\xdfC"]
        guest.machine.run("""/usr/bin/python3 -m vtlcd -c 'from RPLCD.gpio import CharLCD
CharLCD(cols=16, rows=2).write_string("unchanged")'""")
        assert lcd.after(0.1).text == ["unchanged", ""]
        guest.finish()
    finally:
        guest.stop()
