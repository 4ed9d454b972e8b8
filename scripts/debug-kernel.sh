#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Prints a directory with an arm64 kernel built with debug.config, building it
# the first time. It holds "image" and "build", as for a stock kernel.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

config=$TOP/scripts/debug.config

build() {
	local source make lost

	source=$("$TOP/scripts/kernel-source.sh")
	make=(env -u MAKEFLAGS make -s -C "$source" "O=$1/build" "-j$(nproc)"
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-)

	say "building the debug kernel; this takes up to ten minutes on two cores"
	"${make[@]}" "KCONFIG_ALLCONFIG=$config" allnoconfig
	# Kconfig drops an option whose dependencies are not met without a word.
	lost=$(grep '^CONFIG_' "$config" | grep -vxFf "$1/build/.config" || true)
	[ -z "$lost" ] || die "debug.config asks in vain for: $lost"

	"${make[@]}" Image modules
	ln -s build/arch/arm64/boot/Image "$1/image"
}

cached "kernel-debug-$(grep '^CONFIG_' "$config" | sha256sum | cut -c 1-8)" build
