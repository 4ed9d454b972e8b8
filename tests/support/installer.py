# SPDX-License-Identifier: GPL-2.0-only
"""The installer's helpers on a mock-up of a system. dpkg is real; apt and DKMS are stand-ins."""

import os
import shutil
import subprocess

from support import host

# As on a BeagleBone, installing headers builds nothing.
TOOLS = {
    "uname": "cat proc/sys/kernel/osrelease",
    "getconf": "cat bits",
    "apt-cache": """[ -e "offered/$2" ] || exit 0
        case $1 in
        policy) printf '%s:\\n  Installed: (none)\\n  Candidate: 2\\n' "$2" ;;
        madison) printf "$2 |          %s | file:/archive ./ Packages\\n" 2 1 ;;
        esac""",
    "apt-get": """[ ! -e offline ] || exit 100
        for word; do [ ! -f "broken/${word%=*}" ] || exit 100; done
        for word; do
            [ -f "offered/${word%=*}" ] || continue
            kernel=$(cat "offered/${word%=*}")
            # Armbian's newest headers are for a kernel that is not installed.
            case $word in linux-headers-current-*=1) ;; linux-headers-current-*) kernel=new ;; esac
            install -D /dev/null "lib/modules/$kernel/build/Makefile"
            install -D /dev/null "lib/modules/$kernel/build/scripts/mod/modpost"
            echo "${word%=*}" >>fetched
        done""",
    "dkms": """case $1 in
        status) if grep -qxF "$7" built; then echo "vtlcd/1, $7, arm: installed"; fi ;;
        install)
            echo "$7" >>tried; echo Building module
            cd "lib/modules/$7/build" && test -e scripts/mod/modpost -a ! -e changed-api || {
                mkdir -p "$VTLCD_ROOT/var/lib/dkms/vtlcd/$5/build"
                echo error: >"$VTLCD_ROOT/var/lib/dkms/vtlcd/$5/build/make.log"; exit 10; }
            echo "$7" >>"$VTLCD_ROOT/built" ;;
        esac""",
    "id": 'cat "groups/$3"',
    "usermod": 'echo "$@" >usermod',
}


class Mock:
    def __init__(self, root, system):
        self.root, self.running = root, system.running
        system.lay_out(root)
        self.helpers = root / "usr/lib/vtlcd"
        shutil.copytree(host.TOP / "userspace/setup", self.helpers)
        files = {"usr/lib/vtlcd/overlays/vtlcd.dtbo": "overlay", "bits": f"{system.bits}\n",
                 "built": "", "tried": "", "fetched": "", "dpkg/status": ""}
        files |= {f"offered/{name}": kernel for name, kernel in system.offered.items()}
        files |= {f"tools/{name}": f"#!/bin/sh\n{text}\n" for name, text in TOOLS.items()}

        packages = dict.fromkeys(system.installed, "")
        for kernel, meta in system.kernels.items():
            if not meta:
                continue
            holds_it = meta.startswith(("raspberrypi-", "linux-image-current-"))
            owner = meta if holds_it else f"linux-image-{kernel}"
            field = "Pre-Depends" if meta.startswith("bbb") else "Depends"
            packages |= {meta: f"{field}: linux-image-{kernel} (= 1), udev\n", owner: ""}
            listed = f"dpkg/info/{owner}.list"
            files[listed] = files.get(listed, "") + f"/lib/modules/{kernel}/kernel\n"
        for name, fields in packages.items():
            files["dpkg/status"] += (
                f"Package: {name}\nStatus: install ok installed\nVersion: 1\n"
                f"Architecture: all\nMaintainer: -\nDescription: -\n{fields}\n")
        for path, text in files.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(text)
            (root / path).chmod(0o755)

    def run(self, helper, *words, fails=False, typed="", **environment):
        done = subprocess.run(
            [self.helpers / helper, *words], cwd=self.root, text=True, capture_output=True,
            input=typed,
            env={"PATH": f"{self.root}/tools:{os.defpath}", "VTLCD_ROOT": str(self.root),
                 "DPKG_ADMINDIR": f"{self.root}/dpkg", **environment})
        self.output = done.stdout
        assert bool(done.returncode) == fails, done.stderr
        return done.stderr.replace(str(self.root), "")

    def list(self, name):
        return (self.root / name).read_text().split()

    def overlay_folders(self):
        return {str(file.parent.relative_to(self.root)) for file in self.root.rglob("vtlcd.dtbo")
                if self.helpers not in file.parents}
