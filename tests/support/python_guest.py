# SPDX-License-Identifier: GPL-2.0-only
"""A guest with Debian's Python, and with packages of our choice where that finds them."""

import compileall
import shlex
import shutil
import subprocess
from py_compile import PycInvalidationMode

from support import host
from support.guest import Guest
from vm.build import script

PACKAGE = host.TOP / "userspace/python/vtlcd"
PACKAGES = "usr/lib/python3/dist-packages"
# Without these a guest has only Debian's python3-minimal.
WHOLE_LIBRARY = ("libpython3.11-stdlib", "libffi8")
SMBUS = ("python3-smbus", "python3-smbus2", "libi2c0")


def with_python(kernel, workspace, importable=(PACKAGE,), files=(), packages=()):
    """`importable` are modules and packages. `packages` are Debian's, to unpack in the guest."""
    root = workspace / "root"
    (root / PACKAGES).mkdir(parents=True)
    if packages:
        shutil.copytree(script("foreign-root.sh", kernel.arch, *packages), root, symlinks=True,
                        dirs_exist_ok=True)
    for source in importable:
        if source.is_dir():
            shutil.copytree(source, root / PACKAGES / source.name,
                            ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(source, root / PACKAGES)
    # Or the guest would, and far more slowly
    for folder in root / PACKAGES, root / "usr/lib/python3.11/asyncio":
        compileall.compile_dir(folder, quiet=2, stripdir=root, prependdir="/",
                               invalidation_mode=PycInvalidationMode.UNCHECKED_HASH)
    subprocess.run("find . | cpio --quiet -o -H newc -R 0:0 >../archive", shell=True, check=True,
                   cwd=root)
    return Guest(kernel, files,
                 archives=[script("guest-programs.sh") / "archive", workspace / "archive"])


def command(source):
    """A warning is an error."""
    return f"LANG=C.UTF-8 /usr/bin/python3 -W error -c {shlex.quote(source)}"
