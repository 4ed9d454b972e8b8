# SPDX-License-Identifier: GPL-2.0-only
"""Checking trees against the bindings."""

import functools
import re

from dts import tree
from support.host import run


def output(*command):
    """The dt-schema tools print their findings and still end with 0."""
    return run("sh", "-c", '"$@" 2>&1', "sh", *command)


@functools.cache
def processed():
    file = tree.OUT / "schema.json"
    tree.OUT.mkdir(parents=True, exist_ok=True)
    run("dt-mk-schema", "-j", "-o", file, tree.BINDINGS)
    return file


def validate(blob):
    """Returns the paths of the nodes that our bindings cover, and the complaints about them."""
    text = output("dt-validate", "-M", "-l", "/auxdisplay/", "-s", processed(), blob)
    matched = r"^\S+: (\S+): matched on schema\(s\)\n(?:\t.*\n)+"
    return re.findall(matched, text, re.M), re.sub(matched, "", text, flags=re.M)
