#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Prints a directory with a bare Debian in "root", making it the first time.
# Beyond make, git and ccache, it has only what it takes to stand in for an arm64 board.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../../scripts/common.sh"

packages=binutils-multiarch,ccache,gcc-aarch64-linux-gnu,git,libelf1,make,mount,udev

bootstrap() {
	mmdebstrap --quiet --variant=apt --include=$packages bookworm "$1/root" "$(debian_mirror)"
}

cached "root-$(echo $packages | sha256sum | cut -c 1-8)" bootstrap
