#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Prints a directory with Debian 12 for arm64 in "root", making it the first time.
#
# The packages are only unpacked, as their scripts would take minutes in an emulator.
# What of their work a boot needs is done here, or by systemd itself.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../../scripts/common.sh"

packages=('?essential' crun iproute2 kmod mawk mosquitto mosquitto-clients podman python3-minimal
	systemd-sysv udev xz-utils)

bootstrap() {
	local root=$1/root all directory

	say "fetching Debian 12 for the guest"
	mapfile -t all < <(debian $GUEST_SUITE arm64 apt-get -s --no-install-recommends install \
		"${packages[@]}" usr-is-merged | awk '$1 == "Inst" { print $2 }')
	# DKMS comes without its compiler.
	unpack $GUEST_SUITE arm64 "$root" "${all[@]}" dkms

	cd "$root" || exit
	rm -r usr/share/{doc,info,locale,man}
	for directory in bin lib sbin; do
		cp -al $directory usr
		rm -r $directory
		ln -s usr/$directory .
	done
	cp usr/share/base-passwd/passwd.master etc/passwd
	cp usr/share/base-passwd/group.master etc/group
	cp usr/share/libc-bin/nsswitch.conf etc
	ln -s mawk usr/bin/awk
	touch var/lib/dpkg/status
}

cached "system-$(sha256sum <"$0" | cut -c 1-8)" bootstrap
