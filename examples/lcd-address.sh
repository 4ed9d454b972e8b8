#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: lcd-address.sh [--follow]
# Shows the host name and the IPv4 address; with --follow, again when they change.

set -eu

# A BeagleBone always has addresses on its USB port, so prefer the way out.
address() {
	device=$(ip -4 route | awk '$1 == "default" { sub(/.* dev /, ""); print $1; exit }')
	ip -4 -o addr show ${device:+dev "$device"} |
		awk '/scope global/ { sub("/.*", "", $4); print $4; exit }'
}

shown=
while :; do
	address=$(address)
	text=$(printf '%s\n%s' "$(uname -n)" "${address:-no network}")
	# With a position, a long name is cut off and does not push the address away.
	[ "$text" = "$shown" ] || echo "$text" | lcdctl print --row 1
	shown=$text

	[ "${1:-}" = --follow ] || break
	sleep 5
done
