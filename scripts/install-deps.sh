#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install-deps.sh GROUP...
# Installs the missing Debian packages of each list in scripts/deps/.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

command -v dpkg-query >/dev/null ||
	die "this needs Debian: the compilers and the guest kernels are its packages"

missing=()
for group; do
	while read -r package; do
		case $(dpkg-query -Wf '${db:Status-Status}\n' "$package" 2>/dev/null) in
		installed*) ;;
		*) missing+=("$package") ;;
		esac
	done < <(grep -v -e '^#' -e '^$' "$TOP/scripts/deps/$group")
done
[ ${#missing[@]} -gt 0 ] || exit 0

sudo=()
if [ "$(id -u)" != 0 ]; then
	command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
	sudo=(sudo)
fi

say "installing ${missing[*]}"
"${sudo[@]}" apt-get -qq update
"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
	apt-get -qq install --no-install-recommends "${missing[@]}" >/dev/null
