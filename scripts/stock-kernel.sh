#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stock-kernel.sh VERSION-ARCH, as in 6.12-arm64, 6.12-armhf, 6.12-amd64
#
# Prints a directory with one of Debian's stock kernels, fetching it the first
# time. It holds "image", "build" (for KDIR), "dtbs", and "root" with all that
# the packages install.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

version=${1%-*}
arch=${1#*-}

depends() {
	debian host "$arch" apt-cache depends "$1" |
		awk -v pattern="$2" '/Depends:/ && $2 ~ pattern && !seen++ { print $2 }'
}

# The host's modpost has the host's structure sizes even in its 32-bit variant,
# and would refuse every device table. So the target's own runs, emulated.
use_target_modpost() {
	local real=modpost.real-lsb-32

	unpack host "$arch" "$1/target" "$2"
	cat >"$1/build/scripts/mod/$real" <<-EOF
		#!/bin/sh
		exec qemu-arm -L /usr/arm-linux-gnueabihf "$(find "$1/target" -name $real)" "\$@"
	EOF
}

fetch() {
	local root=$1/root meta=linux-headers-$version-${arch/armhf/armmp} headers release

	# Debian 12's own kernel has no version in its name.
	headers=$(depends "${meta/-6.1-/-}" ^linux-headers)
	release=${headers#linux-headers-}

	say "fetching Debian's kernel $release"
	unpack host "$arch" "$root" "linux-image-$release" "$headers" \
		"$(depends "$headers" common)"
	unpack host "$(dpkg --print-architecture)" "$root" "$(depends "$headers" kbuild)"

	sed -i "s| /usr/src/| $root/usr/src/|" "$root/usr/src/$headers/Makefile"
	# With a vmlinux, an ordinary build wants pahole to give each module BTF.
	rm -f "$root/usr/src/$headers/vmlinux"
	ln -s "root/usr/src/$headers" "$1/build"
	ln -s "root/boot/vmlinuz-$release" "$1/image"
	ln -s "root/usr/lib/linux-image-$release" "$1/dtbs"
	[ "$arch" != armhf ] || use_target_modpost "$1" "$(depends "$headers" kbuild)"
}

cached "kernel-$1" fetch
