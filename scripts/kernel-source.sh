#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kernel-source.sh [VERSION], as in 5.10
# Prints the directory of Debian's kernel source, fetching it the first time.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

version=${1:-6.12}

fetch() {
	local package=linux-source-$version parts=()

	# Only 6.12 is built. Of the others, the tests take a few drivers that Debian leaves out.
	[ "$version" = 6.12 ] || parts=("$package"/drivers/{auxdisplay,gpio,input})

	say "fetching $package"
	unpack "$(suite_of "$version")" "$(dpkg --print-architecture)" "$1/package" "$package"
	xz -T0 -dc "$1/package/usr/src/$package.tar.xz" |
		tar x -C "$1" --strip-components=1 "${parts[@]}"
	rm -rf "$1/package"
}

cached "source-$version" fetch
