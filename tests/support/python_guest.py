# SPDX-License-Identifier: GPL-2.0-only
"""A guest with Debian's Python, and with packages of our choice where that finds them."""

import shlex
import shutil
import subprocess

from support import host
from support.guest import Guest
from vm.build import script

PACKAGE = host.TOP / "userspace/python/vtlcd"
PACKAGES = "usr/lib/python3/dist-packages"


def with_python(kernel, workspace, importable=(PACKAGE,), files=(), roots=()):
    """`importable` are modules and packages. `roots` are folders to lay over the guest's root."""
    root = workspace / "root"
    (root / PACKAGES).mkdir(parents=True)
    for other in roots:
        shutil.copytree(other, root, symlinks=True, dirs_exist_ok=True)
    for source in importable:
        if source.is_dir():
            shutil.copytree(source, root / PACKAGES / source.name,
                            ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(source, root / PACKAGES)
    subprocess.run("find . | cpio --quiet -o -H newc -R 0:0 >../archive", shell=True, check=True,
                   cwd=root)
    return Guest(kernel, files,
                 archives=[script("guest-programs.sh") / "archive", workspace / "archive"])


def command(source):
    """A warning is an error."""
    return f"LANG=C.UTF-8 /usr/bin/python3 -W error -c {shlex.quote(source)}"
