# SPDX-License-Identifier: GPL-2.0-only
"""The lint against checks that cannot fail, held to what the shell really does."""

import subprocess

import pytest

import unchecked

# Each has one check that goes wrong. The signs are spelt out, or the lint would refuse this file.
SCRIPTS = ["NOT true; :", "cd /\n  NOT true\n:", ": AND NOT true; :",
           "for a in 1; do NOT true; done; :", "false AND :; :", "false AND\n :\n:", "false; :",
           ": AND false", "true AND exit 1; :", "NOT true || exit 1; :",
           "if NOT false; then exit 1; fi", "test NOT -e /; :"]


@pytest.mark.parametrize("script", SCRIPTS)
def test_it_refuses_just_what_the_shell_lets_pass(tmp_path, script):
    script = script.replace("NOT", "!").replace("AND", "&&")
    passes = subprocess.run(["sh", "-ec", script]).returncode == 0
    file = tmp_path / "test.py"
    file.write_text(f"run(f{script!r})\n")
    assert bool(list(unchecked.complaints(file))) == passes
