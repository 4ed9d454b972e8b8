#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: prepared-kernel.sh VERSION defconfig|allnoconfig
# Prints a KDIR for arm64 made from Debian's source: enough to compile a module,
# though not to resolve its symbols.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

version=$1
base=$2

prepare() {
	printf 'CONFIG_%s=y\n' MODULES GPIOLIB >"$1/wanted"
	env -u MAKEFLAGS make -s -C "$("$TOP/scripts/kernel-source.sh" "$version")" "O=$1" \
		"-j$(nproc)" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		"KCONFIG_ALLCONFIG=$1/wanted" "$base" modules_prepare
}

cached "prepared-$version-$base" prepare
