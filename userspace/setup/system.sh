# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced by the helpers beside it: the system's kernels, and their packages.

set -eu

# shellcheck source=userspace/setup/obstacles.sh
. "${0%/*}/obstacles.sh"

# A Pi has a kernel for each family of models, such as v7l, 2712 and v8-rt.
flavour() {
	case $1 in
	*-rpi-*) echo "${1##*-rpi-}" ;;
	*-v[678]*+) echo "${1#*-}" ;;
	*+) echo v6 ;;
	esac
}

in_order() {
	printf '%s\n' "$@" | sort -CV
}

# Prints the running kernel and those that the next boot may start. In a chroot
# the running kernel is the host's, and any kernel here may boot.
bootable_kernels() {
	running=$(uname -r)
	for modules in "$root"/lib/modules/*; do
		kernel=${modules##*/}
		# A kernel that has been removed may leave its directory behind.
		[ -d "$modules/kernel" ] || continue
		if [ -d "$root/lib/modules/$running" ]; then
			[ "$(flavour "$kernel")" = "$(flavour "$running")" ] || continue
			in_order "$running" "$kernel" || continue
		fi
		echo "$kernel"
	done
}

has_headers() {
	[ -e "$root/lib/modules/$1/build/Makefile" ]
}

is_too_old() {
	! in_order 5.10 "$1"
}

# The 32-bit Raspberry Pi OS boots a 64-bit kernel on a Pi 4 or 5. apt offers its
# headers there too, but they need a 64-bit compiler in place of the system's.
is_too_wide() {
	case $(getconf LONG_BIT),$1 in
	32,*-v8* | 32,*-2712* | 32,*-arm64) ;;
	*) false ;;
	esac
}

# Prints the package that holds a kernel, if one does.
owner_of() {
	dpkg-query -S "*/lib/modules/$1/kernel" 2>/dev/null | cut -d : -f 1
}

# Prints the installed packages that exist to depend on a kernel's.
# shellcheck disable=SC2016 # the dollars are dpkg's
meta_packages_of() {
	dpkg-query -Wf '${db:Status-Status} ${Package} ${Pre-Depends}, ${Depends}\n' | tr -d , |
		awk -v image="linux-image-$1" '
			$1 == "installed" && $2 != image && index($0 " ", " " image " ") { print $2 }'
}
