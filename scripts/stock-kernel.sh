#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stock-kernel.sh VERSION-ARCH, as in 6.12-arm64, 5.10-armhf, 6.1-amd64, newest-arm64
#
# Prints a directory with one of Debian's stock kernels, fetching it the first
# time. It holds "image", "build" (for KDIR), "dtbs", and "root" with all that
# the packages install.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

version=${1%-*}
arch=${1#*-}
suite=$(suite_of "$version")

depends() {
	debian "$suite" "$arch" apt-cache depends "$1" |
		awk -v pattern="$2" '/Depends:/ && $2 ~ pattern && !seen++ { print $2 }' |
		tr -d '<>'
}

# The host's modpost has the host's structure sizes even in its 32-bit variant,
# and would refuse every device table. So the target's own runs, emulated.
use_target_modpost() {
	local real=modpost.real-lsb-32

	unpack "$suite" "$arch" "$1/target" "$2"
	cat >"$1/build/scripts/mod/$real" <<-EOF
		#!/bin/sh
		exec qemu-arm -L /usr/arm-linux-gnueabihf "$(find "$1/target" -name $real)" "\$@"
	EOF
}

# The backports are made with a later compiler and C library than Debian 12 has, and their
# headers count on both. So those come too, and each program runs by that library's loader.
use_own_compiler() {
	local tools=$1/tools target=${2/-for-host/-aarch64-linux-gnu} loader program

	unpack $STABLE_SUITE "$(dpkg --print-architecture)" "$tools" libc6 "$target" \
		"${target/gcc/cpp}"
	loader=$(find "$tools" -name 'ld-linux*' -type f)
	while read -r program; do
		mv "$program" "$program.elf"
		cat >"$program" <<-EOF
			#!/bin/sh
			exec "$loader" --library-path "${loader%/*}" --argv0 "\$0" "$program.elf" "\$@"
		EOF
		chmod +x "$program"
	done < <(grep -lr --exclude='*.so*' 'GLIBC_2\.' "$tools"/usr/{bin,libexec} \
		"$1"/root/usr/lib/linux-kbuild-*/scripts | sort)
	ln -s /usr/bin/aarch64-linux-gnu-as "$(dirname "$(find "$tools" -name cc1)")/as"
	echo "CC = $(echo "$tools"/usr/bin/*-gcc-[0-9][0-9])" >>"$1/build/.kernelvariables"
}

# Not through the meta-packages: they follow a new kernel only when it has been signed,
# and until then name headers that have left the archive.
fetch() {
	local root=$1/root flavour=${arch/armhf/armmp} series=${version/./\\.} headers release
	local pattern image modules

	headers=$(kernel_packages "$suite" "$arch" \
		"headers-${series/newest/[0-9]+}\\.[0-9.+deb-]+-$flavour" | tail -n 1)
	[ -n "$headers" ] || die "Debian's $suite has no headers of Linux $version for $flavour"
	release=${headers#linux-headers-}
	pattern=${release/+/\\+}
	# Later kernels have their image and their modules in a package each.
	image=$(kernel_packages "$suite" "$arch" \
		"(binary(-unsigned)?-$pattern|image-$pattern(-unsigned)?)" | sed -n 1p)
	[ -n "$image" ] || die "Debian's $suite has no linux-image-$release"
	mapfile -t modules < <(kernel_packages "$suite" "$arch" "(base|modules)-$pattern")

	say "fetching Debian's kernel $release"
	unpack "$suite" "$arch" "$root" "$image" "${modules[@]}" "$headers" \
		"$(depends "$headers" common)"
	unpack "$suite" "$(dpkg --print-architecture)" "$root" "$(depends "$headers" kbuild)"

	sed -i "s|\([ =]\)/usr/src/|\1$root/usr/src/|" "$root/usr/src/$headers/Makefile"
	# The headers ask for their release's compiler by number, which another release lacks.
	sed -i 's/gcc-[0-9]*$/gcc/' "$root/usr/src/$headers/.kernelvariables"
	# With a vmlinux, an ordinary build wants pahole to give each module BTF.
	rm -f "$root/usr/src/$headers/vmlinux"
	[ -e "$root/lib" ] || ln -s usr/lib "$root/lib"
	image=boot/vmlinuz-$release
	[ -e "$root/$image" ] || image=lib/modules/$release/vmlinuz
	ln -s "root/usr/src/$headers" "$1/build"
	ln -s "root/$image" "$1/image"
	ln -s "root/usr/lib/linux-image-$release" "$1/dtbs"
	[ "$arch" != armhf ] || use_target_modpost "$1" "$(depends "$headers" kbuild)"
	[ "$version" != newest ] || use_own_compiler "$1" "$(depends "$headers" gcc)"
}

cached "kernel-$1" fetch
