# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the other scripts: where things live, and Debian downloads.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${VTLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/vtlcd}
export TOP CACHE
# What runs in a guest is Debian 12's, so that every host tests the same thing.
GUEST_SUITE=bookworm
# The release whose backports have the newest kernel.
STABLE_SUITE=trixie

say() {
	echo "vtlcd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# debian SUITE ARCH COMMAND ARG...
#
# Runs an apt command on package lists of our own, so that another
# architecture or suite needs no root and leaves the system alone. SUITE is
# "host" for the machine's own sources.
debian() {
	local suite=$1 arch=$2 command=$3 state=$CACHE/apt/$1-$2
	local options=(
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
		-o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)"
	)
	shift 3

	mkdir -p "$state/lists/partial" "$state/cache"
	if [ "$suite" != host ]; then
		if [ ! -s "$state/sources.list" ]; then
			debian_sources "$suite" >"$state/sources.$$"
			mv "$state/sources.$$" "$state/sources.list"
		fi
		options+=(-o "Dir::Etc::SourceList=$state/sources.list"
			-o Dir::Etc::SourceParts=/dev/null)
	fi

	# Point releases leave the archive, so old lists name missing files.
	# Two scripts may be here at once, and apt would refuse the second.
	(
		flock 8
		[ -z "$(find "$state" -maxdepth 1 -name updated -mmin -60)" ] || exit 0
		apt-get "${options[@]}" -qq update >&2
		touch "$state/updated"
	) 8>"$state/update.lock"
	"$command" "${options[@]}" "$@"
}

# debian_mirror [Debian|Debian-Security]
#
# Prints where this machine gets that archive from.
debian_mirror() {
	local label=${1:-Debian} mirror

	# shellcheck disable=SC2016 # the dollar is apt's
	mirror=$(debian host "$(dpkg --print-architecture)" apt-get indextargets \
		--format '$(REPO_URI)' 'Origin: Debian' "Label: $label" | sed -n 1p)
	[ -n "$mirror" ] || die "apt's sources lack the archive $label, which has the guest's kernel"
	echo "$mirror"
}

debian_sources() {
	local deb="deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" main security

	main=$(debian_mirror) || exit
	# Debian 12 has its 6.12 kernels among the security updates only.
	[ "$1" != bookworm ] || security=$(debian_mirror Debian-Security) || exit
	echo "$deb $main $1 main"
	[ -z "${security:-}" ] || echo "$deb $security $1-security main"
}

# Prints the suite that has this version of the kernel.
suite_of() {
	case $1 in
	5.10) echo bullseye ;;
	6.1 | 6.12) echo $GUEST_SUITE ;;
	*) echo $STABLE_SUITE-backports ;;
	esac
}

# kernel_packages SUITE ARCH PATTERN
#
# Prints the packages named "linux-" and then PATTERN, in order of version.
kernel_packages() {
	debian "$1" "$2" apt-cache pkgnames linux- | sed -nE "/^linux-$3\$/p" | sort -V
}

# unpack SUITE ARCH DIRECTORY PACKAGE...
unpack() {
	local suite=$1 arch=$2 into=$3 debs deb
	shift 3

	mkdir -p "$into"
	debs=$(mktemp -d "$into/debs.XXXXXX")
	(cd "$debs" && debian "$suite" "$arch" apt-get -qq download "$@" >&2)
	for deb in "$debs"/*.deb; do
		dpkg -x "$deb" "$into"
	done
	rm -rf "$debs"
}

# cached NAME FUNCTION
#
# Prints the cache directory NAME, after having FUNCTION fill it if no earlier
# run got to the end of that.
cached() {
	local dir=$CACHE/$1

	mkdir -p "$CACHE"
	(
		flock 9
		[ ! -e "$dir/.complete" ] || exit 0
		rm -rf "$dir"
		mkdir -p "$dir"
		"$2" "$dir" >&2
		touch "$dir/.complete"
	) 9>"$dir.lock"
	echo "$dir"
}
